package value

import "unsafe"

// FillValues stores v in slots that own nothing, and changes no count.
func FillValues(slots []Value, v Value) {
	if len(slots) > fewElements {
		fillManyValues(slots, v)
		return
	}
	for i := range slots {
		slots[i] = v
	}
}

// fillManyValues doubles what it has stored, since a copy is checked for the collector only once.
//
//go:noinline
func fillManyValues(slots []Value, v Value) {
	for i := range fewElements {
		slots[i] = v
	}
	for done := fewElements; done < len(slots); {
		done += copy(slots[done:], slots[:min(done, 512)])
	}
}

// atom is a Value that the collector is not told about. That is safe for a number or a
// character, which point to nothing in the heap, in a slot that owns nothing.
type atom struct {
	tag uintptr
	num float64
}

func boxLanes[T Flat](slots []Value, in []T, tag *object) {
	out, address := unsafe.Slice((*atom)(unsafe.Pointer(unsafe.SliceData(slots))), len(slots)), uintptr(unsafe.Pointer(tag))
	for i, n := range in[:len(out)] {
		out[i] = atom{address, float64(n)}
	}
}

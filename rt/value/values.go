package value

import "unsafe"

// Each pointer that is stored alone is checked for the collector, and a copy only once. So
// more than fewValues are copied whole.
const fewValues = 8

// CopyValues copies to slots that own nothing, and adds a reference to each value.
func CopyValues(slots, values []Value) {
	slots = slots[:len(values)]
	if len(values) > fewValues {
		copy(slots, values)
		RetainAll(values)
		return
	}
	for i, v := range values {
		slots[i] = v.Retain()
	}
}

// MoveValues is CopyValues that leaves numbers behind, and so changes no count.
func MoveValues(slots, values []Value) {
	slots = slots[:len(values)]
	if len(values) > fewValues {
		copy(slots, values)
		clear(values)
		return
	}
	for i := range values {
		slots[i], values[i].ptr = values[i], nil
	}
}

// FillValues stores v in slots that own nothing, and changes no count.
func FillValues(slots []Value, v Value) {
	if len(slots) > fewValues {
		fillManyValues(slots, v)
		return
	}
	for i := range slots {
		slots[i] = v
	}
}

// fillManyValues doubles what it has stored.
//
//go:noinline
func fillManyValues(slots []Value, v Value) {
	for i := range fewValues {
		slots[i] = v
	}
	for done := fewValues; done < len(slots); {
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

// RetainAll adds a reference to each value.
func RetainAll(values []Value) {
	// Loads in a batch do not wait to learn the addresses of the stores before them.
	for ; len(values) >= 4; values = values[4:] {
		a, b, c, d := values[0].ptr, values[1].ptr, values[2].ptr, values[3].ptr
		a.retain()
		b.retain()
		c.retain()
		d.retain()
	}
	for i := range values {
		values[i].Retain()
	}
}

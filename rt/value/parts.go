package value

import "unsafe"

// moveShort copies size bytes, at most shortBytes. It may copy more, up to the room that
// both sides have.
func moveShort(to, from unsafe.Pointer, size, room int) {
	switch {
	case size <= 16 && room >= 16:
		*(*[16]byte)(to) = *(*[16]byte)(from)
	case room >= shortBytes:
		// Whole, this would be a call, since the compiler cannot tell that the two are apart.
		out, in := (*[2][16]byte)(to), (*[2][16]byte)(from)
		out[0] = in[0]
		out[1] = in[1]
	default:
		copy(unsafe.Slice((*byte)(to), size), unsafe.Slice((*byte)(from), size))
	}
}

// hasBytes reports whether each element is one or more bytes without a pointer.
func (e Elem) hasBytes() bool { return e-I8 < General-I8 }

// Concatenate fills a new array with the elements of parts, which are arrays or atoms.
// If spent, the caller alone holds the parts and will only release them. Elements then
// move out of those that are not shared, with no visit to their counts, and those parts
// are released while they are in the cache, leaving numbers.
func (t *Thread) Concatenate(dst *Array, parts []Value, spent bool) {
	to, size, bytes, room := 0, dst.elem.Size(), dst.elem.hasBytes(), dst.Room()
	for k, part := range parts {
		if !part.IsArray() {
			dst.Init(to, part)
			to++
			continue
		}
		a := part.Array()
		switch {
		case a.count == 0:
		case a.elem == dst.elem && bytes && a.count*size <= shortBytes:
			moveShort(unsafe.Add(dst.data, to*size), a.data, a.count*size, min(a.Room(), room-to*size))
		case spent && a.elem == General && dst.elem == General && a.OwnsElements():
			out := dst.Values()[to:]
			to, parts[k].ptr = to+a.count, nil
			takeValues(out, a)
			t.free(a, 0)
			continue
		default:
			Copy(dst, to, a, 0, a.count)
		}
		to += a.count
	}
}

// Cutter makes many slices of one array, most of them short.
type Cutter struct {
	thread   *Thread
	array    *Array
	size     int // of an element in bytes, or too much for a short move if it has none
	readable int
}

// NewCutter borrows a for as long as the Cutter is used.
func (t *Thread) NewCutter(a *Array) Cutter {
	if !a.elem.hasBytes() {
		return Cutter{t, a, 2 * shortBytes, 0}
	}
	return Cutter{t, a, a.elem.Size(), a.readable()}
}

// Cut is Slice.
func (c *Cutter) Cut(start, n int) *Array {
	t, from, size := c.thread, start*c.size, n*c.size
	spare := &t.spare[shortClass]
	if len(spare.top) == 0 || uint(size-1) >= uint(shortBytes) {
		return t.Slice(c.array, start, n)
	}
	part := spare.popLeaf().asList(c.array.elem, n)
	moveShort(part.data, unsafe.Add(c.array.data, from), size, c.readable-from)
	return part
}

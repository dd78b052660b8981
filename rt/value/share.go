package value

import "unsafe"

// SharedShape is the immutable shape of an array of rank 2 or more. Unlike Shape, it
// outlives the array.
type SharedShape *int

// SharedShape is what ShareShape needs besides the rank.
func (a *Array) SharedShape() SharedShape { return a.shape }

// ShareShape is ShapeLike for a model that may have been released since.
func (a *Array) ShareShape(rank int, shape SharedShape) {
	a.rank = uint8(rank)
	if rank > 1 {
		a.shape = shape
	}
}

// SameShape reports whether a and b have one shape.
func (a *Array) SameShape(b *Array) bool {
	return a.count == b.count && a.rank == b.rank && (a.rank < 2 || a.shape == b.shape || a.axisBytes() == b.axisBytes())
}

// axisBytes is the memory of a shape of rank 2 or more. Unlike slices, strings compare
// without a call that would stop SameShape from being inlined.
func (a *Array) axisBytes() string {
	return unsafe.String((*byte)(unsafe.Pointer(a.shape)), uintptr(a.rank)*unsafe.Sizeof(*a.shape))
}

package value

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

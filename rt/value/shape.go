package value

import (
	"math/bits"
	"slices"
)

// maxCount keeps every size in bits, and every index as a float64, exact.
const maxCount = 1<<48 - 1

const goldenRatio = 0x9E3779B97F4A7C15 // of 2⋆64, which scatters the keys that it multiplies

// Product is the element count of a shape. It fails if no array can have that shape.
func Product(shape []int) int {
	product := uint64(1)
	for _, n := range shape {
		high, low := bits.Mul64(product, uint64(n))
		if high != 0 || low > maxCount {
			if slices.Contains(shape, 0) {
				return 0
			}
			Fail("Out of memory: an array of shape %s is too large", ShapeText(shape))
		}
		product = low
	}
	return int(product)
}

// NewShaped is NewList for any shape, which it copies.
func (t *Thread) NewShaped(e Elem, shape []int) *Array {
	if len(shape) == 1 {
		return t.NewList(e, shape[0])
	}
	a := t.NewList(e, Product(shape))
	t.SetShape(a, shape)
	return a
}

// NewLike is NewList for the shape of model.
func (t *Thread) NewLike(e Elem, model *Array) *Array {
	return shapedLike((*Thread).NewList, t, e, model)
}

// shapedLike takes a function for the same reason as popShort.
func shapedLike(newList func(*Thread, Elem, int) *Array, t *Thread, e Elem, model *Array) (a *Array) {
	a = newList(t, e, model.count)
	a.ShapeLike(model)
	return
}

// NewTwin makes an array with the type, fill and shape of model.
func (t *Thread) NewTwin(model *Array) *Array { return twin((*Thread).NewListLike, t, model) }

func twin(newList func(*Thread, *Array, int) *Array, t *Thread, model *Array) (a *Array) {
	a = newList(t, model, model.count)
	a.ShapeLike(model)
	return
}

// ShapeMatrix gives a, which the caller alone holds, a shape of rank 2 and equal count.
func (t *Thread) ShapeMatrix(a *Array, rows, columns int) {
	a.shape, a.rank = t.internMatrix(rows, columns), 2
}

// ShapeLike gives a, which the caller alone holds, the shape of a model of equal count.
func (a *Array) ShapeLike(model *Array) {
	a.rank = model.rank
	if model.rank > 1 {
		a.shape = model.shape
	}
}

// SetShape gives a, which the caller alone holds, a copy of a shape of equal count.
func (t *Thread) SetShape(a *Array, shape []int) {
	if len(shape) == 2 {
		a.shape = t.internMatrix(shape[0], shape[1])
	} else if len(shape) > 2 {
		a.shape = t.intern(shape)
	}
	a.rank = uint8(len(shape))
}

// internMatrix is intern for rank 2.
func (t *Thread) internMatrix(rows, columns int) *int {
	entry := &t.matrixShapes[uint64(rows<<20+columns)*goldenRatio>>(64-shapeCacheBits)]
	if *entry == nil || **entry != [2]int{rows, columns} {
		*entry = &[2]int{rows, columns}
	}
	return &(*entry)[0]
}

// intern finds a recently used copy of shape, so that loops over matrices allocate none.
func (t *Thread) intern(shape []int) *int {
	if len(shape) > MaxRank {
		Fail("Rank %d is over the limit of %d", len(shape), MaxRank)
	}
	hash := uint64(0)
	for _, n := range shape {
		hash = (hash + uint64(n) + 1) * goldenRatio
	}
	entry := &t.shapes[hash>>(64-shapeCacheBits)]
	if !slices.Equal(*entry, shape) {
		*entry = make([]int, len(shape))
		copy(*entry, shape)
	}
	return &(*entry)[0]
}

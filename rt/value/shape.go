package value

import (
	"math/bits"
	"slices"
	"unsafe"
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
func (t *Thread) NewShaped(e Elem, shape []int) *Array { return t.NewFramed(e, nil, shape) }

// NewFramed is NewShaped for a frame of cells.
func (t *Thread) NewFramed(e Elem, frame, cell []int) *Array {
	rank := len(frame) + len(cell)
	if rank == 1 && len(cell) == 1 {
		return t.NewList(e, cell[0])
	}
	if rank > 2 {
		known := t.intern(frame, cell)
		shape := unsafe.SliceData(known.shape)
		a := t.NewList(e, known.count)
		a.ShareShape(rank, shape)
		return a
	}
	rows, columns := 1, 1
	for _, n := range frame {
		rows, columns = columns, n
	}
	for _, n := range cell {
		rows, columns = columns, n
	}
	a := t.NewList(e, MatrixCount(rows, columns))
	if a.rank = uint8(rank); rank == 2 {
		a.shape = t.internMatrix(rows, columns)
	}
	return a
}

// MatrixCount is Product for rank 2.
func MatrixCount(rows, columns int) int {
	if uint(rows|columns) >= 1<<24 {
		return hugeMatrixCount(rows, columns)
	}
	return rows * columns
}

//go:noinline
func hugeMatrixCount(rows, columns int) int { return Product([]int{rows, columns}) }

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
		a.shape = unsafe.SliceData(t.intern(nil, shape).shape)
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

// knownShape is an immutable shape, and its product.
type knownShape struct {
	shape []int
	count int
}

// intern finds a recently used copy of a shape in two parts, so that loops over arrays allocate none.
func (t *Thread) intern(frame, cell []int) *knownShape {
	hash := 0
	for _, n := range frame {
		hash = 33*hash + n + 1
	}
	for _, n := range cell {
		hash = 33*hash + n + 1
	}
	known := &t.shapes[uint64(hash)*goldenRatio>>(64-shapeCacheBits)]
	if len(known.shape) != len(frame)+len(cell) || !slices.Equal(known.shape[:len(frame)], frame) || !slices.Equal(known.shape[len(frame):], cell) {
		known.replace(frame, cell)
	}
	return known
}

func (k *knownShape) replace(frame, cell []int) {
	shape := make([]int, len(frame)+len(cell))
	copy(shape[copy(shape, frame):], cell)
	if len(shape) > MaxRank {
		Fail("Rank %d is over the limit of %d", len(shape), MaxRank)
	}
	*k = knownShape{shape, Product(shape)}
}

package search

import (
	"math"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// cells is an array seen as n cells of size elements each.
type cells struct {
	*value.Array
	n, size int
}

// majorCells checks that an argument has major cells, and that an int32 can index them.
func majorCells(name, side string, v value.Value) cells {
	if v.Rank() == 0 {
		value.Fail("%s: %s must have rank at least 1, but is %s", name, side, value.Describe(v))
	}
	a := v.Array()
	c := cells{a, a.Len(), 1}
	if a.Rank() > 1 {
		c.size = a.Count() / max(c.n, 1)
	}
	if c.n >= math.MaxInt32 {
		value.Fail("%s: the length of %s, %d, is over the limit of %d", name, side, c.n, math.MaxInt32-1)
	}
	return c
}

// queryCells splits the other argument into cells of the rank of the principal
// argument's major cells. It consumes v, and encloses an atom.
func queryCells(t *value.Thread, name, side string, principal cells, v value.Value) (query cells, frame []int) {
	rank := principal.Rank() - 1
	if v.Rank() < rank {
		value.Fail("%s: %s has rank %d, but is compared with cells of rank %d", name, side, v.Rank(), rank)
	}
	a := asArray(t, v)
	if rank == 0 {
		return cells{a, a.Count(), 1}, a.Shape()
	}
	frame = a.Shape()[:a.Rank()-rank]
	n := value.Product(frame)
	return cells{a, n, a.Count() / max(n, 1)}, frame
}

// asArray consumes v and encloses it if it is an atom.
func asArray(t *value.Thread, v value.Value) *value.Array {
	if v.IsArray() {
		return v.Array()
	}
	unit := t.NewShaped(value.ElemOf(v), nil)
	unit.Init(0, v)
	return unit
}

// cellShape is the shape of the cells of a that have the rank of principal's major cells.
func cellShape(a, principal cells) []int { return a.Shape()[a.Rank()-principal.Rank()+1:] }

func sameCellShape(principal, query cells) bool {
	return principal.Rank() == 1 || slices.Equal(principal.Shape()[1:], cellShape(query, principal))
}

// as is a new reference to the cells, stored as type e.
func (c cells) as(t *value.Thread, e value.Elem) cells {
	c.Value().Retain()
	c.Array = t.Convert(c.Array, e)
	return c
}

// flatElem is the storage type of c, or a flat type that would do for a General array.
func (c cells) flatElem() value.Elem {
	if c.Elem() != value.General {
		return c.Elem()
	}
	return value.NarrowestElem(c.Array)
}

// scratch is n arbitrary elements without pointers, and the pooled array to release afterwards.
func scratch[T any](t *value.Thread, n int) ([]T, value.Value) {
	var element T
	a := t.NewList(value.I8, n*int(unsafe.Sizeof(element)))
	return unsafe.Slice((*T)(a.Pointer()), n), a.Value()
}

// recast views a slice as another type of the same size.
func recast[To, From any](s []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(s))), len(s))
}

// indexElem is the type for natural numbers up to most.
func indexElem(most int) value.Elem { return value.ElemOfRange(-1, most) }

// shortList is a list of at most short natural numbers under 128.
func shortList(t *value.Thread, numbers []int32) *value.Array {
	list := t.NewList(value.I8, len(numbers))
	out := value.Data[int8](list)[:len(numbers)]
	for i, n := range numbers {
		out[i] = int8(n)
	}
	return list
}

// gather is the major cells of c at the given indices.
func gather(t *value.Thread, c cells, indices []int32) *value.Array {
	result := t.NewList(c.Elem(), len(indices)*c.size)
	if c.Rank() > 1 {
		var room [8]int
		t.SetShape(result, append(append(room[:0], len(indices)), c.Shape()[1:]...))
	}
	switch bits := c.size << c.Elem().LogBits(); {
	case c.Elem() == value.General && c.size == 1:
		out, in := result.Values(), c.Values()
		for i, at := range indices {
			out[i] = in[at].Retain()
		}
	case bits == 8:
		gatherAs[uint8](result, c, indices)
	case bits == 16:
		gatherAs[uint16](result, c, indices)
	case bits == 32:
		gatherAs[uint32](result, c, indices)
	case bits == 64:
		gatherAs[uint64](result, c, indices)
	case bits%8 == 0 && c.Elem() != value.General:
		out, in, width := result.Bytes(), c.Bytes(), bits/8
		for i, at := range indices {
			copy(out[i*width:][:width], in[int(at)*width:])
		}
	default:
		for i, at := range indices {
			value.Copy(result, i*c.size, c.Array, int(at)*c.size, c.size)
		}
	}
	result.FillLike(c.Array)
	return result
}

func gatherAs[T uint8 | uint16 | uint32 | uint64](result *value.Array, c cells, indices []int32) {
	out := unsafe.Slice((*T)(result.Pointer()), len(indices))
	in := unsafe.Slice((*T)(c.Pointer()), c.n)
	for i, at := range indices {
		out[i] = in[at]
	}
}

package move

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Pattern fills dst from position to: for each of n positions of src, it takes the
// cells, of cell elements each, that are the given numbers of cells further on.
// The two arrays have the same type.
func Pattern(t *value.Thread, dst *value.Array, to int, src Walk, cells []int, cell, n int) {
	switch e := dst.Elem(); {
	case len(cells) == 0 || cell == 0:
	case e == value.General:
		valuePattern(dst, to, src, cells, cell, n)
	case e == value.Bit:
		bitPattern(t, dst, to, src, cells, cell, n)
	default:
		size := e.Size()
		kernel.CopyPattern(unsafe.Add(dst.Pointer(), to*size), src.inBytes(size), cells, cell*size, n)
	}
}

// Along is a new array of the cells of x at the given positions of one axis.
func Along(t *value.Thread, x *value.Array, index int, positions []int) *value.Array {
	result := NewAlong(t, x, index, len(positions))
	if result.Count() > 0 {
		axis := AxisOf(x, index)
		Pattern(t, result, 0, Walk{x, 0, axis.Block()}, positions, axis.Cell, axis.Outer)
	}
	return result
}

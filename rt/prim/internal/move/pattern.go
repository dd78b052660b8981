package move

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Pattern fills dst from position to: for each of n positions of src, it takes the
// cells, of cell elements each, that are the given numbers of cells further on.
// The two arrays have the same type.
func Pattern(t *value.Thread, dst *value.Array, to int, src Walk, cells []int, cell, n int) {
	e, width := dst.Elem(), len(cells)*cell
	switch {
	case width == 0:
	case e == value.General:
		out, in := dst.Values()[to:], src.Array.Values()
		for from := src.Start; n > 0; from, out, n = from+src.Step, out[width:], n-1 {
			gatherValues(out, in[from:], cells, cell)
		}
	case e == value.Bit && regroup(dst, src, cells, cell, n):
	case e == value.Bit && max(width, src.Step) <= shortBitRun && n*width >= manyBits:
		patternAsBytes(t, dst, to, src, cells, cell, n)
	case e == value.Bit:
		for from := src.Start; n > 0; from, to, n = from+src.Step, to+width, n-1 {
			gatherBits(dst.Words(), to, src.Array.Words(), from, cells, cell)
		}
	default:
		size := e.Size()
		kernel.CopyPattern(dst.Bytes()[to*size:], src.Array.Bytes()[src.Start*size:], src.Step*size, cells, cell*size, n)
	}
}

func gatherValues(out, in []value.Value, cells []int, cell int) {
	if cell == 1 {
		for i, from := range cells {
			out[i] = in[from].Retain()
		}
		return
	}
	for i, from := range cells {
		for j, element := range in[from*cell:][:cell] {
			out[i*cell+j] = element.Retain()
		}
	}
}

func gatherBits(out []uint64, to int, in []uint64, from int, cells []int, cell int) {
	switch {
	case cell == 1:
		for len(cells) > 0 {
			n, word := min(len(cells), 64), uint64(0)
			for i, offset := range cells[:n] {
				word |= in[(from+offset)>>6] >> (uint(from+offset) & 63) & 1 << (uint(i) & 63)
			}
			putBits(out, to, n, word)
			cells, to = cells[n:], to+n
		}
	case cell <= 64:
		mask, together := ^uint64(0)>>(uint(-cell)&63), 64/cell
		for len(cells) > 0 {
			n, word := min(len(cells), together), uint64(0)
			for i, offset := range cells[:n] {
				word |= getBits(in, from+offset*cell, cell) & mask << (uint(i*cell) & 63)
			}
			putBits(out, to, n*cell, word)
			cells, to = cells[n:], to+n*cell
		}
	default:
		for i, offset := range cells {
			value.CopyBits(out, to+i*cell, in, from+offset*cell, cell)
		}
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

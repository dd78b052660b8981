package move

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Stride is an axis of a result, with the distance in the source between its positions.
type Stride struct{ Length, Step int }

// patternSize is the largest block worth listing the positions of.
const patternSize = 64

// fewBlocks is the least number of blocks that repays listing them.
const fewBlocks = 4

// Strided consumes x and returns the array that the given axes walk out in it, from a position.
func Strided(t *value.Thread, x *value.Array, from int, axes []Stride) *value.Array {
	var shapeRoom [ShapeRoom]int
	shape := shapeRoom[:0]
	for _, axis := range axes {
		shape = append(shape, axis.Length)
	}
	count := value.Product(shape)
	if count == 0 {
		return Replace(t, x, New(t, x, shape))
	}
	axes = simplify(axes)
	if count == x.Count() && (len(axes) == 0 || len(axes) == 1 && axes[0].Step == 1) {
		return t.Reshaped(x, shape)
	}
	result := New(t, x, shape)
	switch {
	case len(axes) == 0:
		Copy(result, 0, x, from, 1)
	case x.Elem() == value.Bit && len(axes) > 2 && axes[len(axes)-1].Length < 32 && count > 2*fewBits && 2*count >= x.Count():
		// Each of many short pieces of bits would need a plan of its own.
		in, out := asBytes(t, x, 0, x.Count()), t.NewList(value.I8, count)
		copyStrided(t, out, 0, in, from, axes)
		t.ReleaseArray(in)
		pack(t, result, 0, out)
	default:
		copyStrided(t, result, 0, x, from, axes)
	}
	return Replace(t, x, result)
}

// simplify drops axes of length 1 and merges neighbours that walk as one, in place.
func simplify(axes []Stride) []Stride {
	kept := axes[:0]
	for _, axis := range axes {
		switch last := len(kept) - 1; {
		case axis.Length == 1:
		case last >= 0 && kept[last].Step == axis.Length*axis.Step:
			kept[last] = Stride{kept[last].Length * axis.Length, axis.Step}
		default:
			kept = append(kept, axis)
		}
	}
	return kept
}

// copyBlocks copies what the axes walk out from each of n positions, which is at most patternSize elements.
func copyBlocks(t *value.Thread, dst *value.Array, to int, src Walk, n int, axes []Stride) {
	var offsets [patternSize]int
	have := 1
	for k := len(axes) - 1; k >= 0; k-- {
		for i, step := have, axes[k].Step; i < have*axes[k].Length; i++ {
			offsets[i] = offsets[i-have] + step
		}
		have *= axes[k].Length
	}
	Pattern(t, dst, to, src, offsets[:have], 1, n)
}

// copyStrided picks two axes to copy at a time: the last, and the one that makes the
// pair contiguous rows or a transposition.
func copyStrided(t *value.Thread, dst *value.Array, to int, src *value.Array, from int, axes []Stride) {
	last := axes[len(axes)-1]
	if len(axes) == 1 {
		Rows(t, Walk{dst, to, 1}, Walk{src, from, last.Step}, 1, last.Length)
		return
	}
	first, block := axes[0], 1
	for _, axis := range axes[1:] {
		block *= axis.Length
	}
	switch {
	case len(axes) == 2 && last.Step == 1:
		Rows(t, Walk{dst, to, block}, Walk{src, from, first.Step}, block, first.Length)
	case len(axes) == 3 && last.Step == 1 && (first.Length < fewBlocks || last.Length >= 8):
		for i := range first.Length {
			Rows(t, Walk{dst, to + i*block, last.Length}, Walk{src, from + i*first.Step, axes[1].Step}, last.Length, axes[1].Length)
		}
	case len(axes) > 2 && block <= patternSize:
		copyBlocks(t, dst, to, Walk{src, from, first.Step}, first.Length, axes[1:])
	case first.Step == 1 && last.Step != 1:
		transposeEach(t, Walk{dst, to, block}, Walk{src, from, last.Step}, first.Length, axes[1:])
	default:
		for i := range first.Length {
			copyStrided(t, dst, to+i*block, src, from+i*first.Step, axes[1:])
		}
	}
}

// transposeEach transposes a matrix for each position of all but the last of axes.
func transposeEach(t *value.Thread, dst, src Walk, columns int, axes []Stride) {
	if len(axes) == 1 {
		Transpose(t, dst, src, axes[0].Length, columns)
		return
	}
	block := 1
	for _, axis := range axes[1:] {
		block *= axis.Length
	}
	for range axes[0].Length {
		transposeEach(t, dst, src, columns, axes[1:])
		dst.Start, src.Start = dst.Start+block, src.Start+axes[0].Step
	}
}

// Transpose copies a matrix whose rows start at the positions of src to one whose
// columns start at those of dst. The two arrays have the same type.
func Transpose(t *value.Thread, dst, src Walk, rows, columns int) {
	switch e := dst.Array.Elem(); e {
	case value.Bit:
		transposeBits(t, dst, src, rows, columns)
	case value.General:
		transposeValues(dst, src, rows, columns)
	default:
		kernel.Transpose(e.Size(), dst.inBytes(e.Size()), src.inBytes(e.Size()), rows, columns)
	}
}

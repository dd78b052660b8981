package selection

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// Cells applies the primitive with the given glyph to each cell of x, in one pass. The frame
// has at least one axis, and x is not empty. w is Nothing, or the left argument for every
// cell. If there is no such form it returns nil, and has consumed nothing.
func Cells(t *value.Thread, glyph rune, w value.Value, x *value.Array, frame int) *value.Array {
	cell := x.Shape()[frame:]
	switch {
	case len(cell) == 0:
	case glyph == '/' && !w.IsNothing():
		return replicate(t, w, x, frame)
	case glyph == '⊏' && w.IsNothing():
		return column(t, x, frame, 1, 0)
	case glyph == '⊏' && w.IsArray():
		return move.Replace(t, x, selectCells(t, w.Array(), x, frame))
	case glyph == '⊏':
		return column(t, x, frame, 1, position("𝕨⊏𝕩", w, cell[0]))
	case glyph != '⊑' || x.Elem() == value.General: // Rank merges the elements that Pick gives, so they must be atoms
	case w.IsNothing():
		return column(t, x, frame, len(cell), 0)
	case w.IsNumber() && len(cell) == 1:
		return column(t, x, frame, 1, position("𝕨⊑𝕩", w, cell[0]))
	case w.IsArray() && !isNested(w.Array()):
		return move.Replace(t, w.Array(), column(t, x, frame, len(cell), offsetOf(w.Array(), cell)))
	}
	return nil
}

// column consumes x, and keeps one position of the given number of axes after the frame.
func column(t *value.Thread, x *value.Array, frame, axes, position int) *value.Array {
	var result *value.Array
	shape := x.Shape()
	outer, block, size := shape[0], shape[1], 1
	if len(shape) == 2 {
		result = t.NewListLike(x, outer)
	} else {
		result = move.NewOf(t, x, shape[:frame], shape[frame+axes:])
		outer, block, size = move.Size(shape[:frame]), move.Size(shape[frame:]), move.Size(shape[frame+axes:])
	}
	move.Rows(t, move.Walk{Array: result, Step: size}, move.Walk{Array: x, Start: position * size, Step: block}, size, outer)
	return move.Replace(t, x, result)
}

// PairedCells is Cells for a w that has a frame too, and is not empty. That of x is the same,
// or has no axes.
func PairedCells(t *value.Thread, glyph rune, w *value.Array, x value.Value, wFrame, xFrame int) *value.Array {
	switch {
	case xFrame == x.Rank() || !w.Elem().IsNumeric():
	case glyph == '⊏' && xFrame == 0:
		return Select(t, w.Value(), x).Array()
	case glyph == '⊏':
		return selectEach(t, w, x.Array(), xFrame)
	case glyph == '/' && w.Elem() == value.Bit && w.Rank() == wFrame+1 && xFrame > 0 && w.SameShape(x.Array()):
		return compressEach(t, w, x.Array(), xFrame)
	}
	return nil
}

// selectEach selects from each cell of x by its own indices.
func selectEach(t *value.Thread, w, x *value.Array, frame int) *value.Array {
	var few move.FewInts
	axis := move.AxisOf(x, frame)
	positions, scratch := move.IntsIn(t, &few, w.Count())
	readPositions(positions, w, axis.Length)
	each := move.Size(w.Shape()[frame:])
	for i := range axis.Outer {
		for j := i * each; j < (i+1)*each; j++ {
			positions[j] += i * axis.Length
		}
	}
	result := move.NewOf(t, x, w.Shape(), x.Shape()[frame+1:])
	move.Pattern(t, result, 0, move.Walk{Array: x}, positions, axis.Cell, 1)
	t.Release(scratch)
	t.ReleaseArray(w)
	return move.Replace(t, x, result)
}

// compressEach filters each list of x by its own mask. It gives nil unless all keep as many.
func compressEach(t *value.Thread, masks, x *value.Array, frame int) *value.Array {
	length := x.Shape()[frame]
	kept := onesAt(masks, 0, length)
	for start := length; start < x.Count(); start += length {
		if onesAt(masks, start, length) != kept {
			return nil
		}
	}
	var room [move.ShapeRoom]int
	shape := append(move.AppendAxes(room[:0], x.Shape()[:frame]), kept)
	masks = structure.Deshape(t, masks.Value()).Array()
	return move.Replace(t, masks, t.Reshaped(compress(t, masks, structure.Deshape(t, x.Value()).Array()), shape))
}

func onesAt(mask *value.Array, start, n int) int {
	if n <= 64 {
		return bits.OnesCount64(kernel.GetBits(move.Bits(mask), start, n))
	}
	return kernel.CountOnes(mask.Words(), start, n)
}

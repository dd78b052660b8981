package selection

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Cells applies the primitive with the given glyph to each cell of x of the given rank,
// in one pass. w is Nothing, or the left argument for every cell. If it has no such
// form it returns false, and has consumed nothing.
func Cells(t *value.Thread, glyph rune, w, x value.Value, rank int) (value.Value, bool) {
	frame := x.Rank() - rank
	if frame <= 0 || rank == 0 || x.Array().Count() == 0 {
		return value.Value{}, false
	}
	a, cell := x.Array(), x.Shape()[frame:]
	// Rank merges the elements that Pick gives, so they must be atoms.
	picks := glyph == '⊑' && a.Elem() != value.General
	var result *value.Array
	switch {
	case glyph == '/' && !w.IsNothing():
		return replicate(t, w, a, frame).Value(), true
	case glyph == '⊏' && w.IsNothing():
		result = column(t, a, frame, 1, 0)
	case glyph == '⊏' && w.IsArray():
		result = selectCells(t, w.Array(), a, frame)
	case glyph == '⊏':
		result = column(t, a, frame, 1, position("𝕨⊏𝕩", w, cell[0]))
	case picks && w.IsNothing():
		result = column(t, a, frame, rank, 0)
	case picks && w.IsNumber() && rank == 1:
		result = column(t, a, frame, 1, position("𝕨⊑𝕩", w, cell[0]))
	case picks && w.IsArray() && !isNested(w.Array()):
		result = column(t, a, frame, rank, offsetOf(w.Array(), cell))
		t.Release(w)
	default:
		return value.Value{}, false
	}
	return move.Replace(t, a, result).Value(), true
}

// column borrows x, and keeps one position of the given number of axes after the frame.
func column(t *value.Thread, x *value.Array, frame, axes, position int) *value.Array {
	var room [move.ShapeRoom]int
	outer, cell := x.Shape()[:frame], x.Shape()[frame+axes:]
	result := move.New(t, x, append(append(room[:0], outer...), cell...))
	size, block := move.Size(cell), move.Size(x.Shape()[frame:])
	move.Rows(t, move.Walk{Array: result, Step: size}, move.Walk{Array: x, Start: position * size, Step: block}, size, move.Size(outer))
	return result
}

// PairedCells is Cells for a w that is split too, into cells of rank wRank.
// Both ranks are natural numbers no greater than the argument's own.
func PairedCells(t *value.Thread, glyph rune, w, x value.Value, wRank, xRank int) (value.Value, bool) {
	frame := w.Rank() - wRank
	if frame == 0 {
		return Cells(t, glyph, w, x, xRank)
	}
	if glyph != '⊏' || xRank == 0 || !w.Array().Elem().IsNumeric() || w.Array().Count() == 0 || x.Array().Count() == 0 {
		return value.Value{}, false
	}
	if xRank == x.Rank() {
		return Select(t, w, x), true
	}
	if !slices.Equal(w.Shape()[:frame], x.Shape()[:x.Rank()-xRank]) {
		return value.Value{}, false
	}
	axis := move.AxisOf(x.Array(), frame)
	positions, scratch := move.Ints(t, w.Array().Count())
	readPositions(positions, w.Array(), axis.Length)
	each := len(positions) / axis.Outer
	for i := range axis.Outer {
		for j := i * each; j < (i+1)*each; j++ {
			positions[j] += i * axis.Length
		}
	}
	var room [move.ShapeRoom]int
	result := move.New(t, x.Array(), append(append(room[:0], w.Shape()...), x.Shape()[frame+1:]...))
	move.Pattern(t, result, 0, move.Walk{Array: x.Array()}, positions, axis.Cell, 1)
	t.Release(scratch)
	t.Release(w)
	return move.Replace(t, x.Array(), result).Value(), true
}

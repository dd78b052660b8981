package structure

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
	if frame <= 0 || x.Array().Count() == 0 {
		return value.Value{}, false
	}
	var result *value.Array
	if w.IsNothing() {
		result = monadCells(t, glyph, x.Array(), frame)
	} else {
		result = dyadCells(t, glyph, w, x.Array(), frame)
	}
	if result == nil {
		return value.Value{}, false
	}
	return result.Value(), true
}

func monadCells(t *value.Thread, glyph rune, x *value.Array, frame int) *value.Array {
	var room [move.ShapeRoom]int
	shape, cell := append(room[:0], x.Shape()[:frame]...), x.Shape()[frame:]
	switch glyph {
	case '⊢', '⊣':
		return x
	case '<':
		return move.Replace(t, x, encloseCells(t, x, frame))
	case '⋈':
		cells := encloseCells(t, x, frame)
		first := cells.At(0)
		if !slices.ContainsFunc(cells.Values(), func(cell value.Value) bool { return !value.SameFill(first, cell) }) {
			cells.SetPrototype(first)
		}
		return addAxes(t, move.Replace(t, x, cells), frame, 1)
	case '≍':
		return addAxes(t, x, frame, 1)
	case '⥊':
		return t.Reshaped(x, append(shape, move.Size(cell)))
	case '⍉':
		return cycleAxes(t, x, frame, 1)
	case '=':
		return repeatResult(t, x, shape, value.Int(len(cell)))
	case '≠':
		length, _ := asCells(cell, 1)
		return repeatResult(t, x, shape, value.Int(length))
	case '≢':
		return repeatResult(t, x, append(shape, len(cell)), t.Ints(cell))
	}
	switch {
	case len(cell) == 0:
	case glyph == '⌽':
		return reverse(t, x, frame)
	case glyph == '»' || glyph == '«':
		return nudge(t, x, frame, glyph == '»')
	}
	return nil
}

// repeatResult consumes x and the result that each of its cells gives.
func repeatResult(t *value.Thread, x *value.Array, shape []int, each value.Value) *value.Array {
	result := cycle(t, move.ToArray(t, each), value.Product(shape))
	t.SetShape(result, shape)
	return move.Replace(t, x, result)
}

func dyadCells(t *value.Thread, glyph rune, w value.Value, x *value.Array, frame int) *value.Array {
	switch glyph {
	case '↑':
		return take(t, w, x, frame)
	case '↓':
		return drop(t, w, x, frame)
	case '⌽':
		return rotate(t, "𝕨⌽𝕩", w, x, frame, 1)
	case '⍉':
		return reorderAxes(t, w, x, frame)
	case '↕':
		return windows(t, w, x, frame)
	case '⥊':
		return reshapeCells(t, w, x, frame)
	case '∾', '≍':
		return joinCells(t, glyph, move.ToArray(t, w), x, 0, frame)
	}
	switch {
	case frame == x.Rank():
	case glyph == '»':
		return shift(t, "𝕨»𝕩", w, x, frame, true)
	case glyph == '«':
		return shift(t, "𝕨«𝕩", w, x, frame, false)
	}
	return nil
}

// PairedCells is Cells for a w that is split too, into cells of rank wRank.
// Both ranks are natural numbers no greater than the argument's own.
func PairedCells(t *value.Thread, glyph rune, w, x value.Value, wRank, xRank int) (value.Value, bool) {
	wFrame, xFrame := w.Rank()-wRank, x.Rank()-xRank
	if wFrame == 0 {
		return Cells(t, glyph, w, x, xRank)
	}
	if countOf(w) == 0 || countOf(x) == 0 || xFrame > 0 && !slices.Equal(w.Shape()[:wFrame], x.Shape()[:xFrame]) {
		return value.Value{}, false
	}
	switch {
	case glyph == '∾' || glyph == '≍':
		return joinCells(t, glyph, w.Array(), move.ToArray(t, x), wFrame, xFrame).Value(), true
	case glyph == '⌽' && wRank == 0 && xRank > 0 && xFrame > 0 && w.Array().Elem().IsNumeric():
		return rotateEach(t, w.Array(), x.Array(), xFrame).Value(), true
	}
	return value.Value{}, false
}

// rotateEach rotates each cell of x by its own amount.
func rotateEach(t *value.Thread, amounts, x *value.Array, frame int) *value.Array {
	axis := move.AxisOf(x, frame)
	result, block := move.NewLike(t, x), axis.Block()
	for i := range axis.Outer {
		start, front := i*block, rotation("𝕨⌽𝕩", amounts.At(i), 1, axis.Length)*axis.Cell
		move.Copy(result, start, x, start+front, block-front)
		move.Copy(result, start+block-front, x, start, front)
	}
	t.ReleaseArray(amounts)
	return move.Replace(t, x, result)
}

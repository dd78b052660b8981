package structure

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Cells applies the primitive with the given glyph to each cell of x, in one pass. The frame
// has at least one axis, and x is not empty. w is Nothing, or the left argument for every
// cell. If there is no such form it returns nil, and has consumed nothing.
func Cells(t *value.Thread, glyph rune, w value.Value, x *value.Array, frame int) *value.Array {
	if !w.IsNothing() {
		return dyadCells(t, glyph, w, x, frame)
	}
	switch glyph {
	case '<':
		return encloseCells(t, x, frame)
	case '≍':
		if x.Rank() == 1 {
			return t.Reshaped(x, []int{x.Count(), 1})
		}
		return addAxes(t, x, frame, 1)
	case '⍉':
		return cycleAxes(t, x, frame, 1)
	case '⥊':
		if frame == 1 {
			return t.Reshaped(x, []int{x.Len(), move.CellSize(x)})
		}
		return reshapingCells(t, glyph, x, frame)
	case '⋈', '=', '≠', '≢':
		return reshapingCells(t, glyph, x, frame)
	}
	switch {
	case frame == x.Rank():
	case glyph == '⌽':
		return reverse(t, x, frame)
	case glyph == '»' || glyph == '«':
		return nudge(t, x, frame, glyph == '»')
	}
	return nil
}

// reshapingCells is Cells for the monads that look only at the shape of a cell.
func reshapingCells(t *value.Thread, glyph rune, x *value.Array, frame int) *value.Array {
	var room [move.ShapeRoom]int
	shape, cell := move.AppendAxes(room[:0], x.Shape()[:frame]), x.Shape()[frame:]
	switch glyph {
	case '⋈':
		cells := encloseCells(t, x, frame)
		first := cells.At(0)
		if !slices.ContainsFunc(cells.Values(), func(cell value.Value) bool { return !value.SameFill(first, cell) }) {
			cells.SetPrototype(first)
		}
		return addAxes(t, cells, frame, 1)
	case '⥊':
		return t.Reshaped(x, append(shape, move.Size(cell)))
	case '=':
		return repeatResult(t, x, shape, value.Int(len(cell)))
	case '≠':
		length, _ := asCells(cell, 1)
		return repeatResult(t, x, shape, value.Int(length))
	}
	return repeatResult(t, x, append(shape, len(cell)), t.Ints(cell))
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
		return cut(t, true, w, x, frame)
	case '↓':
		return cut(t, false, w, x, frame)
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

// PairedCells is Cells for a w that has a frame too, and is not empty. That of x is the same,
// or has no axes.
func PairedCells(t *value.Thread, glyph rune, w *value.Array, x value.Value, wFrame, xFrame int) *value.Array {
	switch {
	case glyph == '∾' || glyph == '≍':
		return joinCells(t, glyph, w, move.ToArray(t, x), wFrame, xFrame)
	case glyph == '⌽' && wFrame == w.Rank() && xFrame > 0 && xFrame < x.Rank() && w.Elem().IsNumeric():
		return rotateEach(t, w, x.Array(), xFrame)
	case glyph == '»' && xFrame > 0 && xFrame < x.Rank():
		return shiftEach(t, "𝕨»𝕩", w, x.Array(), xFrame, true)
	case glyph == '«' && xFrame > 0 && xFrame < x.Rank():
		return shiftEach(t, "𝕨«𝕩", w, x.Array(), xFrame, false)
	}
	return nil
}

// joinCells is ∾ or ≍ on each pair of cells. An argument's frame is 0, when it is used
// whole, or else the same as the other's. The frame is not empty.
func joinCells(t *value.Thread, glyph rune, w, x *value.Array, wFrame, xFrame int) *value.Array {
	frame := x.Shape()[:xFrame]
	if wFrame > 0 {
		frame = w.Shape()[:wFrame]
	}
	wCell, xCell := w.Shape()[wFrame:], x.Shape()[xFrame:]
	e, outer, wSize, xSize := value.Wider(w.Elem(), x.Elem()), move.Size(frame), move.Size(wCell), move.Size(xCell)
	var result *value.Array
	if len(frame) == 1 && max(len(wCell), len(xCell)) <= value.BoolInt(glyph == '∾') {
		result = move.NewRows(t, e, outer, wSize+xSize)
	} else {
		result = newForJoinedCells(t, glyph, e, frame, wCell, xCell)
	}
	shareFill(result, w.Value(), x.Value())
	move.Interleave(t, result, move.Walk{Array: w, Step: wSize * min(wFrame, 1)}, wSize, move.Walk{Array: x, Step: xSize * min(xFrame, 1)}, xSize, outer)
	t.ReleaseArray(w)
	return move.Replace(t, x, result)
}

func newForJoinedCells(t *value.Thread, glyph rune, e value.Elem, frame, wCell, xCell []int) *value.Array {
	var room [move.ShapeRoom]int
	if glyph == '≍' {
		return t.NewShaped(e, coupledShape(move.AppendAxes(room[:0], frame), wCell, xCell))
	}
	return t.NewShaped(e, joinedShape(move.AppendAxes(room[:0], frame), wCell, xCell))
}

// rotateEach rotates each cell of x by its own amount.
func rotateEach(t *value.Thread, amounts, x *value.Array, frame int) *value.Array {
	axis := move.AxisOf(x, frame)
	result, block := t.NewTwin(x), axis.Block()
	for i := range axis.Outer {
		start, front := i*block, rotation("𝕨⌽𝕩", amounts.At(i), 1, axis.Length)*axis.Cell
		move.Copy(result, start, x, start+front, block-front)
		move.Copy(result, start+block-front, x, start, front)
	}
	t.ReleaseArray(amounts)
	return move.Replace(t, x, result)
}

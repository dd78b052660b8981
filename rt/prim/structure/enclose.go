package structure

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Enclose is <𝕩.
func Enclose(t *value.Thread, x value.Value) value.Value { return move.Unit(t, x).Value() }

// Enlist is ⋈𝕩.
func Enlist(t *value.Thread, x value.Value) value.Value { return move.Single(t, x).Value() }

// Pair is 𝕨⋈𝕩.
func Pair(t *value.Thread, w, x value.Value) value.Value {
	e := value.General
	if w.IsNumber() && x.IsNumber() {
		e = max(value.ElemOfNumber(w.Float()), value.ElemOfNumber(x.Float()))
	} else if w.IsChar() && x.IsChar() {
		e = value.ElemOf(value.Char(max(w.Rune(), x.Rune())))
	}
	if e == value.General {
		pair := t.NewList(e, 2)
		*(*[2]value.Value)(pair.Pointer()) = [2]value.Value{w, x}
		if w.IsArray() && x.IsArray() && value.SameFill(w, x) {
			pair.SetPrototype(w)
		}
		return pair.Value()
	}
	pair := t.NewShort(e, 2)
	if e == value.F64 {
		*(*[2]float64)(pair.Pointer()) = [2]float64{w.Float(), x.Float()}
	} else {
		bits := uint(1) << e.LogBits() & 63
		*move.Bits(pair) = uint64(w.Rune())&(1<<bits-1) | uint64(x.Rune())<<bits
	}
	return pair.Value()
}

// MajorCell is cell i of the borrowed a, which has rank 1 or more. The caller has checked i.
func MajorCell(t *value.Thread, a *value.Array, i int) value.Value {
	if a.Rank() == 2 {
		return t.Slice(a, i*a.Shape()[1], a.Shape()[1]).Value()
	}
	size := move.CellSize(a)
	cell := t.Slice(a, i*size, size)
	t.SetShape(cell, a.Shape()[1:])
	return cell.Value()
}

// encloseCells consumes x and makes an array of its cells.
func encloseCells(t *value.Thread, x *value.Array, frame int) *value.Array {
	if x.Rank() == 2 && frame == 1 {
		result := t.NewList(value.General, x.Len())
		move.Cut(t, result.Values(), x, x.Shape()[1])
		return result
	}
	var room [move.ShapeRoom]int
	result, shape := t.NewShaped(value.General, x.Shape()[:frame]), move.AppendAxes(room[:0], x.Shape()[frame:])
	cells := result.Values()
	move.Cut(t, cells, x, move.Size(shape))
	first := cells[0].Array()
	t.SetShape(first, shape)
	for _, cell := range cells[1:] {
		cell.Array().ShapeLike(first)
	}
	return result
}

// Prefixes is ↑𝕩.
func Prefixes(t *value.Thread, x value.Value) value.Value {
	return affixes(t, move.WithAxes("↑𝕩", x), false)
}

// Suffixes is ↓𝕩.
func Suffixes(t *value.Thread, x value.Value) value.Value {
	return affixes(t, move.WithAxes("↓𝕩", x), true)
}

func affixes(t *value.Thread, x *value.Array, suffixes bool) value.Value {
	length, cell, cutter := x.Len(), move.CellSize(x), t.NewCutter(x)
	result := t.NewList(value.General, length+1)
	parts := result.Values()
	for i := range parts {
		if suffixes {
			parts[i] = cutter.Cut(i*cell, (length-i)*cell).Value()
		} else {
			parts[i] = cutter.Cut(0, i*cell).Value()
		}
	}
	if suffixes {
		result.SetPrototype(parts[length])
	} else {
		result.SetPrototype(parts[0])
	}
	if x.Rank() > 1 {
		var room [move.ShapeRoom]int
		shape := move.AppendAxes(room[:0], x.Shape())
		for i, part := range parts {
			if shape[0] = i; suffixes {
				shape[0] = length - i
			}
			t.SetShape(part.Array(), shape)
		}
	}
	return move.Replace(t, x, result).Value()
}

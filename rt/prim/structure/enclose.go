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
		e = max(value.ElemOf(w), value.ElemOf(x))
	}
	pair := t.NewList(e, 2)
	switch e {
	case value.Bit:
		pair.Words()[0] = uint64(int(w.Float()) | int(x.Float())<<1)
	case value.I8:
		*(*[2]int8)(pair.Pointer()) = [2]int8{int8(w.Rune()), int8(x.Rune())}
	case value.I16:
		*(*[2]int16)(pair.Pointer()) = [2]int16{int16(w.Rune()), int16(x.Rune())}
	case value.General:
		*(*[2]value.Value)(pair.Pointer()) = [2]value.Value{w, x}
		if w.IsArray() && x.IsArray() && value.SameFill(w, x) {
			pair.SetPrototype(w)
		}
	default:
		pair.Init(0, w)
		pair.Init(1, x)
	}
	return pair.Value()
}

// MajorCell is cell i of the borrowed a, which has rank 1 or more. The caller has checked i.
func MajorCell(t *value.Thread, a *value.Array, i int) value.Value {
	shape := a.Shape()[1:]
	size := move.Size(shape)
	cell := t.Slice(a, i*size, size)
	t.SetShape(cell, shape)
	return cell.Value()
}

// encloseCells borrows x and makes an array of its cells.
func encloseCells(t *value.Thread, x *value.Array, frame int) *value.Array {
	result := t.NewShaped(value.General, x.Shape()[:frame])
	cells, shape := result.Values(), x.Shape()[frame:]
	size := move.Size(shape)
	first := t.Slice(x, 0, size)
	t.SetShape(first, shape)
	cells[0] = first.Value()
	cutter := t.NewCutter(x)
	for i := 1; i < len(cells); i++ {
		cell := cutter.Cut(i*size, size)
		cell.ShapeLike(first)
		cells[i] = cell.Value()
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
	var room [move.ShapeRoom]int
	shape := append(room[:0], x.Shape()...)
	length, cell := shape[0], move.Size(shape[1:])
	result := t.NewList(value.General, length+1)
	for n := range length + 1 {
		i, start := n, 0
		if suffixes {
			i, start = length-n, length-n
		}
		part := t.Slice(x, start*cell, n*cell)
		shape[0] = n
		t.SetShape(part, shape)
		result.Values()[i] = part.Value()
		if n == 0 {
			result.SetPrototype(part.Value())
		}
	}
	return move.Replace(t, x, result).Value()
}

package arith

import (
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

func countOf(v value.Value) int {
	if !v.IsArray() {
		return 1
	}
	return v.Array().Count()
}

// Table is w F⌜ x, and declines as Fold does.
func Table(t *value.Thread, glyph rune, w, x value.Value) (value.Value, bool) {
	op, pervasive := opOf(glyph)
	if !pervasive || !isFlat(w) || !isFlat(x) || !x.IsArray() || countOf(w) == 0 || countOf(x) == 0 {
		return value.Value{}, false
	}
	if w.IsList() && x.IsList() && countOf(w)|countOf(x) < 1<<15 {
		if a, b := w.Array(), x.Array(); worthExpanding(op, a.Elem(), b.Elem(), a.Count()*b.Count()) {
			lefts, rights := repeatEach(t, a, a.Count()*b.Count()), repeatAll(t, b, a.Count()*b.Count())
			t.SetShape(lefts, []int{a.Count(), b.Count()})
			rights.ShapeLike(lefts)
			result := dyad(t, op, lefts.Value(), rights.Value())
			t.ReleaseArray(a)
			t.ReleaseArray(b)
			return result, true
		}
	}
	var scratch [8]int
	shape := append(append(scratch[:0], w.Shape()...), x.Shape()...)
	l := loop{op: op, n: value.Product(shape)}
	if op <= kernel.Maximum && w.IsArray() && isNumeric(w) && isNumeric(x) && len(shape) <= value.MaxRank {
		if e := tableElem(op, w.Array(), x.Array()); e != value.Bit && e.Bytes(countOf(x)) >= longTableRow {
			result := tableByRows(t, op, e, w.Array(), x.Array())
			t.SetShape(result, shape)
			return result.Value(), true
		}
	}
	l.w.set(w, countOf(x), l.n)
	l.x.set(x, 1, l.n)
	return l.shaped(t, w, x, shape)
}

// shaped is evaluate with a shape for the results.
func (l *loop) shaped(t *value.Thread, w, x value.Value, shape []int) (value.Value, bool) {
	if len(shape) > value.MaxRank {
		return value.Value{}, false
	}
	if l.w.array == nil || l.x.array == nil || worthExpanding(l.op, l.w.elem, l.x.elem, l.n) {
		result := dyad(t, l.op, l.w.expanded(t, shape, l.n), l.x.expanded(t, shape, l.n))
		t.Release(w)
		t.Release(x)
		return result, true
	}
	result := l.evaluate(t, w, x)
	if result == nil {
		return value.Value{}, false
	}
	t.SetShape(result, shape)
	return result.Value(), true
}

// AtRank is w F⎉wRank‿xRank x, for ranks no higher than the arguments'. It declines as
// Fold does.
func AtRank(t *value.Thread, glyph rune, w, x value.Value, wRank, xRank int) (value.Value, bool) {
	op, pervasive := opOf(glyph)
	if !pervasive || !isFlat(w) || !isFlat(x) || !x.IsArray() || countOf(w) == 0 || countOf(x) == 0 {
		return value.Value{}, false
	}
	if wRank == xRank && wRank > 0 && min(w.Rank(), x.Rank()) == wRank {
		if result, ok := withEachCell(t, op, w.Array(), x.Array()); ok {
			return result, true
		}
	}
	wFrame, wCell := w.Shape()[:w.Rank()-wRank], w.Shape()[w.Rank()-wRank:]
	xFrame, xCell := x.Shape()[:x.Rank()-xRank], x.Shape()[x.Rank()-xRank:]
	if !agrees(wFrame, xFrame) || !agrees(wCell, xCell) {
		return value.Value{}, false
	}
	var scratch [8]int
	shape := append(append(scratch[:0], longer(wFrame, xFrame)...), longer(wCell, xCell)...)
	return broadcast(t, op, w, x, shape, value.Product(wCell), value.Product(xCell))
}

// withEachCell is op between the array of lower rank and each cell of the other, if they have
// one shape and it is worth expanding. It declines as Fold does.
func withEachCell(t *value.Thread, op kernel.Op, w, x *value.Array) (result value.Value, ok bool) {
	cell, whole := w, x
	if w.Rank() > x.Rank() {
		cell, whole = x, w
	}
	if !slices.Equal(cell.Shape(), whole.Shape()[whole.Rank()-cell.Rank():]) || !worthExpanding(op, w.Elem(), x.Elem(), whole.Count()) {
		return result, false
	}
	cycled := repeatAll(t, cell, whole.Count())
	if cycled.ShapeLike(whole); w.Rank() > x.Rank() {
		result = dyad(t, op, w.Value(), cycled.Value())
	} else {
		result = dyad(t, op, cycled.Value(), x.Value())
	}
	t.ReleaseArray(cell)
	return result, true
}

// TableOfCells is w F⎉rank⎉rank‿∞ x, which pairs each cell of w with each of x, for
// arguments of at least that rank. It declines as Fold does, and if the cells' shapes differ.
func TableOfCells(t *value.Thread, glyph rune, w, x value.Value, rank int) (value.Value, bool) {
	op, pervasive := opOf(glyph)
	left, ok := numbers(w)
	right, numeric := numbers(x)
	if !pervasive || !ok || !numeric || !slices.Equal(left.Shape()[left.Rank()-rank:], right.Shape()[right.Rank()-rank:]) {
		return value.Value{}, false
	}
	var scratch [8]int
	shape := append(append(scratch[:0], left.Shape()[:left.Rank()-rank]...), right.Shape()...)
	if len(shape) > value.MaxRank {
		return value.Value{}, false
	}
	n, cell := value.Product(shape), value.Product(right.Shape()[right.Rank()-rank:])
	if n <= smallMatrix && isFieldOp(op) && left.Elem() == value.F64 && right.Elem() == value.F64 {
		result := t.NewList(value.F64, n)
		t.SetShape(result, shape)
		pairFloatCells(op, result.Floats(), left.Floats(), right.Floats(), cell)
		t.ReleaseArray(left)
		t.ReleaseArray(right)
		return result.Value(), true
	}
	l := loop{op: op, n: n}
	w = repeatCells(t, left, cell, right.Count()/cell).Value()
	l.w.set(w, 1, l.n)
	l.x.set(x, 1, l.n)
	return l.shaped(t, w, x, shape)
}

func longer(a, b []int) []int {
	if len(a) > len(b) {
		return a
	}
	return b
}

// broadcast applies op to arguments whose cells have the given sizes, with agreement
// among the frames and among the cells.
func broadcast(t *value.Thread, op kernel.Op, w, x value.Value, shape []int, wCell, xCell int) (value.Value, bool) {
	l, cell := loop{op: op, n: value.Product(shape)}, max(wCell, xCell)
	left, right := l.w.setCells(t, w, wCell, cell, l.n), l.x.setCells(t, x, xCell, cell, l.n)
	if left.Same(w) && right.Same(x) {
		return l.shaped(t, w, x, shape)
	}
	// An argument that was copied is kept until it is certain that this does not decline.
	result, ok := l.shaped(t, left, right, shape)
	for _, v := range [2][2]value.Value{{w, left}, {x, right}} {
		if !v[0].Same(v[1]) {
			t.Release(v[value.BoolInt(!ok)])
		}
	}
	return result, ok
}

// setCells is set for an argument with cells of size own, in a result with cells of size
// cell. It returns v, or a new array that stands for v where v's order is too intricate.
func (o *operand) setCells(t *value.Thread, v value.Value, own, cell, n int) value.Value {
	count := countOf(v)
	switch times := n / cell / (count / own); { // uses of each cell
	case own == 1 || times == 1:
		o.set(v, n/count, n)
	case count == cell && own == cell:
		o.set(v, 1, n)
	default:
		v = repeatCells(t, v.Retain().Array(), own, times).Value()
		o.set(v, cell/own, n)
	}
	return v
}

// repeatCells consumes a flat array, and returns a list that has each run of size
// elements the given number of times.
func repeatCells(t *value.Thread, a *value.Array, size, times int) *value.Array {
	result := t.NewList(a.Elem(), a.Count()*times)
	if width := size * a.Elem().Size(); width > 0 && result.Count() > 0 {
		kernel.RepeatCells(result.Pointer(), a.Pointer(), width, times, a.Count()/size)
	} else {
		for from := 0; from < a.Count(); from += size {
			start, total := from*times, size*times
			value.Copy(result, start, a, from, size)
			for filled := size; filled < total; filled *= 2 {
				value.Copy(result, start+filled, result, start, min(filled, total-filled))
			}
		}
	}
	t.Release(a.Value())
	return result
}

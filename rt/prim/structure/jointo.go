package structure

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// countOf is the number of elements of v, taking an atom as enclosed. So do elemOf
// and prototypeOf.
func countOf(v value.Value) int {
	if v.IsArray() {
		return v.Array().Count()
	}
	return 1
}

func elemOf(v value.Value) value.Elem {
	if v.IsArray() {
		return v.Array().Elem()
	}
	return value.ElemOf(v)
}

func prototypeOf(v value.Value) value.Value {
	if v.IsArray() {
		return v.Array().Prototype()
	}
	return v
}

// shareFill gives a new array the fill of w and x, if they have the same.
func shareFill(result *value.Array, w, x value.Value) {
	if result.Elem() == value.General && value.SameFill(prototypeOf(w), prototypeOf(x)) {
		result.SetPrototype(prototypeOf(w))
	}
}

// Append is 𝕨∾<𝕩, with the guarantees of JoinTo.
func Append(t *value.Thread, w, element value.Value) value.Value {
	if !w.IsList() {
		return joinTo(t, w, Enclose(t, element))
	}
	list := w.Array()
	n, e := list.Count(), value.ElemOf(element)
	if wider := value.Wider(list.Elem(), e); wider != value.General {
		list = t.Extend(list, wider, 1)
	} else {
		list = extend(t, list, e, 1, element)
	}
	list.Init(n, element)
	return list.Value()
}

// extend consumes a and returns a list with room for n more elements, of the given
// type and prototype.
func extend(t *value.Thread, a *value.Array, e value.Elem, n int, prototype value.Value) *value.Array {
	if wider := value.Wider(a.Elem(), e); wider != value.General || a.Count() > 0 {
		e = wider
	}
	a = t.Extend(a, e, n)
	if e == value.General && !value.SameFill(a.Prototype(), prototype) {
		t.DropFill(a)
	}
	return a
}

// JoinTo is 𝕨∾𝕩. On a Unique 𝕨 it costs the size of 𝕩, amortised. If it fails,
// it has changed and released nothing.
func JoinTo(t *value.Thread, w, x value.Value) value.Value {
	switch {
	case w.IsList() && x.IsList() && areAlike(w.Array(), x.Array()):
		return t.JoinAlike(w.Array(), x.Array()).Value()
	case isFewBits(w) && isFewBits(x):
		return joinBits(t, w, x)
	case w.IsList() && !x.IsArray():
		return Append(t, w, x)
	case !w.IsArray() && !x.IsArray():
		return Pair(t, w, x)
	case !w.IsArray() && x.IsList() && value.Wider(value.ElemOf(w), x.Array().Elem()) != value.General:
		return t.Prepend(w, x.Array()).Value()
	case w.Rank() <= 1 && x.Rank() <= 1:
		return concatenate(t, w, x)
	}
	return joinTo(t, w, x)
}

func areAlike(w, x *value.Array) bool {
	return w.Elem() == x.Elem() && w.Elem() != value.Bit && w.Count() > 0 && x.Count() > 0
}

// isFewBits reports whether v is a list of up to half a word of bits, or one bit.
func isFewBits(v value.Value) bool {
	if v.IsNumber() {
		return v.Float() == 0 || v.Float() == 1
	}
	return v.IsList() && v.Array().Elem() == value.Bit && uint(v.Array().Count()-1) < 32
}

func joinBits(t *value.Thread, w, x value.Value) value.Value {
	front, back := uint64(int(w.Float())), uint64(int(x.Float()))
	if w.IsArray() {
		front = w.Array().Words()[0]
	}
	if x.IsArray() {
		back = x.Array().Words()[0]
	}
	n := countOf(w) & 63
	result := t.NewShort(value.Bit, n+countOf(x))
	result.Words()[0] = front&(1<<n-1) | back<<n
	t.Release(w)
	t.Release(x)
	return result.Value()
}

func joinTo(t *value.Thread, w, x value.Value) value.Value {
	if w.Rank() == 2 && x.Rank() > 0 && x.Rank() <= 2 && w.Array().Count() > 0 {
		if rows, columns := asCells(x.Shape(), 2); columns[0] == w.Shape()[1] {
			return concatenateAs(t, w, x, []int{w.Array().Len() + rows, columns[0]})
		}
	}
	var room [move.ShapeRoom]int
	return concatenateAs(t, w, x, joinedShape(room[:0], w.Shape(), x.Shape()))
}

func concatenateAs(t *value.Thread, w, x value.Value, shape []int) value.Value {
	return t.Reshaped(concatenate(t, w, x).Array(), shape).Value()
}

// joinedShape appends the shape of 𝕨∾𝕩.
func joinedShape(shape, w, x []int) []int {
	rank := max(len(w), len(x), 1)
	if min(len(w), len(x)) < rank-1 {
		value.Fail("𝕨∾𝕩: ranks %d and %d differ by more than 1", len(w), len(x))
	}
	wLength, wCell := asCells(w, rank)
	xLength, xCell := asCells(x, rank)
	if !slices.Equal(wCell, xCell) {
		value.Fail("𝕨∾𝕩: shapes %s and %s have different major cells", value.ShapeText(w), value.ShapeText(x))
	}
	return move.AppendAxes(append(shape, addLengths(wLength, xLength)), wCell)
}

// asCells splits a shape into a length and a cell shape, for a result of the same rank or one more.
func asCells(shape []int, rank int) (int, []int) {
	if len(shape) < rank {
		return 1, shape
	}
	return shape[0], shape[1:]
}

func addLengths(a, b int) int {
	if a+b >= move.Huge {
		value.Fail("∾: the joined length is too large")
	}
	return a + b
}

// concatenate consumes w and x, and returns the list of the elements of both.
func concatenate(t *value.Thread, w, x value.Value) value.Value {
	if !w.IsArray() || !x.IsArray() {
		return concatenateAny(t, w, x)
	}
	front, back := w.Array(), x.Array()
	if areAlike(front, back) {
		return t.JoinAlike(front, back).Value()
	}
	e, n := value.Wider(front.Elem(), back.Elem()), front.Count()
	if e == value.General || n == 0 || back.Count() == 0 {
		return concatenateAny(t, w, x)
	}
	var result *value.Array
	if front.Unique() {
		result = t.Extend(front, e, back.Count())
	} else {
		result = t.NewList(e, n+back.Count())
		move.Copy(result, 0, front, 0, n)
		t.ReleaseArray(front)
	}
	move.Copy(result, n, back, 0, back.Count())
	return move.Replace(t, back, result).Value()
}

func concatenateAny(t *value.Thread, w, x value.Value) value.Value {
	wCount, xCount, xElem := countOf(w), countOf(x), elemOf(x)
	if xElem == value.General && x.IsArray() && (wCount == 0 || elemOf(w) != value.General) {
		xElem = value.NarrowestElem(x.Array())
	}
	var result *value.Array
	switch {
	case wCount == 0 && xCount == 0:
		result = t.NewList(value.Wider(elemOf(w), xElem), 0)
		shareFill(result, w, x)
		t.Release(w)
	case xCount == 0 && (elemOf(w) != value.General || value.SameFill(prototypeOf(w), prototypeOf(x))):
		t.Release(x)
		return Deshape(t, w)
	case wCount == 0 && elemOf(x) != value.General:
		t.Release(w)
		return Deshape(t, x)
	case w.IsArray():
		result = extend(t, w.Array(), xElem, xCount, prototypeOf(x))
		move.Put(result, wCount, x)
	default:
		result = t.NewList(value.Wider(value.ElemOf(w), xElem), 1+xCount)
		shareFill(result, w, x)
		result.Init(0, w)
		move.Put(result, 1, x)
	}
	t.Release(x)
	return result.Value()
}

// Couple is 𝕨≍𝕩.
func Couple(t *value.Thread, w, x value.Value) value.Value {
	if !w.IsArray() && !x.IsArray() {
		return Pair(t, w, x)
	}
	if w.IsList() && x.IsList() && w.Array().Count() == x.Array().Count() {
		return concatenateAs(t, w, x, []int{2, w.Array().Count()})
	}
	var room [move.ShapeRoom]int
	return concatenateAs(t, w, x, coupledShape(room[:0], w.Shape(), x.Shape()))
}

// coupledShape appends the shape of 𝕨≍𝕩.
func coupledShape(shape, w, x []int) []int {
	if !slices.Equal(w, x) {
		value.Fail("𝕨≍𝕩: shapes %s and %s differ", value.ShapeText(w), value.ShapeText(x))
	}
	return move.AppendAxes(append(shape, 2), w)
}

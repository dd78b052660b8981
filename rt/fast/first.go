package fast

import (
	"math"
	"slices"

	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/prim/search"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// FirstOne is ⊑/x.
func FirstOne(t *thread, x value.Value) value.Value {
	if x.IsList() && x.Array().Elem() == value.Bit {
		if i := search.IndexOfElement(t, x.Array(), value.Number(1)); i < Count(x) {
			return value.Int(i)
		}
	}
	return selection.First(t, selection.Indices(t, x.Retain()))
}

// Last is ⊑⌽x.
func Last(t *thread, x value.Value) value.Value {
	if x.IsList() && Count(x) > 0 {
		return At(x, Count(x)-1)
	}
	return selection.First(t, structure.Reverse(t, x.Retain()))
}

// FirstLeast is ⊑⍋x.
func FirstLeast(t *thread, x value.Value) value.Value {
	if i, ok := extreme(t, prim.MinimumOp.Value(), x); ok {
		return value.Int(i)
	}
	return selection.First(t, search.GradeUp(t, x.Retain()))
}

// FirstGreatest is ⊑⍒x.
func FirstGreatest(t *thread, x value.Value) value.Value {
	if i, ok := extreme(t, prim.MaximumOp.Value(), x); ok {
		return value.Int(i)
	}
	return selection.First(t, search.GradeDown(t, x.Retain()))
}

// extreme is the first place of f´x in a list of numbers, none of them NaN.
func extreme(t *thread, f, x value.Value) (int, bool) {
	if !x.IsList() || Count(x) == 0 || !AreNumbers(x) || x.Array().Elem() == value.F64 && slices.ContainsFunc(x.Array().Floats(), math.IsNaN) {
		return 0, false
	}
	return search.IndexOfElement(t, x.Array(), prim.Fold1(t, f, x.Retain())), true
}

// only is the one element that a search for x in a list looks for.
func only(x value.Value) (value.Value, bool) {
	if !x.IsArray() {
		return x, true
	}
	if Count(x) != 1 {
		return x, false
	}
	return x.Array().At(0), true
}

// FirstIndex is ⊑w⊐x.
func FirstIndex(t *thread, w, x value.Value) value.Value {
	if element, ok := only(x); ok && w.IsList() {
		return value.Int(search.IndexOfElement(t, w.Array(), element))
	}
	return selection.First(t, search.IndexOf(t, w.Retain(), x.Retain()))
}

// FirstMember is ⊑w∊x.
func FirstMember(t *thread, w, x value.Value) value.Value {
	if element, ok := only(w); ok && x.IsList() {
		return value.Bool(search.IndexOfElement(t, x.Array(), element) < Count(x))
	}
	return selection.First(t, search.MemberOf(t, w.Retain(), x.Retain()))
}

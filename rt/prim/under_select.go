package prim

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/amend"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/value"
)

// position is the place in x's elements that a valid, simple index picks.
func position(index Value, x *array) (int, bool) {
	if !index.IsArray() {
		i, ok := alongAxis(index, x.Count())
		return i, ok && x.Rank() == 1
	}
	if !index.IsList() || index.Array().Count() != x.Rank() {
		return 0, false
	}
	place := 0
	for k, length := range x.Shape() {
		i, ok := alongAxis(index.Array().At(k), length)
		if !ok {
			return 0, false
		}
		place = place*length + i
	}
	return place, true
}

func alongAxis(index Value, length int) (int, bool) {
	i, whole := index.AsInt()
	if i < 0 {
		i += length
	}
	return i, whole && uint(i) < uint(length)
}

// positions is position for a non-empty array of index lists.
func positions(t *thread, indices Value, x *array) (Value, bool) {
	if !indices.IsArray() || indices.Array().Count() == 0 || !allLists(indices.Array()) {
		return Value{}, false
	}
	places := t.NewLike(value.ElemOfRange(-1, x.Count()), indices.Array())
	for k, index := range indices.Array().Values() {
		place, ok := position(index, x)
		if !ok {
			t.Release(places.Value())
			return Value{}, false
		}
		places.Init(k, value.Int(place))
	}
	return places.Value(), true
}

func (c change) picked(t *thread, w Value, rest []step, x *array) (Value, bool) {
	if i, ok := position(w, x); ok {
		return c.element(t, i, rest, x), true
	}
	const name = "(𝕨⊸⊑)"
	if w.IsArray() && w.Array().Count() == 0 {
		// Pick refuses this, but under Under it is a list of no indices, as in CBQN.
		none := t.NewLike(x.Elem(), w.Array())
		none.FillLike(x)
		t.Release(c.sameShape(t, rest, none.Value(), name).Value())
		return x.Value(), true
	}
	places, ok := positions(t, w, x)
	if ok && len(rest) > 0 {
		list := t.Slice(x, 0, x.Count())
		ok = amend.Distinct(t, places, list)
		t.Release(list.Value())
	}
	if ok {
		v := c.sameShape(t, rest, selection.Pick(t, w.Retain(), x.Value().Retain()), name)
		if x, ok = amend.Elements(t, places, x, v, c.mayBeLent()); !ok {
			failConflict(name)
		}
	}
	t.Release(places)
	return x.Value(), ok
}

func (c change) selected(t *thread, w Value, rest []step, x *array) (Value, bool) {
	if c.overwrites(rest) && selection.AreIndices(w, x) {
		if k, ok := c.eachConstant(); ok && x.Rank() == 1 {
			return amend.SelectedAlike(t, x, w.Array(), k).Value(), true
		}
		return c.storeSelected(t, w, c.sameShape(t, rest, blankCells(t, w.Shape(), x), selectName), x, selectName), true
	}
	part := selection.Select(t, w.Retain(), x.Value().Retain())
	if len(rest) > 0 && !amend.Distinct(t, w, x) {
		t.Release(part)
		return Value{}, false
	}
	return c.storeSelected(t, w, c.sameShape(t, rest, part, selectName), x, selectName), true
}

func (c change) storeSelected(t *thread, w Value, v, x *array, name string) Value {
	result, ok := amend.Selected(t, w, x, v, c.mayBeLent())
	if !ok {
		failConflict(name)
	}
	return result.Value()
}

func (c change) replicated(t *thread, w Value, rest []step, x *array) (Value, bool) {
	const name = "(𝕨⊸/)"
	if !w.IsList() || !isFlat(w) || w.Array().Count() == 0 {
		return Value{}, false
	}
	counts := w.Retain().Array()
	if counts.Elem() != value.Bit {
		counts = t.Squeeze(counts)
	}
	if counts.Elem() != value.Bit && len(rest) > 0 {
		t.Release(counts.Value())
		return Value{}, false
	}
	var part Value
	if c.overwrites(rest) && counts.Elem() == value.Bit && x.Rank() > 0 && counts.Count() == x.Len() {
		if k, ok := c.eachConstant(); ok && x.Rank() == 1 && kernel.FindBit(counts.Words(), 0, counts.Count(), 1) < counts.Count() {
			return move.Replace(t, counts, amend.MaskedAlike(t, x, counts, k)).Value(), true
		}
		part = blankCells(t, []int{kernel.CountOnes(counts.Words(), 0, counts.Count())}, x)
	} else {
		part = selection.Replicate(t, counts.Value().Retain(), x.Value().Retain())
	}
	v := c.sameShape(t, rest, part, name)
	if counts.Elem() == value.Bit && x.Rank() == 1 {
		x = amend.Masked(t, x, counts, v)
		t.Release(counts.Value())
		return x.Value(), true
	}
	indices := selection.Indices(t, counts.Value())
	result := c.storeSelected(t, indices, v, x, name)
	t.Release(indices)
	return result, true
}

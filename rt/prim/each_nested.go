package prim

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/search"
	"github.com/bqnc/bqnc/rt/value"
)

// These are Each for nested arguments, which they borrow. They list the results, or give
// nil where a call for each element must report an error.

// pickedIndex is the index that f picks from a list, if f is i⊸⊑, (i⊑⊢) or ⊑∘⌽.
func pickedIndex(f Value) (int, bool) {
	c := decompose(f)
	switch {
	case c.glyph == atop:
		return -1, c.left().Glyph() == '⊑' && c.right().Glyph() == '⌽'
	case c.glyph == '⊸' && c.right().Glyph() == '⊑', c.glyph == fork && c.middle().Glyph() == '⊑' && c.right().Glyph() == '⊢':
		return c.left().AsInt()
	}
	return 0, false
}

// pickFromEach takes the element at an index from each of parts, which must be arrays,
// and lists if onlyLists.
func pickFromEach(t *thread, parts []Value, index int, onlyLists bool) *array {
	e, mixed := value.General, false
	for i, part := range parts {
		if !part.IsArray() {
			return nil
		}
		a := part.Array()
		if n := a.Count(); index >= n || index < -n || onlyLists && a.Rank() != 1 {
			return nil
		}
		mixed, e = mixed || i > 0 && a.Elem() != e, a.Elem()
	}
	if mixed || e == value.General {
		results := value.NewBuilder(len(parts))
		for _, part := range parts {
			results.Add(t, part.Array().At(placeIn(part.Array(), index)).Retain())
		}
		return results.List(t)
	}
	result := t.NewList(e, len(parts))
	switch e.Size() {
	case 0:
		pickBits(result.Words(), parts, index)
	case 1:
		pickLanes[uint8](result, parts, index)
	case 2:
		pickLanes[uint16](result, parts, index)
	case 4:
		pickLanes[uint32](result, parts, index)
	default:
		pickLanes[uint64](result, parts, index)
	}
	return result
}

func placeIn(a *array, index int) int { return index + a.Count()&-value.BoolInt(index < 0) }

func pickBits(out []uint64, parts []Value, index int) {
	clear(out)
	for i, part := range parts {
		at := placeIn(part.Array(), index)
		out[i>>6] |= part.Array().Words()[at>>6] >> (at & 63) & 1 << (i & 63)
	}
}

func pickLanes[T kernel.Lane](result *array, parts []Value, index int) {
	out := move.Lanes[T](result)[:len(parts)]
	for i, part := range parts {
		out[i] = move.Lanes[T](part.Array())[placeIn(part.Array(), index)]
	}
}

// memberOfEach is atom∊¨lists.
func memberOfEach(t *thread, atom Value, lists []Value) *array {
	result := t.NewList(value.General, len(lists))
	out := result.Values()[:len(lists)]
	for i, list := range lists {
		if !list.IsList() {
			t.ReleaseArray(result)
			return nil
		}
		out[i] = value.BitUnit(value.BoolInt(search.IndexOfElement(t, list.Array(), atom) < list.Array().Count()))
	}
	return result
}

// matchEach is w≡¨x, or ≢ if negate, where the two have one length or one has a single element.
func matchEach(t *thread, w, x []Value, negate bool) *array {
	if len(w) > len(x) {
		w, x = x, w
	}
	result, step := t.NewList(value.Bit, len(x)), value.BoolInt(len(w) > 1)
	out := result.Words()
	clear(out)
	for i, b := range x {
		a := w[i*step]
		differ := a.IsArray() && b.IsArray() && a.Array().Count() != b.Array().Count() || !t.Equal(a, b)
		out[i>>6] |= uint64(value.BoolInt(differ == negate)) << (i & 63)
	}
	return result
}

package prim

import (
	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// eachAtOnce is F¨a for a non-empty array, if that needs no call for each element.
func eachAtOnce(t *thread, f Value, a *array) (Value, bool) {
	if glyph := f.Glyph(); glyph == '⊢' || glyph == '⊣' {
		return a.Value(), true
	}
	if c := decompose(f); c.glyph == fork && c.middle().Glyph() != 0 && a.Count() >= 8 && !isScalarMonad(f) {
		return forkOnEach(t, c, a)
	}
	if a.Elem() == value.General {
		var result *array
		switch f.Glyph() {
		case '≠':
			result = lengths(t, a.Values())
		case '⊑':
			result = pickFromEach(t, a.Values(), 0, false)
		case 0:
			if index, ok := pickedIndex(f); ok {
				result = pickFromEach(t, a.Values(), index, true)
			}
		}
		if result == nil {
			return Value{}, false
		}
		return shapedLike(t, result, a), true
	}
	switch f.Glyph() {
	case '⊑':
		return a.Value(), true
	case '<':
		if a.Rank() > 0 {
			return structure.Cells(t, '<', value.Nothing(), a, a.Rank()).Value(), true
		}
	case '⋈', '≍', '⥊':
		lists := t.NewLike(value.General, a)
		move.Cut(t, lists.Values(), a, 1)
		return lists.Value(), true
	case '≠':
		return shapedLike(t, repeated(t, value.Int(1), a.Count()), a), true
	case '=', '≡':
		return shapedLike(t, repeated(t, value.Int(0), a.Count()), a), true
	}
	if isScalarMonad(f) {
		return value.Call1(t, f, a.Value()), true
	}
	if c := decompose(f); c.glyph == '⟜' && c.left().Glyph() == '⊑' {
		if list, ok := constantOf(c.right()); ok {
			return pickEach(t, a, list)
		}
	}
	return Value{}, false
}

// forkOnEach is eachAtOnce for a train whose outer parts only measure or pick from each element.
// Those do not fail, so any error is still the first that calls in turn would give.
func forkOnEach(t *thread, c compound, a *array) (Value, bool) {
	var results [2]Value
	for i, tine := range [2]Value{c.left(), c.right()} {
		_, ok := pickedIndex(tine)
		switch tine.Glyph() {
		case '≠', '⊑', '⊢', '⊣':
			ok = true
		default:
			ok = ok && a.Elem() == value.General
		}
		if ok {
			if results[i], ok = eachAtOnce(t, tine, a.Value().Retain().Array()); !ok {
				t.ReleaseArray(a)
			}
		}
		if !ok {
			t.Release(results[0])
			return Value{}, false
		}
	}
	t.ReleaseArray(a)
	return Each2(t, c.middle(), results[0], results[1]), true
}

func lengths(t *thread, values []Value) *array {
	// Most lists are short, so try bytes first.
	result := t.NewList(value.I8, len(values))
	out, all := value.Data[int8](result)[:len(values)], 0
	for i, v := range values {
		n := 1
		if v.IsArray() {
			n = v.Array().Len()
		}
		out[i] = int8(n)
		all |= n
	}
	if e := value.ElemOfRange(0, all); e > value.I8 {
		t.Release(result.Value())
		result = t.NewList(e, len(values))
		for i, v := range values {
			n := 1
			if v.IsArray() {
				n = v.Array().Len()
			}
			result.Init(i, value.Int(n))
		}
	}
	return result
}

// pickEach is ⊑⟜list¨indices, as one Select. It leaves errors to Pick, which names them.
func pickEach(t *thread, indices *array, list Value) (result Value, ok bool) {
	if !list.IsList() || !isFlat(list) {
		return Value{}, false
	}
	if t.Try(func() { result = selection.Select(t, indices.Value().Retain(), list.Retain()) }) != nil {
		return Value{}, false
	}
	t.Release(indices.Value())
	return result, true
}

func eachPairAtOnce(t *thread, f Value, w, x, frame *array) (Value, bool) {
	glyph := f.Glyph()
	switch flatW, flatX := w.Elem() != value.General, x.Elem() != value.General; {
	case glyph == '⊣' && flatW && w.Rank() == frame.Rank():
		t.Release(x.Value())
		return w.Value(), true
	case glyph == '⊢' && flatX && x.Rank() == frame.Rank():
		t.Release(w.Value())
		return x.Value(), true
	case glyph == '⊑' && flatW && x.Rank() == 0:
		result, ok := pickEach(t, w, x.At(0))
		if ok {
			t.Release(x.Value())
		}
		return result, ok
	case glyph == '⊑' && w.Rank() == 0 && !flatX:
		if index, whole := w.At(0).AsInt(); whole {
			return finishEach(t, pickFromEach(t, x.Values(), index, true), w, x, frame)
		}
	case glyph == '∊' && w.Rank() == 0 && flatW && !flatX:
		return finishEach(t, memberOfEach(t, w.At(0), x.Values()), w, x, frame)
	case (glyph == '≡' || glyph == '≢') && !flatW && !flatX && (w.Count() == x.Count() || min(w.Count(), x.Count()) == 1):
		return finishEach(t, matchEach(t, w.Values(), x.Values(), glyph == '≢'), w, x, frame)
	case !flatW || !flatX:
	case glyph == '≡':
		return arith.Equals(t, w.Value(), x.Value()), true
	case glyph == '≢':
		return arith.NotEquals(t, w.Value(), x.Value()), true
	case pairsAtoms(glyph) && (w.Rank() == x.Rank() || min(w.Rank(), x.Rank()) == 0) && w.Elem().IsChar() == x.Elem().IsChar():
		return finishEach(t, pairs(t, w, x, w.Rank() != x.Rank()), w, x, frame)
	case isScalarDyad(f):
		return value.Call2(t, f, w.Value(), x.Value()), true
	}
	k, constant := constantOf(f)
	switch {
	case glyph == '⊣' && w.Rank() == 0:
		k = w.At(0)
	case glyph == '⊢' && x.Rank() == 0:
		k = x.At(0)
	case !constant:
		return Value{}, false
	}
	return finishEach(t, repeated(t, k, frame.Count()), w, x, frame)
}

// finishEach shapes a list of results and releases the arguments, or declines if it is nil.
func finishEach(t *thread, result, w, x, frame *array) (Value, bool) {
	if result == nil {
		return Value{}, false
	}
	result.ShapeLike(frame)
	t.Release(w.Value())
	t.Release(x.Value())
	return result.Value(), true
}

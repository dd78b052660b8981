package prim

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/value"
)

// eachAtOnce is F¨a for a non-empty array, if that needs no call for each element.
func eachAtOnce(t *thread, f Value, a *array) (Value, bool) {
	if k, ok := constantOf(f); ok {
		return shapedLike(t, repeated(t, k, a.Count()), a), true
	}
	if a.Elem() == value.General {
		switch f.Glyph() {
		case '≠':
			return shapedLike(t, lengths(t, a.Values()), a), true
		case '⊑':
			return firsts(t, a)
		}
		return Value{}, false
	}
	switch f.Glyph() {
	case '⊑':
		return a.Value(), true
	case '≠':
		return shapedLike(t, repeated(t, value.Int(1), a.Count()), a), true
	case '=', '≡':
		return shapedLike(t, repeated(t, value.Int(0), a.Count()), a), true
	}
	if isScalarMonad(f) {
		return value.Call1(t, f, a.Value()), true
	}
	if c := decompose(f); c.glyph == '⟜' && c.left.Glyph() == '⊑' {
		if list, ok := constantOf(c.right); ok {
			return pickEach(t, a, list)
		}
	}
	return Value{}, false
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

func firsts(t *thread, a *array) (Value, bool) {
	results := value.NewBuilder(a.Count())
	for _, v := range a.Values() {
		if v.IsArray() {
			if v.Array().Count() == 0 {
				return Value{}, false
			}
			v = v.Array().At(0)
		}
		results.Add(t, v.Retain())
	}
	return shapedLike(t, results.List(t), a), true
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
	case !flatW || !flatX:
	case glyph == '≡':
		return arith.Equals(t, w.Value(), x.Value()), true
	case glyph == '≢':
		return arith.NotEquals(t, w.Value(), x.Value()), true
	case glyph == '⋈' && w.Rank() == x.Rank() && w.Elem().IsChar() == x.Elem().IsChar():
		return pairs(t, w, x).Value(), true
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
	result := repeated(t, k, frame.Count())
	result.ShapeLike(frame)
	t.Release(w.Value())
	t.Release(x.Value())
	return result.Value(), true
}

// pairs is w⋈¨x for arrays of one shape, both of numbers or both of characters.
func pairs(t *thread, w, x *array) *array {
	e := max(w.Elem(), x.Elem(), value.I8)
	w, x = t.Convert(w, e), t.Convert(x, e)
	result := t.NewLike(value.General, x)
	switch out := result.Values(); e.Size() {
	case 1:
		pairLanes[uint8](t, out, w, x)
	case 2:
		pairLanes[uint16](t, out, w, x)
	case 4:
		pairLanes[uint32](t, out, w, x)
	default:
		pairLanes[uint64](t, out, w, x)
	}
	t.Release(w.Value())
	t.Release(x.Value())
	return result
}

func pairLanes[T kernel.Lane](t *thread, out []Value, w, x *array) {
	lefts, rights, e := move.Lanes[T](w), move.Lanes[T](x), x.Elem()
	for i := range out {
		pair := t.NewList(e, 2)
		*(*[2]T)(pair.Pointer()) = [2]T{lefts[i], rights[i]}
		out[i] = pair.Value()
	}
}

package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// elements gives out each element of an array at most once. When no one else holds the
// array they are moved out of it, so that an operand can update them in place.
type elements struct {
	array   *array
	movable []Value
}

func elementsOf(a *array) elements {
	if a.Elem() == value.General && a.Writable() {
		return elements{a, a.Values()}
	}
	return elements{array: a}
}

func (e *elements) take(i int) Value {
	if e.movable == nil {
		return e.array.At(i).Retain()
	}
	element := e.movable[i]
	e.movable[i] = Value{}
	return element
}

func toArray(t *thread, v Value) *array {
	if !v.IsArray() {
		v = structure.Enclose(t, v)
	}
	return v.Array()
}

// repeated is a list of n copies of a borrowed value, without a fill of its own.
func repeated(t *thread, v Value, n int) *array {
	list := t.NewList(value.ElemOf(v), n)
	move.Fill(list, 0, n, v)
	return list
}

func each(t *thread, f, w, x Value) Value {
	if w.IsNothing() {
		return Each1(t, f, x)
	}
	return Each2(t, f, w, x)
}

// Each1 is F¨𝕩.
func Each1(t *thread, f, x Value) Value {
	a := toArray(t, x)
	if a.Count() == 0 {
		return a.Value()
	}
	t.Enter(loopFrame)
	result, ok := eachAtOnce(t, f, a)
	if !ok {
		results, in := value.NewBuilder(a.Count()), elementsOf(a)
		for i := range a.Count() {
			results.Add(t, value.Call1(t, f, in.take(i)))
		}
		result = shapedLike(t, results.List(t), a)
	}
	t.Leave(loopFrame)
	return result
}

// shapedLike gives a Unique result the shape of a model, which it consumes.
func shapedLike(t *thread, result, model *array) Value {
	result.ShapeLike(model)
	t.Release(model.Value())
	return result.Value()
}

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
	if f.Glyph() == '⊑' {
		return a.Value(), true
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

// Each2 is 𝕨F¨𝕩.
func Each2(t *thread, f, w, x Value) Value {
	if !sharePrefix(w.Shape(), x.Shape()) {
		value.Fail("𝕨𝔽¨𝕩: shapes %s and %s do not agree", value.ShapeText(w.Shape()), value.ShapeText(x.Shape()))
	}
	t.Enter(loopFrame)
	result := eachPair(t, f, toArray(t, w), toArray(t, x))
	t.Leave(loopFrame)
	return result
}

func sharePrefix(a, b []int) bool {
	n := min(len(a), len(b))
	return slices.Equal(a[:n], b[:n])
}

func eachPair(t *thread, f Value, w, x *array) Value {
	frame, other := x, w
	if w.Rank() > x.Rank() {
		frame, other = w, x
	}
	n := frame.Count()
	if n > 0 {
		if result, ok := eachPairAtOnce(t, f, w, x, frame); ok {
			return result
		}
	}
	results, in := value.NewBuilder(n), elementsOf(frame)
	switch {
	case n == 0:
	case other.Count() == n:
		left, right := elementsOf(w), elementsOf(x)
		for i := range n {
			results.Add(t, value.Call2(t, f, left.take(i), right.take(i)))
		}
	default:
		run := n / other.Count()
		for i := range other.Count() {
			shared := other.At(i)
			for j := i * run; j < (i+1)*run; j++ {
				if frame == x {
					results.Add(t, value.Call2(t, f, shared.Retain(), in.take(j)))
				} else {
					results.Add(t, value.Call2(t, f, in.take(j), shared.Retain()))
				}
			}
		}
	}
	t.Release(other.Value())
	return shapedLike(t, results.List(t), frame)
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
	case flatW && flatX && isScalarDyad(f):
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

package prim

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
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

func (e *elements) take(i int) Value { return e.takeOr((*elements).share, i) }

// takeOr has a function as a parameter because Go counts such a call as cheap, and so inlines it.
func (e *elements) takeOr(share func(*elements, int) Value, i int) (element Value) {
	if e.movable == nil {
		return share(e, i)
	}
	element, e.movable[i] = e.movable[i], element
	return
}

func (e *elements) share(i int) Value {
	if e.array.Elem() == value.General {
		return e.array.Values()[i].Retain()
	}
	return e.array.At(i)
}

func toArray(t *thread, v Value) *array {
	if !v.IsArray() {
		v = structure.Enclose(t, v)
	}
	return v.Array()
}

// repeated is a list of n copies of a borrowed value, without a fill of its own.
func repeated(t *thread, v Value, n int) *array { return move.Filled(t, value.ElemOf(v), n, v) }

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
	if k, ok := constantOf(f); ok {
		return shapedLike(t, repeated(t, k, a.Count()), a)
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
	t.ReleaseArray(model)
	return result.Value()
}

// Each2 is 𝕨F¨𝕩.
func Each2(t *thread, f, w, x Value) Value {
	if !sharePrefix(w.Shape(), x.Shape()) {
		value.Fail("𝕨𝔽¨𝕩: shapes %s and %s do not agree", value.ShapeText(w.Shape()), value.ShapeText(x.Shape()))
	}
	t.Enter(loopFrame)
	var result Value
	switch {
	case !w.IsArray() && takesEachInTurn(f, x):
		result = eachWithAtom(t, f.Operation(), w, x.Array(), true)
	case !x.IsArray() && takesEachInTurn(f, w):
		result = eachWithAtom(t, f.Operation(), x, w.Array(), false)
	default:
		result = eachPair(t, f, toArray(t, w), toArray(t, x))
	}
	t.Leave(loopFrame)
	return result
}

// takesEachInTurn reports whether F¨ on an atom and v is sure to be a call for each element.
func takesEachInTurn(f, v Value) bool {
	if !f.IsFunction() || !v.IsArray() || v.Array().Elem() != value.General || v.Array().Count() == 0 {
		return false
	}
	switch f.Operation().Glyph {
	case '⊣', '⊢', '⊑', '∊', '≡', '≢', '˙':
		return false
	}
	return true
}

func eachWithAtom(t *thread, f *operation, atom Value, a *array, atomIsLeft bool) Value {
	results, in := value.NewBuilder(a.Count()), elementsOf(a)
	for i := range a.Count() {
		if element := in.take(i); atomIsLeft {
			results.Add(t, f.Dyad(t, f, atom, element))
		} else {
			results.Add(t, f.Dyad(t, f, element, atom))
		}
	}
	return shapedLike(t, results.List(t), a)
}

func sharePrefix(a, b []int) bool {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return false
		}
	}
	return true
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

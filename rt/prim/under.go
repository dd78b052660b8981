package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

// step is one function in a composition, with its bound left argument or Nothing.
// Both are borrowed from the right operand of Under.
type step struct{ f, w Value }

func (s step) call(t *thread, x Value) Value { return value.Call(t, s.f, s.w.Retain(), x) }
func (s step) undo(t *thread, x Value) Value { return Undo2(t, s.f, s.w.Retain(), x) }

// maxSteps bounds how far a composition is taken apart; what is left stays one step.
const maxSteps = 32

// appendSteps takes w G x apart into the steps that x goes through, in order.
func appendSteps(steps []step, g, w Value, depth int) []step {
	monadic, none := w.IsNothing(), value.Nothing()
	if glyph := g.Glyph(); glyph == '⊢' || glyph == '⊣' && monadic {
		return steps
	}
	c := decompose(g)
	if c.glyph == 0 || len(steps) >= maxSteps || depth >= maxSteps {
		return append(steps, step{g, w})
	}
	depth++
	left, leftKnown := constantOf(c.left())
	right, rightKnown := constantOf(c.right())
	switch swapped, isSwap := operandOf(c.left(), '˜'); {
	case c.glyph == atop, c.glyph == '○' && monadic:
		return appendSteps(appendSteps(steps, c.right(), w, depth), c.left(), none, depth)
	case c.glyph == '⊸' && leftKnown:
		return appendSteps(steps, c.right(), left, depth)
	case c.glyph == '⟜' && monadic && rightKnown && isSwap:
		return appendSteps(steps, swapped, right, depth)
	case c.glyph == fork && leftKnown:
		return appendSteps(appendSteps(steps, c.right(), w, depth), c.middle(), left, depth)
	case c.glyph == fork && rightKnown:
		if swapped, isSwap = operandOf(c.middle(), '˜'); isSwap {
			return appendSteps(appendSteps(steps, c.left(), w, depth), swapped, right, depth)
		}
	}
	return append(steps, step{g, w})
}

// change is what Under does to the part that its steps select: w F part, or if F is
// Nothing, w. It is made once, which consumes w.
type change struct{ f, w Value }

// mayBeLent reports whether the change may come from SetPick or SetSelect, whose argument outlives a failure.
func (c change) mayBeLent() bool { return c.f.IsNothing() }

// Under1 is F⌾G𝕩.
func Under1(t *thread, f, g, x Value) Value { return change{f, value.Nothing()}.under(t, g, x) }

// Under2 is 𝕨F⌾G𝕩.
func Under2(t *thread, f, g, w, x Value) Value {
	if !w.IsNothing() {
		t.Enter(combinatorFrame)
		w = value.Call1(t, g, w)
		t.Leave(combinatorFrame)
	}
	return change{f, w}.under(t, g, x)
}

// UnderBound1 is F⌾(k⊸G)𝕩 for data k, which it consumes. It spares making k⊸G.
func UnderBound1(t *thread, f, g, k, x Value) Value {
	return UnderBound2(t, f, g, k, value.Nothing(), x)
}

// UnderBound2 is 𝕨F⌾(k⊸G)𝕩, likewise.
func UnderBound2(t *thread, f, g, k, w, x Value) Value {
	if !w.IsNothing() {
		w = Swap2(t, g, w, k.Retain())
	}
	result := change{f, w}.underBound(t, g, k, x)
	t.Release(k)
	return result
}

func (c change) under(t *thread, g, x Value) Value {
	if g.IsFunction() {
		if op := g.Operation(); op.Form == value.Derived2 && op.Glyph == '⊸' && !op.F.IsOperation() {
			return c.underBound(t, op.H, op.F, x)
		}
	}
	return c.underBound(t, g, value.Nothing(), x)
}

func (c change) underBound(t *thread, g, w, x Value) Value {
	if glyph := g.Glyph(); glyph != 0 && glyph != '⊢' && glyph != '⊣' {
		t.Enter(underFrame)
		result, ok := c.directly(t, step{g, w}, nil, x)
		if !ok {
			result = c.traced(t, []step{{g, w}}, x)
		}
		t.Leave(underFrame)
		return result
	}
	var scratch [4]step
	return c.through(t, appendSteps(scratch[:0], g, w, 0), x)
}

// through makes the change under each of the steps in turn. A step that selects no
// place twice is undone on its own; the others are traced together with those after them.
func (c change) through(t *thread, steps []step, x Value) Value {
	t.Enter(underFrame)
	var result Value
	ok := true
	switch {
	case len(steps) > 0:
		result, ok = c.directly(t, steps[0], steps[1:], x)
	case c.f.IsNothing():
		t.Release(x)
		result = c.w
	default:
		result = value.Call(t, c.f, c.w, x)
	}
	if !ok {
		result = c.traced(t, steps, x)
	}
	t.Leave(underFrame)
	return result
}

// inverted is computational Under for one step.
func (c change) inverted(t *thread, s step, rest []step, x Value) Value {
	return s.undo(t, c.apply(t, rest, s.call(t, x)))
}

func requireShape(v Value, shape []int, name string) *array {
	if !v.IsArray() || !slices.Equal(v.Shape(), shape) {
		value.Fail("𝔽⌾%s: 𝔽 must give an array of shape %s, like its argument, but gave %s", name, value.ShapeText(shape), value.Describe(v))
	}
	return v.Array()
}

func failConflict(name string) {
	value.Fail("𝔽⌾%s: 𝔽 gave different values for one place in 𝕩", name)
}

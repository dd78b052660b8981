package prim

import (
	"github.com/bqnc/bqnc/rt/prim/internal/amend"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// These are Under for the commonest primitives, followed by the rest of the steps.

// apply is through, and quicker at the last step.
func (c change) apply(t *thread, rest []step, part Value) Value {
	if len(rest) > 0 || c.f.IsNothing() {
		return c.through(t, rest, part)
	}
	t.Enter(underFrame)
	v := value.Call(t, c.f, c.w, part)
	t.Leave(underFrame)
	return v
}

// sameShape makes the change to a part of an array, and fails if that alters its shape.
func (c change) sameShape(t *thread, rest []step, part Value, name string) *array {
	if !part.IsList() {
		var room [move.ShapeRoom]int
		shape := move.AppendAxes(room[:0], part.Shape())
		return requireShape(c.apply(t, rest, part), shape, name)
	}
	n := part.Array().Count()
	v := c.apply(t, rest, part)
	if !v.IsList() || v.Array().Count() != n {
		requireShape(v, []int{n}, name)
	}
	return v.Array()
}

// overwrites reports whether the change looks at no more than the shape of its part, as in v⌾G and k¨⌾G.
func (c change) overwrites(rest []step) bool {
	_, constant := constantOf(c.f)
	_, eachConstant := c.eachConstant()
	return len(rest) == 0 && (constant || eachConstant || c.f.Glyph() == '⊣' && !c.w.IsNothing())
}

// eachConstant is k, if the change is k¨ without a left argument.
func (c change) eachConstant() (Value, bool) {
	if operand, ok := operandOf(c.f, '¨'); ok && c.w.IsNothing() {
		return constantOf(operand)
	}
	return Value{}, false
}

// blankCells stands for a frame of major cells of x, in a change that overwrites them.
func blankCells(t *thread, frame []int, x *array) Value {
	return t.NewFramed(value.Bit, frame, x.Shape()[1:]).Value()
}

// deshaped is F⌾⥊.
func (c change) deshaped(t *thread, rest []step, x *array) Value {
	rank, shape := x.Rank(), x.SharedShape()
	v := c.sameShape(t, rest, structure.Deshape(t, x.Value()), "⥊")
	if rank != 1 {
		if !v.Unique() {
			v = move.Replace(t, v, t.Slice(v, 0, v.Count()))
		}
		v.ShareShape(rank, shape)
	}
	return v.Value()
}

// transposed is F⌾⍉.
func (c change) transposed(t *thread, rest []step, x Value) Value {
	return structure.TransposeInverse(t, c.apply(t, rest, structure.Transpose(t, x)))
}

// reversed is F⌾⌽.
func (c change) reversed(t *thread, rest []step, x Value) Value {
	v := c.apply(t, rest, structure.Reverse(t, x))
	if v.Rank() > 0 {
		return structure.Reverse(t, v)
	}
	return Undo1(t, RotateOp.Value(), v)
}

// isWithin reports whether amount is an integer other than 0, of a magnitude under length.
func isWithin(amount Value, length int) bool {
	n, whole := amount.AsInt()
	return whole && n != 0 && n < length && n > -length
}

// end is F⌾(n⊸↑) or F⌾(n⊸↓) on a list that n is within.
func (c change) end(t *thread, glyph rune, n int, rest []step, x *array) Value {
	name := "(𝕨⊸↓)"
	if glyph == '↑' {
		name = "(𝕨⊸↑)"
	}
	start, count := 0, placeIn(x, n)
	if (glyph == '↑') == (n < 0) {
		start, count = count, x.Count()-count
	}
	return amend.Run(t, x, start, c.sameShape(t, rest, t.Slice(x, start, count).Value(), name)).Value()
}

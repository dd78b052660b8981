package prim

import (
	"github.com/bqnc/bqnc/rt/prim/internal/amend"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// These are Under for a function F and one common primitive, which need no list of steps.

func (c change) apply(t *thread, part Value) Value {
	t.Enter(underFrame)
	v := value.Call(t, c.f, c.w, part)
	t.Leave(underFrame)
	return v
}

// sameLength is sameShape for a list.
func (c change) sameLength(t *thread, part *array, name string) *array {
	n := part.Count()
	v := c.apply(t, part.Value())
	if !v.IsList() || v.Array().Count() != n {
		requireShape(v, []int{n}, name)
	}
	return v.Array()
}

// deshaped is F⌾⥊.
func (c change) deshaped(t *thread, x *array) Value {
	rank, shape := x.Rank(), x.SharedShape()
	v := c.sameLength(t, structure.Deshape(t, x.Value()).Array(), "⥊")
	if rank != 1 {
		v = t.Narrow(v, 0, v.Count())
		v.ShareShape(rank, shape)
	}
	return v.Value()
}

// transposed is F⌾⍉.
func (c change) transposed(t *thread, x Value) Value {
	v := c.apply(t, structure.Transpose(t, x))
	if v.Rank() == 2 {
		return structure.Transpose(t, v)
	}
	return structure.TransposeInverse(t, v)
}

// isWithin reports whether amount is an integer other than 0, of a magnitude under length.
func isWithin(amount Value, length int) bool {
	n, whole := amount.AsInt()
	return whole && n != 0 && n < length && n > -length
}

// end is F⌾(n⊸↑) or F⌾(n⊸↓) on a list that n is within.
func (c change) end(t *thread, glyph rune, n int, x *array) Value {
	length, name := x.Count(), "(𝕨⊸↓)"
	if glyph == '↑' {
		name = "(𝕨⊸↑)"
	}
	// The part is on one side of the cut, and the rest on the other.
	cut := placeIn(x, n)
	start, count, restStart := 0, cut, cut
	if (glyph == '↑') == (n < 0) {
		start, count, restStart = cut, length-cut, 0
	}
	v := c.sameLength(t, t.Slice(x, start, count), name)
	if e := x.Elem(); e == value.General || e != v.Elem() || x.Unique() {
		return amend.Run(t, x, start, v).Value()
	}
	result := t.NewList(x.Elem(), length)
	move.Copy(result, restStart, x, restStart, length-count)
	move.Copy(result, start, v, 0, count)
	t.ReleaseArray(v)
	return move.Replace(t, x, result).Value()
}

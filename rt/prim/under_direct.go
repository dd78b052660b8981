package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/amend"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

const selectName = "(𝕨⊸⊏)"

// directly handles the steps that need no tracing. When it declines it has consumed nothing.
func (c change) directly(t *thread, s step, rest []step, x Value) (Value, bool) {
	glyph := s.f.Glyph()
	switch {
	case glyph == 0 && x.IsArray():
		return c.mapped(t, s, rest, x.Array())
	case s.w.IsNothing():
		return c.underMonad(t, glyph, s, rest, x)
	case glyph == '⌽':
		return c.inverted(t, s, rest, x), true
	case !x.IsArray():
		return Value{}, false
	}
	switch a := x.Array(); glyph {
	case '⊑':
		return c.picked(t, s.w, rest, a)
	case '⊏':
		return c.selected(t, s.w, rest, a)
	case '/':
		return c.replicated(t, s.w, rest, a)
	case '⍉':
		return c.reordered(t, s, rest, a)
	case '⥊':
		return c.reshaped(t, s, rest, a)
	case '↑', '↓':
		if x.IsList() && isWithin(s.w, a.Count()) {
			return c.end(t, glyph, int(s.w.Float()), rest, a), true
		}
		return c.block(t, s, rest, a)
	}
	return Value{}, false
}

func (c change) underMonad(t *thread, glyph rune, s step, rest []step, x Value) (Value, bool) {
	switch {
	case glyph == '⌽' && len(rest) > 0 && rest[0].w.IsNothing() && x.Rank() > 0 && x.Array().Len() > 0 &&
		(rest[0].f.Glyph() == '⊏' || rest[0].f.Glyph() == '⊑' && x.IsList()):
		return c.directly(t, step{rest[0].f, value.Int(-1)}, rest[1:], x)
	case glyph == '⌽':
		return c.reversed(t, rest, x), true
	case glyph == '⍉':
		return c.transposed(t, rest, x), true
	case glyph == '<' || glyph == '≍' || glyph == '⋈':
		return c.inverted(t, s, rest, x), true
	case !x.IsArray():
	case glyph == '⥊':
		return c.deshaped(t, rest, x.Array()), true
	case glyph == '⊑' && x.Array().Count() > 0:
		return c.element(t, 0, rest, x.Array()), true
	case glyph == '⊏':
		v := c.sameShape(t, rest, selection.FirstCell(t, x.Retain()), "⊏")
		return amend.Run(t, x.Array(), 0, v).Value(), true
	}
	return Value{}, false
}

// reordered is Reorder Axes, when that takes no diagonal.
func (c change) reordered(t *thread, s step, rest []step, x *array) (Value, bool) {
	part := s.call(t, x.Value().Retain())
	if part.Rank() != x.Rank() {
		t.Release(part)
		return Value{}, false
	}
	t.ReleaseArray(x)
	return s.undo(t, c.apply(t, rest, part)), true
}

// reshaped is Reshape, when that takes no element twice.
func (c change) reshaped(t *thread, s step, rest []step, x *array) (Value, bool) {
	switch part := structure.Reshape(t, s.w.Retain(), x.Value().Retain()); {
	case part.Array().Count() < x.Count():
		return amend.Run(t, x, 0, c.sameShape(t, rest, part, "⥊")).Value(), true
	case part.Array().Count() > x.Count():
		t.Release(part)
		return Value{}, false
	default:
		var room [move.ShapeRoom]int
		shape := move.AppendAxes(room[:0], x.Shape())
		t.ReleaseArray(x)
		return t.Reshaped(c.sameShape(t, rest, part, "⥊"), shape).Value(), true
	}
}

// element moves the element out of x if it can, so that it too may be updated in place.
func (c change) element(t *thread, i int, rest []step, x *array) Value {
	in := elementsOf(x)
	return amend.Element(t, x, i, c.apply(t, rest, in.take(i))).Value()
}

// block is Take or Drop, when that adds neither an axis nor a fill.
func (c change) block(t *thread, s step, rest []step, x *array) (Value, bool) {
	axes := 1
	if s.w.IsArray() {
		axes = s.w.Array().Count()
	}
	if s.w.Rank() > 1 || axes > x.Rank() {
		return Value{}, false
	}
	var scratch [4]int
	starts, take := scratch[:0], s.f.Glyph() == '↑'
	for k, length := range x.Shape()[:axes] {
		amount := s.w
		if amount.IsArray() {
			amount = amount.Array().At(k)
		}
		switch n, whole := amount.AsInt(); {
		case !whole, take && (n > length || n < -length):
			return Value{}, false
		case take && n < 0:
			starts = append(starts, length+n)
		case !take && n > 0:
			starts = append(starts, min(n, length))
		default:
			starts = append(starts, 0)
		}
	}
	name := "(𝕨⊸↓)"
	if take {
		name = "(𝕨⊸↑)"
	}
	v := c.sameShape(t, rest, s.call(t, x.Value().Retain()), name)
	return amend.Block(t, x, starts, v).Value(), true
}

// mapped is a column, the rows as a list, or a final Each over nested elements.
func (c change) mapped(t *thread, s step, rest []step, x *array) (Value, bool) {
	if x.Count() == 0 {
		return Value{}, false
	}
	if f, ok := operandOf(s.f, '¨'); ok && s.w.IsNothing() && len(rest) == 0 && x.Elem() == value.General && isPure(t, f) {
		v := c.through(t, nil, s.call(t, x.Value().Retain()))
		if !v.IsArray() || !slices.Equal(v.Shape(), x.Shape()) {
			t.Release(x.Value())
			return s.undo(t, v), true
		}
		prototype := x.Prototype().Retain()
		put := asFunction(func(t *thread, v, x Value) Value { return change{value.Nothing(), v}.under(t, f, x) })
		result := Each2(t, put, v, x.Value())
		result.Array().SetPrototype(prototype)
		t.Release(prototype)
		return result, true
	}
	f, ok := operandOf(s.f, '˘')
	if !ok || x.Rank() < 2 || s.w.IsArray() {
		return Value{}, false
	}
	var scratch [4]step
	inner := appendSteps(scratch[:0], f, s.w, 0)
	if len(inner) != 1 {
		return Value{}, false
	}
	switch glyph, index := inner[0].f.Glyph(), inner[0].w; {
	case glyph == '⌽' && !index.IsArray(), glyph == '<' && index.IsNothing():
		return c.inverted(t, s, rest, x.Value()), true
	case glyph == '⊏' && (index.IsNothing() || isFlat(index)):
		if index.IsNothing() {
			index = value.Int(0)
		}
		w := t.List(structure.Range(t, value.Int(x.Len())), toArray(t, index.Retain()).Value())
		result, ok := c.selected(t, w, rest, x)
		t.Release(w)
		return result, ok
	}
	return Value{}, false
}

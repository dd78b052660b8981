package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/fast"
	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// setElement compiles a v⌾(i⊸⊑)↩ and a ↩ v⌾(i⊸⊑) a, for a variable a, as one store.
// The order of evaluation is that of the general case, to which it leaves all but data.
func (c *compiler) setElement(to place, span ast.Span, w, function, x ast.Expr) (set node, ok bool) {
	part, selection, isUnder := c.splitModifier(function, '⌾')
	index, pick, isBound := c.splitModifier(selection, '⊸')
	if !isUnder || !isBound || c.glyphOf(pick) != '⊑' || w != nil && x != nil {
		return node{}, false
	}
	var before, after node
	if x == nil {
		after = c.expr(w)
	}
	v := c.expr(part)
	i := c.expr(index)
	if x != nil {
		before = c.expr(x)
	}
	runBefore, runI, runV, runAfter := before.run, i.run, v.run, after.run
	set = dynamic(func(f *frame) (x value.Value) {
		if runBefore != nil {
			x = runBefore(f)
		}
		i, v := runI(f), runV(f)
		if runAfter != nil {
			x = runAfter(f)
		}
		f.at(span)
		switch variable := to.in(f); {
		case !i.IsNumber() || v.IsOperation() || !x.IsArray():
			return f.underPick(to, v, i, x)
		case fast.Lend(f.t, *variable, x):
			*variable = fast.Set(f.t, i.Float(), v, x)
			return variable.Retain()
		}
		return fast.Set(f.t, i.Float(), v, x)
	}, before, i, v, after)
	set.height += 3 // for the Go frames under frame.underPick
	return set, true
}

// underPick consumes its arguments, and is v⌾(i⊸⊑) x.
func (f *frame) underPick(to place, v, i, x value.Value) value.Value {
	selection := applyModifier(f.t, i, prim.BeforeOp.Value(), prim.PickOp.Value())
	under := applyModifier(f.t, v, prim.UnderOp.Value(), selection)
	result := f.update(to, under, value.Nothing(), x)
	f.t.Discard(under)
	f.t.Discard(selection)
	return result
}

// splitModifier gives the operands, if e applies that primitive 2-modifier.
func (c *compiler) splitModifier(e ast.Expr, glyph rune) (f, g ast.Expr, ok bool) {
	if m, ok := e.(*ast.Modify); ok && c.glyphOf(m.Modifier) == glyph {
		return m.F, m.G, true
	}
	return nil, nil, false
}

// update consumes w and x, and calls a function whose result will replace a variable.
func (f *frame) update(to place, function, w, x value.Value) value.Value {
	if variable := to.in(f); variable.IsArray() && updateInPlace(f.t, variable, function, w, x) {
		return variable.Retain()
	}
	return value.Call(f.t, function, w, x)
}

// updateInPlace lends a variable's own reference to the primitives that run no other
// code and fail before they write. It consumes w and x if it reports true.
func updateInPlace(t *value.Thread, variable *value.Value, function, w, x value.Value) bool {
	op := function.Operation()
	switch {
	case op.Form == value.Derived1 && op.G.Glyph() == '˜' && !w.IsNothing():
		function, w, x = op.F, x, w
	case op.Form == value.Derived2 && w.IsNothing() && op.G.Glyph() == '⊸' && op.H.Glyph() == '↓' && op.F.IsNumber():
		function, w = op.H, op.F
	}
	switch {
	case function.Glyph() == '∾' && w.Same(*variable):
		t.Release(w)
		*variable = structure.JoinTo(t, w, x)
	case function.Glyph() == '↓' && !w.IsNothing() && x.Same(*variable):
		t.Release(x)
		*variable = structure.Drop(t, w, x)
	case w.IsNothing() && x.Same(*variable) && isStore(op):
		part, selection := op.F.Retain(), op.H.Operation()
		if part.IsFunction() {
			part = value.Call1(t, part, value.Call1(t, op.H, x.Retain()))
		}
		t.Release(x)
		if selection.H.Glyph() == '⊑' {
			*variable = prim.SetPick(t, selection.F.Retain(), part, x)
		} else {
			*variable = prim.SetSelect(t, selection.F.Retain(), part, x)
		}
	default:
		return false
	}
	return true
}

// isStore recognises v⌾(i⊸⊑) and v⌾(i⊸⊏), for data i, where v is data or runs no block.
func isStore(op *value.Operation) bool {
	if op.Form != value.Derived2 || op.G.Glyph() != '⌾' || !isPlain(op.F) || !op.H.IsFunction() {
		return false
	}
	selection := op.H.Operation()
	return selection.Form == value.Derived2 && selection.G.Glyph() == '⊸' && !selection.F.IsOperation() &&
		(selection.H.Glyph() == '⊑' || selection.H.Glyph() == '⊏')
}

// isPlain recognises data, a primitive, and a primitive with a bound argument.
func isPlain(f value.Value) bool {
	if !f.IsFunction() || f.Glyph() != 0 {
		return f.IsFunction() || !f.IsOperation()
	}
	op := f.Operation()
	return op.Form == value.Derived2 && (op.G.Glyph() == '⊸' && !op.F.IsOperation() && op.H.Glyph() != 0 ||
		op.G.Glyph() == '⟜' && op.F.Glyph() != 0 && !op.H.IsOperation())
}

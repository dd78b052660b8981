package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

func (c *compiler) assign(e *ast.Assign) node {
	how := defining
	if e.Change {
		if call, ok := e.Value.(*ast.Call); ok {
			return c.change(e.Target, call.Span, call.W, call.F, call.X)
		}
		how = changing
	}
	bind, right := c.pattern(e.Target, how), c.expr(e.Value)
	run := right.run
	return dynamic(func(f *frame) value.Value {
		v := run(f)
		bind(f, v)
		return v
	}, right)
}

// change compiles target ↩ w F x. With x nil it is target ↩ F w, where F is evaluated first.
func (c *compiler) change(target ast.Pattern, span ast.Span, w, function, x ast.Expr) node {
	bind := c.pattern(target, changing)
	left, middle, right := c.optional(w), c.expr(function), c.optional(x)
	runW, runF, runX := left.run, middle.run, right.run
	var shared *place
	if name, ok := target.(*ast.Name); ok && !c.private(name.Var) {
		where := c.placeOf(name.Var)
		shared = &where
	}
	changed := dynamic(func(f *frame) value.Value {
		x, called, w := runX(f), runF(f), runW(f)
		if x.IsNothing() {
			w, x = x, w
		}
		if shared != nil && called.IsFunction() {
			f.at(span)
			if variable := shared.in(f); variable.IsArray() && updateInPlace(f.t, variable, called, w, x) {
				return variable.Retain()
			}
		}
		result := f.call(span, called, w, x)
		bind(f, result)
		return result
	}, left, middle, right)
	changed.height += 2 // for the Go frames under frame.call
	return changed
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

package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

// loan marks a function that is built for one call, and says which of its parts are too.
// Recycling them afterwards spares the collector, frees the arrays that they hold, and
// leaves the frame of a block among them fit for reuse.
type loan struct{ f, g, h *loan }

func (l *loan) end(t *value.Thread, function value.Value) {
	op := function.Operation()
	if l.f != nil {
		l.f.end(t, op.F)
	}
	if l.g != nil {
		l.g.end(t, op.G)
	}
	if l.h != nil {
		l.h.end(t, op.H)
	}
	t.Discard(function)
}

// callee is optional for a function that will only be called. If the result has a loan,
// the caller must end it.
func (c *compiler) callee(e ast.Expr) node {
	switch e := e.(type) {
	case *ast.Block:
		return c.block(e, true)
	case *ast.Modify:
		return c.modify(e, c.onlyCalls(e.Modifier))
	case *ast.Train:
		return c.train(e, true)
	case *ast.Name:
		if e.Var.Special == ast.SpecialSelf && e.Var.Changed == nil {
			return readInput(ast.SpecialSelf)
		}
	}
	return c.optional(e)
}

// onlyCalls reports whether a modifier's function is known to do nothing with an operand
// function but call it.
func (c *compiler) onlyCalls(modifier ast.Expr) bool {
	if e, ok := modifier.(*ast.System); ok {
		return e.Key == "while" && c.dialect.systemValue(c.t, c.script, e.Key).Same(sys.While(c.t, c.script))
	}
	glyph := c.glyphOf(modifier)
	return glyph != 0 && glyph != '˙'
}

// glyphOf is the standard primitive that e is, or 0.
func (c *compiler) glyphOf(e ast.Expr) rune {
	if primitive, ok := e.(*ast.Primitive); ok {
		return c.dialect.primitive(primitive.Glyph).Glyph()
	}
	return 0
}

// part compiles a part of a compound function.
func (c *compiler) part(e ast.Expr, lent bool) node {
	if lent {
		return c.callee(e)
	}
	return c.optional(e)
}

func (c *compiler) modify(e *ast.Modify, lent bool) node {
	left, modifier, right := c.part(e.F, lent), c.expr(e.Modifier), c.part(e.G, lent)
	if left.known() && modifier.constant.Glyph() != 0 && (e.G == nil || right.known()) {
		return constant(applyModifier(c.t, left.constant, modifier.constant, right.constant))
	}
	runF, runModifier, runG, span := left.run, modifier.run, right.run, e.Span
	derived := dynamic(func(f *frame) value.Value {
		g, m, operand := runG(f), runModifier(f), runF(f)
		f.at(span)
		return applyModifier(f.t, operand, m, g)
	}, left, modifier, right)
	if lent {
		derived.loan = &loan{f: left.loan, h: right.loan}
	}
	return derived
}

// applyModifier consumes the operands; g is Nothing for a 1-modifier.
func applyModifier(t *value.Thread, f, m, g value.Value) (derived value.Value) {
	if g.IsNothing() {
		derived = value.Modify1(t, f, m)
	} else {
		derived = value.Modify2(t, f, m, g)
	}
	releasePart(t, f)
	releasePart(t, g)
	return derived
}

// releasePart is Release for a value that is seldom an array.
func releasePart(t *value.Thread, part value.Value) {
	if part.IsArray() {
		t.ReleaseArray(part.Array())
	}
}

func (c *compiler) train(e *ast.Train, lent bool) node {
	left, middle, right := c.part(e.F, lent), c.part(e.G, lent), c.part(e.H, lent)
	if (e.F == nil || left.known()) && middle.known() && right.known() {
		return constant(value.NewFork(c.t, left.constant, middle.constant, right.constant))
	}
	runF, runG, runH := left.run, middle.run, right.run
	train := dynamic(func(f *frame) value.Value {
		h, g, first := runH(f), runG(f), runF(f)
		train := value.NewFork(f.t, first, g, h)
		releasePart(f.t, first)
		releasePart(f.t, g)
		releasePart(f.t, h)
		return train
	}, left, middle, right)
	if lent {
		train.loan = &loan{left.loan, middle.loan, right.loan}
	}
	return train
}

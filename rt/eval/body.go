package eval

import (
	"slices"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/fast"
	"github.com/bqnc/bqnc/rt/value"
)

// Upper bounds on the Go stack that one call of a block takes, and each closure in it.
const (
	callFrame = 352
	nodeFrame = 176
)

// body is a compiled ast.Body.
type body struct {
	// accepts binds the inputs and runs the statements up to the last predicate, which
	// leave the arguments as they are for the next case. It is nil if there is nothing to do.
	accepts test
	// run runs the other statements. An argument that they do not read is released first.
	run              code
	unusedX, unusedW bool

	slots    int
	private  []int // the slots that nothing sees once the body has ended
	stack    int
	lendable bool // no value of the body refers to the block itself
	scope    *ast.Body
}

// test is a step on the way into a body, and reports whether to go on.
type test func(f *frame) bool

func (u *unit) compileBody(scope *ast.Body) *body {
	l := u.layOut(scope)
	c := &compiler{unit: u, layout: l, scope: scope, live: make([]bool, l.size)}
	b := &body{scope: scope, slots: l.size, private: []int{slotX, slotW}}
	guarded := len(scope.Stmts)
	for guarded > 0 && !scope.Stmts[guarded-1].Predicate {
		guarded--
	}
	rest := c.sequence(scope.Stmts[guarded:])
	b.run, b.unusedX, b.unusedW = rest.run, !c.live[slotX], !c.live[slotW]
	c.live[slotX], c.live[slotW] = true, true

	height, guards := rest.height, make([]test, guarded)
	for i, s := range slices.Backward(scope.Stmts[:guarded]) {
		compiled := c.statement(s.Expr, s.Predicate)
		guards[i], height = guard(s, compiled.run), max(height, compiled.height+1)
	}
	b.accepts = all(append(c.entry(), guards...))
	for _, v := range scope.Vars {
		if slot := l.slots[v.Index]; slot >= argumentSlots && c.private(v) {
			b.private = append(b.private, slot)
		}
	}
	b.stack, b.lendable = callFrame+height*nodeFrame, !c.readsSelf
	return b
}

// sequence compiles the statements that end a body.
func (c *compiler) sequence(statements []ast.Stmt) node {
	var parts []node // last first
	if c.scope.Namespace {
		parts = append(parts, c.namespace())
	}
	for _, s := range slices.Backward(statements) {
		parts = append(parts, c.statement(s.Expr, len(parts) == 0))
	}
	if len(parts) <= 1 {
		return append(parts, constant(value.Value{}))[0]
	}
	last, others := parts[0].run, make([]code, 0, len(parts)-1)
	for _, part := range slices.Backward(parts[1:]) {
		others = append(others, part.run)
	}
	return dynamic(func(f *frame) value.Value {
		for _, run := range others {
			f.t.Release(run(f))
		}
		return last(f)
	}, parts...)
}

// statement is expr, but need not give the right value unless that is used.
func (c *compiler) statement(e ast.Expr, used bool) node {
	switch e := e.(type) {
	case *ast.Assign:
		return c.assign(e, used)
	case *ast.Update:
		return c.update(e, used)
	}
	return c.expr(e)
}

//go:noinline
func guard(s ast.Stmt, run code) test {
	if !s.Predicate {
		return func(f *frame) bool {
			f.t.Release(run(f))
			return true
		}
	}
	span := s.Span
	return func(f *frame) bool {
		condition := run(f)
		if condition.Same(value.Number(1)) {
			return true
		}
		f.at(span)
		return !condition.Same(value.Number(0)) && fast.Truth(condition)
	}
}

//go:noinline
func all(tests []test) test {
	switch len(tests) {
	case 0:
		return nil
	case 1:
		return tests[0]
	}
	return func(f *frame) bool {
		for _, passes := range tests {
			if !passes(f) {
				return false
			}
		}
		return true
	}
}

// entry is the steps that give the variables their first values, and match the header.
func (c *compiler) entry() (steps []test) {
	if span := c.scope.NeedsW; span != nil {
		steps = append(steps, func(f *frame) bool {
			if f.vars[slotW].IsNothing() {
				f.at(*span)
				value.Fail("𝕨 needs a value here, but the block was called with one argument")
			}
			return true
		})
	}
	var unset []int
	for _, v := range c.scope.Vars {
		if slot := c.slots[v.Index]; v.Special != ast.Ordinary && v.Changed != nil {
			c.readsSelf = c.readsSelf || v.Special == ast.SpecialSelf
			steps = append(steps, bindInput(v.Special, defineLocal(slot)))
		} else if !c.private(v) {
			unset = append(unset, slot)
		}
	}
	if len(unset) > 0 {
		steps = append(steps, func(f *frame) bool {
			for _, slot := range unset {
				f.vars[slot] = value.Nothing()
			}
			return true
		})
	}
	return append(steps, c.header()...)
}

func (c *compiler) header() (steps []test) {
	h := c.scope.Header
	if h == nil {
		return nil
	}
	if h.Self != nil {
		from := ast.SpecialSelf
		if c.scope.Block.Operands > 0 {
			from = ast.SpecialR
		}
		c.readsSelf, steps = true, append(steps, bindInput(from, defineLocal(c.slots[h.Self.Index])))
	}
	patterns := [...]ast.Pattern{ast.SpecialX: h.X, ast.SpecialW: h.W, ast.SpecialF: h.F, ast.SpecialG: h.G}
	for from, pattern := range patterns {
		if name, ok := pattern.(*ast.Name); pattern != nil && (!ok || c.slots[name.Var.Index] >= argumentSlots) {
			steps = append(steps, bindInput(ast.Special(from), c.pattern(pattern, matching)))
		}
	}
	return steps
}

//go:noinline
func bindInput(from ast.Special, bind binder) test {
	if from == ast.SpecialX {
		return func(f *frame) bool { return bind(f, f.vars[slotX]) }
	}
	return func(f *frame) bool { return bind(f, f.input(from)) }
}

// input is the borrowed value that a special name had when the call began.
func (f *frame) input(name ast.Special) value.Value {
	switch name {
	case ast.SpecialX:
		return f.vars[slotX]
	case ast.SpecialW:
		return f.vars[slotW]
	case ast.SpecialF:
		return f.self.F
	case ast.SpecialG:
		return f.self.H
	case ast.SpecialR:
		return f.self.G
	}
	return f.self.Value()
}

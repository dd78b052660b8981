package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/fast"
	"github.com/bqnc/bqnc/rt/value"
)

func (c *compiler) call(e *ast.Call) node {
	left := c.optional(e.W)
	function := c.callee(e.F)
	return apply(e.Span, left, function, c.expr(e.X))
}

func apply(span ast.Span, left, function, right node) node {
	if !function.constant.IsFunction() {
		return dynamic(callComputed(span, left, function, right), left, function, right)
	}
	run := callScalar(span, left, function.constant, right)
	if run == nil {
		run = callConstant(span, left, function.constant.Operation(), right)
	}
	if function.constant.Glyph() != 0 && left.height == 0 && right.height == 0 {
		return leaf(run)
	}
	return dynamic(run, left, right)
}

//go:noinline
func callConstant(span ast.Span, left node, op *value.Operation, right node) code {
	runW, runX := left.run, right.run
	if op.Value().Glyph() == '⊑' && !left.absent {
		return func(f *frame) value.Value {
			x, w := runX(f), runW(f)
			if !x.IsArray() || !w.IsNumber() {
				return f.callFunction(span, op, w, x)
			}
			f.at(span)
			element := fast.Pick(f.t, w.Float(), x)
			f.t.ReleaseArray(x.Array())
			return element
		}
	}
	if left.absent {
		return func(f *frame) value.Value {
			x := runX(f)
			if x.IsNothing() {
				return x
			}
			f.at(span)
			return op.Monad(f.t, op, x)
		}
	}
	return func(f *frame) value.Value {
		x, w := runX(f), runW(f)
		if x.IsNothing() || w.IsNothing() {
			return f.callFunction(span, op, w, x)
		}
		f.at(span)
		return op.Dyad(f.t, op, w, x)
	}
}

//go:noinline
func callComputed(span ast.Span, left, function, right node) code {
	runW, runF, runX := left.run, function.run, right.run
	switch lent := function.loan; {
	case lent != nil:
		return func(f *frame) value.Value {
			x, called, w := runX(f), runF(f), runW(f)
			result := f.callFunction(span, called.Operation(), w, x)
			lent.end(f.t, called)
			return result
		}
	case left.absent:
		return func(f *frame) value.Value {
			x, called := runX(f), runF(f)
			if !called.IsFunction() || x.IsNothing() {
				return f.call(span, called, value.Nothing(), x)
			}
			f.at(span)
			return called.Operation().Monad(f.t, called.Operation(), x)
		}
	}
	return func(f *frame) value.Value {
		x, called, w := runX(f), runF(f), runW(f)
		if !called.IsFunction() || x.IsNothing() || w.IsNothing() {
			return f.call(span, called, w, x)
		}
		f.at(span)
		return called.Operation().Dyad(f.t, called.Operation(), w, x)
	}
}

// callFunction consumes the arguments, either of which may be Nothing.
func (f *frame) callFunction(span ast.Span, op *value.Operation, w, x value.Value) value.Value {
	f.at(span)
	switch {
	case x.IsNothing():
		f.t.Release(w)
		return x
	case w.IsNothing():
		return op.Monad(f.t, op, x)
	}
	return op.Dyad(f.t, op, w, x)
}

// call is callFunction for any value, which it consumes too.
func (f *frame) call(span ast.Span, called, w, x value.Value) value.Value {
	f.at(span)
	switch {
	case x.IsNothing():
		f.t.Release(w)
	case called.IsFunction() && w.IsNothing():
		return called.Operation().Monad(f.t, called.Operation(), x)
	default:
		x = value.Call(f.t, called, w, x)
	}
	f.t.Release(called)
	return x
}

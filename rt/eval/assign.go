package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/fast"
	"github.com/bqnc/bqnc/rt/value"
)

// assign and update give a number if their result is not used.
func (c *compiler) assign(e *ast.Assign, used bool) node {
	if call, ok := e.Value.(*ast.Call); ok && e.Change {
		return c.change(e.Target, call.Span, call.W, call.F, call.X, used)
	}
	how := defining
	if e.Change {
		how = changing
	}
	return c.store(e.Target, how, used)(c.expr(e.Value))
}

func (c *compiler) update(e *ast.Update, used bool) node {
	return c.change(e.Target, e.Span, e.Current, e.F, e.X, used)
}

// store compiles a target, which has to come before the value that it gets.
func (c *compiler) store(p ast.Pattern, how binding, used bool) func(from node) node {
	name, ok := p.(*ast.Name)
	if !ok {
		bind := c.pattern(p, how)
		return func(from node) node {
			run := from.run
			return dynamic(func(f *frame) value.Value {
				v := run(f)
				bind(f, v)
				return v
			}, from)
		}
	}
	to := c.target(name, how == changing)
	return func(from node) node { return dynamic(to.assign(from.run, used), from) }
}

//go:noinline
func (to *target) assign(run code, used bool) code {
	if slot := to.slot; to.up == 0 && !used {
		return func(f *frame) value.Value {
			v := run(f)
			fast.Store(f.t, &f.vars[slot], v)
			return value.Value{}
		}
	}
	where := to.place
	return func(f *frame) value.Value {
		v := run(f)
		if variable := where.in(f); variable.IsNumber() {
			*variable = v
		} else {
			to.store(f, v)
		}
		if !used {
			return value.Value{}
		}
		return v.Retain()
	}
}

// change compiles target ↩ w F x. With x nil it is target ↩ F w, where F is evaluated first.
func (c *compiler) change(p ast.Pattern, span ast.Span, w, function, x ast.Expr, used bool) node {
	store := c.store(p, changing, used)
	name, _ := p.(*ast.Name)
	var to place
	if name != nil {
		to = c.placeOf(name.Var)
		if set, ok := c.setElement(to, span, w, function, x); ok {
			return store(set)
		}
	}
	// A private variable is moved into the call, and any other has to be lent to it.
	shared := name != nil && !c.private(name.Var)
	left, middle, right := c.optional(w), c.callee(function), c.optional(x)
	if glyph := middle.constant.Glyph(); x != nil && (!shared || glyph != 0 && glyph != '∾' && glyph != '↓') {
		return store(apply(span, left, middle, right))
	}
	runW, runF, runX, lent := left.run, middle.run, right.run, middle.loan
	changed := dynamic(func(f *frame) (result value.Value) {
		x, called, w := runX(f), runF(f), runW(f)
		if x.IsNothing() {
			w, x = x, w
		}
		if shared && called.IsFunction() {
			f.at(span)
			result = f.update(to, called, w, x)
		} else {
			result = f.call(span, called, w, x)
		}
		if lent != nil {
			lent.end(f.t, called)
		}
		return result
	}, left, middle, right)
	changed.height += 2 // for the Go frames under frame.call
	return store(changed)
}

package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// code evaluates an expression, and its caller owns the result.
type code func(f *frame) value.Value

// node is a compiled expression.
type node struct {
	run      code
	constant value.Value // frozen; Nothing unless the value is known now
	height   int         // the most closures that are running when it calls something that may recurse
}

// compiler turns one body into closures. It goes against program order, so that it
// meets the last read of a variable first and can move the value out.
type compiler struct {
	*unit
	scope   *ast.Body
	live    []bool // by Var.Index: a later read needs the present value
	escapes bool   // the frame may be in use after the body ends
}

func dynamic(run code, parts ...node) node {
	height := 0
	for _, part := range parts {
		height = max(height, part.height)
	}
	return node{run: run, constant: value.Nothing(), height: height + 1}
}

func leaf(run code) node { return node{run: run, constant: value.Nothing()} }

func constant(v value.Value) node {
	value.Freeze(v)
	return node{run: func(*frame) value.Value { return v }, constant: v}
}

func (n node) known() bool { return !n.constant.IsNothing() }

// optional compiles an expression that may be left out.
func (c *compiler) optional(e ast.Expr) node {
	if e == nil {
		return constant(value.Nothing())
	}
	return c.expr(e)
}

func (c *compiler) expr(e ast.Expr) node {
	switch e := e.(type) {
	case *ast.Number:
		return constant(value.Number(e.Value))
	case *ast.Char:
		return constant(value.Char(e.Value))
	case *ast.String:
		return constant(c.t.String(e.Value))
	case *ast.Nothing:
		return constant(value.Nothing())
	case *ast.Primitive:
		return constant(c.dialect.primitive(e.Glyph))
	case *ast.System:
		script, dialect := c.script, c.dialect
		return leaf(func(f *frame) value.Value {
			f.at(e.Span)
			return dialect.systemValue(f.t, script, e.Key)
		})
	case *ast.Name:
		return c.read(e)
	case *ast.Field:
		return c.field(e)
	case *ast.List:
		return c.list(e)
	case *ast.Call:
		return c.call(e)
	case *ast.Modify:
		return c.modify(e)
	case *ast.Train:
		return c.train(e)
	case *ast.Assign:
		return c.assign(e)
	case *ast.Update:
		return c.change(e.Target, e.Span, e.Current, e.F, e.X)
	case *ast.Block:
		return c.block(e)
	}
	panic("eval: only frontend.Load makes an Import")
}

func (c *compiler) field(e *ast.Field) node {
	namespace := c.expr(e.Namespace)
	run, span, key := namespace.run, e.Span, e.Key
	return dynamic(func(f *frame) value.Value {
		ns := run(f)
		f.at(span)
		return value.Field(ns, key)
	}, namespace)
}

func (c *compiler) list(e *ast.List) node {
	parts, known := make([]node, len(e.Elements)), true
	for i := len(parts) - 1; i >= 0; i-- {
		parts[i] = c.expr(e.Elements[i])
		known = known && parts[i].known()
	}
	var list node
	if known {
		elements := make([]value.Value, len(parts))
		for i, part := range parts {
			elements[i] = part.constant
		}
		list = constant(c.t.List(elements...))
	} else {
		list = dynamic(func(f *frame) value.Value {
			elements := value.NewBuilder(len(parts))
			for i := range parts {
				elements.Add(f.t, parts[i].run(f))
			}
			return elements.List(f.t).Value()
		}, parts...)
	}
	if !e.Merge {
		return list
	}
	run, span := list.run, e.Span
	return dynamic(func(f *frame) value.Value {
		cells := run(f)
		f.at(span)
		return structure.Merge(f.t, cells)
	}, list)
}

func (c *compiler) call(e *ast.Call) node {
	left, function, right := c.optional(e.W), c.expr(e.F), c.expr(e.X)
	runW, runF, runX, span := left.run, function.run, right.run, e.Span
	if !function.constant.IsFunction() {
		return dynamic(func(f *frame) value.Value {
			x, called, w := runX(f), runF(f), runW(f)
			if !called.IsFunction() || x.IsNothing() {
				return f.call(span, called, w, x)
			}
			f.at(span)
			if w.IsNothing() {
				return called.Operation().Monad(f.t, called.Operation(), x)
			}
			return called.Operation().Dyad(f.t, called.Operation(), w, x)
		}, left, function, right)
	}
	op := function.constant.Operation()
	var run code
	if e.W == nil {
		run = func(f *frame) value.Value {
			x := runX(f)
			if x.IsNothing() {
				return x
			}
			f.at(span)
			return op.Monad(f.t, op, x)
		}
	} else {
		run = func(f *frame) value.Value {
			x, w := runX(f), runW(f)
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
	}
	if op.Form == value.Primitive && left.height == 0 && right.height == 0 {
		return leaf(run)
	}
	return dynamic(run, left, right)
}

// call consumes the function as well as the arguments, either of which may be Nothing.
func (f *frame) call(span ast.Span, called, w, x value.Value) value.Value {
	f.at(span)
	switch {
	case x.IsNothing():
		f.t.Release(w)
	case w.IsNothing():
		x = value.Call1(f.t, called, x)
	default:
		x = value.Call2(f.t, called, w, x)
	}
	f.t.Release(called)
	return x
}

func (c *compiler) modify(e *ast.Modify) node {
	left, modifier, right := c.expr(e.F), c.expr(e.Modifier), c.optional(e.G)
	if left.known() && modifier.constant.Glyph() != 0 && (e.G == nil || right.known()) {
		return constant(applyModifier(c.t, left.constant, modifier.constant, right.constant))
	}
	runF, runModifier, runG, span := left.run, modifier.run, right.run, e.Span
	return dynamic(func(f *frame) value.Value {
		g, m, operand := runG(f), runModifier(f), runF(f)
		f.at(span)
		return applyModifier(f.t, operand, m, g)
	}, left, modifier, right)
}

// applyModifier consumes the operands; g is Nothing for a 1-modifier.
func applyModifier(t *value.Thread, f, m, g value.Value) (derived value.Value) {
	if g.IsNothing() {
		derived = value.Modify1(t, f, m)
	} else {
		derived = value.Modify2(t, f, m, g)
	}
	t.Release(f)
	t.Release(g)
	return derived
}

func (c *compiler) train(e *ast.Train) node {
	left, middle, right := c.optional(e.F), c.expr(e.G), c.expr(e.H)
	if (e.F == nil || left.known()) && middle.known() && right.known() {
		return constant(value.NewFork(c.t, left.constant, middle.constant, right.constant))
	}
	runF, runG, runH := left.run, middle.run, right.run
	return dynamic(func(f *frame) value.Value {
		h, g, first := runH(f), runG(f), runF(f)
		train := value.NewFork(f.t, first, g, h)
		f.t.Release(first)
		f.t.Release(g)
		f.t.Release(h)
		return train
	}, left, middle, right)
}

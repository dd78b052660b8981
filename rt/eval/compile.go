package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/value"
)

// code evaluates an expression, and its caller owns the result.
//
// The functions that make these closures are not inlined: Go would copy the closure with
// them, and inlines nothing in the copy.
type code func(f *frame) value.Value

// node is a compiled expression.
type node struct {
	run      code
	constant value.Value // frozen; Nothing unless the value is known now
	slot     int         // of the local variable that is all the expression reads, or noSlot
	height   int         // the most closures that are running when it calls something that may recurse
	loan     *loan       // see compiler.callee
	absent   bool        // it is · or was left out
}

// compiler turns one body into closures. It goes against program order, so that it
// meets the last read of a variable first and can move the value out.
type compiler struct {
	*unit
	*layout
	scope     *ast.Body
	live      []bool // by slot: a later read needs the present value
	readsSelf bool   // other than to call it
}

func dynamic(run code, parts ...node) node {
	n := leaf(run)
	for _, part := range parts {
		n.height = max(n.height, part.height)
	}
	n.height++
	return n
}

func leaf(run code) node { return local(noSlot, run) }

func local(slot int, run code) node { return node{run: run, constant: value.Nothing(), slot: slot} }

func constant(v value.Value) node {
	value.Freeze(v)
	return node{run: func(*frame) value.Value { return v }, constant: v, slot: noSlot, absent: v.IsNothing()}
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
		return c.modify(e, false)
	case *ast.Train:
		return c.train(e, false)
	case *ast.Assign:
		return c.assign(e, true)
	case *ast.Update:
		return c.update(e, true)
	case *ast.Block:
		return c.block(e, false)
	}
	panic("eval: only frontend.Load makes an Import")
}

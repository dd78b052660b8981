package eval

import (
	"unsafe"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/value"
)

// cases is the bodies that one kind of call may enter, in order.
type cases struct {
	bodies  []*body
	stack   int
	place   value.Position
	failure string // when none of them accepts the call
}

func (u *unit) newCases(block ast.Span) *cases {
	return &cases{stack: callFrame, place: value.Position{Source: u.source, Start: block.Start, End: block.End}}
}

func (c *cases) add(b *body) { c.bodies, c.stack = append(c.bodies, b), max(c.stack, b.stack) }

func (c *compiler) block(e *ast.Block) node {
	bodies := make([]*body, len(e.Bodies))
	for i, scope := range e.Bodies {
		bodies[i] = c.compileBody(scope)
		c.escapes = c.escapes || bodies[i].escapes
	}
	choose := func(inverse ast.Inverse, dyadic bool, call string) *cases {
		chosen := c.newCases(e.Span)
		for _, b := range bodies {
			if b.Inverse == inverse && (dyadic && b.Dyadic || !dyadic && b.Monadic) {
				chosen.add(b)
			}
		}
		chosen.failure = "No header or predicate of this block matches " + call
		if chosen.bodies == nil {
			chosen.failure = "This block has no body for " + call
		}
		return chosen
	}
	span := e.Span
	if e.Operands == 0 && !e.Arguments {
		all := choose(ast.Forward, false, "here")
		return dynamic(func(f *frame) value.Value {
			f.at(span)
			return runBody(f.t, all, f, nil, value.Value{}, value.Value{})
		})
	}

	shared := &value.Code{Source: c.source.Text[e.Start:e.End]}
	if e.Arguments {
		shared.Monad = choose(ast.Forward, false, "a call with one argument").monad()
		shared.Dyad = choose(ast.Forward, true, "a call with two arguments").dyad()
		if undo := choose(ast.Undo, false, "𝕊⁼𝕩"); undo.bodies != nil {
			shared.UndoMonad = undo.monad()
		}
		if undo := choose(ast.Undo, true, "𝕨𝕊⁼𝕩"); undo.bodies != nil {
			shared.UndoDyad = undo.dyad()
		}
		if undo := choose(ast.UndoSwap, true, "𝕨𝕊˜⁼𝕩"); undo.bodies != nil {
			shared.UndoSwap = undo.dyad()
		}
	} else {
		all := choose(ast.Forward, false, "its operands")
		all.stack += 2 * nodeFrame // for the Go frames that apply a modifier
		shared.Immediate = func(t *value.Thread, self *value.Operation, f, g value.Value) value.Value {
			applied := &value.Operation{F: f, G: self.Value(), H: g}
			return runBody(t, all, (*frame)(self.Env), applied, value.Value{}, value.Value{})
		}
	}
	c.escapes = true
	kind := value.KindFunction + value.Kind(e.Operands)
	return leaf(func(f *frame) value.Value {
		f.t.Reserve(int(unsafe.Sizeof(value.Operation{})))
		return value.NewBlock(kind, shared, unsafe.Pointer(f))
	})
}

func (c *cases) monad() value.Monad {
	return func(t *value.Thread, self *value.Operation, x value.Value) value.Value {
		return runBody(t, c, (*frame)(self.Env), self, value.Nothing(), x)
	}
}

func (c *cases) dyad() value.Dyad {
	return func(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
		return runBody(t, c, (*frame)(self.Env), self, w, x)
	}
}

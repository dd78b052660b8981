package eval

import (
	"unsafe"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/value"
)

// cases is the bodies that one kind of call may enter, in order.
type cases struct {
	bodies  []*body
	slots   int
	stack   int
	place   value.Position
	failure string // when none of them accepts the call
}

func (u *unit) newCases(block ast.Span) *cases {
	return &cases{slots: argumentSlots, stack: callFrame, place: value.Position{Source: u.source, Start: block.Start, End: block.End}}
}

func (c *cases) add(b *body) {
	c.bodies, c.slots, c.stack = append(c.bodies, b), max(c.slots, b.slots), max(c.stack, b.stack)
}

// block may lend a function if that will only be called.
func (c *compiler) block(e *ast.Block, lent bool) node {
	bodies := make([]*body, len(e.Bodies))
	for i, scope := range e.Bodies {
		bodies[i] = c.compileBody(scope)
		lent = lent && bodies[i].lendable
	}
	choose := func(inverse ast.Inverse, dyadic bool, call string) *cases {
		chosen := c.newCases(e.Span)
		for _, b := range bodies {
			if b.scope.Inverse == inverse && (dyadic && b.scope.Dyadic || !dyadic && b.scope.Monadic) {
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
	if lent && e.Operands == 0 {
		function := leaf(func(f *frame) value.Value { return f.t.NewBlock(value.KindFunction, shared, unsafe.Pointer(f)) })
		function.loan = &loan{}
		return function
	}
	kind := value.KindFunction + value.Kind(e.Operands)
	return leaf(func(f *frame) value.Value {
		f.keep()
		return f.t.NewBlock(kind, shared, unsafe.Pointer(f))
	})
}

//go:noinline
func (c *cases) monad() value.Monad {
	return func(t *value.Thread, self *value.Operation, x value.Value) value.Value {
		return runBody(t, c, (*frame)(self.Env), self, value.Nothing(), x)
	}
}

//go:noinline
func (c *cases) dyad() value.Dyad {
	return func(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
		return runBody(t, c, (*frame)(self.Env), self, w, x)
	}
}

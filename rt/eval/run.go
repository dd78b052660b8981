package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/value"
)

// maxSpareFrames bounds what a deep recursion leaves behind.
const maxSpareFrames = 64

// runBody runs the first of the cases that accepts its inputs, and consumes w and x.
// self is the function, or holds the modifier and its operands.
//
// A trace pairs each Go frame of runBody, found by this name, with an entry of
// Thread.Evaluating.
//
//go:noinline
func runBody(t *value.Thread, c *cases, parent *frame, self *value.Operation, w, x value.Value) value.Value {
	c.enter(t)
nextCase:
	for _, b := range c.bodies {
		f := b.begin(t, parent, self, w, x)
		if f == nil {
			continue
		}
		var result value.Value
		for i := range b.statements {
			if t.Release(result); i == b.guarded {
				t.Release(w)
				t.Release(x)
			}
			if result = b.statements[i].run(f); b.statements[i].predicate && !b.holds(f, i, result) {
				continue nextCase
			}
		}
		return b.finish(f, c, result)
	}
	t.Evaluating[len(t.Evaluating)-1] = c.place
	panic(&value.Error{Text: c.failure, Message: value.Nothing()})
}

// The steps of runBody are not inlined, which keeps its frame small in a deep recursion.

//go:noinline
func (c *cases) enter(t *value.Thread) {
	t.Evaluating = append(t.Evaluating, c.place)
	t.Enter(c.stack)
}

// begin makes a frame with the inputs bound, or gives nil if the header turns them down.
//
//go:noinline
func (b *body) begin(t *value.Thread, parent *frame, self *value.Operation, w, x value.Value) *frame {
	f := b.newFrame(t, parent)
	if b.NeedsW != nil && w.IsNothing() {
		f.at(*b.NeedsW)
		value.Fail("𝕨 needs a value here, but the block was called with one argument")
	}
	for _, s := range b.specials {
		f.vars[s.index] = inputOf(s.from, self, w, x).Retain()
	}
	for _, h := range b.header {
		if !h.bind(f, inputOf(h.from, self, w, x)) {
			b.dropFrame(f)
			return nil
		}
	}
	return f
}

func inputOf(name ast.Special, self *value.Operation, w, x value.Value) value.Value {
	switch name {
	case ast.SpecialX:
		return x
	case ast.SpecialW:
		return w
	case ast.SpecialF:
		return self.F
	case ast.SpecialG:
		return self.H
	case ast.SpecialR:
		return self.G
	}
	return self.Value()
}

// holds checks the result of a predicate, and drops the frame if it is 0.
//
//go:noinline
func (b *body) holds(f *frame, statement int, result value.Value) bool {
	if result.Same(value.Number(1)) {
		return true
	}
	if !result.Same(value.Number(0)) {
		f.at(b.statements[statement].span)
		value.Fail("A condition must be 0 or 1, not %s", value.Describe(result))
	}
	b.dropFrame(f)
	return false
}

//go:noinline
func (b *body) finish(f *frame, c *cases, result value.Value) value.Value {
	t := f.t
	if b.exports != nil {
		t.Release(result)
		result = b.namespace(f)
	}
	b.dropFrame(f)
	t.Leave(c.stack)
	t.Evaluating = t.Evaluating[:len(t.Evaluating)-1]
	return result
}

func (b *body) newFrame(t *value.Thread, parent *frame) *frame {
	var f *frame
	if b.owner == t && b.spare != nil {
		f = b.spare
		b.spare, b.spares = f.parent, b.spares-1
	} else {
		t.Reserve(64 + 16*len(b.Vars))
		f = &frame{t: t, vars: make([]value.Value, len(b.Vars))}
		for i := range f.vars {
			f.vars[i] = value.Nothing()
		}
	}
	f.parent = parent
	return f
}

func (b *body) dropFrame(f *frame) {
	if b.escapes {
		for _, i := range b.private {
			f.t.Release(f.vars[i])
			f.vars[i] = value.Nothing()
		}
		return
	}
	for i, v := range f.vars {
		f.t.Release(v)
		f.vars[i] = value.Nothing()
	}
	if b.owner == f.t && b.spares < maxSpareFrames {
		f.parent, b.spare, b.spares = b.spare, f, b.spares+1
	}
}

// inSession reports whether the body's definitions go to the scope around it.
func (b *body) inSession() bool { return b.Block == nil && b.Parent != nil }

func (b *body) namespace(f *frame) value.Value {
	if b.inSession() {
		f = f.parent
	}
	return value.NewNamespace(fields{b.exports, f})
}

package eval

import (
	"github.com/bqnc/bqnc/rt/value"
)

// runBody runs the first of the cases that accepts its inputs, and consumes w and x.
//
// A trace pairs each Go frame of runBody, found by this name, with an entry of
// Thread.Evaluating.
//
//go:noinline
func runBody(t *value.Thread, c *cases, parent *frame, self *value.Operation, w, x value.Value) value.Value {
	f := reuseFrame(t, c.slots)
	if f == nil {
		f = newFrame(t, c.slots)
	}
	arguments := (*[argumentSlots]value.Value)(f.vars)
	f.Position, f.parent, f.self, arguments[slotX], arguments[slotW] = c.place, parent, self, x, w
	t.Enter(c.stack)
	t.CheckInterrupt()
	for _, b := range c.bodies {
		if b.accepts != nil && !b.accepts(f) {
			if b.slots > argumentSlots || f.kept {
				f = b.abandon(f, c)
			}
			continue
		}
		if b.unusedX && !f.vars[slotX].IsNumber() {
			f.drop(slotX)
		}
		if b.unusedW && f.vars[slotW].IsArray() {
			f.drop(slotW)
		}
		result := b.run(f)
		t.Leave(c.stack)
		if depth := len(t.Evaluating) - 1; f.kept || depth > maxSpareFrames {
			f.retire(b)
		} else {
			t.Evaluating = t.Evaluating[:depth]
			for slot, vars := 0, f.vars[:b.slots]; slot < len(vars); slot++ {
				if v := vars[slot]; !v.IsNumber() {
					vars[slot] = value.Value{}
					releasePart(t, v)
				}
			}
		}
		return result
	}
	f.Position = c.place
	panic(&value.Error{Text: c.failure, Message: value.Nothing()})
}

// abandon gives the frame for the next case, after b has turned the call down.
//
//go:noinline
func (b *body) abandon(f *frame, c *cases) *frame {
	if !f.kept {
		for slot := argumentSlots; slot < b.slots; slot++ {
			f.drop(slot)
		}
		return f
	}
	self, x, w := f.self, f.vars[slotX].Retain(), f.vars[slotW].Retain()
	f.retire(b)
	next := newFrame(f.t, c.slots)
	next.Position, next.parent, next.self, next.vars[slotX], next.vars[slotW] = c.place, f.parent, self, x, w
	return next
}

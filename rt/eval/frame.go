package eval

import (
	"unsafe"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/value"
)

// maxSpareFrames bounds what a deep recursion leaves behind.
const maxSpareFrames = 1 << 14

// The arguments have the first slots of every frame.
const (
	slotX = iota
	slotW
	argumentSlots
)

// frame holds the variables of one call. Each owns its value.
//
// Thread.Evaluating points to the frames that are running. Past its length are spare
// ones, whose variables are all numbers.
type frame struct {
	value.Position // where the body is, for the trace of an error
	t              *value.Thread
	vars           []value.Value
	parent         *frame
	self           *value.Operation // the function, or what holds the modifier and its operands
	kept           bool             // by a block or a namespace that may outlast the call
}

func (f *frame) at(span ast.Span) { f.Start, f.End = span.Start, span.End }

// keep stops f and the frames around it from being reused. It writes to none that is kept
// already, which other threads may be reading.
func (f *frame) keep() {
	for ; f != nil && !f.kept; f = f.parent {
		f.kept = true
	}
}

// reuseFrame starts a spare frame of at least that many slots, or gives nil.
func reuseFrame(t *value.Thread, slots int) *frame {
	depth := len(t.Evaluating)
	if depth < cap(t.Evaluating) {
		if f := (*frame)(unsafe.Pointer(t.Evaluating[:depth+1][depth])); f != nil && len(f.vars) >= slots {
			t.Evaluating = t.Evaluating[:depth+1]
			return f
		}
	}
	return nil
}

// newFrame starts a new frame.
//
//go:noinline
func newFrame(t *value.Thread, slots int) *frame {
	const fewSlots = 4
	var f *frame
	if slots <= fewSlots {
		whole := new(struct {
			frame
			slots [fewSlots]value.Value
		})
		f, whole.vars = &whole.frame, whole.slots[:]
	} else {
		f = &frame{vars: make([]value.Value, slots)}
	}
	f.t, t.Evaluating = t, append(t.Evaluating, &f.Position)
	t.Reserve(int(unsafe.Sizeof(*f)) + value.General.Bytes(len(f.vars)))
	return f
}

func (f *frame) drop(slot int) {
	v := f.vars[slot]
	f.vars[slot] = value.Value{}
	f.t.Release(v)
}

// retire ends a frame that will not be reused, and releases the variables that only b sees.
func (f *frame) retire(b *body) {
	for _, slot := range b.private {
		f.drop(slot)
	}
	depth := len(f.t.Evaluating) - 1
	f.self, f.t.Evaluating[depth] = nil, nil
	f.t.Evaluating = f.t.Evaluating[:depth]
}

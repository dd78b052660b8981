package value

import "unsafe"

// Modify1 applies the 1-modifier m to an operand. It borrows both.
func Modify1(t *Thread, f, m Value) Value {
	if m.Kind() != KindModifier1 {
		Fail("Expected a 1-modifier, found %s", Describe(m))
	}
	return derive(t, Derived1, f, m, Nothing())
}

// Modify2 applies the 2-modifier m to two operands. It borrows all three.
func Modify2(t *Thread, f, m, g Value) Value {
	if m.Kind() != KindModifier2 {
		Fail("Expected a 2-modifier, found %s", Describe(m))
	}
	return derive(t, Derived2, f, m, g)
}

func derive(t *Thread, form Form, f, m, g Value) Value {
	modifier := m.Operation()
	if modifier.Immediate != nil {
		return modifier.Immediate(t, modifier, f, g)
	}
	derived := newCompound(t, form, modifier.Code, f, m, g)
	derived.Env = modifier.Env
	return derived.Value()
}

// newOperation is a function with no code or parts yet.
func (t *Thread) newOperation() *Operation {
	op := t.spareOperation
	if op == nil {
		return t.allocateOperation()
	}
	t.spareOperation = (*Operation)(op.Env)
	return op
}

func (t *Thread) allocateOperation() *Operation {
	t.Reserve(int(unsafe.Sizeof(Operation{})))
	return &Operation{Header: Header{Kind: KindFunction}}
}

func newCompound(t *Thread, form Form, code *Code, f, g, h Value) *Operation {
	op := t.newOperation()
	op.Code, op.Form, op.Env, op.F, op.G, op.H = code, form, nil, f.Retain(), g.Retain(), h.Retain()
	return op
}

// Discard recycles a function from this Thread that nothing will use again, and releases its parts.
func (t *Thread) Discard(function Value) {
	op := function.Operation()
	t.releasePart(op.F)
	t.releasePart(op.G)
	t.releasePart(op.H)
	op.Code, op.F, op.G, op.H = nil, Value{}, Value{}, Value{}
	if !Poisoned {
		op.Env, t.spareOperation = unsafe.Pointer(t.spareOperation), op
	}
}

// releasePart is Release for a value that is seldom counted.
func (t *Thread) releasePart(v Value) {
	if v.ptr != nil && v.ptr.refs > 0 {
		t.release(v.ptr)
	}
}

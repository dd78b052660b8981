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

func newCompound(t *Thread, form Form, code *Code, f, g, h Value) *Operation {
	op := t.spareOperation
	if op == nil {
		t.Reserve(int(unsafe.Sizeof(Operation{})))
		op = &Operation{Header: Header{Kind: KindFunction}}
	} else {
		t.spareOperation, op.Env = (*Operation)(op.Env), nil
	}
	op.Code, op.Form, op.F, op.G, op.H = code, form, f.Retain(), g.Retain(), h.Retain()
	return op
}

// Discard releases the parts of a train or derived function that nothing will use again.
func (t *Thread) Discard(compound Value) {
	op := compound.Operation()
	t.Release(op.F)
	t.Release(op.G)
	t.Release(op.H)
	op.Code, op.F, op.G, op.H = nil, Value{}, Value{}, Value{}
	if !Poisoned {
		op.Env, t.spareOperation = unsafe.Pointer(t.spareOperation), op
	}
}

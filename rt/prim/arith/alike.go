package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// alikeLimit is the most elements for which the set-up of a loop is worth avoiding.
const alikeLimit = 4096

// alike is dyad for arguments that one kernel can take as they are: a, and either a
// scalar or another array of its shape. Otherwise it returns nil, consuming nothing.
func alike(t *value.Thread, op kernel.Op, w, x value.Value, a *value.Array) *value.Array {
	left, wElem := wholeOperand(w, a)
	right, xElem := wholeOperand(x, a)
	e, n := max(wElem, xElem), a.Count()
	if e == value.General || wElem.IsChar() != xElem.IsChar() {
		return nil
	}
	var result *value.Array
	if f := truthOf(op); e == value.Bit && f != 0 {
		result = reuse(t, e, w, x, a)
		ws, xs, f := wordsOf(f, left, right, n)
		kernel.Logic(f, result.Words(), ws, xs)
		t.Release(w)
		t.Release(x)
		return result
	}
	e = max(e, value.I8)
	work := e.Kernel()
	wType, xType := typeOf(left, wElem, work), typeOf(right, xElem, work)
	if op == kernel.And {
		op = kernel.Multiply
	}
	switch mixed := wType != work || xType != work; {
	case op.IsComparison() && !mixed:
		result = t.NewLike(value.Bit, a)
		kernel.Compare(op, work, (*uint64)(result.Pointer()), left, right, n)
	case e.IsChar() || op > kernel.Maximum && (op != kernel.Divide || e != value.F64 || right.Data == nil) ||
		mixed && !kernel.Widens(op, work, wType, xType):
		return nil
	default:
		if e == value.F64 || op > kernel.Multiply {
			result = reuse(t, e, w, x, a)
		} else {
			result = t.NewLike(e, a)
		}
		if combine(op, work, result.Pointer(), left, right, wType, xType, n) < n {
			t.Release(result.Value())
			wType, xType = typeOf(left, wElem, work+1), typeOf(right, xElem, work+1)
			if !kernel.Widens(op, work+1, wType, xType) {
				return nil
			}
			// The next type holds any sum or product of two.
			result = t.NewLike(e+1, a)
			kernel.CombineWidening(op, work+1, result.Pointer(), left, right, wType, xType, n)
		}
	}
	t.Release(w)
	t.Release(x)
	return result
}

// typeOf is the type in which a kernel for type work finds an operand.
func typeOf(o kernel.Operand, own value.Elem, work kernel.Type) kernel.Type {
	if o.Data == nil {
		return work
	}
	return own.Kernel()
}

func combine(op kernel.Op, t kernel.Type, out unsafe.Pointer, w, x kernel.Operand, wType, xType kernel.Type, n int) int {
	if wType != t || xType != t {
		return kernel.CombineWidening(op, t, out, w, x, wType, xType, n)
	}
	return kernel.Combine(op, t, out, w, x, n)
}

// wholeOperand is v and its type if it is an atom or has the shape of model. Otherwise
// the type is General.
func wholeOperand(v value.Value, model *value.Array) (kernel.Operand, value.Elem) {
	if !v.IsArray() {
		return kernel.Operand{Number: v.Float()}, value.ElemOf(v)
	}
	a := v.Array()
	if a != model && !a.SameShape(model) {
		return kernel.Operand{}, value.General
	}
	return kernel.Operand{Data: a.Pointer()}, a.Elem()
}

// reuse is an array of type e like model, to write results in: another reference to
// an argument if possible. Arguments that are arrays have model's shape.
func reuse(t *value.Thread, e value.Elem, w, x value.Value, model *value.Array) *value.Array {
	switch {
	case x.IsArray() && x.Array().Writable() && x.Array().Elem() == e:
		return x.Retain().Array()
	case w.IsArray() && w.Array().Writable() && w.Array().Elem() == e:
		return w.Retain().Array()
	}
	result := t.NewList(e, model.Count())
	result.ShapeLike(model)
	return result
}

// wordsOf is two operands of n bits as words, and the function to apply to them. With
// a scalar, the other operand stands on both sides of a function that ignores one.
func wordsOf(f kernel.Truth, w, x kernel.Operand, n int) (ws, xs []uint64, g kernel.Truth) {
	switch {
	case w.Data == nil:
		w, f = x, f>>(2*int(w.Number)&2)&0b11*0b101
	case x.Data == nil:
		x, f = w, f>>(int(x.Number)&1)&0b101*0b11
	}
	return unsafe.Slice((*uint64)(w.Data), (n+63)>>6), unsafe.Slice((*uint64)(x.Data), (n+63)>>6), f
}

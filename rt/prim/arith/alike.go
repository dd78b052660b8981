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
	wNarrow, xNarrow := left.Data != nil && wElem != e, right.Data != nil && xElem != e
	var result *value.Array
	switch {
	case e == value.General || wElem.IsChar() != xElem.IsChar():
		return nil
	case e == value.Bit:
		f := truthOf(op)
		if f == 0 {
			return nil
		}
		result = reuse(t, e, w, x, a)
		ws, xs, f := wordsOf(f, left, right, n)
		kernel.Logic(f, result.Words(), ws, xs)
	case op.IsComparison():
		if wNarrow || xNarrow {
			return nil
		}
		result = t.NewLike(value.Bit, a)
		kernel.Compare(op, e.Kernel(), (*uint64)(result.Pointer()), left, right, n)
	case e.IsChar() || op > kernel.Maximum && (op != kernel.Divide || e != value.F64 || right.Data == nil) ||
		wNarrow && (wElem != e-1 || e == value.I8) || xNarrow && (xElem != e-1 || e == value.I8):
		return nil
	default:
		if e == value.F64 || op > kernel.Multiply {
			result = reuse(t, e, w, x, a)
		} else {
			result = t.NewLike(e, a)
		}
		if combine(op, e.Kernel(), result.Pointer(), left, right, wNarrow, xNarrow, n) < n {
			if t.Release(result.Value()); wNarrow || xNarrow {
				return nil
			}
			// The next type holds any sum or product of two.
			result = t.NewLike(e+1, a)
			kernel.CombineWidening(op, e.Kernel()+1, result.Pointer(), left, right, left.Data != nil, right.Data != nil, n)
		}
	}
	t.Release(w)
	t.Release(x)
	return result
}

func combine(op kernel.Op, t kernel.Type, out unsafe.Pointer, w, x kernel.Operand, wNarrow, xNarrow bool, n int) int {
	if wNarrow || xNarrow {
		return kernel.CombineWidening(op, t, out, w, x, wNarrow, xNarrow, n)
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
	return t.NewLike(e, model)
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

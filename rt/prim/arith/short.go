package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// likelyElem is the type to try first for the results of op on a few elements, or
// General if kernel.Short cannot do it.
func likelyElem(op kernel.Op, w, x value.Elem) value.Elem {
	widest := max(w, x)
	switch {
	case widest > value.F64:
		return likelyForCharacters(op, w, x)
	case op.IsComparison() || widest == value.Bit && truthOf(op) != 0:
		return value.Bit
	case op <= kernel.Maximum || op >= kernel.Span:
		return max(widest, value.I8)
	case op == kernel.Modulus:
		return max(w, value.I8)
	case op == kernel.Power:
		return max(widest, value.I32)
	}
	return value.F64
}

func likelyForCharacters(op kernel.Op, w, x value.Elem) value.Elem {
	switch widest := max(w, x); {
	case w.IsChar() && x.IsChar() && op.IsComparison():
		return value.Bit
	case w.IsChar() && x.IsChar() && op == kernel.Subtract:
		return value.I8
	case widest <= value.C16 && min(w, x).IsInteger() && (op == kernel.Add || op == kernel.Subtract && w == widest):
		return widest
	}
	return value.General
}

// short is dyad for a few elements: a, and either an atom or another array that agrees
// with it. It may decline with nil, consuming nothing.
func short(t *value.Thread, op kernel.Op, w, x value.Value, a *value.Array) *value.Array {
	n := a.Count()
	// Literals would be built elsewhere and copied, which stalls on the fresh stores.
	var left, right kernel.ShortOperand
	left.Number, left.Count, right.Number, right.Count = w.Float(), n, x.Float(), n
	wElem, xElem := a.Elem(), a.Elem()
	switch {
	case !x.IsArray():
		left.Data, xElem = a.Pointer(), value.ElemOf(x)
	case !w.IsArray():
		right.Data, wElem = a.Pointer(), value.ElemOf(w)
	case a.SameShape(w.Array()):
		left.Data, right.Data, wElem = w.Array().Pointer(), a.Pointer(), w.Array().Elem()
	default:
		return shortAgreeing(t, op, w.Array(), a)
	}
	e := likelyElem(op, wElem, xElem)
	if e == value.General {
		return nil
	}
	left.Type, right.Type = wElem.Kernel(), xElem.Kernel()
	var result *value.Array
	if n <= kernel.ShortGroup || e == value.F64 {
		result = reuse(t, e, w, x, a)
	} else {
		result = t.NewLike(e, a)
	}
	if !kernel.Short(op, e.Kernel(), result.Pointer(), &left, &right, n) {
		if result = widenShort(t, op, result, &left, &right); result == nil {
			return nil
		}
	}
	return finishLike(t, result, a, w, x)
}

// shortAgreeing is short for arrays of different shapes, where either has floats.
func shortAgreeing(t *value.Thread, op kernel.Op, w, x *value.Array) *value.Array {
	long, other := x, w
	if w.Rank() > x.Rank() {
		long, other = w, x
	}
	n := long.Count()
	if max(w.Elem(), x.Elem()) != value.F64 || !isFieldOp(op) || other.Count() < 2 || n == 0 || n > kernel.ShortLimit(op) ||
		!agrees(w.Shape(), x.Shape()) {
		return nil
	}
	var left, right kernel.ShortOperand
	repeat := int(uint32(n) / uint32(other.Count()))
	left.Data, left.Count, left.Repeat, left.Type = w.Pointer(), w.Count(), repeat, w.Elem().Kernel()
	right.Data, right.Count, right.Repeat, right.Type = x.Pointer(), x.Count(), repeat, x.Elem().Kernel()
	result := destination(t, value.F64, long)
	kernel.Short(op, kernel.F64, result.Pointer(), &left, &right, n)
	t.ReleaseArray(w)
	t.ReleaseArray(x)
	return result
}

// widenShort consumes an array whose type did not hold the results, and returns them
// in one that does. For characters it returns nil.
func widenShort(t *value.Thread, op kernel.Op, failed *value.Array, w, x *kernel.ShortOperand) *value.Array {
	for e := failed.Elem() + 1; e <= value.F64; e++ {
		if w.Type == kernel.F64 || x.Type == kernel.F64 {
			e = value.F64
		}
		result := t.NewLike(e, failed)
		t.Release(failed.Value())
		if kernel.Short(op, e.Kernel(), result.Pointer(), w, x, result.Count()) {
			return result
		}
		failed = result
	}
	t.Release(failed.Value())
	return nil
}

// short is the list of a few results, or nil. It consumes nothing.
func (l *loop) short(t *value.Thread) *value.Array {
	e := likelyElem(l.op, l.w.elem, l.x.elem)
	if e == value.General || l.w.longCycle(l.n) || l.x.longCycle(l.n) {
		return nil
	}
	result := t.NewList(e, l.n)
	if kernel.Short(l.op, e.Kernel(), result.Pointer(), &l.w.ShortOperand, &l.x.ShortOperand, l.n) {
		return result
	}
	return widenShort(t, l.op, result, &l.w.ShortOperand, &l.x.ShortOperand)
}

func (o *operand) longCycle(n int) bool {
	return o.Repeat == 1 && o.Count < n && o.Count > kernel.MaxShortCycle
}

// shortMonad consumes a few numbers, and returns f of them, trying type e first.
func shortMonad(t *value.Thread, f kernel.Monadic, a *value.Array, e value.Elem) value.Value {
	var result *value.Array
	if a.Count() <= kernel.ShortGroup || e == value.F64 {
		result = destination(t, e, a)
	} else {
		result = t.NewLike(e, a)
	}
	var unused, x kernel.ShortOperand
	x.Data, x.Count, x.Type = a.Pointer(), a.Count(), a.Elem().Kernel()
	if !kernel.Short(f.AsOp(), e.Kernel(), result.Pointer(), &unused, &x, a.Count()) {
		result = widenShort(t, f.AsOp(), result, &unused, &x)
	}
	t.Release(a.Value())
	return result.Value()
}

package arith

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// evaluate consumes w and x, which l's operands describe, and returns the Unique array
// of results, in any shape. It returns nil, consuming nothing, where the arguments
// must be taken an element at a time: for an error, or a rare use of characters.
func (l *loop) evaluate(t *value.Thread, w, x value.Value) *value.Array {
	var result *value.Array
	switch widest := max(l.w.typ, l.x.typ); {
	case l.w.elem.IsChar() || l.x.elem.IsChar():
		if result = l.characters(t); result == nil {
			return nil
		}
	case l.op.IsComparison():
		result = l.compare(t, max(widest, kernel.I8))
	default:
		result = l.arithmetic(t, widest)
	}
	t.Release(w)
	t.Release(x)
	return result
}

// arithmetic is the results on numbers, in a narrow type where one is likely.
func (l *loop) arithmetic(t *value.Thread, widest kernel.Type) *value.Array {
	op, modulus := l.op, l.w.Number
	if op == kernel.Span && widest != kernel.F64 {
		l.op, l.work = kernel.Subtract, max(widest, kernel.I8)
		return dyad(t, kernel.Add, value.Number(1), l.numbers(t, false).Value()).Array()
	}
	narrow := l.plan(widest) || widest == kernel.Bit && truthOf(op) != 0
	result := l.numbers(t, true)
	switch {
	case op == kernel.Modulus && l.w.Data == nil && modulus > 0 && widest != kernel.F64:
		return t.Convert(result, value.ElemOfRange(0, int(modulus)-1))
	case narrow:
		return t.Squeeze(result)
	}
	return result
}

// plan chooses how to do arithmetic on numbers, and reports whether the results are
// likely to fit a narrower type.
func (l *loop) plan(widest kernel.Type) (narrow bool) {
	l.work = max(widest, kernel.I8)
	integers := widest != kernel.F64
	switch l.op {
	case kernel.Add, kernel.Subtract, kernel.Multiply, kernel.Minimum, kernel.Maximum:
		return false
	case kernel.And:
		l.op = kernel.Multiply
		return false
	case kernel.Modulus:
		return l.w.typ != kernel.F64
	case kernel.Power:
		if l.x.Data == nil && l.x.Number == 2 && l.w.aligned(l.n) {
			l.op, l.x = kernel.Multiply, l.w
			return false
		}
	case kernel.Divide:
		// The reciprocal of a power of two is exact.
		if fraction, exponent := math.Frexp(l.x.Number); l.x.Data == nil && math.Abs(fraction) == 0.5 && exponent > -1000 {
			l.op, l.x.Number = kernel.Multiply, 1/l.x.Number
		}
	}
	l.work = kernel.F64
	return integers
}

// compare is the bits of a comparison in the given type, which holds both operands.
func (l *loop) compare(t *value.Thread, work kernel.Type) *value.Array {
	result := t.NewList(value.Bit, l.n)
	l.work, l.out = work, result.Pointer()
	l.execute(t, span{0, l.n}, nil)
	return result
}

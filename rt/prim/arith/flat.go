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
	if l.n <= kernel.ShortLimit(l.op) {
		result = l.short(t)
	}
	switch widest := max(l.w.Type, l.x.Type); {
	case result != nil:
	case l.w.elem.IsChar() || l.x.elem.IsChar():
		if result = l.characters(t); result == nil {
			return nil
		}
	default:
		result = l.bits(t)
		if result == nil && l.op.IsComparison() {
			result = l.compare(t, max(widest, kernel.I8))
		} else if result == nil {
			result = l.arithmetic(t, widest)
		}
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
		return l.w.Type != kernel.F64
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

// truthOf is op as a function of bits, or 0 if it can give another number.
func truthOf(op kernel.Op) kernel.Truth {
	switch op {
	case kernel.Multiply, kernel.And, kernel.Minimum:
		return kernel.TruthAnd
	case kernel.Or, kernel.Maximum:
		return kernel.TruthOr
	case kernel.NotEquals:
		return kernel.TruthXor
	case kernel.Equals:
		return kernel.TruthEqual
	case kernel.Less:
		return kernel.TruthLess
	case kernel.LessOrEqual:
		return 0b1011
	case kernel.Greater:
		return 0b0100
	case kernel.GreaterOrEqual, kernel.Power:
		return 0b1101
	}
	return 0
}

// bits is the results if they are a function of bits that gives bits, or else nil.
func (l *loop) bits(t *value.Thread) *value.Array {
	f, w, x := truthOf(l.op), l.w.from(0), l.x.from(0)
	// Beside an array of bits, any scalar leaves only two results.
	isBit := func(result float64) bool { return result == 0 || result == 1 }
	switch wBits, xBits := l.w.elem == value.Bit && l.w.aligned(l.n), l.x.elem == value.Bit && l.x.aligned(l.n); {
	case wBits && xBits && f != 0:
	case wBits && x.Data == nil && isBit(l.op.Apply(0, x.Number)) && isBit(l.op.Apply(1, x.Number)):
		f, x = kernel.Truth(0b11*int(l.op.Apply(0, x.Number))|0b1100*int(l.op.Apply(1, x.Number))), w
	case xBits && w.Data == nil && isBit(l.op.Apply(w.Number, 0)) && isBit(l.op.Apply(w.Number, 1)):
		f, w = kernel.Truth(0b101*int(l.op.Apply(w.Number, 0))|0b1010*int(l.op.Apply(w.Number, 1))), x
	default:
		return nil
	}
	type words struct {
		f         kernel.Truth
		out, w, x []uint64
	}
	result := l.destination(t, value.Bit, true)
	ws, xs, _ := wordsOf(f, w, x, l.n)
	split(t, len(ws), 16, words{f, result.Words(), ws, xs}, func(a words, lo, hi int) bool {
		kernel.Logic(a.f, a.out[lo:hi], a.w[lo:], a.x[lo:])
		return true
	})
	return result
}

// compare is the bits of a comparison in the given type, which holds both operands.
func (l *loop) compare(t *value.Thread, work kernel.Type) *value.Array {
	if l.w.Data == nil {
		l.w, l.x, l.op = l.x, l.w, mirrored(l.op)
	}
	l.work = work
	// A scalar that the array's type does not hold is no reason to widen the array.
	if own := max(l.w.Type, kernel.I8); l.x.Data == nil && own != work && own != kernel.F64 {
		lo, hi := limits(own)
		whole := math.Floor(l.x.Number)
		switch {
		case !(l.x.Number >= lo && l.x.Number <= hi):
			return constantBits(t, l.n, l.op.Apply(lo, l.x.Number))
		case whole == l.x.Number:
		case l.op == kernel.Equals || l.op == kernel.NotEquals:
			return constantBits(t, l.n, l.op.Apply(0, 1))
		case l.op == kernel.Less || l.op == kernel.LessOrEqual:
			l.op = kernel.LessOrEqual
		default:
			l.op = kernel.Greater
		}
		l.work, l.x.Number = own, whole
	}
	result := t.NewList(value.Bit, l.n)
	l.out = result.Pointer()
	l.execute(t, span{0, l.n}, nil)
	return result
}

// mirrored is the comparison with its arguments swapped.
func mirrored(op kernel.Op) kernel.Op {
	switch op {
	case kernel.Less, kernel.LessOrEqual:
		return op - kernel.Less + kernel.Greater
	case kernel.Greater, kernel.GreaterOrEqual:
		return op - kernel.Greater + kernel.Less
	}
	return op
}

// limits is the range of an integer type other than Bit.
func limits(t kernel.Type) (lo, hi float64) {
	values := float64(int64(1) << (8 * t.Size()))
	if t >= kernel.U8 {
		return 0, values - 1
	}
	return -values / 2, values/2 - 1
}

func constantBits(t *value.Thread, n int, bit float64) *value.Array {
	result := t.NewList(value.Bit, n)
	kernel.Broadcast(result.Words(), -uint64(int(bit)))
	return result
}

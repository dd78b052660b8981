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
	narrow, truth := false, truthOf(l.op)
	switch widest := max(l.w.typ, l.x.typ); {
	case l.w.char || l.x.char:
		if result = l.characters(t); result == nil {
			return nil
		}
	case widest == kernel.Bit && truth != 0 && l.w.wordwise(l.n) && l.x.wordwise(l.n):
		result = l.logic(t, truth)
	case l.op.IsComparison():
		result = l.compare(t, max(widest, kernel.I8))
	default:
		narrow = l.plan(widest) || widest == kernel.Bit && truth != 0
		result = l.numbers(t, true)
	}
	t.Release(w)
	t.Release(x)
	if narrow {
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
		if l.x.data == nil && l.x.number == 2 && l.w.aligned(l.n) {
			l.op, l.x = kernel.Multiply, l.w
			return false
		}
	case kernel.Divide:
		// The reciprocal of a power of two is exact.
		if fraction, exponent := math.Frexp(l.x.number); l.x.data == nil && math.Abs(fraction) == 0.5 && exponent > -1000 {
			l.op, l.x.number = kernel.Multiply, 1/l.x.number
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

func (o *operand) wordwise(n int) bool { return o.data == nil || o.aligned(n) }

func (l *loop) logic(t *value.Thread, f kernel.Truth) *value.Array {
	w, x := &l.w, &l.x
	// With a scalar, the other argument stands on both sides of a table that ignores one.
	switch {
	case w.data == nil:
		w, f = x, f>>(2*int(w.number))&0b11*0b101
	case x.data == nil:
		x, f = w, f>>int(x.number)&0b101*0b11
	}
	var result *value.Array
	switch {
	case x.array.Writable():
		result = x.array.Value().Retain().Array()
	case w.array.Writable():
		result = w.array.Value().Retain().Array()
	default:
		result = t.NewList(value.Bit, l.n)
	}
	type words struct {
		f         kernel.Truth
		out, w, x *value.Array
	}
	split(t, len(result.Words()), 16, words{f, result, w.array, x.array}, func(a words, lo, hi int) bool {
		kernel.Logic(a.f, a.out.Words()[lo:hi], a.w.Words()[lo:], a.x.Words()[lo:])
		return true
	})
	return result
}

// compare is the bits of a comparison in the given type, which holds both operands.
func (l *loop) compare(t *value.Thread, work kernel.Type) *value.Array {
	if l.w.data == nil {
		l.w, l.x, l.op = l.x, l.w, mirrored(l.op)
	}
	l.work = work
	// A scalar that the array's type does not hold is no reason to widen the array.
	if own := max(l.w.typ, kernel.I8); l.x.data == nil && own != work && own != kernel.F64 {
		lo, hi := limits(own)
		whole := math.Floor(l.x.number)
		switch {
		case !(l.x.number >= lo && l.x.number <= hi):
			return constantBits(t, l.n, l.op.Apply(lo, l.x.number))
		case whole == l.x.number:
		case l.op == kernel.Equals || l.op == kernel.NotEquals:
			return constantBits(t, l.n, l.op.Apply(0, 1))
		case l.op == kernel.Less || l.op == kernel.LessOrEqual:
			l.op = kernel.LessOrEqual
		default:
			l.op = kernel.Greater
		}
		l.work, l.x.number = own, whole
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
	words := result.Words()
	kernel.Logic(kernel.Truth(0b1111*int(bit)), words, words, words)
	return result
}

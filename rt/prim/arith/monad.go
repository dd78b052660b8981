package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// monadAbove is monad for a function that leaves all numbers of type e as they are.
func monadAbove(t *value.Thread, f kernel.Monadic, e value.Elem, x value.Value) value.Value {
	if x.IsArray() && x.Array().Elem() <= e {
		return x
	}
	return monad(t, f, x)
}

func monad(t *value.Thread, f kernel.Monadic, x value.Value) value.Value {
	if x.IsNumber() {
		return value.Number(f.Apply(x.Float()))
	}
	if !isNumeric(x) {
		if e := flatElem(x); e.IsNumeric() {
			return monad(t, f, t.Convert(x.Array(), e).Value())
		}
		return nestedMonad(t, monadNames[f], x, func(element value.Value) value.Value { return monad(t, f, element) })
	}
	a := x.Array()
	e, n := a.Elem(), a.Count()
	switch {
	case n == 0, f == kernel.Conjugate, f <= kernel.Ceiling && e != value.F64:
		return x
	case e == value.Bit:
		return mapBits(t, a, f.Apply(0), f.Apply(1)).Value()
	case f == kernel.Sign && (n <= directLimit || e <= value.I16):
		return narrowTo(t, arguments{x: a}.combine(t, kernel.Signum, e), value.I8).Value()
	case f == kernel.Negate:
		return dyad(t, kernel.Subtract, value.Number(0), x)
	case f == kernel.Not:
		return dyad(t, kernel.Subtract, value.Number(1), x)
	case n <= fewToConvert && (f == kernel.Reciprocal || f >= kernel.SquareRoot && f <= kernel.NaturalLog):
		return mapFew(t, f, a).Value()
	case f == kernel.Reciprocal:
		return dyad(t, kernel.Divide, value.Number(1), x)
	case f == kernel.Sign:
		return sign(t, x)
	case f <= kernel.Ceiling:
		return round(t, f, a)
	case f == kernel.AbsoluteValue && e != value.F64:
		return magnitude(t, a)
	}
	return mapFloats(t, f, a).Value()
}

// signed is monad for a function that is op with 0 on the left.
func signed(t *value.Thread, f kernel.Monadic, op kernel.Op, x value.Value) value.Value {
	if !x.IsArray() {
		return monad(t, f, x)
	}
	switch e, n := x.Array().Elem(), x.Array().Count(); {
	case e == value.Bit && f != kernel.Negate:
		return x
	case e == value.Bit || e > value.F64 || uint(n-1) >= directLimit || e == value.F64 && f == kernel.Sign && n > fewToNarrow:
		return monad(t, f, x)
	case n == 2 && e != value.F64:
		return arguments{x: x.Array()}.ofPairs(t, op, value.Bit, e).Value()
	case op == kernel.Subtract && e == value.I8 && n <= fewBytes:
		return arguments{x: x.Array()}.sumOfBytes(t, op).Value()
	default:
		return arguments{x: x.Array()}.combine(t, op, e).Value()
	}
}

func sign(t *value.Thread, x value.Value) value.Value {
	zero := value.Number(0)
	positive := dyad(t, kernel.Greater, x.Retain(), zero)
	return dyad(t, kernel.Subtract, positive, dyad(t, kernel.Equals, dyad(t, kernel.GreaterOrEqual, x, zero), zero))
}

// mapping is a function from one array into another.
type mapping struct {
	f       kernel.Monadic
	out, in *value.Array
}

// address is where element i of an array with whole bytes is.
func address(a *value.Array, i int) unsafe.Pointer { return unsafe.Add(a.Pointer(), i*a.Elem().Size()) }

func (m mapping) round(lo, hi int) bool {
	return kernel.Round(m.f, value.Data[int32](m.out)[lo:hi], m.in.Floats()[lo:hi]) == hi-lo
}

func (m mapping) magnitude(lo, hi int) bool {
	return kernel.Combine(kernel.Magnitude, m.in.Elem().Kernel(), address(m.out, lo), kernel.Operand{}, kernel.Operand{Data: address(m.in, lo)}, hi-lo) == hi-lo
}

func (m mapping) floats(lo, hi int) bool {
	out := m.out.Floats()
	if m.in.Elem() == value.F64 {
		kernel.Map(m.f, out[lo:hi], m.in.Floats()[lo:hi])
		return true
	}
	for ; lo < hi; lo += blockBytes / 8 {
		block := out[lo:min(hi, lo+blockBytes/8)]
		value.Read(block, m.in, lo)
		kernel.Map(m.f, block, block)
	}
	return true
}

// fewToNarrow is the most integers that are not worth a pass to find a narrower type.
const fewToNarrow = 32

// round is Floor or Ceiling of floats, as integers if they all fit.
func round(t *value.Thread, f kernel.Monadic, a *value.Array) value.Value {
	result := t.NewLike(value.I32, a)
	if !split(t, a.Count(), 8, mapping{f, result, a}, mapping.round) {
		t.Release(result.Value())
		return mapFloats(t, f, a).Value()
	}
	t.Release(a.Value())
	if result.Count() > fewToNarrow {
		result = t.Squeeze(result)
	}
	return result.Value()
}

// magnitude is |a for integers. Applying it twice is harmless, so it can start again
// in a wider type even after working in place.
func magnitude(t *value.Thread, a *value.Array) value.Value {
	result := destination(t, a.Elem(), a)
	if !split(t, a.Count(), a.Elem().Size(), mapping{out: result, in: a}, mapping.magnitude) {
		t.Release(result.Value())
		return monad(t, kernel.AbsoluteValue, t.Convert(a, a.Elem()+1).Value())
	}
	t.Release(a.Value())
	return result.Value()
}

// mapFloats consumes a and returns f of its numbers.
func mapFloats(t *value.Thread, f kernel.Monadic, a *value.Array) *value.Array {
	result, cost := destination(t, value.F64, a), 8
	if f >= kernel.SquareRoot {
		cost = 64
	}
	split(t, a.Count(), cost, mapping{f, result, a}, mapping.floats)
	t.Release(a.Value())
	return result
}

// destination is an array of type e like a, to write results in: another reference to
// a itself if possible.
func destination(t *value.Thread, e value.Elem, a *value.Array) *value.Array {
	if a.Elem() == e && a.Writable() {
		return a.Value().Retain().Array()
	}
	return t.NewLike(e, a)
}

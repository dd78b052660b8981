package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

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
	e := a.Elem()
	if a.Count() == 2 && (f == kernel.AbsoluteValue || f == kernel.Sign) {
		if result := pairs(t, f.AsOp(), value.Number(0), x, true); result != nil {
			if result != a {
				t.Release(x)
			}
			return result.Value()
		}
	}
	switch {
	case a.Count() == 0, f == kernel.Conjugate, f <= kernel.Ceiling && e != value.F64,
		e == value.Bit && (f == kernel.AbsoluteValue || f == kernel.Sign || f == kernel.SquareRoot):
		return x
	case f == kernel.Negate:
		return dyad(t, kernel.Subtract, value.Number(0), x)
	case f == kernel.Not && e == value.Bit:
		return dyad(t, kernel.Equals, value.Number(0), x)
	case f == kernel.Not:
		return dyad(t, kernel.Subtract, value.Number(1), x)
	case f == kernel.Reciprocal:
		return dyad(t, kernel.Divide, value.Number(1), x)
	case f <= kernel.Ceiling && a.Count() <= 2*kernel.ShortGroup:
		return shortMonad(t, f, a, value.I32)
	case f == kernel.Sign && a.Count() <= kernel.ShortLimit(f.AsOp()):
		return shortMonad(t, f, a, value.I8)
	case f == kernel.AbsoluteValue && a.Count() <= kernel.ShortGroup:
		return shortMonad(t, f, a, e)
	case f == kernel.SquareRoot && a.Count() <= kernel.ShortGroup:
		return shortMonad(t, f, a, value.F64)
	case f == kernel.SquareRoot && e == value.F64 && a.Count() <= smallMatrix:
		result := destination(t, e, a)
		kernel.Map(f, result.Floats(), a.Floats())
		t.ReleaseArray(a)
		return result.Value()
	case f == kernel.Sign:
		return sign(t, x)
	case f <= kernel.Ceiling:
		return round(t, f, a)
	case f == kernel.AbsoluteValue && e != value.F64:
		return magnitude(t, a)
	}
	return mapFloats(t, f, a).Value()
}

func sign(t *value.Thread, x value.Value) value.Value {
	zero := value.Number(0)
	if x.Array().Elem() == value.I8 {
		return dyad(t, kernel.Maximum, value.Number(-1), dyad(t, kernel.Minimum, value.Number(1), x))
	}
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
	return kernel.Magnitude(m.in.Elem().Kernel(), address(m.out, lo), address(m.in, lo), hi-lo) == hi-lo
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

// round is Floor or Ceiling of floats, as integers if they all fit.
func round(t *value.Thread, f kernel.Monadic, a *value.Array) value.Value {
	result := t.NewLike(value.I32, a)
	if !split(t, a.Count(), 8, mapping{f, result, a}, mapping.round) {
		t.Release(result.Value())
		return mapFloats(t, f, a).Value()
	}
	t.Release(a.Value())
	return t.Squeeze(result).Value()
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

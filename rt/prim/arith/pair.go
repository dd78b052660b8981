package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// pairOf is the two integers of a list, or an integer twice.
func pairOf(v value.Value) (a, b int64, ok bool) {
	if v.IsNumber() {
		i := int32(v.Float())
		return int64(i), int64(i), float64(i) == v.Float()
	}
	if !v.IsList() || v.Array().Count() != 2 {
		return 0, 0, false
	}
	switch data := v.Array().Pointer(); v.Array().Elem() {
	case value.I8:
		return int64((*[2]int8)(data)[0]), int64((*[2]int8)(data)[1]), true
	case value.Bit:
		return int64(*(*uint64)(data) & 1), int64(*(*uint64)(data) >> 1 & 1), true
	case value.I16:
		return int64((*[2]int16)(data)[0]), int64((*[2]int16)(data)[1]), true
	case value.I32:
		return int64((*[2]int32)(data)[0]), int64((*[2]int32)(data)[1]), true
	}
	return 0, 0, false
}

// pairs is dyad for pairs of integers, the usual positions in a grid. It returns nil,
// consuming nothing, for other arguments.
func pairs(t *value.Thread, op kernel.Op, w, x value.Value) *value.Array {
	a, b, ok := pairOf(w)
	if !ok {
		return nil
	}
	c, d, ok := pairOf(x)
	if !ok {
		return nil
	}
	switch op {
	case kernel.Add:
		a, b = a+c, b+d
	case kernel.Subtract:
		a, b = a-c, b-d
	case kernel.Multiply, kernel.And:
		a, b = a*c, b*d
	case kernel.Minimum:
		a, b = min(a, c), min(b, d)
	case kernel.Maximum:
		a, b = max(a, c), max(b, d)
	case kernel.Or:
		a, b = a+c-a*c, b+d-b*d
	case kernel.Modulus:
		if a <= 0 || b <= 0 {
			return nil
		}
		c, d = int64(int32(c)%int32(a)), int64(int32(d)%int32(b))
		a, b = c+a&(c>>63), d+b&(d>>63)
	default:
		if !op.IsComparison() {
			return nil
		}
		a, b = compareIntegers(op, a, c), compareIntegers(op, b, d)
	}
	e := value.Bit
	switch magnitudes := (a ^ a>>63) | (b ^ b>>63); {
	case magnitudes >= 1<<31:
		return nil
	case magnitudes >= 1<<15:
		e = value.I32
	case magnitudes >= 1<<7:
		e = value.I16
	case op > kernel.Subtract && uint64(a|b) <= 1:
	default:
		e = value.I8
	}
	result := replace(t, e, w, x)
	switch data := result.Pointer(); e {
	case value.I8:
		*(*[2]int8)(data) = [2]int8{int8(a), int8(b)}
	case value.Bit:
		*(*uint64)(data) = uint64(a | b<<1)
	case value.I16:
		*(*[2]int16)(data) = [2]int16{int16(a), int16(b)}
	default:
		*(*[2]int32)(data) = [2]int32{int32(a), int32(b)}
	}
	return result
}

// replace consumes two arguments that have been read, and returns a pair to write.
func replace(t *value.Thread, e value.Elem, w, x value.Value) *value.Array {
	if !x.IsNumber() && x.Array().Elem() == e && x.Array().Writable() {
		t.Release(w)
		return x.Array()
	}
	t.Release(x)
	if !w.IsNumber() && w.Array().Elem() == e && w.Array().Writable() {
		return w.Array()
	}
	t.Release(w)
	return t.NewList(e, 2)
}

func compareIntegers(op kernel.Op, w, x int64) int64 {
	// Three bits for each comparison: its results for less, equal and greater.
	const outcomes = 0b110_100_101_010_011_001
	order := value.BoolInt(w >= x) + value.BoolInt(w > x)
	return outcomes >> ((3*int(op-kernel.Less) + order) & 63) & 1
}

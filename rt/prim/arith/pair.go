package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// step is Add or Subtract for two pairs of bytes, which is how programs move about a grid.
func (g arguments) step(t *value.Thread, op kernel.Op) *value.Array {
	left, right, sign := (*[2]int8)(g.w.Pointer()), (*[2]int8)(g.x.Pointer()), 1-2*int(op-kernel.Add)
	a, b := int(left[0])+sign*int(right[0]), int(left[1])+sign*int(right[1])
	if uint((a+128)|(b+128)) > 255 {
		return g.ofPairs(t, op, value.I8, value.I8)
	}
	result := g.x
	if !result.Writable() {
		result = t.NewShort(value.I8, 2)
		result.ShapeLike(g.x)
		t.ReleaseArray(g.x)
	}
	*(*[2]int8)(result.Pointer()) = [2]int8{int8(a), int8(b)}
	t.ReleaseArray(g.w)
	return result
}

// ofPairs is op on two integers each.
func (g arguments) ofPairs(t *value.Thread, op kernel.Op, wElem, xElem value.Elem) *value.Array {
	if result := pairs(t, op, g.value(g.w, value.I8), g.value(g.x, value.I8), true); result != nil {
		return g.replace(t, result)
	}
	return g.lessCommon(t, op, wElem, xElem).Array()
}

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

// pairs is w op x for pairs of integers, the usual positions in a grid, or nil for other
// arguments; they are not both numbers. It borrows them. If reuse is set it may write over one, and return that
// with no further reference.
func pairs(t *value.Thread, op kernel.Op, w, x value.Value, reuse bool) *value.Array {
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
	case kernel.Magnitude:
		a, b = max(c, -c), max(d, -d)
	case kernel.Signum:
		a, b = max(-1, min(1, c)), max(-1, min(1, d))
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
	case op > kernel.Subtract && op < kernel.Magnitude && uint64(a|b) <= 1:
	default:
		e = value.I8
	}
	var result *value.Array
	switch {
	case reuse && !x.IsNumber() && x.Array().Writable() && x.Array().Elem() == e:
		result = x.Array()
	case reuse && !w.IsNumber() && w.Array().Writable() && w.Array().Elem() == e:
		result = w.Array()
	default:
		result = t.NewList(e, 2)
	}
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

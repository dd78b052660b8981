package kernel

import (
	"math"
	"math/bits"
	"unsafe"
)

// combineFrom is the Go twin of Combine, from element start on. A nil operand is scalar.
func combineFrom(op Op, t Type, out, w, x unsafe.Pointer, scalar uint64, start, n int) int {
	if t != F64 && (n-start)*t.Size() >= 8 {
		start = combineWords(op, t, out, w, x, scalar, start, n)
	}
	switch {
	case start == n:
	case t == I8:
		return combineIntegers[int8](op, out, w, x, scalar, start, n)
	case t == I16:
		return combineIntegers[int16](op, out, w, x, scalar, start, n)
	case t == I32:
		return combineIntegers[int32](op, out, w, x, scalar, start, n)
	case t == U8:
		return combineCharacters[uint8, int8](op, out, w, x, scalar, start, n)
	case t == U16:
		return combineCharacters[uint16, int16](op, out, w, x, scalar, start, n)
	case (op == Power || op == Root) && level != levelGo:
		powers(op, out, w, x, scalar, start, n)
	default:
		if n-start >= 16 {
			start = combineEights(op, out, w, x, scalar, start, n)
		}
		combineFloats(op, out, w, x, scalar, start, n)
	}
	return n
}

func combineIntegers[T signed](op Op, out, wData, xData unsafe.Pointer, scalar uint64, i, n int) int {
	w, x := newStream[T](wData, &scalar), newStream[T](xData, &scalar)
	switch op {
	case Add:
		for ; i < n && storeExact(slot[T](out, i), int64(w.at(i))+int64(x.at(i))); i++ {
		}
	case Subtract:
		for ; i < n && storeExact(slot[T](out, i), int64(w.at(i))-int64(x.at(i))); i++ {
		}
	case Multiply:
		for ; i < n && storeExact(slot[T](out, i), int64(w.at(i))*int64(x.at(i))); i++ {
		}
	case Magnitude:
		for ; i < n && storeExact(slot[T](out, i), max(int64(x.at(i)), -int64(x.at(i)))); i++ {
		}
	case Signum:
		for ; i < n; i++ {
			*slot[T](out, i) = T(int64(x.at(i))>>63 | int64(bit(x.at(i) > 0)))
		}
	case Minimum:
		for ; i < n; i++ {
			*slot[T](out, i) = T(min(int32(w.at(i)), int32(x.at(i))))
		}
	case Maximum:
		for ; i < n; i++ {
			*slot[T](out, i) = T(max(int32(w.at(i)), int32(x.at(i))))
		}
	case mask:
		for ; i < n; i++ {
			*slot[T](out, i) = w.at(i) & x.at(i)
		}
	case modulusByScalar:
		remainders[T](out, xData, uint64(w.at(0)), i, n)
		return n
	default:
		for ; i < n && w.at(i) != 0; i++ {
			m := int32(w.at(i))
			r := int32(x.at(i)) % m
			*slot[T](out, i) = T(r + m&((r^m)>>31)&((r|-r)>>31))
		}
	}
	return i
}

// remainders is m|x for an m over 1. The fraction of x÷m, in 64 bits, is exact enough to
// give it when multiplied by m. Flipping a negative x gives ¯1-x, whose remainder r yields m-1-r.
func remainders[T signed](out, in unsafe.Pointer, m uint64, i, n int) {
	for inverse := math.MaxUint64/m + 1; i < n; i++ {
		x := int64(*slot[T](in, i))
		negative := uint64(x >> 63)
		r, _ := bits.Mul64(inverse*(uint64(x)^negative), m)
		*slot[T](out, i) = T(r ^ negative + m&negative)
	}
}

func storeExact[T signed | uint8 | uint16](slot *T, n int64) bool {
	if int64(T(n)) != n {
		return false
	}
	*slot = T(n)
	return true
}

func combineCharacters[C uint8 | uint16, T int8 | int16](op Op, out, wData, xData unsafe.Pointer, scalar uint64, i, n int) int {
	w, x := newStream[C](wData, &scalar), newStream[T](xData, &scalar)
	if op == Distance {
		for ; i < n && storeExact(slot[T](out, i), int64(w.at(i))-int64(C(x.at(i)))); i++ {
		}
		return i
	}
	for sign := 1 - 2*int64(op-Add); i < n && storeExact(slot[C](out, i), int64(w.at(i))+sign*int64(x.at(i))); i++ {
	}
	return i
}

// combineEights is combineFloats for the cheapest functions, while there are eight left.
func combineEights(op Op, out, wData, xData unsafe.Pointer, scalar uint64, i, n int) int {
	var room [8]uint64
	w, x, results := newWideStream[float64](wData, scalar, &room), newWideStream[float64](xData, scalar, &room), stream[float64]{out, -1}
	switch op {
	case Add:
		for ; i+8 <= n; i += 8 {
			a, b, r := w.eight(i), x.eight(i), results.eight(i)
			r[0], r[1], r[2], r[3] = a[0]+b[0], a[1]+b[1], a[2]+b[2], a[3]+b[3]
			r[4], r[5], r[6], r[7] = a[4]+b[4], a[5]+b[5], a[6]+b[6], a[7]+b[7]
		}
	case Subtract:
		for ; i+8 <= n; i += 8 {
			a, b, r := w.eight(i), x.eight(i), results.eight(i)
			r[0], r[1], r[2], r[3] = a[0]-b[0], a[1]-b[1], a[2]-b[2], a[3]-b[3]
			r[4], r[5], r[6], r[7] = a[4]-b[4], a[5]-b[5], a[6]-b[6], a[7]-b[7]
		}
	case Multiply:
		for ; i+8 <= n; i += 8 {
			a, b, r := w.eight(i), x.eight(i), results.eight(i)
			r[0], r[1], r[2], r[3] = a[0]*b[0], a[1]*b[1], a[2]*b[2], a[3]*b[3]
			r[4], r[5], r[6], r[7] = a[4]*b[4], a[5]*b[5], a[6]*b[6], a[7]*b[7]
		}
	}
	return i
}

func combineFloats(op Op, out, wData, xData unsafe.Pointer, scalar uint64, i, n int) {
	w, x := newStream[float64](wData, &scalar), newStream[float64](xData, &scalar)
	switch op {
	case Add:
		for ; i < n; i++ {
			*slot[float64](out, i) = w.at(i) + x.at(i)
		}
	case Subtract:
		for ; i < n; i++ {
			*slot[float64](out, i) = w.at(i) - x.at(i)
		}
	case Multiply:
		for ; i < n; i++ {
			*slot[float64](out, i) = w.at(i) * x.at(i)
		}
	case Divide, divideByInteger:
		for ; i < n; i++ {
			*slot[float64](out, i) = w.at(i) / (x.at(i) + 0)
		}
	case Minimum:
		for ; i < n; i++ {
			*slot[float64](out, i) = Min(w.at(i), x.at(i))
		}
	case Maximum:
		for ; i < n; i++ {
			*slot[float64](out, i) = Max(w.at(i), x.at(i))
		}
	case Magnitude:
		for ; i < n; i++ {
			*slot[float64](out, i) = math.Abs(x.at(i))
		}
	case Signum:
		for ; i < n; i++ {
			*slot[float64](out, i) = SignOf(x.at(i))
		}
	default:
		for ; i < n; i++ {
			*slot[float64](out, i) = op.Apply(w.at(i), x.at(i))
		}
	}
}

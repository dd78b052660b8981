package kernel

import "unsafe"

// Loops of the combine family that stand for special cases of the functions.
const (
	magnitude       = GreaterOrEqual + 1 + iota // |x
	modulusByScalar                             // w|x for a positive scalar w
	mask                                        // the bits that w and x share
	divideByInteger                             // w÷x for i32 values, x a scalar other than 0
)

// Combine stores w op x for n elements of type t, one of I8 to F64. At most one
// operand is a scalar. out may be either operand, or lie 64 bytes or more after w.
//
// For integers op is Modulus or earlier, and Combine stops before the first result that
// t does not hold. It returns how many it stored.
func Combine(op Op, t Type, out unsafe.Pointer, w, x Operand, n int) int {
	if op == Modulus && t != F64 && w.Data == nil && w.Number > 0 {
		op = modulusByScalar
		if m := int32(w.Number); m&(m-1) == 0 {
			op, w.Number = mask, w.Number-1
		}
	}
	scalar, done := pattern(t, w, x), 0
	if op <= Divide || op == Span || op == Or || op >= magnitude {
		switch level {
		case levelAVX512:
			done = combineAVX512(variant(op, t), (*byte)(out), (*byte)(w.Data), (*byte)(x.Data), scalar, n)
		case levelAVX2:
			done = combineAVX2(variant(op, t), (*byte)(out), (*byte)(w.Data), (*byte)(x.Data), scalar, n)
		}
	}
	switch {
	case done == n:
	case t == I8:
		return combineIntegers(op, sliceAt[int8](out, n), w.Data, x.Data, scalar, done)
	case t == I16:
		return combineIntegers(op, sliceAt[int16](out, n), w.Data, x.Data, scalar, done)
	case t == I32:
		return combineIntegers(op, sliceAt[int32](out, n), w.Data, x.Data, scalar, done)
	default:
		combineFloats(op, sliceAt[float64](out, n), w.Data, x.Data, scalar, done)
	}
	return n
}

// Widens reports whether CombineWidening takes op.
func (op Op) Widens() bool { return op <= Maximum || op == Divide }

// CombineWidening is Combine for operands of which one or both, as the flags say, are
// arrays of the type before t.
func CombineWidening(op Op, t Type, out unsafe.Pointer, w, x Operand, wNarrow, xNarrow bool, n int) int {
	// Floats keep their order in Minimum and Maximum, for the sake of NaN.
	if wNarrow && !xNarrow && (op == Add || op == Multiply || t != F64 && op != Subtract) {
		w, x, wNarrow, xNarrow = x, w, false, true
	}
	scalar, done := pattern(t, w, x), 0
	switch variant := bit(wNarrow)<<9 | bit(xNarrow)<<8 | variant(op, t); {
	case !xNarrow && (op == Minimum || op == Maximum):
	case level == levelAVX512:
		done = combineAVX512(variant, (*byte)(out), (*byte)(w.Data), (*byte)(x.Data), scalar, n)
	case level == levelAVX2:
		done = combineAVX2(variant, (*byte)(out), (*byte)(w.Data), (*byte)(x.Data), scalar, n)
	}
	if done == n {
		return n
	}
	return widenAndCombine(op, t, out, [2]Operand{w, x}, [2]bool{wNarrow, xNarrow}, done, n)
}

func widenAndCombine(op Op, t Type, out unsafe.Pointer, operands [2]Operand, narrow [2]bool, done, n int) int {
	var buffers [2][128]float64
	for done < n {
		count, block := min(n-done, len(buffers[0])*8/t.Size()), operands
		for i, operand := range operands {
			if narrow[i] {
				Convert(t, unsafe.Pointer(&buffers[i]), t-1, operand.Data, done, count)
				block[i].Data = unsafe.Pointer(&buffers[i])
			} else if operand.Data != nil {
				block[i].Data = unsafe.Add(operand.Data, done*t.Size())
			}
		}
		stored := Combine(op, t, unsafe.Add(out, done*t.Size()), block[0], block[1], count)
		if done += stored; stored < count {
			break
		}
	}
	return done
}

// Magnitude stores |x for n integers, and stops as Combine does.
func Magnitude(t Type, out, x unsafe.Pointer, n int) int {
	return Combine(magnitude, t, out, Operand{}, Operand{Data: x}, n)
}

// DivideIntegers stores w÷x for n floats w, which like x must have values that fit I32.
func DivideIntegers(out, w unsafe.Pointer, x float64, n int) {
	op := divideByInteger
	if x == 0 {
		op = Divide
	}
	Combine(op, F64, out, Operand{Data: w}, Operand{Number: x}, n)
}

func combineIntegers[T signed](op Op, out []T, wData, xData unsafe.Pointer, scalar uint64, start int) int {
	w, x := newStream[T](wData, &scalar), newStream[T](xData, &scalar)
	i := start
	switch op {
	case Add:
		for ; i < len(out) && storeExact(&out[i], int64(w.at(i))+int64(x.at(i))); i++ {
		}
	case Subtract:
		for ; i < len(out) && storeExact(&out[i], int64(w.at(i))-int64(x.at(i))); i++ {
		}
	case Multiply:
		for ; i < len(out) && storeExact(&out[i], int64(w.at(i))*int64(x.at(i))); i++ {
		}
	case magnitude:
		for ; i < len(out) && storeExact(&out[i], max(int64(x.at(i)), -int64(x.at(i)))); i++ {
		}
	case Minimum:
		for ; i < len(out); i++ {
			out[i] = min(w.at(i), x.at(i))
		}
	case Maximum:
		for ; i < len(out); i++ {
			out[i] = max(w.at(i), x.at(i))
		}
	case mask:
		for ; i < len(out); i++ {
			out[i] = w.at(i) & x.at(i)
		}
	default:
		for ; i < len(out) && w.at(i) != 0; i++ {
			m := int32(w.at(i))
			r := int32(x.at(i)) % m
			out[i] = T(r + m&((r^m)>>31)&((r|-r)>>31))
		}
	}
	return i
}

func storeExact[T signed](slot *T, n int64) bool {
	if int64(T(n)) != n {
		return false
	}
	*slot = T(n)
	return true
}

func combineFloats(op Op, out []float64, wData, xData unsafe.Pointer, scalar uint64, start int) {
	w, x := newStream[float64](wData, &scalar), newStream[float64](xData, &scalar)
	switch i := start; op {
	case Add:
		for ; i < len(out); i++ {
			out[i] = w.at(i) + x.at(i)
		}
	case Subtract:
		for ; i < len(out); i++ {
			out[i] = w.at(i) - x.at(i)
		}
	case Multiply:
		for ; i < len(out); i++ {
			out[i] = w.at(i) * x.at(i)
		}
	case Divide, divideByInteger:
		for ; i < len(out); i++ {
			out[i] = w.at(i) / (x.at(i) + 0)
		}
	case Minimum:
		for ; i < len(out); i++ {
			out[i] = Min(w.at(i), x.at(i))
		}
	case Maximum:
		for ; i < len(out); i++ {
			out[i] = Max(w.at(i), x.at(i))
		}
	default:
		for ; i < len(out); i++ {
			out[i] = op.Apply(w.at(i), x.at(i))
		}
	}
}

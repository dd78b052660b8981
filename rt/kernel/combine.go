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
	if n-done >= 8 && op <= Subtract && t <= I16 {
		done = addWords(op, t, out, w.Data, x.Data, scalar, done, n)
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

// How an operand of CombineWidening is stored.
const (
	asResult = iota
	asNarrower
	asBits
	asOther
)

func storedAs(t, own Type) int {
	switch own {
	case t:
		return asResult
	case Bit:
		return asBits
	case t - 1:
		return asNarrower
	}
	return asOther
}

// wideningLoop is the variant of the combine loop for operands of the given types, or
// ¯1, and whether it takes them swapped.
func wideningLoop(op Op, t, wType, xType Type) (loop int, swapped bool) {
	w, x := storedAs(t, wType), storedAs(t, xType)
	// Floats keep their order in Minimum and Maximum, for the sake of NaN.
	if swapped = w > x && (op == Add || op == Multiply || t != F64 && op != Subtract); swapped {
		w, x = x, w
	}
	exists := false
	switch max(w, x) {
	case asNarrower:
		exists = level != levelGo && (op == Subtract || op == Divide || op <= Maximum && x == asNarrower)
	case asBits:
		exists = level == levelAVX512 && op <= Multiply && (min(w, x) == asResult || w == x && t == I8)
	}
	if !exists {
		return -1, false
	}
	return w<<10 | x<<8 | variant(op, t), swapped
}

// Widens reports whether CombineWidening is faster than converting the operands first.
func Widens(op Op, t, wType, xType Type) bool {
	loop, _ := wideningLoop(op, t, wType, xType)
	return loop >= 0
}

// CombineWidening is Combine for arrays of types that t holds. A scalar has type t.
func CombineWidening(op Op, t Type, out unsafe.Pointer, w, x Operand, wType, xType Type, n int) int {
	loop, swapped := wideningLoop(op, t, wType, xType)
	first, second, done := (*byte)(w.Data), (*byte)(x.Data), 0
	if swapped {
		first, second = second, first
	}
	switch {
	case loop < 0:
	case level == levelAVX512:
		done = combineAVX512(loop, (*byte)(out), first, second, pattern(t, w, x), n)
	case level == levelAVX2:
		done = combineAVX2(loop, (*byte)(out), first, second, pattern(t, w, x), n)
	}
	if done == n {
		return n
	}
	return widenAndCombine(op, t, out, [2]Operand{w, x}, [2]Type{wType, xType}, done, n)
}

func widenAndCombine(op Op, t Type, out unsafe.Pointer, operands [2]Operand, types [2]Type, done, n int) int {
	var buffers [2][32]float64
	for done < n {
		count, block := min(n-done, len(buffers[0])*8/t.Size()), operands
		for i, operand := range operands {
			if types[i] != t {
				Convert(t, unsafe.Pointer(&buffers[i]), types[i], operand.Data, done, count)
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

package kernel

import "unsafe"

// More functions for Combine. The monadic ones take any scalar as w.
const (
	Magnitude = GreaterOrEqual + 1 + iota // |x
	Signum                                // ×x
	Distance                              // w-x for code points, as the signed type of their size

	modulusByScalar // w|x for a positive scalar w
	mask            // the bits that w and x share
	divideByInteger // w÷x for i32 values, x a scalar other than 0
)

// hasVectors reports whether the assembly has a loop for op.
func hasVectors(op Op) bool { return op <= Divide || op == Span || op == Or || op >= Magnitude }

// byScalar is the loop for Modulus of integers by a scalar, and the scalar that it takes.
func byScalar(modulus float64) (Op, float64) {
	switch m := int32(modulus); {
	case m <= 0:
		return Modulus, modulus
	case m&(m-1) == 0:
		return mask, modulus - 1
	}
	return modulusByScalar, modulus
}

// Combine stores w op x for n elements of type t, which is not Bit. At most one
// operand is a scalar. out may be either operand.
//
// For integers op is Modulus or earlier, Magnitude or Signum, and Combine stops before
// the first result that t does not hold. It returns how many it stored.
//
// For U8 and U16, op is Distance, or else Add or Subtract with signed integers as x.
func Combine(op Op, t Type, out unsafe.Pointer, w, x Operand, n int) int {
	if op == Modulus && t != F64 && w.Data == nil {
		op, w.Number = byScalar(w.Number)
	}
	scalar, done := pattern(t, w, x), 0
	switch {
	case !hasVectors(op):
	case level == levelAVX512:
		done = combineAVX512(variant(op, t), (*byte)(out), (*byte)(w.Data), (*byte)(x.Data), scalar, n, false)
	case level == levelAVX2:
		done = combineAVX2(variant(op, t), (*byte)(out), (*byte)(w.Data), (*byte)(x.Data), scalar, n, false)
	}
	if done == n {
		return n
	}
	return combineFrom(op, t, out, w.Data, x.Data, scalar, done, n)
}

// CombinePadded is Combine for a padded out, where a nil operand stands for scalar.
// It may stop up to a vector early.
func CombinePadded(op Op, t Type, out, w, x unsafe.Pointer, scalar float64, n int) int {
	if op == Modulus && t != F64 && w == nil {
		op, scalar = byScalar(scalar)
	}
	word, done := t.Fill(scalar), ^0
	switch {
	case level == levelGo || !hasVectors(op):
	case takesAVX512(n * t.Size()):
		done = combineAVX512(variant(op, t), (*byte)(out), (*byte)(w), (*byte)(x), word, n, true)
	default:
		done = combineAVX2(variant(op, t), (*byte)(out), (*byte)(w), (*byte)(x), word, n, true)
	}
	if done == n || done >= 0 && t != F64 {
		return done
	}
	return combineFrom(op, t, out, w, x, word, max(done, ^done), n)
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
		exists = level != levelGo && op <= Multiply && (min(w, x) == asResult || w == x && t == I8)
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
// If out is padded, it may stop up to a vector early.
func CombineWidening(op Op, t Type, out unsafe.Pointer, w, x Operand, wType, xType Type, n int, padded bool) int {
	scalar, wOwn, xOwn := pattern(t, w, x), wType, xType
	if op <= Multiply && t != F64 && min(wType, xType) == t-1 && t != I8 {
		// A scalar that is as narrow as the array rules out overflow, and the test for it.
		limit := float64(int32(1) << (4*t.Size() - 1))
		if narrow := func(o Operand) bool { return o.Data == nil && o.Number >= -limit && o.Number < limit }; narrow(w) || narrow(x) {
			scalar, wOwn, xOwn = pattern(t-1, w, x), t-1, t-1
		}
	}
	loop, swapped := wideningLoop(op, t, wOwn, xOwn)
	first, second, done := (*byte)(w.Data), (*byte)(x.Data), 0
	if swapped {
		first, second = second, first
	}
	switch {
	case loop < 0:
	case level == levelAVX512 && (!padded || min(wType, xType) == Bit) || takesAVX512(n*t.Size()):
		done = combineAVX512(loop, (*byte)(out), first, second, scalar, n, padded)
	default:
		done = combineAVX2(loop, (*byte)(out), first, second, scalar, n, padded)
	}
	if done == n || padded && loop >= 0 && done >= 0 {
		return done
	}
	return widenAndCombine(op, t, out, [2]Operand{w, x}, [2]Type{wType, xType}, max(done, ^done), n)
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

// DivideIntegers stores w÷x for n floats w, which like x must have values that fit I32.
func DivideIntegers(out, w unsafe.Pointer, x float64, n int) {
	op := divideByInteger
	if x == 0 {
		op = Divide
	}
	Combine(op, F64, out, Operand{Data: w}, Operand{Number: x}, n)
}

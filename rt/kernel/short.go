package kernel

import "unsafe"

// ShortOperand is an argument of Short: a number if Data is nil, and otherwise Count
// elements. If they are fewer than the results, each is used Repeat times or, if that
// is 1, they are cycled through; then there may be at most MaxShortCycle.
type ShortOperand struct {
	Data   unsafe.Pointer
	Number float64
	Count  int
	Repeat int
	Type   Type
}

// Limits of Short.
const (
	MaxShort      = 128
	MaxShortCycle = 16

	// ShortGroup is how many results Short checks before it stores any.
	ShortGroup = 16
)

// AsOp is f as a function for Short, which ignores w.
func (f Monadic) AsOp() Op { return FirstMonadic + Op(f) }

// FirstMonadic is where the monadic functions start among those of Short.
const FirstMonadic = 32

func hasShortVectors(op Op) bool {
	const all = 1<<(GreaterOrEqual+1) - 1 - 1<<Power - 1<<Root - 1<<Logarithm |
		(1<<Floor|1<<Ceiling|1<<AbsoluteValue|1<<SquareRoot|1<<Sign)<<FirstMonadic
	return level == levelAVX512 && uint64(all)>>(op&63)&1 != 0
}

// ShortLimit is the most results for which Short beats the kernels of a single type.
func ShortLimit(op Op) int {
	if hasShortVectors(op) {
		return MaxShort
	}
	return ShortGroup
}

// Short stores w op x as type to, for 1 to MaxShort results from operands of any types.
// It reports false if that type does not hold them all, having stored only whole
// groups. out may be an operand of the same type that has all n elements.
func Short(op Op, to Type, out unsafe.Pointer, w, x *ShortOperand, n int) bool {
	done := 0
	if hasShortVectors(op) {
		done = shortAVX512(int(op), int(to), (*byte)(out), (*byte)(unsafe.Pointer(w)), (*byte)(unsafe.Pointer(x)), n)
		if done == n || op != Modulus {
			return done == n
		}
	}
	for ; done < n; done += ShortGroup {
		if !shortGroup(op, to, out, w, x, done, n) {
			return false
		}
	}
	return true
}

func shortGroup(op Op, to Type, out unsafe.Pointer, w, x *ShortOperand, start, n int) bool {
	var left, right [ShortGroup]float64
	results := right[:min(ShortGroup, n-start)]
	x.read(results, start, n)
	if op >= FirstMonadic {
		mapEach(Monadic(op-FirstMonadic), results, results)
	} else {
		w.read(left[:len(results)], start, n)
		combineFloats(op, results, unsafe.Pointer(&left), unsafe.Pointer(&right), 0, 0)
	}
	switch slot := unsafe.Add(out, start*to.Size()); to {
	case Bit:
		bits := uint16(0)
		for i, result := range results {
			if result != 0 && result != 1 {
				return false
			}
			bits |= uint16(int32(result)) << i
		}
		*(*uint16)(unsafe.Add(out, start/8)) = bits
	case I8:
		return storeAll[int8](slot, results)
	case I16:
		return storeAll[int16](slot, results)
	case I32:
		return storeAll[int32](slot, results)
	case U8:
		return storeAll[uint8](slot, results)
	case U16:
		return storeAll[uint16](slot, results)
	default:
		copy(sliceAt[float64](slot, len(results)), results)
	}
	return true
}

func storeAll[T signed | uint8 | uint16](out unsafe.Pointer, results []float64) bool {
	for _, result := range results {
		if float64(T(int32(result))) != result {
			return false
		}
	}
	elements := sliceAt[T](out, len(results))
	for i, result := range results {
		elements[i] = T(int32(result))
	}
	return true
}

// read fills out with the operand's part in the results from start, of n in all.
func (o *ShortOperand) read(out []float64, start, n int) {
	switch {
	case o.Data == nil:
		for i := range out {
			out[i] = o.Number
		}
	case o.Count == n:
		o.elements(out, start)
	default:
		var window [ShortGroup]float64
		first, skip, next := start/o.Repeat, start%o.Repeat, 0
		if o.Repeat == 1 {
			first, next = 0, start%o.Count
		}
		size := min(ShortGroup, o.Count-first)
		o.elements(window[:size], first)
		for i := range out {
			out[i] = window[next]
			if skip++; skip == o.Repeat {
				if skip, next = 0, next+1; next == size {
					next = 0
				}
			}
		}
	}
}

func (o *ShortOperand) elements(out []float64, start int) {
	if o.Type != Bit {
		convertTo(out, o.Type, unsafe.Add(o.Data, start*o.Type.Size()), 0)
		return
	}
	word := sliceAt[uint64](o.Data, start>>6+1)[start>>6] >> (start & 63)
	for i := range out {
		out[i] = float64(int(word >> (i & 63) & 1))
	}
}

package kernel

import (
	"math"
	"slices"
	"testing"
	"unsafe"
)

func checkPosition[T int16 | int32 | int64 | float64](t *testing.T, stored Type) {
	checkKernel(t, "Position", func(r *trial) (found []int) {
		next := r.numbers(stored)
		list := buffer(r, r.n, func() T { return T(next()) })
		for _, key := range append([]T{0, T(next())}, list[max(0, r.n-40):]...) {
			found = append(found, Position(list, key))
		}
		return found
	})
}

func TestPosition(t *testing.T) {
	checkPosition[int16](t, I16)
	checkPosition[int32](t, I32)
	checkPosition[int64](t, I32)
	checkPosition[float64](t, F64)
}

func TestOrdered(t *testing.T) {
	for stored := I8; stored <= U16; stored++ {
		for _, swaps := range []int{0, 1} {
			checkKernel(t, "Ordered", func(r *trial) bool {
				next, numbers := r.numbers(stored), make([]float64, r.n+1)
				for i := range numbers {
					numbers[i] = next()
				}
				slices.Sort(numbers)
				for i := 0; i <= r.n && math.IsNaN(numbers[0]); i++ {
					numbers = append(numbers[1:], numbers[0])
				}
				at := r.IntN(r.n + 1)
				numbers[at], numbers[max(0, at-swaps)] = numbers[max(0, at-swaps)], numbers[at]
				i := -1
				data := typedBuffer(r, stored, r.n+1, func() float64 { i++; return numbers[i] })
				return Ordered(stored, data, unsafe.Add(data, stored.Size()), r.n)
			})
		}
	}
}

func checkKeyKernels[K SearchKey](t *testing.T, scale K) {
	checkKernel(t, "keys", func(r *trial) [3][]int32 {
		number := r.numbers(I32)
		next := func() K { return K(number()) * scale }
		list, keys := buffer(r, r.IntN(34), next), buffer(r, r.n, next)
		out := [3][]int32{buffer[int32](r, r.n, nil), buffer[int32](r, r.n, nil), buffer[int32](r, r.n, nil)}
		FirstMatches(out[0], list, keys)
		CountAtMost(out[1], list, keys)
		LookUp(out[2], buffer(r, 1+r.IntN(200), r.Int32), keys, min(next(), math.MaxInt32-200))
		return out
	})
}

func TestKeyKernels(t *testing.T) {
	checkKeyKernels[int32](t, 1)
	checkKeyKernels[int64](t, 1)
	checkKeyKernels[int64](t, 1<<31)
}

func TestByteTables(t *testing.T) {
	checkKernel(t, "byte tables", func(r *trial) [2][]uint64 {
		next := func() uint8 { return uint8(r.Uint32()) }
		in, out, marks := buffer(r, r.n, next), buffer[uint8](r, r.n, nil), buffer(r, (r.n+63)/64, r.Uint64)
		TranslateBytes(out, in, (*[256]uint8)(buffer(r, 256, next)))
		(*ByteSet)(buffer(r, 4, r.Uint64)).Mark(marks, in)
		return [2][]uint64{numbersAt(U8, address(out), r.n), numbersAt(Bit, address(marks), r.n)}
	})
}

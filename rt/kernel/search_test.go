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

func TestAllPairs(t *testing.T) {
	for stored := I8; stored <= U16; stored++ {
		checkKernel(t, "all pairs", func(r *trial) [3][]int8 {
			next, length := r.numbers(stored), r.IntN(128)>>r.IntN(4)
			list, keys := typedBuffer(r, stored, length, next), typedBuffer(r, stored, r.n, next)
			var out [3][]int8
			for i := range out {
				out[i] = buffer[int8](r, (r.n+Padding-1)&-Padding, nil)[:r.n]
			}
			FirstMatches(stored, out[0], list, length, keys)
			CountUpTo(stored, r.n%2 == 0, out[1], list, length, keys)
			if stored == F64 {
				FirstMatches(I64, out[2], list, length, keys)
			}
			return out
		})
	}
}

func TestFloatKeys(t *testing.T) {
	checkKernel(t, "FloatKeys", func(r *trial) []int64 {
		floats, keys, back := buffer(r, r.n, r.numbers(F64)), buffer[int64](r, r.n, nil), buffer[float64](r, r.n, nil)
		FloatKeys(keys, floats)
		KeyFloats(back, keys)
		if !slices.Equal(numbersAt(F64, address(back), r.n), numbersAt(F64, address(floats), r.n)) {
			t.Errorf("%v came back as %v", floats, back)
		}
		return keys
	})
}

func recastKeys32(numbers []int32) []uint32 { return sliceAt[uint32](address(numbers), len(numbers)) }

func checkKeyKernels[K SearchKey](t *testing.T, scale K) {
	checkKernel(t, "keys", func(r *trial) [3][]uint32 {
		number := r.numbers(I32)
		next := func() K { return K(number()) * scale }
		list, keys := buffer(r, 1+r.IntN(50), next), buffer(r, r.n, next)
		found, hashes := buffer[int32](r, r.n, nil), buffer[uint32](r, r.n, nil)
		starts := buffer(r, r.n, func() int32 { return r.Int32N(int32(len(list))) })
		LookUp(found, buffer(r, 1+r.IntN(200), r.Int32), keys, min(next(), math.MaxInt32-200))
		HashKeys(hashes, keys, r.Uint64(), r.UintN(32))
		Advance(starts, list, keys, r.Int32N(9))
		return [3][]uint32{recastKeys32(found), hashes, recastKeys32(starts)}
	})
	checkKernel(t, "DivideKeys", func(r *trial) []K {
		number := r.numbers(I32)
		keys := buffer(r, r.n+1, func() K { return K(number()) * scale })
		want := slices.Clone(keys)
		pivot := slices.Min(keys[DivideKeys(keys, buffer[K](r, len(keys), nil)):])
		if slices.SortStableFunc(want, func(a, b K) int { return bit(b < pivot) - bit(a < pivot) }); !slices.Equal(keys, want) {
			t.Fatalf("%d keys are not divided", len(keys))
		}
		return keys
	})
	checkKernel(t, "SortKeys", func(r *trial) []K {
		number, greatest := r.numbers(I32), K(1)<<(8*unsafe.Sizeof(scale)-1)-1
		common, rarity := []K{0, greatest, ^greatest}[r.IntN(3)], []int{1, 1, 2, 1000}[r.IntN(4)]
		keys := buffer(r, r.n, func() K { return []K{K(number()) * scale, common}[min(1, r.IntN(rarity))] })
		if cut := r.IntN(1 + r.n>>r.IntN(8)); r.IntN(2) == 0 {
			slices.Sort([][]K{keys[cut:], keys[:r.n-cut]}[r.IntN(2)])
		}
		want := slices.Sorted(slices.Values(keys))
		if SortKeys(keys, buffer[K](r, r.n, nil), 0); !slices.Equal(keys, want) {
			t.Fatalf("%d keys are not sorted", r.n)
		}
		return keys
	}, 300, 700, 2000, 5000, 30000)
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

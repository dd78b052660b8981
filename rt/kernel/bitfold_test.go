package kernel

import (
	"fmt"
	"testing"
)

// runs makes words with few ones, few zeros, or neither.
func (r *trial) runs() func() uint64 {
	usual, rounds := -r.Uint64N(2), []int{1, 2, 4, 7, 14}[r.IntN(5)]
	return func() uint64 {
		word := ^uint64(0)
		for range rounds {
			word &= r.Uint64()
		}
		return word ^ usual
	}
}

func bitOf(words []uint64, i int) uint64 { return words[i>>6] >> (i & 63) & 1 }

func TestCountAndFindBits(t *testing.T) {
	checkKernel(t, "CountUnlike, Parity and FindBit", func(r *trial) bool {
		start, n, pattern := r.IntN(130), r.n*r.IntN(60), r.Uint64()
		words, count, first := buffer(r, (start+n+63)>>6, r.runs()), 0, [2]int{n, n}
		for i := n - 1; i >= 0; i-- {
			count += int(bitOf(words, start+i) ^ pattern>>((start+i)&63)&1)
			first[bitOf(words, start+i)] = i
		}
		mustBe(float64(CountUnlike(words, start, n, pattern)), float64(count), 0)
		if n > 0 {
			mustBe(float64(Parity(words, start, n)), float64(CountOnes(words, start, n)&1), 0)
		}
		for bit, want := range first {
			mustBe(float64(FindBit(words, start, n, uint64(bit))), float64(want), bit)
		}
		return true
	})
}

func TestFoldsOfBitRows(t *testing.T) {
	for _, length := range []int{2, 3, 4, 5, 8, 9, 16, 31, 32, MaxBitRow} {
		checkKernel(t, fmt.Sprint("CountRows and AnyInRows ", length), func(r *trial) bool {
			rows := r.n + 1
			in, counts := buffer(r, (rows*length+63)>>6, r.runs()), buffer[int8](r, rows, nil)
			some, all := buffer(r, (rows+63)>>6, r.Uint64), buffer(r, (rows+63)>>6, r.Uint64)
			CountRows(counts, in, length)
			AnyInRows(some, in, length, 0)
			AnyInRows(all, in, length, 1<<64-1)
			for i := range rows {
				ones := CountOnes(in, i*length, length)
				mustBe(float64(counts[i]), float64(ones), i)
				mustBe(float64(bitOf(some, i)), float64(bit(ones > 0)), i)
				mustBe(float64(bitOf(all, i)), float64(bit(ones == length)), i)
			}
			return true
		})
	}
}

func TestFoldBitPairs(t *testing.T) {
	checkKernel(t, "FoldBitPairs", func(r *trial) bool {
		f, in, out := Truth(r.IntN(16)), buffer(r, r.n, r.Uint64), buffer(r, (r.n+1)/2, r.Uint64)
		FoldBitPairs(f, out, in)
		for i := range 32 * r.n {
			mustBe(float64(bitOf(out, i)), float64(f.Word(bitOf(in, 2*i), bitOf(in, 2*i+1))&1), i)
		}
		return true
	})
}

func TestCountLongRows(t *testing.T) {
	checkKernel(t, "CountLongRows", func(r *trial) bool {
		length, counts := r.n+1, buffer[int16](r, r.IntN(70), nil)
		in := buffer(r, (len(counts)*length+63)>>6, r.runs())
		CountLongRows(counts, in, length)
		for i, count := range counts {
			mustBe(float64(count), float64(CountOnes(in, i*length, length)), i)
		}
		return true
	})
}

func TestAnyInLongRows(t *testing.T) {
	checkKernel(t, "AnyInLongRows", func(r *trial) bool {
		length, rows, idle := r.n+64, r.IntN(140), -r.Uint64N(2)
		in, out := buffer(r, (rows*length+63)>>6, func() uint64 { return idle }), buffer(r, (rows+63)>>6, r.Uint64)
		for range rows / 2 {
			at := r.IntN(rows)*length + []int{0, length - 1, r.IntN(length)}[r.IntN(3)]
			in[at>>6] ^= 1 << (at & 63)
		}
		AnyInLongRows(out, in, length, rows, idle)
		for i := range rows {
			mustBe(float64(bitOf(out, i)^idle&1), float64(bit(CountUnlike(in, i*length, length, idle) > 0)), i)
		}
		return true
	})
}

func TestScansOfBitRows(t *testing.T) {
	for _, length := range []int{2, 3, 8, 31, 63, 64, 65, 127, 300} {
		checkKernel(t, fmt.Sprint("ScanBitRows ", length), func(r *trial) bool {
			f, n := Truth(r.n%16), (r.n%50+1)*length
			in, out := buffer(r, (n+63)>>6, r.runs()), buffer(r, (n+63)>>6, r.Uint64)
			ScanBitRows(f, out, in, length)
			for i := range n {
				want := bitOf(in, i)
				if i%length > 0 {
					want = f.Word(bitOf(out, i-1), want) & 1
				}
				mustBe(float64(bitOf(out, i)), float64(want), i)
			}
			return true
		})
	}
}

func TestCountAlongRows(t *testing.T) {
	checkKernel(t, "CountAlongRows", func(r *trial) bool {
		length := r.n%127 + 1
		n := length * (1 + r.IntN(50))
		in, counts := buffer(r, (n+63)>>6, r.runs()), buffer[int8](r, n+7, nil)
		CountAlongRows(counts, in, length, n)
		for i := range n {
			mustBe(float64(counts[i]), float64(CountOnes(in, i-i%length, i%length+1)), i)
		}
		return true
	})
}

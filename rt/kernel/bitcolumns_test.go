package kernel

import (
	"fmt"
	"slices"
	"testing"
)

func TestBitColumns(t *testing.T) {
	for _, f := range []Truth{TruthAnd, TruthOr, TruthXor, TruthEqual} {
		checkKernel(t, fmt.Sprint("bit columns ", f), func(r *trial) bool {
			width, rows := r.n+1, 1+r.IntN(40)
			// Most bits leave ∧ and ∨ as they are, so that later rows matter.
			next := func() float64 { return float64(f.complement()&1 ^ uint64(bit(r.IntN(rows) == 0))) }
			words := (rows*width + 63) >> 6
			in, out := sliceAt[uint64](typedBuffer(r, Bit, rows*width, next), words), buffer(r, words, r.Uint64)
			at := func(words []uint64, i int) uint64 { return words[i>>6] >> (i & 63) & 1 }
			ScanBitColumns(f, out, in, width)
			for i := range rows * width {
				want := at(in, i)
				if i >= width {
					want = f.Word(at(out, i-width), want) & 1
				}
				mustBe(float64(at(out, i)), float64(want), i)
			}
			totals := slices.Clone(in[:(width+63)>>6])
			FoldBitColumns(f, totals, in, width, width, rows-1)
			for i := range width {
				mustBe(float64(at(totals, i)), float64(at(out, (rows-1)*width+i)), i)
			}
			return true
		}, 63, 511, 639)
	}
}

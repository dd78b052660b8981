package kernel

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestMovingBits(t *testing.T) {
	checkKernel(t, "ReverseBits", func(r *trial) []bool {
		n := r.n + 1
		dst, src := buffer[uint64](r, (n+63)>>6, nil), randomLanes[uint64](r, (n+63)>>6)
		ReverseBits(dst, src, n)
		want := bitsOf(src, n)
		slices.Reverse(want)
		return same(bitsOf(dst, n), want)
	}, longTrials...)
	checkKernel(t, "CompressBits", func(r *trial) []bool {
		mask, ones := randomMask(r)
		dst, src := buffer[uint64](r, (len(ones)+63)>>6, nil), randomLanes[uint64](r, len(mask))
		CompressBits(dst, src, mask, r.n)
		return same(bitsOf(dst, len(ones)), picked(bitsOf(src, r.n), ones))
	}, slices.Repeat(longTrials, 6)...)
	checkKernel(t, "TransposeBits", func(r *trial) []bool {
		rows, columns := 1+r.n, 1+r.IntN([]int{8, 70, 600}[r.IntN(3)])
		if r.IntN(2) == 0 {
			rows, columns = columns, rows
		}
		to, toStep, from, fromStep := r.IntN(2)*r.IntN(70), rows+r.IntN(2)*r.IntN(70), r.IntN(2)*r.IntN(70), columns+r.IntN(2)*r.IntN(70)
		dst, src := randomLanes[uint64](r, (to+(columns-1)*toStep+rows+63)>>6), randomLanes[uint64](r, (from+(rows-1)*fromStep+columns+63)>>6)
		want := bitsOf(dst, 64*len(dst))
		for i := range rows * columns {
			want[to+i%columns*toStep+i/columns] = bitAt(src, from+i/columns*fromStep+i%columns)
		}
		TransposeBits(BitWalk{&dst[0], to, toStep}, BitWalk{&src[0], from, fromStep}, rows, columns, randomLanes[uint64](r, TransposeBitsScratch(rows)))
		return same(bitsOf(dst, len(want)), want)
	})
}

func TestRepeatBits(t *testing.T) {
	for _, most := range []int{4, 9, 17, 33, 70, 700} {
		checkKernel(t, fmt.Sprint("RepeatBits up to ", most), func(r *trial) []bool {
			n, times := r.n+1, 1+r.IntN(most)
			dst, src := randomLanes[uint64](r, (n*times+63)>>6), randomLanes[uint64](r, (n+63)>>6)
			var want []bool
			for _, bit := range bitsOf(src, n) {
				want = append(want, slices.Repeat([]bool{bit}, times)...)
			}
			RepeatBits(dst, src, times, n)
			return same(bitsOf(dst, n*times), want)
		})
	}
}

func TestZipBits(t *testing.T) {
	checkKernel(t, "ZipBits", func(r *trial) []bool {
		n, wStart, xStart := r.n+1, r.IntN(2)*r.IntN(130), r.IntN(2)*r.IntN(130)
		dst, w, x := randomLanes[uint64](r, (2*n+63)>>6), randomLanes[uint64](r, (wStart+n+63)>>6), randomLanes[uint64](r, (xStart+n+63)>>6)
		var want []bool
		for i := range n {
			want = append(want, bitAt(w, wStart+i), bitAt(x, xStart+i))
		}
		ZipBits(dst, BitWalk{&w[0], wStart, 1}, BitWalk{&x[0], xStart, 1}, n)
		return same(bitsOf(dst, 2*n), want)
	})
}

func TestCopyBitRows(t *testing.T) {
	for _, widest := range []int{1, 2, 3, 4, 8, 20, 70, 300} {
		for round := range 3 {
			checkKernel(t, fmt.Sprint("CopyBitRows up to ", widest, strings.Repeat(" ", round)), func(r *trial) []bool {
				n, width := r.n+1, 1+r.IntN(widest)
				toStep, fromStep := width+r.IntN(2)*r.IntN(8), []int{0, width, width + r.IntN(8), r.IntN(2*width) - width}[r.IntN(4)]
				to, from := r.IntN(2)*r.IntN(70), r.IntN(2)*r.IntN(70)+(n-1)*max(-fromStep, 0)
				dst := randomLanes[uint64](r, (to+(n-1)*toStep+width+63)>>6)
				src := randomLanes[uint64](r, (from+(n-1)*max(fromStep, 0)+width+63)>>6)
				want, in := bitsOf(dst, 64*len(dst)), bitsOf(src, 64*len(src))
				for i := range n {
					copy(want[to+i*toStep:][:width], in[from+i*fromStep:])
				}
				CopyBitRows(BitWalk{&dst[0], to, toStep}, BitWalk{&src[0], from, fromStep}, width, n)
				return same(bitsOf(dst, len(want)), want)
			}, 700, 800, 900, 1024, 1100, 1200)
		}
	}
}

func TestFillBitRows(t *testing.T) {
	for _, widest := range []int{2, 8, 64} {
		checkKernel(t, fmt.Sprint("FillBitRows up to ", widest), func(r *trial) []bool {
			n, width, to, word := r.n+1, 1+r.IntN(widest), r.IntN(130), -r.Uint64N(2)
			step := width + r.IntN([]int{2, 9, 70}[r.IntN(3)])
			dst := randomLanes[uint64](r, (to+(n-1)*step+width+63)>>6)
			want := bitsOf(dst, 64*len(dst))
			for i := range n * width {
				want[to+i/width*step+i%width] = word != 0
			}
			FillBitRows(BitWalk{&dst[0], to, step}, word, width, n)
			return same(bitsOf(dst, len(want)), want)
		}, longTrials...)
	}
}

func TestRepeatEachBit(t *testing.T) {
	for _, most := range []int{3, 70, 300, 1500} {
		checkKernel(t, fmt.Sprint("RepeatEachBit up to ", most), func(r *trial) []bool {
			counts, src := buffer(r, r.n, func() int16 { return int16(r.IntN(most)) }), randomLanes[uint64](r, (r.n+63)>>6)
			var want []bool
			for i, n := range counts {
				want = append(want, slices.Repeat([]bool{bitAt(src, i)}, int(n))...)
			}
			dst := randomLanes[uint64](r, (len(want)+63)>>6)
			RepeatEachBit(dst, src, counts)
			return same(bitsOf(dst, len(want)), want)
		})
	}
}

package move

import (
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Bits are slow to move a few at a time, and quick to spread into bytes and pack again.
// That is done a piece at a time, which keeps the bytes in cache.
const (
	shortBitRun = 32
	manyBits    = 128
	piece       = 1 << 14
)

// spread is a new list of n bits of a, as bytes.
func spread(t *value.Thread, a *value.Array, from, n int) *value.Array {
	bytes := t.NewList(value.I8, n)
	value.Copy(bytes, 0, a, from, n)
	return bytes
}

// pack consumes a list of bytes and stores them as bits.
func pack(t *value.Thread, dst *value.Array, to int, bytes *value.Array) {
	value.Copy(dst, to, bytes, 0, bytes.Count())
	t.ReleaseArray(bytes)
}

func patternAsBytes(t *value.Thread, dst *value.Array, to int, src Walk, cells []int, cell, n int) {
	width, span := len(cells)*cell, (slices.Max(cells)+1)*cell
	for done := 0; done < n; done += piece {
		rows := min(piece, n-done)
		in, out := spread(t, src.Array, src.Start+done*src.Step, (rows-1)*src.Step+span), t.NewList(value.I8, rows*width)
		kernel.CopyPattern(out.Bytes(), in.Bytes(), src.Step, cells, cell, rows)
		t.ReleaseArray(in)
		pack(t, dst, to+done*width, out)
	}
}

// rowsAsBytes takes steps that are not negative.
func rowsAsBytes(t *value.Thread, dst, src Walk, width, n int) {
	for done := 0; done < n; done += piece {
		rows, to := min(piece, n-done), dst.Start+done*dst.Step
		in := spread(t, src.Array, src.Start+done*src.Step, (rows-1)*src.Step+width)
		out := t.NewList(value.I8, (rows-1)*dst.Step+width)
		if dst.Step != width {
			value.Copy(out, 0, dst.Array, to, out.Count())
		}
		kernel.CopyRows(out.Bytes(), 0, dst.Step, in.Bytes(), 0, src.Step, width, rows)
		t.ReleaseArray(in)
		pack(t, dst.Array, to, out)
	}
}

// regroup does a Pattern that fills all of dst, if it can, for very short rows of bits whose cells either
// ascend or are one bit repeated.
func regroup(dst *value.Array, src Walk, cells []int, cell, n int) bool {
	width := len(cells) * cell
	if src.Start != 0 || src.Step < 1 || max(width, src.Step) > 8 || n < manyBits ||
		slices.Max(cells)*cell+cell > src.Step || n*width != dst.Count() {
		return false
	}
	pick, count := 0, 0
	for _, position := range cells {
		if pick>>(position*cell) == 0 {
			pick, count = pick|(1<<cell-1)<<(position*cell), count+cell
		} else if pick != 1<<position || cell != 1 {
			return false
		}
	}
	if count != width && count != 1 {
		return false
	}
	done := kernel.RegroupBits(dst.Words(), src.Array.Words(), src.Step, uint8(pick), count, width/count, n)
	if done > 0 && done < n {
		// Fewer than 64 rows are left, which the kernel can do where it has room to overrun.
		var in, out [9]uint64
		value.CopyBits(in[:], 0, src.Array.Words(), done*src.Step, min((n-done)*src.Step, src.Array.Count()-done*src.Step))
		kernel.RegroupBits(out[:], in[:], src.Step, uint8(pick), count, width/count, 64)
		value.CopyBits(dst.Words(), done*width, out[:], 0, (n-done)*width)
	}
	return done > 0
}

// regroupRows is regroup for Rows that fill all of dst.
func regroupRows(dst, src Walk, width, n int) bool {
	if width*n != dst.Array.Count() || dst.Step != width || width > 8 {
		return false
	}
	var columns [8]int
	for i := range width {
		columns[i] = src.Start + i
	}
	return regroup(dst.Array, Walk{src.Array, 0, src.Step}, columns[:width], 1, n)
}

// alternateBits fills dst with n bits of w and of x in turn, if it can.
func alternateBits(t *value.Thread, dst *value.Array, w, x Walk, n int) bool {
	const even = 0x5555555555555555
	twice, seconds := []int{0, 0}, t.NewList(value.Bit, 2*n)
	ok := regroup(dst, w, twice, 1, n) && regroup(seconds, x, twice, 1, n)
	if ok {
		out := dst.Words()
		for i, word := range seconds.Words() {
			out[i] = out[i]&even | word&^even
		}
	}
	t.ReleaseArray(seconds)
	return ok
}

package move

import (
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

const (
	// From longBitRun bits on, a run is worth copying with vectors.
	longBitRun = 512
	// Up to fewBits, a loop over each bit beats planning anything.
	fewBits = 24
	// A pass over rows of bits moves one run of each. Past fewRuns, it is quicker to spread
	// the bits into bytes and pack them again.
	fewRuns = 6
)

// Bits is the first word of a Bit array.
func Bits(a *value.Array) *uint64 { return (*uint64)(a.Pointer()) }

func fillBits(words []uint64, to, n int, word uint64) {
	if head := min(n, -to&63); head > 0 {
		kernel.PutBits(&words[0], to, head, word)
		to, n = to+head, n-head
	}
	if n >= 64 {
		kernel.Broadcast(words[to>>6:][:n>>6], word)
	}
	if n&63 != 0 {
		kernel.PutBits(&words[0], to+n&^63, n&63, word)
	}
}

// asBytes is a new list of n bits of a, as bytes.
func asBytes(t *value.Thread, a *value.Array, from, n int) *value.Array {
	bytes := t.NewList(value.I8, n)
	value.Copy(bytes, 0, a, from, n)
	return bytes
}

// pack consumes a list of bytes and stores them as bits.
func pack(t *value.Thread, dst *value.Array, to int, bytes *value.Array) {
	value.Copy(dst, to, bytes, 0, bytes.Count())
	t.ReleaseArray(bytes)
}

func bitPattern(t *value.Thread, dst *value.Array, to int, src Walk, cells []int, cell, n int) {
	width := len(cells) * cell
	switch short := max(width, src.Step) <= 32; {
	case n > 1 && n*width > fewBits && runsIn(cells) <= min(fewRuns, n/4) && (short || cell > 64):
		for i, end := 0, 0; i < len(cells); i = end {
			end = runEnd(cells, i)
			bitRows(Walk{dst, to + i*cell, width}, Walk{src.Array, src.Start + cells[i]*cell, src.Step}, (end-i)*cell, n)
		}
	case short && n*width >= 128:
		patternAsBytes(t, dst, to, src, cells, cell, n)
	case cell > 64:
		for from := src.Start; n > 0; from, n = from+src.Step, n-1 {
			for _, position := range cells {
				Copy(dst, to, src.Array, from+position*cell, cell)
				to += cell
			}
		}
	default:
		gatherBits(kernel.WriteBits(Bits(dst), to), src, cells, cell, n)
	}
}

// runEnd is the end of the consecutive positions from index i.
func runEnd(positions []int, i int) int {
	for i++; i < len(positions) && positions[i] == positions[i-1]+1; {
		i++
	}
	return i
}

func runsIn(positions []int) int {
	runs := 1
	for i := 1; i < len(positions); i++ {
		runs += value.BoolInt(positions[i] != positions[i-1]+1)
	}
	return runs
}

// patternAsBytes works a piece at a time, which keeps the bytes in cache.
func patternAsBytes(t *value.Thread, dst *value.Array, to int, src Walk, cells []int, cell, n int) {
	const piece = 1 << 12
	width, span := len(cells)*cell, (slices.Max(cells)+1)*cell
	for done := 0; done < n; done += piece {
		rows := min(piece, n-done)
		in, out := asBytes(t, src.Array, src.Start+done*src.Step, (rows-1)*src.Step+span), t.NewList(value.I8, rows*width)
		kernel.CopyPattern(out.Pointer(), kernel.Walk{Data: in.Pointer(), Step: src.Step}, cells, cell, rows)
		t.ReleaseArray(in)
		pack(t, dst, to+done*width, out)
	}
}

// gatherBits is Pattern for cells of up to 64 bits.
func gatherBits(out kernel.BitWriter, src Walk, cells []int, cell, n int) {
	in := src.Array.Words()
	for from := src.Start; n > 0; from, n = from+src.Step, n-1 {
		if cell > 1 {
			for _, position := range cells {
				out = out.Put(kernel.GetBits(&in[0], from+position*cell, cell), cell)
			}
			continue
		}
		for start := 0; start < len(cells); start += 64 {
			some, word := cells[start:min(len(cells), start+64)], uint64(0)
			for i := len(some) - 1; i >= 0; i-- {
				at := uint(from + some[i])
				word += word + uint64(value.BoolInt(in[at>>6]&(1<<(at&63)) != 0))
			}
			out = out.Put(word, len(some))
		}
	}
	out.Flush()
}

// concatenateBits fills dst, which is not empty, with parts that are bits or have no elements.
func concatenateBits(dst *value.Array, parts []value.Value) {
	out, to := kernel.WriteBits(Bits(dst), 0), 0
	for _, part := range parts {
		if !part.IsArray() {
			out, to = out.Put(uint64(part.Rune()), 1), to+1
			continue
		}
		switch n := part.Array().Count(); {
		case n == 0:
		case n <= 64:
			out, to = out.Put(*Bits(part.Array())&(^uint64(0)>>(-n&63)), n), to+n
		default:
			out.Flush()
			Copy(dst, to, part.Array(), 0, n)
			if to += n; to == dst.Count() {
				return
			}
			out = kernel.WriteBits(Bits(dst), to)
		}
	}
	out.Flush()
}

func transposeBits(t *value.Thread, dst, src Walk, rows, columns int) {
	switch whole := dst.Step == rows && src.Step == columns; {
	case whole && rows == 2 && 2*columns == dst.Array.Count():
		kernel.ZipBits(dst.Array.Words(), src.inBits(), Walk{src.Array, src.Start + columns, 1}.inBits(), columns)
	case whole && rows*columns <= 2*fewBits:
		in, word := kernel.GetBits(Bits(src.Array), src.Start, rows*columns), uint64(0)
		for column := columns - 1; column >= 0; column-- {
			for at := (rows-1)*columns + column; at >= 0; at -= columns {
				word += word + in>>(at&63)&1
			}
		}
		kernel.PutBits(Bits(dst.Array), dst.Start, rows*columns, word)
	case whole && rows*columns <= 4096 && (columns > 4 || rows < 64*columns), whole && min(rows, columns) > 4 && min(rows, columns) < 32:
		bytes, transposed := asBytes(t, src.Array, src.Start, rows*columns), t.NewList(value.I8, rows*columns)
		Transpose(t, Walk{transposed, 0, rows}, Walk{bytes, 0, columns}, rows, columns)
		t.ReleaseArray(bytes)
		pack(t, dst.Array, dst.Start, transposed)
	case columns <= fewRuns && columns <= rows:
		for column := range columns {
			kernel.CopyBitRows(Walk{dst.Array, dst.Start + column*dst.Step, 1}.inBits(), Walk{src.Array, src.Start + column, src.Step}.inBits(), 1, rows)
		}
	case rows <= fewRuns:
		for row := range rows {
			kernel.CopyBitRows(Walk{dst.Array, dst.Start + row, dst.Step}.inBits(), Walk{src.Array, src.Start + row*src.Step, 1}.inBits(), 1, columns)
		}
	default:
		scratch := t.NewList(value.F64, kernel.TransposeBitsScratch(rows))
		kernel.TransposeBits(dst.inBits(), src.inBits(), rows, columns, Lanes[uint64](scratch))
		t.ReleaseArray(scratch)
	}
}

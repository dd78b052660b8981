package kernel

import (
	"math/bits"
	"unsafe"
)

// BitWalk is a sequence of evenly spaced positions among bits. Step may be zero or negative.
type BitWalk struct {
	Words       *uint64
	Start, Step int
}

func (w BitWalk) after(n int) BitWalk { return BitWalk{w.Words, w.Start + n*w.Step, w.Step} }

func (w BitWalk) firstByte() *byte { return (*byte)(unsafe.Add(unsafe.Pointer(w.Words), w.Start>>3)) }

// manyRowBits is the least for which a loop over whole bytes repays its set-up.
const manyRowBits = 768

// CopyBitRows is CopyRows for bits. It leaves all others in dst as they are.
func CopyBitRows(dst, src BitWalk, width, n int) {
	switch {
	case width > 64:
		copyLongBitRows(dst, src, width, n)
	case n < 6 || dst.Step > 32 || uint(src.Step) > 32 || level < levelAVX2 && n < 32:
		copyEachBitRow(dst, src, width, n)
	case src.Step == 0:
		// One word of copies serves for every step.
		copies := GetBits(src.Words, src.Start, width) * everyBit[width]
		regroupBits(dst, BitWalk{Words: &copies}, width, n)
	case src.Step >= width:
		regroupBits(dst, src, width, n)
	case width > 4*src.Step || n < 32:
		copyEachBitRow(dst, src, width, n)
	default:
		// Rows that overlap go in strips that do not.
		for done := 0; done < width; done += src.Step {
			regroupBits(BitWalk{dst.Words, dst.Start + done, dst.Step}, BitWalk{src.Words, src.Start + done, src.Step}, min(src.Step, width-done), n)
		}
	}
}

func copyEachBitRow(dst, src BitWalk, width, n int) {
	if dst.Step != width {
		for to, from := dst.Start, src.Start; n > 0; to, from, n = to+dst.Step, from+src.Step, n-1 {
			PutBits(dst.Words, to, width, GetBits(src.Words, from, width))
		}
		return
	}
	out, from := WriteBits(dst.Words, dst.Start), src.Start
	for ; width == 1 && n > 0; n -= 64 {
		count, word := min(n, 64), uint64(0)
		for range count {
			word, from = word>>1|*wordWith(src.Words, from)>>(from&63)<<63, from+src.Step
		}
		out = out.Put(word>>(-count&63), count)
	}
	for ; n > 0; from, n = from+src.Step, n-1 {
		out = out.Put(GetBits(src.Words, from, width), width)
	}
	out.Flush()
}

func copyLongBitRows(dst, src BitWalk, width, n int) {
	if level >= levelAVX2 {
		copyLongBitRowsBMI2(dst.Words, dst.Start, dst.Step, src.Words, src.Start, src.Step, width, n)
		return
	}
	for ; n > 0; dst, src, n = dst.after(1), src.after(1), n-1 {
		out, done := WriteBits(dst.Words, dst.Start), 0
		for ; done+64 < width; done += 64 {
			out = out.Put(GetBits(src.Words, src.Start+done, 64), 64)
		}
		out.Put(GetBits(src.Words, src.Start+done, width-done), width-done).Flush()
	}
}

// rowMask has the bits of a number of rows. A step of 0 stands for rows that are packed.
func rowMask(step, width, rows int) uint64 {
	if step <= width {
		return lowBits(rows * width)
	}
	return everyBit[step] * lowBits(width) & lowBits(rows*step)
}

// regroupBits moves as many rows at a time as fit in a word. A source with a step of 0 is a
// whole word of packed copies of the row.
func regroupBits(dst, src BitWalk, width, n int) {
	widest := max(dst.Step, src.Step)
	rows := int(rowsInWord[widest])
	if level >= levelAVX2 && n*widest >= manyRowBits {
		if head := -dst.Start & 7; head > 0 && dst.Step == 1 {
			copyEachBitRow(dst, src, width, head)
			dst, src, n = dst.after(head), src.after(head), n-head
		}
		done := regroupBytes(dst, src, width, rows, n)
		dst, src, n = dst.after(done), src.after(done), n-done
	}
	pick, place := rowMask(src.Step, width, rows), rowMask(dst.Step, width, rows)
	lastTo, lastFrom := dst.Start+(n-1)*dst.Step+width-1, src.Start+(n-1)*src.Step+width-1
	if level >= levelAVX2 {
		regroupBitsBMI2(dst.Words, dst.Start, rows*dst.Step, lastTo, src.Words, src.Start, rows*src.Step, lastFrom, pick, place)
		return
	}
	var picking, placing bitMoves
	picking.plan(pick)
	placing.plan(place)
	for ; dst.Start <= lastTo; dst, src = dst.after(rows), src.after(rows) {
		word := *wordWith(src.Words, src.Start)>>(src.Start&63) | *wordWith(src.Words, min(src.Start+63, lastFrom))<<(-src.Start&63)
		if src.Step > width {
			word = picking.pack(word & pick)
		}
		if dst.Step > width {
			word = placing.spread(word)
		}
		putMasked(dst.Words, dst.Start, place&lowBits(min(64, lastTo+1-dst.Start)), word)
	}
}

// regroupBytes does most of the rows, if some number of them up to the given one takes whole
// bytes on both sides. It returns how many it did, which is not all.
func regroupBytes(dst, src BitWalk, width, rows, n int) int {
	to, from, packed := dst.Start&7, src.Start&7, dst.Step == width
	unit := 8 >> bits.TrailingZeros(uint(dst.Step|src.Step|8))
	if rows &= -unit; from+(rows-1)*src.Step+width > 64 {
		rows -= unit
	}
	if rows <= 0 || to+width > dst.Step || rows*dst.Step < 32 && !packed {
		return 0
	}
	// The last step leaves rows enough for its 8 bytes to lie within.
	narrowest := dst.Step
	if src.Step > 0 {
		narrowest = min(narrowest, src.Step)
	}
	most, place := n-2-int(rowsInWord[narrowest]), uint64(0)
	if packed {
		most = min(most+rows, n-1)
	} else {
		place = rowMask(dst.Step, width, rows) << to
	}
	if most < 2*rows {
		return 0
	}
	return regroupBytesBMI2(dst.firstByte(), rows*dst.Step>>3, src.firstByte(), rows*src.Step>>3, rowMask(src.Step, width, rows)<<from, place, rows, most)
}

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

// CopyBitRows is CopyRows for bits. It leaves all others in dst as they are.
func CopyBitRows(dst, src BitWalk, width, n int) {
	switch {
	case width > 64:
		copyLongBitRows(dst, src, width, n)
	case n < 6 || dst.Step > 32 || !fastDeposit && src.Step > 12 && dst.Step == 1 || uint(src.Step) > 32 || !fastDeposit && n < 12:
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
		count := min(n, 64)
		out, from = out.Put(bitsApart(src.Words, from, src.Step, count), count), from+count*src.Step
	}
	for ; n > 0; from, n = from+src.Step, n-1 {
		out = out.Put(GetBits(src.Words, from, width), width)
	}
	out.Flush()
}

// bitsApart packs n bits, up to 64, that are a step apart.
func bitsApart(words *uint64, from, step, n int) (word uint64) {
	for at := from + (n-1)*step; n > 0; at, n = at-step, n-1 {
		word += word + uint64(bit(*wordWith(words, at)&(1<<(at&63)) != 0))
	}
	return word
}

// FillBitRows sets n rows of bits, which do not overlap, to those of word: all 0s or all 1s.
// A row is at most 64 bits.
func FillBitRows(dst BitWalk, word uint64, width, n int) {
	if dst.Step >= 64 || n < 4 {
		for to, mask := dst.Start, lowBits(width); n > 0; to, n = to+dst.Step, n-1 {
			putMasked(dst.Words, to, mask, word)
		}
		return
	}
	step, end := dst.Step, dst.Start+(n-1)*dst.Step+width
	words := unsafe.Slice(wordWith(dst.Words, dst.Start), (end-1)>>6-dst.Start>>6+1)
	first, last := words[0], words[len(words)-1]
	// Each word starts further into a row than the last, and they repeat after the odd part of the step.
	var masks [128]uint64
	period := step >> bits.TrailingZeros(uint(step))
	period = min(len(words), period<<(7-bits.Len(uint(period))))
	mask, by := everyBit[step]*lowBits(width), step-int(uint32(dst.Start&63)%uint32(step))
	for i := range masks[:period] {
		mask = mask>>(by&63) | mask<<((step-by)&63)
		masks[i], by = mask, 64-int(rowsInWord[step])*step
	}
	for i := 0; i < len(words); i += period {
		some := words[i:min(i+period, len(words))]
		Logic(TruthGreater|TruthOr&Truth(word), some, some, masks[:])
	}
	words[0] ^= (words[0] ^ first) & (1<<(dst.Start&63) - 1)
	words[len(words)-1] ^= (words[len(words)-1] ^ last) &^ lowBits(end)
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

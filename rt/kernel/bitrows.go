package kernel

import "unsafe"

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
	case n < 6 || dst.Step > 32 || uint(src.Step) > 32 || !fastDeposit && n < 12:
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

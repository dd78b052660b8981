package kernel

import (
	"math/bits"
	"unsafe"
)

func wordWith(words *uint64, position int) *uint64 {
	return (*uint64)(unsafe.Add(unsafe.Pointer(words), position>>6<<3))
}

// GetBits is the n bits from a position, where n is from 1 to 64.
func GetBits(words *uint64, from, n int) uint64 {
	return (*wordWith(words, from)>>(from&63) | *wordWith(words, from+n-1)<<(-from&63)) & lowBits(n)
}

// PutBits stores the low n bits of word, from 1 to 64, and leaves all others as they are.
func PutBits(words *uint64, to, n int, word uint64) { putMasked(words, to, lowBits(n), word) }

func putMasked(words *uint64, to int, mask, word uint64) {
	first := wordWith(words, to)
	*first ^= (*first ^ word<<(to&63)) & (mask << (to & 63))
	if mask = mask >> 1 >> (^to & 63); mask != 0 {
		second := (*uint64)(unsafe.Add(unsafe.Pointer(first), 8))
		*second ^= (*second ^ word>>(-to&63)) & mask
	}
}

// BitWriter stores bits in sequence. It is passed by value, which keeps it in registers.
type BitWriter struct {
	words   *uint64
	at      int
	pending uint64 // the word that has the position at, up to there
}

// WriteBits starts writing at a position within words.
func WriteBits(words *uint64, at int) BitWriter {
	return BitWriter{words, at, *wordWith(words, at) &^ (^uint64(0) << (at & 63))}
}

// Put adds n bits, up to 64. The word has no others.
func (w BitWriter) Put(word uint64, n int) BitWriter {
	w.pending |= word << (w.at & 63)
	if w.at&63+n >= 64 {
		*wordWith(w.words, w.at), w.pending = w.pending, word>>1>>(^w.at&63)
	}
	w.at += n
	return w
}

// Flush stores the last bits, and leaves those after them as they are.
func (w BitWriter) Flush() {
	if w.at&63 != 0 {
		last := wordWith(w.words, w.at)
		*last = *last&(^uint64(0)<<(w.at&63)) | w.pending
	}
}

// RepeatBits stores each of n bits the given number of times. Neither is 0. The rest of
// the last word is arbitrary.
func RepeatBits(dst, src []uint64, times, n int) {
	dst, src = dst[:(n*times+63)>>6], src[:(n+63)>>6]
	switch {
	case times >= 64:
		repeatBitsLong(dst, src, times, n)
	case times == 1:
		copy(dst, src)
	case level >= levelAVX2 && times <= 32 && n > 4:
		repeatBitVectors(laneBytes(dst), laneBytes(src), times, (n+7)>>3)
	default:
		repeatBitsShort(dst, src, times, n)
	}
}

// repeatBitVectors is RepeatBits for n bytes. The steps whose vector would not fit go by way of the stack.
func repeatBitVectors(dst, src []byte, times, n int) {
	step, done := 32>>bits.Len(uint(times-1)), 0
	if len(dst) >= 32 {
		done = ((len(dst)-32)/times + step) & -step
		repeatBitsAVX2(times, &dst[0], &src[0], done)
	}
	if done < n {
		var rest [64]byte
		in := &src[done]
		if done+step > len(src) { // only a step of two words, with one left
			in = firstByte([]uint64{*(*uint64)(unsafe.Pointer(in)), 0})
		}
		repeatBitsAVX2(times, &rest[0], in, (n-done+step-1)&-step)
		copy(dst[done*times:], rest[:])
	}
}

// repeatBitsShort looks up four bits at a time, if their runs fit in a word.
func repeatBitsShort(dst, src []uint64, times, n int) {
	out, run, i := WriteBits(&dst[0], 0), lowBits(times), 0
	if times <= 16 && n >= 32 {
		var runs [16]uint64
		for k := 1; k < len(runs); k++ {
			runs[k] = runs[k>>1]<<(times&63) | run&-uint64(k&1)
		}
		for ; i+4 <= n; i += 4 {
			out = out.Put(runs[src[i>>6]>>(i&63)&15], 4*times)
		}
	}
	for ; i < n; i++ {
		out = out.Put(run&-(src[i>>6]>>(i&63)&1), times)
	}
	out.Flush()
}

func repeatBitsLong(dst, src []uint64, times, n int) {
	var counts [256]int
	for i := range min(n, len(counts)) {
		counts[i] = times
	}
	// Each 64 runs end on a word.
	for i := 0; i < n; i += len(counts) {
		RepeatEachBit(dst[i>>6*times:], src[i>>6:], counts[:min(len(counts), n-i)])
	}
}

// RepeatEachBit is Repeat for bits. The rest of dst is arbitrary.
func RepeatEachBit[I Index | int](dst, src []uint64, counts []I) {
	// Each run fills its last word and maybe more, for the next to overwrite.
	at, pending := 0, uint64(0)
	for i, n := range counts {
		run, first, last := -(src[i>>6] >> (i & 63) & 1), at>>6, (at+int(n))>>6
		pending ^= (pending ^ run) & (^uint64(0) << (at & 63))
		if last-first <= 3 && first+3 < len(dst) {
			words := (*[4]uint64)(dst[first:])
			words[0], words[1], words[2], words[3] = pending, run, run, run
		} else if last-first <= 16 && last < len(dst) { // too few words to repay a kernel
			dst[first] = pending
			for k := first + 1; k <= last; k++ {
				dst[k] = run
			}
		} else if first < len(dst) {
			dst[first] = pending
			Broadcast(dst[first+1:min(last+1, len(dst))], run)
		}
		pending ^= (pending ^ run) & -uint64(bit(last > first))
		at += int(n)
	}
}

// ZipBits fills dst with n bits from each of two places in turn. The rest of the last word is arbitrary.
func ZipBits(dst []uint64, w, x BitWalk, n int) {
	whole := n >> 6
	if level >= levelAVX2 && whole > 0 {
		zipBitsCLMUL(&dst[:2*whole][0], wordWith(w.Words, w.Start), w.Start&63, wordWith(x.Words, x.Start), x.Start&63, whole)
	} else {
		whole = 0
	}
	for i := 2 * whole; 32*i < n; i++ {
		count := min(32, n-32*i)
		dst[i] = alternate(GetBits(w.Words, w.Start+32*i, count)) | alternate(GetBits(x.Words, x.Start+32*i, count))<<1
	}
}

// alternate spreads 32 bits to the even places.
func alternate(half uint64) uint64 {
	half = (half | half<<16) & 0x0000FFFF0000FFFF
	half = (half | half<<8) & 0x00FF00FF00FF00FF
	half = (half | half<<4) & 0x0F0F0F0F0F0F0F0F
	half = (half | half<<2) & 0x3333333333333333
	return (half | half<<1) & 0x5555555555555555
}

package kernel

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// CountOnes is the number of ones among n bits from start.
func CountOnes(words []uint64, start, n int) int { return CountUnlike(words, start, n, 0) }

// CountUnlike is how many of n bits from start differ from the bit in the same place of pattern.
func CountUnlike(words []uint64, start, n int, pattern uint64) int {
	if n == 0 {
		return 0
	}
	end := start + n - 1
	words = words[start>>6 : end>>6+1]
	last := len(words) - 1
	count := bits.OnesCount64((words[last]^pattern)<<(63-end&63)) - bits.OnesCount64((words[0]^pattern)&(1<<(start&63)-1))
	done := 0
	if last >= 8 {
		var ones uint64
		done, ones, _ = vectorSum(Bit, unsafe.Pointer(&words[0]), pattern, last)
		count += int(ones)
	}
	for _, word := range words[done:last] {
		count += bits.OnesCount64(word ^ pattern)
	}
	return count
}

// FindBit is the index of the first of n bits from start that equals bit, or n.
func FindBit(words []uint64, start, n int, bit uint64) int {
	if n == 0 {
		return 0
	}
	idle, i := bit-1, start>>6
	if word := (words[i] ^ idle) >> (start & 63); word != 0 {
		return min(n, bits.TrailingZeros64(word))
	}
	words = words[:(start+n+63)>>6]
	if i += 1 + firstOther(words[i+1:], idle); i == len(words) {
		return n
	}
	return min(n, 64*i-start+bits.TrailingZeros64(words[i]^idle))
}

// firstOther is the index of the first word that is not idle, or the length.
func firstOther(words []uint64, idle uint64) (i int) {
	const longRun = 64
	for ; i+4 <= len(words); i += 4 {
		if i%longRun == 0 && i > 0 && level != levelGo {
			for size := longRun; i+size+4 <= len(words) && CountUnlike(words, 64*i, 64*size, idle) == 0; size = min(2*size, 8*longRun) {
				i += size
			}
		}
		if four := (*[4]uint64)(words[i:]); (four[0]^idle)|(four[1]^idle)|(four[2]^idle)|(four[3]^idle) != 0 {
			break
		}
	}
	for i < len(words) && words[i] == idle {
		i++
	}
	return i
}

// MaxBitRow is the longest row for CountRows and AnyInRows.
const MaxBitRow = 56

// CountRows stores the number of ones in each of the first rows of bits.
func CountRows(out []int8, words []uint64, length int) {
	bytes, done := bytesOfWords(words), 0
	if level != levelGo && len(out) >= 8 {
		// Rows in the last word are read from its start.
		done = countRowsAVX2(&out[0], &words[0], length, min(len(out), int(uint(64*len(words)-57)/uint(length))+1))
	}
	for i, start, row := done, done*length, uint64(1)<<(length&63)-1; i < len(out); i, start = i+1, start+length {
		from := min(start>>3, len(bytes)-8)
		out[i] = int8(bits.OnesCount64(binary.LittleEndian.Uint64(bytes[from:]) >> ((start - 8*from) & 63) & row))
	}
}

// rowStarts has a bit at each multiple of length.
func rowStarts(length int) uint64 {
	starts := uint64(1)
	for ; length < 64; length *= 2 {
		starts |= starts << (length & 63)
	}
	return starts
}

// AnyInRows stores ∨´ of each row of two or more bits, or ∧´ if idle is all ones. in has
// just the words for the rows, and the rest of the last word of out is arbitrary.
func AnyInRows(out, in []uint64, length int, idle uint64) {
	starts, back := rowStarts(length), int(64%uint8(length))
	if level != levelGo {
		anyInRowsAVX2(length*bit(back == 0 && length <= 8), &out[0], &in[0], starts, idle, length, back, len(in))
		return
	}
	// Adding ones to all but the last place of a row carries into it unless they are 0.
	first, carry, pending, filled := length-1, uint64(0), uint64(0), 0
	for _, word := range in {
		last := starts << (first & 63)
		word ^= idle
		var sum uint64
		sum, carry = bits.Add64(word&^last, ^last, carry)
		found, count := ExtractBits((sum|word)^idle, last), bits.OnesCount64(last)
		pending |= found << (filled & 63)
		if filled += count; filled >= 64 {
			filled -= 64
			out[0], out, pending = pending, out[1:], found>>((count-filled)&63)
		}
		first -= back
		first += length & (first >> 63)
	}
	if filled > 0 {
		out[0] = pending
	}
}

// ScanBitRows stores f` of each row of bits, for whole words. out may be in.
func ScanBitRows(f Truth, out, in []uint64, length int) {
	pattern, back, first, carry := rowStarts(length), 64%length, 0, uint64(0)
	for i, x := range in[:len(out)] {
		starts := pattern << uint(first)
		flip := f.Word(0, x)
		keep := (flip ^ f.Word(1<<64-1, x)) &^ starts
		out[i] = compose(keep, flip^(flip^x)&starts, carry)
		carry, first = out[i]>>63, first-back
		first += length & (first >> 63)
	}
}

// compose scans a word in which each bit maps the one before it to previous&keep ^ flip.
func compose(keep, flip, before uint64) uint64 {
	step := func(shift int) {
		flip ^= keep & (flip << shift)
		keep &= keep<<shift | (1<<shift - 1)
	}
	step(1)
	step(2)
	step(4)
	step(8)
	step(16)
	step(32)
	return flip ^ keep&-before
}

// CountAlongRows stores +` of each row of up to 127 bits. out has room for 7 more than the n bits.
func CountAlongRows(out []int8, words []uint64, length, n int) {
	data, last := unsafe.Pointer(&out[:n+7][0]), len(words)-1
	for start := 0; start < n; start += length {
		total := uint64(0)
		for at, end := start, start+length; at < end; {
			word := words[at>>6]>>(at&63) | words[min(at>>6+1, last)]<<1<<(^at&63)
			for stop := min(end, at+64); at < stop; at, word = at+8, word>>8 {
				sums := BytesOfBits(word) * ByteOnes
				storeWord(data, at, sums+total*ByteOnes)
				total += sums >> 56
			}
		}
	}
}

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

// Parity is ≠´ of n bits from start, for a positive n.
func Parity(words []uint64, start, n int) int {
	end := start + n - 1
	words = words[start>>6 : end>>6+1]
	last := len(words) - 1
	total, done := words[last]<<(63-end&63)^words[0]&(1<<(start&63)-1), 0
	if level != levelGo && last >= 32 {
		var whole uint64
		done, whole = xorWordsAVX2(&words[0], last)
		total ^= whole
	}
	for _, word := range words[done:last] {
		total ^= word
	}
	return bits.OnesCount64(total) & 1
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

// CountLongRows is CountRows for rows of up to 32767 bits.
func CountLongRows(out []int16, words []uint64, length int) {
	// Each count is the difference of two running totals.
	whole, before, next := 0, 0, 0
	for i, last := 0, length-1; i < len(out); i, last = i+1, last+length {
		for ; next < last>>6; next++ {
			whole += bits.OnesCount64(words[next])
		}
		total := whole + bits.OnesCount64(words[next]<<(^last&63))
		out[i], before = int16(total-before), total
	}
}

// FoldBitPairs stores f´ of each pair of bits in the words of in, and so fills half as many.
func FoldBitPairs(f Truth, out, in []uint64) {
	done := 0
	if level != levelGo && len(in) >= 8 {
		var table [2]uint64
		for i, nibbles := range [2]uint64{0x0706050403020100, 0x0F0E0D0C0B0A0908} {
			results := f.Word(nibbles, nibbles>>1)
			table[i] = results&ByteOnes | results>>1&(2*ByteOnes)
		}
		done = foldBitPairsAVX2(&out[0], &in[0], &table, len(in)/2)
	}
	for i := 2 * done; i < len(in); i++ {
		word := f.Word(in[i], in[i]>>1) & 0x5555555555555555
		word = (word | word>>1) & 0x3333333333333333
		word = (word | word>>2) & 0x0F0F0F0F0F0F0F0F
		word = (word | word>>4) & 0x00FF00FF00FF00FF
		word = (word | word>>8) & 0x0000FFFF0000FFFF
		*slot[int32](unsafe.Pointer(&out[i/2]), i&1) = int32(word | word>>16)
	}
}

// AnyInLongRows is AnyInRows for n rows of 64 bits or more. It reads each only until that is settled.
func AnyInLongRows(out, in []uint64, length, n int, idle uint64) {
	for w := range out[:(n+63)>>6] {
		found := uint64(0)
		for i := min(n, 64*w+64) - 1; i >= 64*w; i-- {
			start, last := i*length, i*length+length-1
			others := (in[start>>6]^idle)>>(start&63) | (in[last>>6]^idle)<<(^last&63)
			for k := start>>6 + 1; others == 0 && k < last>>6; k++ {
				others = in[k] ^ idle
			}
			found += found + uint64(bit(others != 0))
		}
		out[w] = found ^ idle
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

// AnyInRowsIsQuick reports whether AnyInRows beats CountRows.
func AnyInRowsIsQuick() bool { return fastDeposit }

// AnyInRows stores ∨´ of each row of two or more bits, or ∧´ if idle is all ones. in has
// just the words for the rows, and the rest of the last word of out is arbitrary.
func AnyInRows(out, in []uint64, length int, idle uint64) {
	starts, back := rowStarts(length), int(64%uint8(length))
	if fastDeposit {
		anyInRowsAVX2(&out[0], &in[0], starts, idle, length, back, len(in))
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

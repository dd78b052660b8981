package kernel

import (
	"math/bits"
	"unsafe"
)

// sparseWhere is added to the variant of whereAVX512 for a mask with few 1s.
const sparseWhere = 16

// Compress copies the elements of src whose bit is set in mask to dst, which has
// exactly the room for them.
func Compress[T Lane](dst, src []T, mask []uint64) {
	size, from, to := laneSize[T](), 0, 0
	switch {
	case len(dst) <= 6:
	case level >= levelAVX512 && len(dst)*256 > len(src)*size:
		compressAVX512(size, firstByte(dst), firstByte(src), &mask[0], len(src), len(dst))
		return
	case level >= levelAVX2 && len(dst)*128 > len(src)*max(size, 4):
		from, to = compressAVX2(size, firstByte(dst), firstByte(src), &mask[0], len(src), len(dst))
	case len(dst)*4 > len(src):
		from, to = compressDense(dst, src, mask)
	}
	for ; to < len(dst); from = from&^63 + 64 {
		for word := mask[from>>6] >> (from & 63); word != 0 && to < len(dst); word, to = word&(word-1), to+1 {
			dst[to] = src[from+bits.TrailingZeros64(word)]
		}
	}
}

// compressDense has no branch on the mask: it stores every element, and the next overwrites one
// that is not kept. It does words while there is room for that, and returns how far it got.
func compressDense[T Lane](dst, src []T, mask []uint64) (from, to int) {
	for ; to+64 <= len(dst); from += 64 {
		to += keepMarked((*[64]T)(dst[to:]), (*[64]T)(src[from:]), mask[from>>6])
	}
	return from, to
}

// keepMarked is apart so that its loop has the registers to itself.
//
//go:noinline
func keepMarked[T Lane](dst, src *[64]T, word uint64) int {
	out, to := unsafe.Pointer(dst), uintptr(0)
	keep := func(element T) {
		*(*T)(unsafe.Add(out, to*unsafe.Sizeof(element))) = element
		to, word = to+uintptr(word&1), word>>1
	}
	for i := 0; i <= 60; i += 4 {
		a, b, c, d := src[i], src[i+1], src[i+2], src[i+3]
		keep(a)
		keep(b)
		keep(c)
		keep(d)
	}
	return int(to)
}

// whereDense is compressDense for Where.
func whereDense[T Lane](dst []T, mask []uint64) (from, to int) {
	for out := unsafe.Pointer(&dst[0]); to+64 <= len(dst); from += 64 {
		for word, i := mask[from>>6], T(from); i != T(from+64); word, i = word>>4, i+4 {
			second := to + int(word&1)
			third := second + int(word>>1&1)
			fourth := third + int(word>>2&1)
			*laneAt[T](out, to), *laneAt[T](out, second), *laneAt[T](out, third), *laneAt[T](out, fourth) = i, i+1, i+2, i+3
			to = fourth + int(word>>3&1)
		}
	}
	return from, to
}

// Where is Compress on the indices below n.
func Where[T Lane](dst []T, mask []uint64, n int) {
	size, from, to := laneSize[T](), 0, 0
	switch {
	case len(dst) <= 6 || len(dst)*1024 < n:
	case level >= levelAVX512:
		if (size == 2 || size == 4) && len(dst)*6 < n {
			size += sparseWhere
		}
		whereAVX512(size, firstByte(dst), &mask[0], n, len(dst))
		return
	case level >= levelAVX2 && len(dst)*32 > n:
		from, to = whereAVX2(size, firstByte(dst), &mask[0], n, len(dst))
	case len(dst)*4 > n:
		from, to = whereDense(dst, mask)
	}
	for ; to < len(dst); from = from&^63 + 64 {
		for word := mask[from>>6] >> (from & 63); word != 0 && to < len(dst); word, to = word&(word-1), to+1 {
			dst[to] = T(from + bits.TrailingZeros64(word))
		}
	}
}

// CompressBits is Compress on n bits. dst has exactly the words for those kept.
func CompressBits(dst, src, mask []uint64, n int) {
	if len(dst) == 0 {
		return
	}
	if n <= 64 {
		dst[0] = ExtractBits(src[0], mask[0]&lowBits(n))
		return
	}
	if len(dst)*64*128 < n {
		compressSparseBits(dst, src, mask[:(n+63)>>6], n)
		return
	}
	// The word with the last 1 is left to the loop below, so the assembly always has room to store.
	last := (n - 1) >> 6
	final := mask[last] & (^uint64(0) >> (uint(-n) & 63))
	for final == 0 {
		last--
		final = mask[last]
	}
	from, to, pending := 0, 0, uint64(0)
	switch {
	case fastDeposit && last > 0:
		to, pending = compressBitsBMI2(&dst[0], &src[0], &mask[0], last)
		from = last
	case level >= levelAVX2:
		var kept [64]uint64
		for ; last-from >= 4; from += min(last-from, len(kept)) {
			masks := mask[from:min(last, from+len(kept))]
			extractWordsAVX2(&kept[0], &src[from], &masks[0], len(masks))
			to, pending = appendKept(&dst[0], to, pending, &kept, masks)
		}
	}
	for ; from <= last; from++ {
		word := mask[from]
		if from == last {
			word = final
		}
		kept, count := ExtractBits(src[from], word), bits.OnesCount64(word)
		pending |= kept << (to & 63)
		if to&63+count >= 64 {
			dst[to>>6], pending = pending, kept>>1>>(^to&63)
		}
		to += count
	}
	if to&63 != 0 {
		dst[to>>6] = pending
	}
}

func compressSparseBits(dst, src, mask []uint64, n int) {
	clear(dst)
	for i, to := nextNonzero(mask, 0), 0; i < len(mask); i = nextNonzero(mask, i+1) {
		for word := mask[i] & lowBits(min(64, n-64*i)); word != 0; word, to = word&(word-1), to+1 {
			dst[to>>6] |= uint64(bit(src[i]&word&-word != 0)) << (to & 63)
		}
	}
}

// nextNonzero is the index of the first word from i on that is not 0, or else the length.
func nextNonzero(words []uint64, i int) int {
	for i < len(words)-3 && words[i]|words[i+1]|words[i+2]|words[i+3] == 0 {
		i += 4
	}
	for i < len(words) && words[i] == 0 {
		i++
	}
	return i
}

// appendKept stores as many bits of each word as its mask has 1s, after the pending ones. It
// writes the word that it has reached each time, which spares a branch.
func appendKept(dst *uint64, to int, pending uint64, kept *[64]uint64, masks []uint64) (int, uint64) {
	for i, mask := range masks {
		word, end := kept[i&63], to+bits.OnesCount64(mask)
		pending |= word << (to & 63)
		*wordWith(dst, to) = pending
		if over := word >> 1 >> (^to & 63); to^end >= 64 {
			pending = over
		}
		to = end
	}
	return to, pending
}

// Repeat copies each element of src to dst as many times as its count, which is not
// negative. dst has exactly the room for them.
func Repeat[T Lane, I Index](dst, src []T, counts []I) {
	variant, from, to := laneSize[I]()*16+laneSize[T](), 0, 0
	src = src[:len(counts)]
	switch {
	case len(dst) < 32:
	case level >= levelAVX512:
		from, to = repeatAVX512(variant, firstByte(dst), firstByte(src), firstByte(counts), len(counts), len(dst))
	case level >= levelAVX2:
		from, to = repeatAVX2(variant, firstByte(dst), firstByte(src), firstByte(counts), len(counts), len(dst))
	}
	for ; to < len(dst); from++ {
		element, n := src[from], int(counts[from])
		if n <= 4 && to+4 <= len(dst) {
			// Writing too many, for the next to overwrite, avoids a branch on the count.
			four := (*[4]T)(unsafe.Pointer(&dst[to]))
			four[0], four[1], four[2], four[3] = element, element, element, element
		} else {
			Broadcast(dst[to:to+n], element)
		}
		to += n
	}
}

package kernel

import (
	"math/bits"
	"unsafe"
)

// Expand undoes Compress: it copies src to the elements of dst whose bit is set in mask.
func Expand[T Lane](dst, src []T, mask []uint64) {
	k := 0
	if level >= levelAVX512 && len(dst) >= 64 && len(src)*256 > len(dst)*laneSize[T]() {
		k = len(dst) >> 6
		src = src[expandAVX512(laneSize[T](), firstByte(dst), firstByte(src), &mask[0], k):]
	}
	if level == levelAVX2 && len(src)*16 > len(dst) {
		var read int
		k, read = expandAVX2(laneSize[T](), firstByte(dst), firstByte(src), &mask[0], len(dst)>>6, len(src))
		src = src[read:]
	}
	// src runs out before any bit past the end of dst is reached.
	for ; len(src) > 0; k++ {
		word := mask[k]
		n, out := min(bits.OnesCount64(word), len(src)), dst[k<<6:]
		for _, element := range src[:n] {
			out[bits.TrailingZeros64(word)] = element
			word &= word - 1
		}
		src = src[n:]
	}
}

// FillMasked sets the elements of dst whose bit is set in mask to v.
func FillMasked[T Lane](dst []T, v T, mask []uint64) {
	k := 0
	if level >= levelAVX2 && len(dst) >= 64 {
		k = len(dst) >> 6
		fillMaskedAVX2(laneSize[T](), firstByte(dst), uint64(v)*(^uint64(0)/uint64(^T(0))), &mask[0], k)
	}
	for ; k<<6 < len(dst); k++ {
		for out, word := dst[k<<6:], mask[k]&lowBits(min(64, len(dst)-k<<6)); word != 0; word &= word - 1 {
			out[bits.TrailingZeros64(word)] = v
		}
	}
}

// ExpandBits is Expand for n bits of src.
func ExpandBits(dst, src, mask []uint64, n int) {
	for k, from := 0, 0; from < n; k++ {
		places := mask[k]
		count := bits.OnesCount64(places)
		for ; count > n-from; count-- {
			places &^= 1 << (bits.Len64(places) - 1)
		}
		if count > 0 {
			dst[k] = dst[k]&^places | depositBits(GetBits(&src[0], from, count), places)
		}
		from += count
	}
}

// depositBits undoes ExtractBits.
func depositBits(word, mask uint64) (spread uint64) {
	if fastDeposit {
		return depositBitsBMI2(word, mask)
	}
	for ; mask != 0; mask, word = mask&(mask-1), word>>1 {
		spread |= mask & -mask & -(word & 1)
	}
	return spread
}

// Scatter undoes Gather: it copies src, in order, to valid indices of dst, which count
// from the end if negative.
func Scatter[T Lane, I int32 | int](dst, src []T, indices []I) {
	if groups := len(indices)/8 - 4; level >= levelAVX2 && unsafe.Sizeof(I(0)) == 4 && groups > 0 {
		scatterPrefetching(laneSize[T](), firstByte(dst), firstByte(src[:len(indices)]), (*int32)(unsafe.Pointer(&indices[0])), groups, len(dst))
		indices, src = indices[8*groups:], src[8*groups:]
	}
	at := func(index I) int { return int(index) + len(dst)&(int(index)>>(bits.UintSize-1)) }
	// Loads in a batch do not wait to learn the addresses of the stores before them.
	for ; len(indices) >= 4 && len(src) >= 4; indices, src = indices[4:], src[4:] {
		i, j, k, l := at(indices[0]), at(indices[1]), at(indices[2]), at(indices[3])
		dst[i], dst[j], dst[k], dst[l] = src[0], src[1], src[2], src[3]
	}
	for i, index := range indices {
		dst[at(index)] = src[i]
	}
}

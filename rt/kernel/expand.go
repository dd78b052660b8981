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

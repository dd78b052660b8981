package kernel

import (
	"math"
	"math/bits"
)

// Broadcast sets every element of dst to v.
func Broadcast[T Lane](dst []T, v T) {
	word := uint64(v) * (math.MaxUint64 / uint64(^T(0)))
	switch n := len(dst) * laneSize[T](); {
	case level >= levelAVX512 && n >= 64:
		broadcastAVX512(firstByte(dst), word, n)
	case level >= levelAVX2 && n >= 32:
		broadcastAVX2(firstByte(dst), word, n)
	default:
		for i := range dst[:min(len(dst), 32)] {
			dst[i] = v
		}
		for done := 32; done < len(dst); {
			done += copy(dst[done:], dst[:min(done, 1024)])
		}
	}
}

// Iota sets each element of dst to its index.
func Iota[T Lane](dst []T) {
	i := 0
	switch {
	case len(dst) < 8:
	case level >= levelAVX512:
		i = iotaAVX512(laneSize[T](), firstByte(dst), len(dst))
	case level >= levelAVX2:
		i = iotaAVX2(laneSize[T](), firstByte(dst), len(dst))
	}
	for ; i < len(dst); i++ {
		dst[i] = T(i)
	}
}

// Reverse copies src to dst, of the same length, last element first.
func Reverse[T Lane](dst, src []T) {
	dst = dst[:len(src)]
	switch size := laneSize[T](); {
	case level >= levelAVX512 && len(src)*size >= 64:
		reverseAVX512(size, firstByte(dst), firstByte(src), len(src))
	case level >= levelAVX2 && len(src)*size >= 32:
		reverseAVX2(size, firstByte(dst), firstByte(src), len(src))
	default:
		for i, element := range src {
			dst[len(src)-1-i] = element
		}
	}
}

// ReverseBits is Reverse for n bits, at least one.
func ReverseBits(dst, src []uint64, n int) {
	last, spare := (n-1)>>6, uint(-n)&63
	dst, src = dst[:last+1], src[:last+1]
	switch {
	case level >= levelAVX512 && last >= 8:
		reverseBitsAVX512(&dst[0], &src[0], int(spare), last)
	case level >= levelAVX2 && last >= 4:
		reverseBitsAVX2(&dst[0], &src[0], int(spare), last)
	default:
		for i := range last {
			dst[i] = bits.Reverse64(src[last-i]<<spare | src[last-i-1]>>1>>(63-spare))
		}
	}
	dst[last] = bits.Reverse64(src[0] << spare)
}

package kernel

import (
	"math"
	"math/bits"
	"unsafe"
)

// stringBytes is the size from which a string instruction fills faster than vectors.
const stringBytes = 4096

// Broadcast sets every element of dst to v.
func Broadcast[T Lane](dst []T, v T) {
	FillBytes(laneBytes(dst), uint64(v)*(math.MaxUint64/uint64(^T(0))))
}

// FillBytes fills dst with a word of equal lanes, of which dst holds a whole number.
func FillBytes(dst []byte, word uint64) {
	switch n := len(dst); {
	case level >= levelAVX2 && n >= stringBytes:
		broadcastString(firstByte(dst), word, n>>3)
		*(*uint64)(unsafe.Add(unsafe.Pointer(&dst[0]), n-8)) = word
	case level >= levelAVX512 && n >= 64:
		broadcastAVX512(firstByte(dst), word, n)
	case level >= levelAVX2 && n >= 32:
		broadcastAVX2(firstByte(dst), word, n)
	case n >= 8:
		filled := min(n, 256)
		for i := 0; i < filled-8; i += 8 {
			*(*uint64)(unsafe.Pointer(&dst[i])) = word
		}
		*(*uint64)(unsafe.Pointer(&dst[filled-8])) = word
		for filled < n {
			filled += copy(dst[filled:], dst[:min(filled, 4096)])
		}
	default:
		for i := range dst {
			dst[i], word = byte(word), word>>8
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
	default:
		i = iotaWords(dst)
	}
	for ; i < len(dst); i++ {
		dst[i] = T(i)
	}
}

// iotaWords does whole groups of four words, as far as the lanes do not overflow.
func iotaWords[T Lane](dst []T) (done int) {
	lanes, word := 8/laneSize[T](), uint64(0)
	for i := range lanes {
		word |= uint64(i) << (8 * laneSize[T]() * i)
	}
	step, n := uint64(lanes)*(math.MaxUint64/uint64(^T(0))), int(min(uint64(len(dst)), uint64(^T(0))))
	for ; done+4*lanes <= n; done, word = done+4*lanes, word+4*step {
		four := (*[4]uint64)(unsafe.Pointer(&dst[done]))
		four[0], four[1], four[2], four[3] = word, word+step, word+2*step, word+3*step
	}
	return done
}

// Reverse copies src to dst, of the same length, last element first.
func Reverse[T Lane](dst, src []T) {
	ReverseLanes(laneSize[T](), unsafe.Pointer(firstByte(dst[:len(src)])), unsafe.Pointer(firstByte(src)), len(src))
}

// ReverseLanes is Reverse for n lanes of the given size.
func ReverseLanes(size int, out, in unsafe.Pointer, n int) {
	switch bytes := n * size; {
	case level >= levelAVX512 && bytes >= 64:
		reverseAVX512(size, (*byte)(out), (*byte)(in), n)
	case level >= levelAVX2 && bytes >= 32:
		reverseAVX2(size, (*byte)(out), (*byte)(in), n)
	case bytes >= 8 && size == 1:
		reverseWords[uint8](out, in, bytes)
	case bytes >= 8 && size == 2:
		reverseWords[uint16](out, in, bytes)
	case bytes >= 8 && size == 4:
		reverseWords[uint32](out, in, bytes)
	case bytes >= 8:
		reverseWords[uint64](out, in, bytes)
	default:
		for i := range bytes {
			*(*byte)(unsafe.Add(out, i)) = *(*byte)(unsafe.Add(in, (bytes-1-i)^(size-1)))
		}
	}
}

func reverseWords[T Lane](out, in unsafe.Pointer, bytes int) {
	size, last, i := int(unsafe.Sizeof(T(0))), bytes-8, 0
	for ; i+32 <= last; i += 32 {
		to, from := (*[4]uint64)(unsafe.Add(out, i)), (*[4]uint64)(unsafe.Add(in, last-24-i))
		to[0], to[1], to[2], to[3] = reverseWord(size, from[3]), reverseWord(size, from[2]), reverseWord(size, from[1]), reverseWord(size, from[0])
	}
	for ; i < last; i += 8 {
		*(*uint64)(unsafe.Add(out, i)) = reverseWord(size, *(*uint64)(unsafe.Add(in, last-i)))
	}
	*(*uint64)(unsafe.Add(out, last)) = reverseWord(size, *(*uint64)(in))
}

func reverseWord(size int, word uint64) uint64 {
	const evenPairs = 0x0000FFFF0000FFFF
	switch size {
	case 1:
		return bits.ReverseBytes64(word)
	case 2:
		word = word&evenPairs<<16 | word>>16&evenPairs
	case 8:
		return word
	}
	return bits.RotateLeft64(word, 32)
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

package kernel

import "math/bits"

// Broadcast sets every element of dst to v.
func Broadcast[T Lane](dst []T, v T) {
	for i := range dst[:min(len(dst), 32)] {
		dst[i] = v
	}
	for done := 32; done < len(dst); {
		done += copy(dst[done:], dst[:min(done, 1024)])
	}
}

// Iota sets each element of dst to its index.
func Iota[T Lane](dst []T) {
	for i := range dst {
		dst[i] = T(i)
	}
}

// Reverse copies src to dst, of the same length, last element first.
func Reverse[T Lane](dst, src []T) {
	for i, element := range src {
		dst[len(src)-1-i] = element
	}
}

// ReverseBits is Reverse for n bits, at least one.
func ReverseBits(dst, src []uint64, n int) {
	last, spare := (n-1)>>6, uint(-n)&63
	for i := range last {
		dst[i] = bits.Reverse64(src[last-i]<<spare | src[last-i-1]>>1>>(63-spare))
	}
	dst[last] = bits.Reverse64(src[0] << spare)
}

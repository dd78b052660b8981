package kernel

import "math/bits"

// Compress copies the elements of src whose bit is set in mask to dst, which has
// exactly the room for them.
func Compress[T Lane](dst, src []T, mask []uint64) {
	for i, to := 0, 0; to < len(dst); i++ {
		for word := mask[i]; word != 0 && to < len(dst); word, to = word&(word-1), to+1 {
			dst[to] = src[i*64+bits.TrailingZeros64(word)]
		}
	}
}

// Where is Compress on the indices below n.
func Where[T Lane](dst []T, mask []uint64, n int) {
	for i, to := 0, 0; to < len(dst); i++ {
		for word := mask[i]; word != 0 && to < len(dst); word, to = word&(word-1), to+1 {
			dst[to] = T(i*64 + bits.TrailingZeros64(word))
		}
	}
}

// CompressBits is Compress on n bits.
func CompressBits(dst, src, mask []uint64, n int) {
	to, pending := 0, uint64(0)
	for i, word := range mask[:(n+63)>>6] {
		if rest := n - i*64; rest < 64 {
			word &= 1<<rest - 1
		}
		for ; word != 0; word &= word - 1 {
			pending |= src[i] >> bits.TrailingZeros64(word) & 1 << (to & 63)
			if to++; to&63 == 0 {
				dst[to>>6-1], pending = pending, 0
			}
		}
	}
	if to&63 != 0 {
		dst[to>>6] = pending
	}
}

// Repeat copies each element of src to dst as many times as its count, which is not
// negative. dst has exactly the room for them.
func Repeat[T Lane, I Index](dst, src []T, counts []I) {
	for i, n := range counts {
		for j := range dst[:n] {
			dst[j] = src[i]
		}
		dst = dst[n:]
	}
}

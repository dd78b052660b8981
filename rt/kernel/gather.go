package kernel

import (
	"math"
	"unsafe"
)

const (
	// shortGather is the number of indices below which vectors do not repay their set-up.
	shortGather = 32
	// tableBytes is the most that fits in the registers of a look-up.
	tableBytes = 256
)

// Gather sets dst to the elements of src at indices, which count from the end if
// negative. It reports whether all were in range.
func Gather[T Lane, I Index](dst, src []T, indices []I) bool {
	dst = dst[:len(indices)]
	if laneSize[T]() == 1 && laneSize[I]() == 1 && level >= levelAVX512 && uint(len(indices)-8) <= 64-8 && uint(len(src)-1) < 128 {
		return gatherFewAVX512(firstByte(dst), firstByte(src), firstByte(indices), len(src), len(indices)) == 0
	}
	i := 0
	if level >= levelAVX2 && len(indices) >= shortGather {
		i = gatherVectors(firstByte(dst), laneBytes(src), laneSize[T](), len(src), firstByte(indices), laneSize[I](), len(indices))
	}
	for in, length := unsafe.Pointer(unsafe.SliceData(src)), uint(len(src)); i < len(indices)-3; i += 4 {
		four, to := (*[4]I)(unsafe.Pointer(&indices[i])), (*[4]T)(unsafe.Pointer(&dst[i]))
		a, b, c, d := int(four[0]), int(four[1]), int(four[2]), int(four[3])
		if uint(a) >= length || uint(b) >= length || uint(c) >= length || uint(d) >= length {
			break
		}
		to[0], to[1], to[2], to[3] = *laneAt[T](in, a), *laneAt[T](in, b), *laneAt[T](in, c), *laneAt[T](in, d)
	}
	for ; i < len(indices); i++ {
		j := int(indices[i])
		j += j >> 63 & len(src)
		if uint(j) >= uint(len(src)) {
			return false
		}
		dst[i] = src[j]
	}
	return true
}

// GatherBits is Gather from length bits.
func GatherBits[I Index](dst, src []uint64, length int, indices []I) bool {
	i := 0
	if n := len(indices); level >= levelAVX2 && n >= 64 {
		i = gatherBitVectors(&dst[0], src, length, firstByte(indices), laneSize[I](), n&^63) &^ 63
		var last uint64
		if i < n && n-i < 64 && gatherBitVectors(&last, src, length, firstByte(indices[n-64:]), laneSize[I](), 64) == 64 {
			dst[i>>6] = last >> (uint(-n) & 63)
			return true
		}
	}
	for ; i < len(indices); i += 64 {
		word := uint64(0)
		for bit, index := range indices[i:min(i+64, len(indices))] {
			j := int(index) + int(index)>>63&length
			if uint(j) >= uint(length) {
				return false
			}
			word |= src[j>>6] >> (uint(j) & 63) & 1 << (uint(bit) & 63)
		}
		dst[i>>6] = word
	}
	return true
}

// gatherBitVectors is gatherVectors for whole words of bits.
func gatherBitVectors(out *uint64, src []uint64, length int, indices *byte, indexSize, n int) int {
	if indexSize == 1 && uint(length-1) < 128 {
		table := [2]uint64{src[0], src[(length-1)>>6]}
		return gatherFewBitsAVX2((*byte)(unsafe.Pointer(out)), firstByte(table[:]), indices, length, n)
	}
	return gatherVectors((*byte)(unsafe.Pointer(out)), laneBytes(src), 0, length, indices, indexSize, n)
}

// gatherVectors returns how many indices it did.
func gatherVectors(out *byte, src []byte, size, length int, indices *byte, indexSize, n int) int {
	variant := indexSize*16 + size
	switch {
	case length == 0 || length > math.MaxInt32:
		return 0
	case size > 0 && len(src) <= tableBytes && level >= levelAVX512 && n*max(size, indexSize) >= 64:
		return gatherTableAVX512(variant, out, &src[0], indices, length, n)
	case size > 0 && len(src) <= tableBytes && length < 128+bit(indexSize == 1) && n*size >= 128 && (size == 1 || n >= 2*len(src)):
		var planes [tableBytes]byte
		bytePlanes(&planes, src, size)
		return gatherTableAVX2(variant, out, &planes[0], indices, length, n)
	case len(src) < 4:
		return 0
	case level >= levelAVX512:
		return gatherAVX512(variant, out, &src[0], indices, length, n)
	}
	return gatherAVX2(variant, out, &src[0], indices, length, n)
}

// bytePlanes arranges lanes for shuffles. Each 16 become a plane of their first bytes, one of
// their second, and so on. Each such block is stored as its difference from the one before.
func bytePlanes(planes *[tableBytes]byte, lanes []byte, size int) {
	block := 16 * size
	if size == 1 {
		copy(planes[:], lanes)
	} else {
		for i, from := 0, 0; from < len(lanes); i++ {
			for to := i&^15*size + i&15; from < (i+1)*size; to, from = to+16, from+1 {
				planes[uint8(to)] = lanes[from]
			}
		}
	}
	words := asLanes[uint64](planes[:(len(lanes)+block-1)&-block])
	for i := len(words) - 1; i >= block>>3; i-- {
		words[i] ^= words[i-block>>3]
	}
}

package kernel

import "unsafe"

// Choose stores zero or one, as type t, for each of n bits. out is padded.
func Choose(t Type, out, bits unsafe.Pointer, zero, one float64, n int) {
	choose(t.Size(), out, bits, t.Fill(zero), t.Fill(one), n, true)
}

// choose takes words filled with the two elements, of the given size.
func choose(size int, out, bits unsafe.Pointer, zero, one uint64, n int, padded bool) {
	done := 0
	switch {
	case level == levelAVX512 && !padded || takesAVX512(n*size):
		done = chooseAVX512(size, (*byte)(out), (*byte)(bits), zero, one, n, padded)
	case level >= levelAVX2:
		done = chooseAVX2(size, (*byte)(out), (*byte)(bits), zero, one, n, padded)
	}
	switch {
	case done == n:
	case size == 1:
		for ; done+8 <= n; done += 8 {
			storeWord(out, done, zero^(zero^one)&(BytesOfBits(uint64(*slot[uint8](bits, done>>3)))*0xFF))
		}
		chooseEach(sliceAt[uint8](out, n), bits, uint8(zero), uint8(one), done)
	case size == 2:
		chooseEach(sliceAt[uint16](out, n), bits, uint16(zero), uint16(one), done)
	case size == 4:
		chooseEach(sliceAt[uint32](out, n), bits, uint32(zero), uint32(one), done)
	default:
		chooseEach(sliceAt[uint64](out, n), bits, zero, one, done)
	}
}

// chooseEach starts from a multiple of 8.
func chooseEach[T Lane](out []T, bits unsafe.Pointer, zero, one T, i int) {
	both := [2]T{zero, one}
	for ; i+8 <= len(out); i += 8 {
		b, to := *slot[uint8](bits, i>>3), (*[8]T)(out[i:])
		to[0], to[1], to[2], to[3] = both[b&1], both[b>>1&1], both[b>>2&1], both[b>>3&1]
		to[4], to[5], to[6], to[7] = both[b>>4&1], both[b>>5&1], both[b>>6&1], both[b>>7]
	}
	for ; i < len(out); i++ {
		out[i] = both[*slot[uint8](bits, i>>3)>>(i&7)&1]
	}
}

package kernel

import (
	"unsafe"
)

// TranslateBytes sets out to the entry of table for each byte of in.
func TranslateBytes(out, in []uint8, table *[256]uint8) {
	done, in := 0, in[:len(out)]
	switch level {
	case levelAVX512:
		done = translateAVX512(firstByte(out), firstByte(in), table, len(out))
	case levelAVX2:
		done = translateAVX2(firstByte(out), firstByte(in), table, len(out))
	}
	for i := done; i < len(out); i++ {
		out[i] = table[in[i]]
	}
}

// ByteSet has a bit for each byte.
type ByteSet [4]uint64

// Bit is 1 if b is in the set, and otherwise 0.
func (s *ByteSet) Bit(b uint8) uint64 { return s[b>>6] >> (b & 63) & 1 }

// Mark stores the Bit of each byte of in. The rest of the last word is arbitrary.
func (s *ByteSet) Mark(out []uint64, in []uint8) {
	done, out := 0, out[:(len(in)+63)>>6]
	switch {
	case len(in) < 8:
	case level == levelAVX512:
		done = markMembersAVX512(&out[0], &in[0], (*[4]uint64)(s), len(in))
	case level == levelAVX2:
		done = markMembersAVX2(&out[0], &in[0], (*[4]uint64)(s), len(in))
	}
	if len(in)-done >= 128 {
		done = s.markEights(unsafe.Pointer(&out[0]), in)
	}
	for ; done < len(in); done = done&^63 + 64 {
		var word uint64
		for i := min(len(in), done&^63+64) - 1; i >= done; i-- {
			word += word + s.Bit(in[i])
		}
		out[done>>6] = out[done>>6]&(1<<(done&63)-1) | word<<(done&63)
	}
}

// markEights stores whole bytes by way of a table, and returns how many elements that covers.
func (s *ByteSet) markEights(out unsafe.Pointer, in []uint8) int {
	var table [256]uint8
	Convert(I8, unsafe.Pointer(&table), Bit, unsafe.Pointer(s), 0, len(table))
	for i := 0; i+8 <= len(in); i += 8 {
		b := (*[8]uint8)(in[i:])
		two := func(k int) uint8 { return table[b[k]] + 2*table[b[k+1]] }
		*slot[uint8](out, i>>3) = two(0) + 4*two(2) + 16*(two(4)+4*two(6))
	}
	return len(in) &^ 7
}

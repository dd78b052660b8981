package kernel

import (
	"encoding/binary"
	"unsafe"
)

// Convert stores n elements of in, from index start, as the type to. That must be
// one of I8 to F64, and takes the low bits of an integer that it does not hold.
// When it narrows, out may be in.
func Convert(to Type, out unsafe.Pointer, from Type, in unsafe.Pointer, start, n int) {
	if n == 0 {
		return
	}
	size := from.Size()
	if from != Bit {
		in = unsafe.Add(in, start*size)
	} else if in = unsafe.Add(in, start>>6<<3); start&63 != 0 {
		first, head := *(*uint64)(in)>>(start&63), min(n, 64-start&63)
		Convert(to, out, Bit, unsafe.Pointer(&first), 0, head)
		if n == head {
			return
		}
		out, in, n = unsafe.Add(out, head*to.Size()), unsafe.Add(in, 8), n-head
	}
	if size == to.Size() {
		copy(sliceAt[uint8](out, n*size), sliceAt[uint8](in, n*size))
		return
	}
	done := 0
	switch level {
	case levelAVX512:
		done = convertAVX512(int(from)<<3|int(to), (*byte)(out), (*byte)(in), n)
	case levelAVX2:
		done = convertAVX2(int(from)<<3|int(to), (*byte)(out), (*byte)(in), n)
	}
	if done == n {
		return
	}
	switch to {
	case I8:
		convertTo(sliceAt[int8](out, n), from, in, done)
	case I16:
		convertTo(sliceAt[int16](out, n), from, in, done)
	case I32:
		convertTo(sliceAt[int32](out, n), from, in, done)
	default:
		convertTo(sliceAt[float64](out, n), from, in, done)
	}
}

// ConvertToInts is Convert for Go's int.
func ConvertToInts(out []int, from Type, in unsafe.Pointer, start int) {
	if from != Bit {
		if len(out) > 0 {
			convertTo(out, from, unsafe.Add(in, start*from.Size()), 0)
		}
		return
	}
	words := sliceAt[uint64](in, (start+len(out)+63)>>6)
	for i := range out {
		out[i] = int(words[(start+i)>>6] >> ((start + i) & 63) & 1)
	}
}

func convertTo[To numeric | int](out []To, from Type, in unsafe.Pointer, start int) {
	switch from {
	case Bit:
		expandBits(out, sliceAt[uint64](in, (len(out)+63)>>6), start)
	case I8:
		convertEach[int8](out, in, start)
	case I16:
		convertEach[int16](out, in, start)
	case I32:
		convertEach[int32](out, in, start)
	case U8:
		convertEach[uint8](out, in, start)
	case U16:
		convertEach[uint16](out, in, start)
	default:
		convertEach[float64](out, in, start)
	}
}

func convertEach[From element, To numeric | int](out []To, data unsafe.Pointer, start int) {
	in := sliceAt[From](data, len(out))[start:]
	out = out[start:][:len(in)]
	for i, element := range in {
		out[i] = To(element)
	}
}

// expandBits needs start to be a multiple of 8.
func expandBits[To numeric | int](out []To, words []uint64, start int) {
	i := start
	if unsafe.Sizeof(To(0)) == 1 {
		for ; i+8 <= len(out); i += 8 {
			copies := words[i>>6] >> (i & 63) & 0xFF * 0x0101010101010101
			spread := (copies&0x8040201008040201 + 0x7F7F7F7F7F7F7F7F) >> 7 & 0x0101010101010101
			binary.LittleEndian.PutUint64(sliceAt[uint8](unsafe.Pointer(&out[i]), 8), spread)
		}
	}
	for i < len(out) {
		word, part := words[i>>6]>>(i&63), out[i:min(len(out), i&^63+64)]
		for j := range part {
			part[j], word = To(int(word&1)), word>>1
		}
		i += len(part)
	}
}

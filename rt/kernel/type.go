package kernel

import (
	"math"
	"unsafe"
)

// Type is how elements are stored, numbered as value.Elem numbers it.
type Type uint8

// The types. Code points of 32 bits are small enough to pass as I32.
const (
	Bit Type = iota // 64 to a uint64, lowest bit first
	I8
	I16
	I32
	F64
	U8
	U16
)

// Size is an element's size in bytes, 0 for Bit.
func (t Type) Size() int { return int(uint32(0x2184210)>>(4*t&31)) & 15 }

type (
	signed  interface{ int8 | int16 | int32 }
	numeric interface{ signed | float64 }
	element interface{ numeric | uint8 | uint16 }
)

// Operand is an argument of a dyadic kernel: the address of its elements or, if
// that is nil, one number that the kernel's type holds.
type Operand struct {
	Data   unsafe.Pointer
	Number float64
}

// pattern is a word filled with the number of whichever operand is a scalar.
func pattern(t Type, w, x Operand) uint64 {
	if w.Data == nil {
		return t.Fill(w.Number)
	}
	return t.Fill(x.Number)
}

// lanes has, for each integer type, the bits of one element and a 1 in each element of a word.
var lanes = [8]struct{ mask, ones uint64 }{
	I8: {0xFF, ByteOnes}, I16: {0xFFFF, 0x0001000100010001}, I32: {0xFFFFFFFF, 1<<32 | 1},
	U8: {0xFF, ByteOnes}, U16: {0xFFFF, 0x0001000100010001},
}

// Fill is a word filled with a number of type t.
func (t Type) Fill(number float64) uint64 {
	if t == F64 {
		return math.Float64bits(number)
	}
	return uint64(int32(number)) & lanes[t&7].mask * lanes[t&7].ones
}

// first is the number at an address, for a type from I8 to F64.
func (t Type) first(data unsafe.Pointer) float64 {
	switch t {
	case I8:
		return float64(*(*int8)(data))
	case I16:
		return float64(*(*int16)(data))
	case I32:
		return float64(*(*int32)(data))
	}
	return *(*float64)(data)
}

// Padding is the size of which a padded buffer has a whole number. A kernel that is given
// one may overwrite it to the end, and so has no last few elements to treat apart.
const Padding = 32

// takesAVX512 reports whether to use AVX-512 on so many bytes of a padded buffer. On fewer,
// AVX2 is as quick, and its whole stores can be forwarded to the loads that follow.
func takesAVX512(bytes int) bool { return level == levelAVX512 && bytes > shortBytes }

const shortBytes = 128

// stream lets one Go loop read arrays and scalars alike.
type stream[T element] struct {
	data unsafe.Pointer
	mask int // of an index: 0 for a scalar
}

func newStream[T element](data unsafe.Pointer, scalar *uint64) stream[T] {
	if data == nil {
		return stream[T]{unsafe.Pointer(scalar), 0}
	}
	return stream[T]{data, -1}
}

func (s stream[T]) at(i int) T { return *slot[T](s.data, i&s.mask) }

// eight is the elements from i, for a stream from newWideStream.
func (s stream[T]) eight(i int) *[8]T { return (*[8]T)(unsafe.Pointer(slot[T](s.data, i&s.mask))) }

// newWideStream is newStream with room for eight copies of a scalar.
func newWideStream[T element](data unsafe.Pointer, scalar uint64, room *[8]uint64) stream[T] {
	if data == nil {
		*room = [8]uint64{scalar, scalar, scalar, scalar, scalar, scalar, scalar, scalar}
	}
	return newStream[T](data, &room[0])
}

// slot is element i of an array, unchecked.
func slot[T element | uint64](data unsafe.Pointer, i int) *T {
	return (*T)(unsafe.Add(data, uintptr(i)*unsafe.Sizeof(T(0))))
}

func sliceAt[T element | uint64 | uint32](data unsafe.Pointer, n int) []T {
	return unsafe.Slice((*T)(data), n)
}

func variant(op Op, t Type) int { return int(op)<<3 | int(t) }

// overreadable reports whether a vector may be read from any address up to last, which
// it can if none reaches the next page.
func overreadable(last unsafe.Pointer) bool {
	const pageBytes = 4096
	return uintptr(last)%pageBytes <= pageBytes-Padding
}

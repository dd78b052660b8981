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
	number := x.Number
	if w.Data == nil {
		number = w.Number
	}
	switch t.Size() {
	case 1:
		return uint64(uint8(int32(number))) * 0x0101010101010101
	case 2:
		return uint64(uint16(int32(number))) * 0x0001000100010001
	case 4:
		return uint64(uint32(int32(number))) * 0x0000000100000001
	}
	return math.Float64bits(number)
}

// stream lets one Go loop read arrays and scalars alike.
type stream[T element] struct {
	data unsafe.Pointer
	step int
}

func newStream[T element](data unsafe.Pointer, scalar *uint64) stream[T] {
	if data == nil {
		return stream[T]{unsafe.Pointer(scalar), 0}
	}
	return stream[T]{data, int(unsafe.Sizeof(T(0)))}
}

func (s stream[T]) at(i int) T { return *(*T)(unsafe.Add(s.data, i*s.step)) }

func sliceAt[T element | uint64 | uint32](data unsafe.Pointer, n int) []T {
	return unsafe.Slice((*T)(data), n)
}

func variant(op Op, t Type) int { return int(op)<<3 | int(t) }

package value

import "math"

// Elem is how an array stores its elements. Programs never see it, and an array
// may be stored wider than its elements need: a General array can hold only numbers.
type Elem uint8

// Within the numbers and within the characters, each type holds all before it.
const (
	Bit Elem = iota // 64 to a uint64, lowest bit first; bits past the end are arbitrary
	I8
	I16
	I32
	F64
	C8
	C16
	C32
	General
)

// Flat is the Go type of an element that has whole bytes to itself.
type Flat interface {
	Numeric | Character
}

// Numeric is the Go type of I8, I16, I32 or F64.
type Numeric interface {
	int8 | int16 | int32 | float64
}

// Character is the Go type of C8, C16 or C32.
type Character interface {
	uint8 | uint16 | uint32
}

// IsNumeric reports whether e holds only numbers.
func (e Elem) IsNumeric() bool { return e <= F64 }

// IsInteger reports whether e holds only integers.
func (e Elem) IsInteger() bool { return e <= I32 }

// IsChar reports whether e holds only characters.
func (e Elem) IsChar() bool { return e-C8 <= C32-C8 }

// Tables by Elem. Go can look a constant up in a string while it compiles.
const (
	elemLogBits = "\x00\x03\x04\x05\x06\x03\x04\x05\x07......."
	elemBits    = "\x01\x08\x10\x20\x40\x08\x10\x20\x80......."
	elemBytes   = "\x00\x01\x02\x04\x08\x01\x02\x04\x10......."
	// elemShortCounts is how many surely fit in shortBytes.
	elemShortCounts = "\xff\x20\x10\x08\x04\x20\x10\x08\x00......."
)

// LogBits is the base-2 logarithm of an element's size in bits.
func (e Elem) LogBits() uint { return uint(elemLogBits[e&15] & 7) }

// Size is an element's size in bytes, 0 for Bit.
func (e Elem) Size() int { return int(elemBytes[e&15]) }

// Bytes is the size of n elements.
func (e Elem) Bytes(n int) int { return (e.bits(n) + 7) >> 3 }

func (e Elem) bits(n int) int { return n * int(elemBits[e&15]) }

// Wider is the narrowest type that holds everything that a and b hold.
func Wider(a, b Elem) Elem {
	if a.IsNumeric() != b.IsNumeric() {
		return General
	}
	return max(a, b)
}

// ElemOf is the narrowest type that holds v.
func ElemOf(v Value) Elem {
	switch {
	case v.ptr == nil:
		return ElemOfNumber(v.num)
	case v.ptr != &characterTag:
		return General
	case v.num <= math.MaxUint8:
		return C8
	case v.num <= math.MaxUint16:
		return C16
	}
	return C32
}

// ElemOfNumber is the narrowest type that holds n.
func ElemOfNumber(n float64) Elem {
	i := int32(n)
	switch {
	case float64(i) != n:
		return F64
	case uint32(i) <= 1:
		return Bit
	case int32(int8(i)) == i:
		return I8
	case int32(int16(i)) == i:
		return I16
	}
	return I32
}

// ElemOfRange is the narrowest type that holds the integers from lo to hi.
func ElemOfRange(lo, hi int) Elem {
	switch {
	case lo >= 0 && hi <= 1:
		return Bit
	case lo >= math.MinInt8 && hi <= math.MaxInt8:
		return I8
	case lo >= math.MinInt16 && hi <= math.MaxInt16:
		return I16
	case lo >= math.MinInt32 && hi <= math.MaxInt32:
		return I32
	}
	return F64
}

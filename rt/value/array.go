package value

import "unsafe"

// MaxRank is the most axes that an array may have.
const MaxRank = 255

// Array is a flat, typed array. A General array owns a reference to each element.
// This is only the start of an array, so it must not be copied: see layout.go.
type Array struct {
	object
	count int
	data  unsafe.Pointer // Bit data starts on a word; other data on an element
	shape *int           // rank 2 and up; immutable, so arrays share it
}

// Value is a as a Value. It changes no count.
func (a *Array) Value() Value { return Value{ptr: &a.object} }

// Elem is the storage type.
func (a *Array) Elem() Elem { return a.elem }

// Count is the number of elements.
func (a *Array) Count() int { return a.count }

// Rank is the number of axes.
func (a *Array) Rank() int { return int(a.rank) }

// Len is the number of major cells, 1 for rank 0.
func (a *Array) Len() int {
	if a.rank > 1 {
		return *a.shape
	}
	return a.count
}

// Shape is read-only, and valid until a is released or reshaped.
func (a *Array) Shape() []int {
	if a.rank > 1 {
		return unsafe.Slice(a.shape, a.rank)
	}
	return unsafe.Slice(&a.count, 1)[:a.rank:a.rank]
}

// Data is the elements of a as a slice of T, which must have the size of a's type.
func Data[T Flat | Value | uint64](a *Array) []T { return unsafe.Slice((*T)(a.data), a.count) }

// Values is the elements of a General array.
func (a *Array) Values() []Value { return unsafe.Slice((*Value)(a.data), a.count) }

// Floats is the elements of an F64 array.
func (a *Array) Floats() []float64 { return unsafe.Slice((*float64)(a.data), a.count) }

// Words is the elements of a Bit array.
func (a *Array) Words() []uint64 { return unsafe.Slice((*uint64)(a.data), (a.count+63)>>6) }

// Bytes is the memory of an array that is not General.
func (a *Array) Bytes() []byte { return unsafe.Slice((*byte)(a.data), a.elem.Bytes(a.count)) }

// Pointer is the address of the first element.
func (a *Array) Pointer() unsafe.Pointer { return a.data }

func slot[T Flat | Value | uint64](a *Array, i int) *T {
	var element T
	return (*T)(unsafe.Add(a.data, uintptr(i)*unsafe.Sizeof(element)))
}

// At is element i in index order, borrowed. The caller has checked i.
func (a *Array) At(i int) Value {
	checkIndex(a, i)
	switch a.elem {
	case Bit:
		return Value{num: float64(int(*slot[uint64](a, i>>6) >> (i & 63) & 1))}
	case I8:
		return Value{num: float64(*slot[int8](a, i))}
	case I16:
		return Value{num: float64(*slot[int16](a, i))}
	case I32:
		return Value{num: float64(*slot[int32](a, i))}
	case F64:
		return Value{num: *slot[float64](a, i)}
	case C8:
		return Value{&characterTag, float64(*slot[uint8](a, i))}
	case C16:
		return Value{&characterTag, float64(*slot[uint16](a, i))}
	case C32:
		return Value{&characterTag, float64(*slot[int32](a, i))}
	default:
		return *slot[Value](a, i)
	}
}

// Init stores v, which a's type must hold, in a slot that owns nothing yet. It consumes v.
func (a *Array) Init(i int, v Value) {
	checkIndex(a, i)
	switch a.elem {
	case Bit:
		word := slot[uint64](a, i>>6)
		*word = *word&^(1<<(i&63)) | uint64(int(v.num))<<(i&63)
	case I8, C8:
		*slot[int8](a, i) = int8(int32(v.num))
	case I16, C16:
		*slot[int16](a, i) = int16(int32(v.num))
	case I32, C32:
		*slot[int32](a, i) = int32(v.num)
	case F64:
		*slot[float64](a, i) = v.num
	default:
		*slot[Value](a, i) = v
	}
}

// Holds reports whether a's type can store v.
func (a *Array) Holds(v Value) bool { return Wider(a.elem, ElemOf(v)) == a.elem }

// Retype relabels an array that the caller alone holds as another flat type whose
// elements fit in the same buffer.
func (a *Array) Retype(e Elem) { a.elem = e }

// Shorten leaves a new flat list with its first n elements.
func (a *Array) Shorten(n int) { a.count = n }

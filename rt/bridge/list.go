package bridge

import (
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/internal/held"
	"github.com/bqnc/bqnc/rt/value"
)

// nestFrame bounds the Go stack for one level of a recursive type.
const nestFrame = 2048

// List consumes its elements.
func List(c *Call, elements ...value.Value) value.Value { return c.t.List(elements...) }

// Parts is v as a list, which must have length n.
func Parts(v value.Value, n int) *value.Array {
	if !v.IsList() || v.Array().Count() != n {
		value.Fail("Expected a list of %d values for Go, found %s", n, value.Describe(v))
	}
	return v.Array()
}

// FromSlice is a list.
func FromSlice[T any](c *Call, slice []T, from func(*Call, T) value.Value) value.Value {
	c.t.Enter(nestFrame)
	list := value.NewBuilder(len(slice))
	for _, element := range slice {
		list.Add(c.t, from(c, element))
	}
	c.t.Leave(nestFrame)
	return list.List(c.t).Value()
}

func newSlice[T any](c *Call, v value.Value) []T {
	if v.Rank() == 0 {
		mismatch[[]T](v)
	}
	var element T
	c.t.Reserve(v.Array().Len() * int(unsafe.Sizeof(element)))
	return make([]T, v.Array().Len())
}

// ToSlice takes the elements of a list, or the major cells of an array of higher rank.
func ToSlice[T any](c *Call, v value.Value, to func(*Call, value.Value) T) []T {
	slice, a := newSlice[T](c, v), v.Array()
	c.t.Enter(nestFrame)
	for i := range slice {
		if a.Rank() == 1 {
			slice[i] = to(c, a.At(i))
			continue
		}
		size := a.Count() / len(slice)
		cell := c.t.Reshaped(c.t.Slice(a, i*size, size), a.Shape()[1:]).Value()
		slice[i] = to(c, cell)
		c.t.Release(cell)
	}
	c.t.Leave(nestFrame)
	return slice
}

// OfLength checks a slice that is to become a Go array.
func OfLength[T any](slice []T, n int) []T {
	if len(slice) != n {
		value.Fail("Cannot convert an array of length %d to a Go array of length %d", len(slice), n)
	}
	return slice
}

// FromFloats is a list of numbers.
func FromFloats[T float](c *Call, slice []T) value.Value {
	list := c.t.NewList(value.F64, len(slice))
	convert(list.Floats(), slice)
	return list.Value()
}

// ToFloats takes a list of numbers.
func ToFloats[T float](c *Call, v value.Value) []T {
	if !v.IsList() || !v.Array().Elem().IsNumeric() || unsafe.Sizeof(T(0)) != unsafe.Sizeof(0.0) {
		return ToSlice(c, v, ToFloat[T])
	}
	slice := newSlice[T](c, v)
	value.Read(unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(slice))), len(slice)), v.Array(), 0)
	for i := range slice {
		slice[i] += 0
	}
	return slice
}

// FromIntegers is a list of numbers in the narrowest type.
func FromIntegers[T integer](c *Call, slice []T) value.Value {
	var lo, hi T
	for _, n := range slice {
		lo, hi = min(lo, n), max(hi, n)
	}
	e := max(value.ElemOfNumber(float64(lo)), value.ElemOfNumber(float64(hi)), value.I8)
	if e == value.F64 {
		return FromSlice(c, slice, FromInteger[T])
	}
	list := c.t.NewList(e, len(slice))
	switch e {
	case value.I8:
		convert(value.Data[int8](list), slice)
	case value.I16:
		convert(value.Data[int16](list), slice)
	default:
		convert(value.Data[int32](list), slice)
	}
	return list.Value()
}

func convert[To value.Numeric, From integer | float](out []To, in []From) {
	for i, n := range in[:len(out)] {
		out[i] = To(n)
	}
}

// ToIntegers takes a list of whole numbers in T's range.
func ToIntegers[T integer](c *Call, v value.Value) []T {
	if !v.IsList() || !v.Array().Elem().IsInteger() {
		return ToSlice(c, v, ToInteger[T])
	}
	slice := newSlice[T](c, v)
	var buffer [256]int32
	for start := 0; start < len(slice); start += len(buffer) {
		block := buffer[:min(len(buffer), len(slice)-start)]
		value.Read(block, v.Array(), start)
		for i, n := range block {
			if slice[start+i] = T(n); int64(T(n)) != int64(n) || n < 0 && T(n) > 0 {
				mismatch[T](value.Int(int(n)))
			}
		}
	}
	return slice
}

// FromRunes is a list of characters.
func FromRunes[T ~rune](c *Call, slice []T) value.Value {
	if len(slice) == 0 {
		return c.t.String("")
	}
	return FromSlice(c, slice, FromRune[T])
}

// Lend is a list that reads the slice in place, if the module can keep nothing. It is for
// calls that give Go no BQN value, and run no Go code which could change the slice.
func Lend[T ~int8 | ~int16 | ~int32 | ~float64](c *Call, slice []T) value.Value {
	const worthAHeader = 32
	e := [...]value.Elem{1: value.I8, 2: value.I16, 4: value.I32, 8: value.F64}[unsafe.Sizeof(T(0))]
	data := unsafe.Pointer(unsafe.SliceData(slice))
	if c.module.frozen && len(slice) >= worthAHeader {
		return value.Foreign(e, data, len(slice)).Value()
	}
	list := c.t.NewList(e, len(slice))
	copy(list.Bytes(), unsafe.Slice((*byte)(data), e.Bytes(len(slice))))
	return list.Value()
}

// Shaped consumes the list of an rt.Array's data and gives it the shape.
func Shaped(c *Call, shape []int, list value.Value) value.Value {
	if n := list.Array().Count(); !held.IsShapeOf(shape, n) {
		value.Fail("Cannot pass an rt.Array to BQN: the shape %v does not suit %d elements", shape, n)
	}
	return c.t.Reshaped(list.Array(), shape).Value()
}

// Flat is the shape of an array, and its elements converted as a list.
func Flat[T any](c *Call, v value.Value, to func(*Call, value.Value) []T) ([]int, []T) {
	if !v.IsArray() {
		value.Fail("Cannot convert %s to an rt.Array: it is not an array", value.Describe(v))
	}
	list := c.t.Slice(v.Array(), 0, v.Array().Count()).Value()
	data := to(c, list)
	c.t.Release(list)
	return slices.Clone(v.Shape()), data
}

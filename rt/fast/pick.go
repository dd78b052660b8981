package fast

import (
	"fmt"
	"unsafe"

	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// Count is the number of elements in an array.
func Count(x value.Value) int { return x.Array().Count() }

// Length is ≠x.
func Length(x value.Value) int {
	if !x.IsArray() {
		return 1
	}
	return x.Array().Len()
}

// AxisLength is axis⊑≢x.
func AxisLength(x value.Value, axis int) int { return x.Array().Shape()[axis] }

// Shape is ≢x.
func Shape(t *thread, x value.Value) value.Value {
	shape := x.Shape()
	if len(shape) == 2 {
		return NumberPair(t, float64(shape[0]), float64(shape[1]))
	}
	return t.Ints(shape)
}

// At is element i of an array, in index order. The caller has checked i.
func At(x value.Value, i int) value.Value {
	a := x.Array()
	switch a.Elem() {
	case value.General:
		return load[value.Value](a, i).Retain()
	case value.I32:
		return value.Number(float64(load[int32](a, i)))
	case value.I8:
		return value.Number(float64(load[int8](a, i)))
	case value.F64:
		return value.Number(load[float64](a, i))
	case value.I16:
		return value.Number(float64(load[int16](a, i)))
	case value.C8:
		return value.Char(rune(load[uint8](a, i)))
	case value.Bit:
		return value.Int(int(load[int64](a, i>>6) >> (i & 63) & 1))
	}
	return a.At(i)
}

// Take is At for an element that the caller will not read again through its own reference
// to x. If that is the only one, the element is moved out.
func Take(x value.Value, i int) value.Value {
	if a := x.Array(); a.Elem() == value.General && a.Writable() {
		element := &a.Values()[i]
		taken := *element
		*element = value.Value{}
		return taken
	}
	return At(x, i)
}

// TakeGroup is Take for the results of selection.GroupSpans.
func TakeGroup(t *thread, groups value.Value, i int, cells value.Value) value.Value {
	if cells.IsNothing() {
		return Take(groups, i)
	}
	span := selection.Spans(groups.Array())[i]
	return t.Slice(cells.Array(), int(span.Start), int(span.Count)).Value()
}

func load[T value.Flat | int64 | value.Value](a *array, i int) T {
	var element T
	return *(*T)(unsafe.Add(a.Pointer(), uintptr(i)*unsafe.Sizeof(element)))
}

// position is the place of an index along an axis of length n.
func position(index float64, n int) (int, bool) {
	i := int(index)
	whole := float64(i) == index
	if i < 0 {
		i += n
	}
	return i, uint(i) < uint(n) && whole
}

// First is ⊑x.
func First(t *thread, x value.Value) value.Value {
	if x.IsArray() && x.Array().Count() > 0 {
		return At(x, 0)
	}
	return selection.First(t, x.Retain())
}

// Pick is index⊑x. It repeats At, because a second call would cost as much as the rest.
func Pick(t *thread, index float64, x value.Value) value.Value {
	if x.IsList() {
		a := x.Array()
		if i, ok := position(index, a.Count()); ok {
			switch a.Elem() {
			case value.General:
				return load[value.Value](a, i).Retain()
			case value.I32:
				return value.Number(float64(load[int32](a, i)))
			case value.I8:
				return value.Number(float64(load[int8](a, i)))
			case value.F64:
				return value.Number(load[float64](a, i))
			case value.I16:
				return value.Number(float64(load[int16](a, i)))
			case value.C8:
				return value.Char(rune(load[uint8](a, i)))
			case value.Bit:
				return value.Int(int(load[int64](a, i>>6) >> (i & 63) & 1))
			}
			return a.At(i)
		}
	}
	return selection.Pick(t, value.Number(index), x.Retain())
}

// position2 is the place of row‿column in a matrix.
func position2(row, column float64, x value.Value) (int, bool) {
	if x.Rank() != 2 {
		return 0, false
	}
	shape := x.Array().Shape()
	i, rowOK := position(row, shape[0])
	j, columnOK := position(column, shape[1])
	return i*shape[1] + j, rowOK && columnOK
}

// Pick2 is row‿column⊑x.
func Pick2(t *thread, row, column float64, x value.Value) value.Value {
	if i, ok := position2(row, column, x); ok {
		return At(x, i)
	}
	return selection.Pick(t, NumberPair(t, row, column), x.Retain())
}

// locate is the place of the one element that an index picks; Nothing picks the first.
func locate(index, x value.Value) (int, bool) {
	switch {
	case !x.IsArray():
	case index.IsNumber():
		i, ok := position(index.Float(), x.Array().Count())
		return i, ok && x.IsList()
	case x.Rank() == 2 && IsListOf(index, 2):
		var i, j int
		switch pair := index.Array(); pair.Elem() {
		case value.I8:
			i, j = int(load[int8](pair, 0)), int(load[int8](pair, 1))
		case value.I16:
			i, j = int(load[int16](pair, 0)), int(load[int16](pair, 1))
		case value.I32:
			i, j = int(load[int32](pair, 0)), int(load[int32](pair, 1))
		case value.Bit, value.F64:
			return position2(pair.At(0).Float(), pair.At(1).Float(), x)
		default:
			return 0, false
		}
		shape := x.Array().Shape()
		return i*shape[1] + j, uint(i) < uint(shape[0]) && uint(j) < uint(shape[1])
	case index.IsNothing():
		return 0, x.Array().Count() > 0
	}
	return 0, false
}

// PickAny is index⊑x.
func PickAny(t *thread, index, x value.Value) value.Value {
	if index.IsNumber() {
		return Pick(t, index.Float(), x)
	}
	if i, ok := locate(index, x); ok {
		return At(x, i)
	}
	return selection.Pick(t, index.Retain(), x.Retain())
}

// PickIndex is the position that Pick takes from a list of n.
func PickIndex(t *thread, index float64, n int) int {
	if i, ok := position(index, n); ok {
		return i
	}
	return int(selection.Pick(t, value.Number(index), structure.Range(t, value.Int(n))).Float())
}

// Choice is the position of the function that Choose picks from a list of n.
func Choice(index float64, n int) int {
	i, ok := position(index, n)
	if !ok {
		panic(noChoice(index, n))
	}
	return i
}

//go:noinline
func noChoice(index float64, n int) *value.Error {
	return Error(fmt.Sprintf("𝔽◶𝕘: %s is not an index into 𝕘, of length %d", value.Describe(value.Number(index)), n))
}

// ChoiceOf is Choice for any index. It is n for an array of indices.
func ChoiceOf(t *thread, index value.Value, n int) int {
	if index.IsNumber() {
		return Choice(index.Float(), n)
	}
	if picked := selection.Pick(t, index.Retain(), structure.Range(t, value.Int(n))); picked.IsNumber() {
		return int(picked.Float())
	}
	return n
}

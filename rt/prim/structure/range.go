package structure

import (
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Range is ↕𝕩.
func Range(t *value.Thread, x value.Value) value.Value {
	if n, ok := x.AsInt(); ok && n > 2 && n <= 16 {
		result := t.NewShort(value.I8, n)
		*(*[16]int8)(result.Pointer()) = [16]int8{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
		return result.Value()
	}
	if !x.IsArray() {
		return naturals(t, move.Natural("↕𝕩: 𝕩", x)).Value()
	}
	if !x.IsList() {
		value.Fail("↕𝕩: 𝕩 must be a number or a list, but is %s", value.Describe(x))
	}
	var room [move.ShapeRoom]int
	shape := room[:0]
	for i := range move.AxisCount("↕𝕩: 𝕩", x) {
		shape = append(shape, move.Natural("↕𝕩: 𝕩", x.Array().At(i)))
	}
	t.Release(x)
	return indexLists(t, shape).Value()
}

func naturals(t *value.Thread, n int) *value.Array {
	result := t.NewList(value.ElemOfRange(0, n-1), n)
	switch result.Elem() {
	case value.Bit:
		*(*uint64)(result.Pointer()) = 0b10
	case value.I8:
		kernel.Iota(move.Lanes[uint8](result))
	case value.I16:
		kernel.Iota(move.Lanes[uint16](result))
	case value.I32:
		kernel.Iota(move.Lanes[uint32](result))
	default:
		for i := range result.Floats() {
			result.Floats()[i] = float64(i)
		}
	}
	return result
}

func indexLists(t *value.Thread, shape []int) *value.Array {
	result := t.NewShaped(value.General, shape)
	e := value.I8
	if len(shape) > 0 {
		e = max(e, value.ElemOfRange(0, slices.Max(shape)-1))
	}
	index := t.NewList(e, len(shape))
	clear(index.Bytes())
	prototype := t.Ints(shape)
	result.SetPrototype(prototype)
	t.Release(prototype)
	switch e {
	case value.I8:
		countIndices[int8](t, result.Values(), index, shape)
	case value.I16:
		countIndices[int16](t, result.Values(), index, shape)
	case value.I32:
		countIndices[int32](t, result.Values(), index, shape)
	default:
		countIndices[float64](t, result.Values(), index, shape)
	}
	t.ReleaseArray(index)
	return result
}

func countIndices[T value.Numeric](t *value.Thread, lists []value.Value, counter *value.Array, shape []int) {
	index := value.Data[T](counter)
	for i := range lists {
		list := t.NewList(counter.Elem(), len(index))
		for j, data := 0, value.Data[T](list); j < len(index); j++ {
			data[j] = index[j]
		}
		lists[i] = list.Value()
		for axis := len(index) - 1; axis >= 0; axis-- {
			if int(index[axis])+1 < shape[axis] {
				index[axis]++
				break
			}
			index[axis] = 0
		}
	}
}

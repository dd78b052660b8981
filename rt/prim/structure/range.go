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
	result := indexLists(t, move.AppendNaturals(room[:0], "↕𝕩: 𝕩", x))
	result.SetPrototype(x)
	return move.Replace(t, x.Array(), result).Value()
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
	if len(shape) > 0 && e != value.F64 && e.Bytes(len(shape)) <= 8 {
		countInWords(t, result.Values(), e, shape)
		return result
	}
	switch lists := result.Values(); e {
	case value.I8:
		countIndices[int8](t, lists, e, shape)
	case value.I16:
		countIndices[int16](t, lists, e, shape)
	case value.I32:
		countIndices[int32](t, lists, e, shape)
	default:
		countIndices[float64](t, lists, e, shape)
	}
	return result
}

// countInWords is countIndices for lists that fit in a word.
func countInWords(t *value.Thread, lists []value.Value, e value.Elem, shape []int) {
	width, last := 8*e.Size(), len(shape)-1
	word, step, left := uint64(0), uint64(1)<<(width*last), shape[last]
	for done := 0; done < len(lists); done += move.ListBatch {
		batch := lists[done:min(len(lists), done+move.ListBatch)]
		t.NewShortLists(batch, e, len(shape))
		for _, list := range batch {
			*move.Bits(list.Array()) = word
			if word, left = word+step, left-1; left > 0 {
				continue
			}
			for axis := last; axis > 0 && word>>(width*axis) == uint64(shape[axis]); axis-- {
				word += 1<<(width*(axis-1)) - uint64(shape[axis])<<(width*axis)
			}
			left = shape[last]
		}
	}
}

func countIndices[T value.Numeric](t *value.Thread, lists []value.Value, e value.Elem, shape []int) {
	var room [move.ShapeRoom]int
	index := room[:0]
	for range shape {
		index = append(index, 0)
	}
	for done := 0; done < len(lists); done += move.ListBatch {
		batch := lists[done:min(len(lists), done+move.ListBatch)]
		if e.Bytes(len(shape)) <= move.ShortListBytes {
			t.NewShortLists(batch, e, len(shape))
		} else {
			for i := range batch {
				batch[i] = t.NewList(e, len(shape)).Value()
			}
		}
		for _, list := range batch {
			data := value.Data[T](list.Array())[:len(index)]
			for axis, i := range index {
				data[axis] = T(i)
			}
			for axis := len(index) - 1; axis >= 0; axis-- {
				if index[axis]++; index[axis] < shape[axis] {
					break
				}
				index[axis] = 0
			}
		}
	}
}

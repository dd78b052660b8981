package fast

import (
	"math"

	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// NumberPair is a‿b.
func NumberPair(t *thread, a, b float64) value.Value {
	i, j := int32(a), int32(b)
	if float64(i) != a || float64(j) != b {
		return pairOf(t, value.F64, a, b)
	}
	switch magnitude := uint32(i^i>>31) | uint32(j^j>>31); {
	case magnitude <= math.MaxInt8:
		return pairOf(t, value.I8, int8(i), int8(j))
	case magnitude <= math.MaxInt16:
		return pairOf(t, value.I16, int16(i), int16(j))
	}
	return pairOf(t, value.I32, i, j)
}

func pairOf[T value.Numeric](t *thread, e value.Elem, a, b T) value.Value {
	list := t.NewShort(e, 2)
	*(*[2]T)(list.Pointer()) = [2]T{a, b}
	return list.Value()
}

// Two consumes a and b, and is a‿b.
func Two(t *thread, a, b value.Value) value.Value {
	switch {
	case a.IsNumber() && b.IsNumber():
		return NumberPair(t, a.Float(), b.Float())
	case a.IsChar() && b.IsChar():
		return t.List(a, b)
	}
	list := t.NewList(value.General, 2)
	elements := (*[2]value.Value)(list.Pointer())
	elements[0], elements[1] = a, b
	return list.Value()
}

// Concatenate consumes the pieces of a long list literal, and is the whole.
func Concatenate(t *thread, pieces ...value.Value) value.Value {
	var elements []value.Value
	for _, piece := range pieces {
		for i := range Count(piece) {
			elements = append(elements, At(piece, i))
		}
		t.Release(piece)
	}
	return t.List(elements...)
}

// Append consumes both arguments, and is list∾<element.
func Append(t *thread, list, element value.Value) value.Value {
	if list.IsList() && element.IsNumber() && list.Array().TryAppend(element.Float()) {
		return list
	}
	return structure.Append(t, list, element)
}

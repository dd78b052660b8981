package arith

import (
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// An argument whose elements each serve several results is simplest to expand to the size of
// the result, while that stays in the cache. Bits that give bits are always small enough.

func worthExpanding(op kernel.Op, w, x value.Elem, n int) bool {
	const cachedBytes = 16 << 10
	e := max(w, x)
	return n*max(w.Size(), x.Size(), 1) <= cachedBytes || e == value.Bit && truthOf(op) != 0
}

// repeatEach is a list of n, in which each element of a borrowed array comes equally often.
func repeatEach(t *value.Thread, a *value.Array, n int) *value.Array {
	result, times := t.NewList(a.Elem(), n), n/a.Count()
	if a.Elem() == value.Bit {
		kernel.RepeatBits(result.Words(), a.Words(), times, a.Count())
	} else {
		kernel.Spread(storage(a.Elem().Kernel()), result.Pointer(), a.Pointer(), times, a.Count(), true)
	}
	return result
}

// repeatAll is a list of n, which cycles through a borrowed array.
func repeatAll(t *value.Thread, a *value.Array, n int) *value.Array {
	result := t.NewList(a.Elem(), n)
	if size := a.Elem().Size(); size > 0 {
		kernel.Cycle(result.Pointer(), a.Pointer(), a.Count()*size, n*size)
	} else {
		move.Cycle(result, a)
	}
	return result
}

// expanded is a new value that has o's part in each of the results, which have the given shape.
func (o *operand) expanded(t *value.Thread, shape []int, n int) value.Value {
	var a *value.Array
	switch {
	case o.array == nil:
		return arguments{scalar: o.Number}.value(nil, o.elem)
	case o.count == n:
		if a = o.array.Value().Retain().Array(); a.Rank() == len(shape) && slices.Equal(a.Shape(), shape) {
			return a.Value()
		}
		return t.Reshaped(a, shape).Value()
	case o.repeat > 1:
		a = repeatEach(t, o.array, n)
	default:
		a = repeatAll(t, o.array, n)
	}
	t.SetShape(a, shape)
	return a.Value()
}

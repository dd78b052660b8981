package structure

import (
	"math"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Rotate is 𝕨⌽𝕩.
func Rotate(t *value.Thread, w, x value.Value) value.Value {
	if n, ok := w.AsInt(); ok && x.Rank() > 0 && x.Array().Count() > 0 {
		a := x.Array()
		if n += n >> 63 & a.Len(); n > 0 && n < a.Len() {
			result := t.NewTwin(a)
			if front := n * move.CellSize(a); a.Elem() == value.General && a.OwnsElements() {
				value.MoveValues(result.Values(), a.Values()[front:])
				value.MoveValues(result.Values()[a.Count()-front:], a.Values()[:front])
			} else {
				rotateWhole(result, a, front)
			}
			return move.Replace(t, a, result).Value()
		}
	}
	return rotate(t, "𝕨⌽𝕩", w, move.ToArray(t, x), 0, 1).Value()
}

// rotateWhole rotates all the elements of x, as a list.
func rotateWhole(result, x *value.Array, n int) {
	count := x.Count()
	if x.Elem() == value.Bit && count <= 64 {
		word := *move.Bits(x) & (^uint64(0) >> (-count & 63))
		*move.Bits(result) = word>>(n&63) | word<<((count-n)&63)
		return
	}
	move.Copy(result, 0, x, n, count-n)
	move.Copy(result, count-n, x, 0, n)
}

// RotateInverse is 𝕨⌽⁼𝕩.
func RotateInverse(t *value.Thread, w, x value.Value) value.Value {
	if !x.IsArray() {
		value.Fail("𝕨⌽⁼𝕩: 𝕩 must be an array, but is %s", value.Describe(x))
	}
	if n, ok := w.AsInt(); ok && x.Rank() > 0 {
		return Rotate(t, value.Number(-float64(n)), x)
	}
	return rotate(t, "𝕨⌽⁼𝕩", w, x.Array(), 0, -1).Value()
}

func rotate(t *value.Thread, name string, w value.Value, x *value.Array, frame, direction int) *value.Array {
	if w.Rank() > 1 {
		value.Fail("%s: 𝕨 must have rank at most 1, but has shape %s", name, value.ShapeText(w.Shape()))
	}
	axes := countOf(w)
	move.CheckAxes(name, axes, x.Rank()-frame)
	first := 0
	if frame == 0 && axes >= 2 && x.Count() > 0 {
		rows, columns := rotation(name, move.Item(w, 0), direction, x.Shape()[0]), rotation(name, move.Item(w, 1), direction, x.Shape()[1])
		if rows != 0 && columns != 0 {
			x, first = rotateMatrix(t, rows, columns, x), 2
		}
	}
	for i := first; i < axes; i++ {
		length := x.Shape()[frame+i]
		if n := rotation(name, move.Item(w, i), direction, length); n != 0 && x.Count() > 0 {
			x = rotateAlong(t, n, x, frame+i)
		}
	}
	t.Release(w)
	return x
}

// rotation is the amount in the given direction, as a position on an axis.
func rotation(name string, amount value.Value, direction, length int) int {
	length = max(length, 1)
	n, ok := amount.AsInt()
	if !ok {
		rest := math.Mod(amount.Float(), float64(length))
		if !amount.IsNumber() || rest != math.Trunc(rest) {
			value.Fail("%s: 𝕨 must consist of integers, but has %s", name, value.Describe(amount))
		}
		n = int(rest)
	}
	if n >= length || n <= -length {
		n %= length
	}
	n *= direction
	return n + n>>63&length
}

func rotateAlong(t *value.Thread, n int, x *value.Array, index int) *value.Array {
	axis := move.AxisOf(x, index)
	result, block := t.NewTwin(x), axis.Block()
	front := n * axis.Cell
	back := block - front
	// The larger part of every block moves in one copy.
	switch {
	case axis.Outer == 1:
		rotateWhole(result, x, front)
	case front <= back:
		move.Rows(t, makeRoom(t, result, x, block, front, false), move.Walk{Array: x, Step: block}, front, axis.Outer)
	default:
		move.Rows(t, makeRoom(t, result, x, block, back, true), move.Walk{Array: x, Start: front, Step: block}, back, axis.Outer)
	}
	return move.Replace(t, x, result)
}

// rotateMatrix rotates the first two axes in one pass. Rotating a flat array as a list puts
// all in place but the columns that wrap around, which are a row out.
func rotateMatrix(t *value.Thread, rows, columns int, x *value.Array) *value.Array {
	axis := move.AxisOf(x, 1)
	result, block := t.NewTwin(x), axis.Block()
	front, upper := columns*axis.Cell, axis.Outer-rows
	strip := func(to, from, width int) {
		move.Rows(t, move.Walk{Array: result, Start: to, Step: block}, move.Walk{Array: x, Start: rows*block + from, Step: block}, width, upper)
		move.Rows(t, move.Walk{Array: result, Start: upper*block + to, Step: block}, move.Walk{Array: x, Start: from, Step: block}, width, rows)
	}
	switch back := block - front; {
	case x.Elem() == value.General:
		strip(0, front, back)
		strip(back, 0, front)
	case front <= back:
		rotateWhole(result, x, rows*block+front)
		strip(back, 0, front)
	default:
		rotateWhole(result, x, rows*block-back)
		strip(0, front, back)
	}
	return move.Replace(t, x, result)
}

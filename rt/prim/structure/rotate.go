package structure

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Reverse is ⌽𝕩.
func Reverse(t *value.Thread, x value.Value) value.Value {
	a := move.WithAxes("⌽𝕩", x)
	if !x.IsList() {
		return reverse(t, a, 0).Value()
	}
	if a.Count() < 2 {
		return x
	}
	if a.Elem() == value.General && a.Writable() {
		slices.Reverse(a.Values())
		return x
	}
	result := move.NewList(t, a, a.Count())
	if n := a.Count(); n < 8 && a.Elem().Size() == 1 {
		*(*uint64)(result.Pointer()) = bits.ReverseBytes64(a.ShortBytes()) >> (uint(-8*n) & 63)
	} else if n <= 16 && a.Elem().Size() == 1 {
		in, out := a.Bytes(), result.Bytes()
		binary.BigEndian.PutUint64(out[n-8:], binary.LittleEndian.Uint64(in))
		binary.BigEndian.PutUint64(out, binary.LittleEndian.Uint64(in[n-8:]))
	} else {
		reverseAll(result, a)
	}
	return move.Replace(t, a, result).Value()
}

// shortBlock is the most cells in a block for which a list of positions beats a loop over blocks.
const shortBlock = 32

func reverse(t *value.Thread, x *value.Array, frame int) *value.Array {
	axis := move.AxisOf(x, frame)
	if x.Count() == 0 || axis.Length == 1 {
		return x
	}
	if frame == 0 && move.LaneSize(x) > 0 {
		return move.Replace(t, x, reverseRows(t, x))
	}
	if axis.Outer > 1 && axis.Length <= shortBlock {
		var positions [shortBlock]int
		for i := range axis.Length {
			positions[i] = axis.Length - 1 - i
		}
		return move.Replace(t, x, move.Along(t, x, frame, positions[:axis.Length]))
	}
	result, block := move.NewLike(t, x), axis.Block()
	if axis.Cell == 1 {
		// Reversing everything reverses the order of the blocks too.
		reverseAll(result, x)
		return reverseBlocks(t, move.Replace(t, x, result), axis)
	}
	for start := 0; start < x.Count(); start += block {
		backwards := move.Walk{Array: x, Start: start + block - axis.Cell, Step: -axis.Cell}
		move.Rows(t, move.Walk{Array: result, Start: start, Step: axis.Cell}, backwards, axis.Cell, axis.Length)
	}
	return move.Replace(t, x, result)
}

func reverseBlocks(t *value.Thread, x *value.Array, axis move.Axis) *value.Array {
	if axis.Outer == 1 {
		return x
	}
	result, block := move.NewLike(t, x), axis.Block()
	move.Rows(t, move.Walk{Array: result, Step: block}, move.Walk{Array: x, Start: x.Count() - block, Step: -block}, block, axis.Outer)
	return move.Replace(t, x, result)
}

func reverseAll(dst, src *value.Array) {
	switch src.Elem().Size() {
	case 0:
		if n := src.Count(); n <= 64 {
			dst.Words()[0] = bits.Reverse64(src.Words()[0]) >> (uint(-n) & 63)
		} else {
			kernel.ReverseBits(dst.Words(), src.Words(), n)
		}
	case 1:
		reverseLanes[uint8](dst, src)
	case 2:
		reverseLanes[uint16](dst, src)
	case 4:
		reverseLanes[uint32](dst, src)
	case 8:
		reverseLanes[uint64](dst, src)
	default:
		out := dst.Values()
		for i, element := range src.Values() {
			out[len(out)-1-i] = element.Retain()
		}
	}
}

func reverseLanes[T kernel.Lane](dst, src *value.Array) {
	kernel.Reverse(move.Lanes[T](dst), move.Lanes[T](src))
}

// Rotate is 𝕨⌽𝕩.
func Rotate(t *value.Thread, w, x value.Value) value.Value {
	if n, ok := w.AsInt(); ok && x.IsList() {
		a := x.Array()
		if n += n >> 63 & a.Count(); n > 0 && n < a.Count() {
			result := move.NewList(t, a, a.Count())
			if a.Elem() == value.Bit && a.Count() <= 64 {
				word := a.Words()[0] & (^uint64(0) >> (-a.Count() & 63))
				result.Words()[0] = word>>(n&63) | word<<((a.Count()-n)&63)
				return move.Replace(t, a, result).Value()
			}
			move.Copy(result, 0, a, n, a.Count()-n)
			move.Copy(result, a.Count()-n, a, 0, n)
			return move.Replace(t, a, result).Value()
		}
	}
	return rotate(t, "𝕨⌽𝕩", w, move.ToArray(t, x), 0, 1).Value()
}

// RotateInverse is 𝕨⌽⁼𝕩.
func RotateInverse(t *value.Thread, w, x value.Value) value.Value {
	if !x.IsArray() {
		value.Fail("𝕨⌽⁼𝕩: 𝕩 must be an array, but is %s", value.Describe(x))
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
	if frame == 0 && axes >= 2 && x.Elem() != value.General && x.Count() > 0 {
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
	result, block := move.NewLike(t, x), axis.Block()
	front := n * axis.Cell
	back := block - front
	// The larger part of every block moves in one copy.
	switch {
	case axis.Outer == 1:
		move.Copy(result, 0, x, front, back)
		move.Copy(result, back, x, 0, front)
	case front <= back:
		move.Rows(t, makeRoom(t, result, x, block, front, false), move.Walk{Array: x, Step: block}, front, axis.Outer)
	default:
		move.Rows(t, makeRoom(t, result, x, block, back, true), move.Walk{Array: x, Start: front, Step: block}, back, axis.Outer)
	}
	return move.Replace(t, x, result)
}

// rotateMatrix rotates the first two axes of a flat array in one pass. Rotating it as a
// list puts all in place but the columns that wrap around, which are a row out.
func rotateMatrix(t *value.Thread, rows, columns int, x *value.Array) *value.Array {
	axis := move.AxisOf(x, 1)
	result, block, count := move.NewLike(t, x), axis.Block(), x.Count()
	front := columns * axis.Cell
	offset, to, from, width := rows*block+front, block-front, 0, front
	if front > block-front {
		offset, to, from, width = offset-block, 0, front, block-front
	}
	move.Copy(result, 0, x, offset, count-offset)
	move.Copy(result, count-offset, x, 0, offset)
	upper := axis.Outer - rows
	move.Rows(t, move.Walk{Array: result, Start: to, Step: block}, move.Walk{Array: x, Start: rows*block + from, Step: block}, width, upper)
	move.Rows(t, move.Walk{Array: result, Start: upper*block + to, Step: block}, move.Walk{Array: x, Start: from, Step: block}, width, rows)
	return move.Replace(t, x, result)
}

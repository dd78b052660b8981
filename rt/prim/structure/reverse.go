package structure

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Reverse is ⌽𝕩.
func Reverse(t *value.Thread, x value.Value) value.Value {
	if x.Rank() == 2 && x.Array().Count() > 0 {
		if a, size := x.Array(), move.LaneOf(x.Array().Elem(), x.Shape()[1]); size > 0 {
			result := t.NewLike(a.Elem(), a)
			kernel.ReverseLanes(size, result.Pointer(), a.Pointer(), a.Len())
			return move.Replace(t, a, result).Value()
		}
	}
	if !x.IsList() {
		return reverse(t, move.WithAxes("⌽𝕩", x), 0).Value()
	}
	a := x.Array()
	switch e, n := a.Elem(), a.Count(); {
	case n < 2:
		return x
	case e == value.General && a.Writable():
		slices.Reverse(a.Values())
		return x
	case e == value.General || e == value.Bit:
		result := t.NewListLike(a, n)
		reverseAll(result, a)
		return move.Replace(t, a, result).Value()
	case n < 8 && e.Size() == 1:
		result := t.NewShort(e, n)
		*move.Bits(result) = bits.ReverseBytes64(a.ShortBytes()) >> (-8 * n & 63)
		return move.Replace(t, a, result).Value()
	default:
		result := t.NewList(e, n)
		kernel.ReverseLanes(e.Size(), result.Pointer(), a.Pointer(), n)
		return move.Replace(t, a, result).Value()
	}
}

// shortBlock is the most cells in a block for which a list of positions beats a loop over blocks.
const shortBlock = 16

// backwards ends with the positions of any short block, last first.
var backwards = [shortBlock]int{15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0}

func reverse(t *value.Thread, x *value.Array, frame int) *value.Array {
	axis := move.AxisOf(x, frame)
	if x.Count() == 0 || axis.Length == 1 {
		return x
	}
	result, block := t.NewTwin(x), axis.Block()
	switch size := move.LaneOf(x.Elem(), axis.Cell); {
	case axis.Outer == 1 && size > 0:
		kernel.ReverseLanes(size, result.Pointer(), x.Pointer(), axis.Length)
	case axis.Outer > 1 && axis.Length <= shortBlock:
		move.Pattern(t, result, 0, move.Walk{Array: x, Step: block}, backwards[shortBlock-axis.Length:], axis.Cell, axis.Outer)
	case size > 0 && axis.Length*size >= 512:
		for i := range axis.Outer {
			start := i * axis.Length * size
			kernel.ReverseLanes(size, unsafe.Add(result.Pointer(), start), unsafe.Add(x.Pointer(), start), axis.Length)
		}
	case axis.Cell == 1 && x.Elem() != value.General:
		// Reversing everything reverses the order of the blocks too.
		all := t.NewList(x.Elem(), x.Count())
		reverseAll(all, x)
		move.Rows(t, move.Walk{Array: result, Step: block}, move.Walk{Array: all, Start: x.Count() - block, Step: -block}, block, axis.Outer)
		t.ReleaseArray(all)
	default:
		for start := 0; start < x.Count(); start += block {
			last := move.Walk{Array: x, Start: start + block - axis.Cell, Step: -axis.Cell}
			move.Rows(t, move.Walk{Array: result, Start: start, Step: axis.Cell}, last, axis.Cell, axis.Length)
		}
	}
	return move.Replace(t, x, result)
}

func reverseAll(dst, src *value.Array) {
	switch e, n := src.Elem(), src.Count(); {
	case e == value.General:
		out := dst.Values()[:n]
		for i, element := range src.Values() {
			out[n-1-i] = element.Retain()
		}
	case e != value.Bit:
		kernel.ReverseLanes(e.Size(), dst.Pointer(), src.Pointer(), n)
	case n <= 64:
		*move.Bits(dst) = bits.Reverse64(*move.Bits(src)) >> (-n & 63)
	default:
		kernel.ReverseBits(dst.Words(), src.Words(), n)
	}
}

package search

import (
	"bytes"
	"math"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// whole is the Go type of an integer or a character.
type whole interface {
	int8 | uint8 | int16 | uint16 | int32
}

// signedType is the type of the integers that have the size of e's elements.
func signedType(e value.Elem) kernel.Type { return kernel.Type(e.LogBits() - 2) }

func fill[T whole | uint64](out []T, element T) {
	if len(out) <= 8 {
		for i := range out {
			out[i] = element
		}
		return
	}
	switch unsafe.Sizeof(element) {
	case 1:
		kernel.Broadcast(recast[uint8](out), uint8(element))
	case 2:
		kernel.Broadcast(recast[uint16](out), uint16(element))
	case 4:
		kernel.Broadcast(recast[uint32](out), uint32(element))
	default:
		kernel.Broadcast(recast[uint64](out), uint64(element))
	}
}

func countUp(out []int32) { kernel.Iota(recast[uint32](out)) }

// wholeRange bounds the elements of an array of integers or characters that is not empty.
func wholeRange(a *value.Array) (lo, hi int32) {
	switch {
	case a.Elem() == value.Bit:
		return 0, 1
	case a.Elem() == value.C8 && a.Count() <= 16:
		lo = math.MaxUint8
		for _, b := range value.Data[uint8](a) {
			lo, hi = min(lo, int32(b)), max(hi, int32(b))
		}
		return lo, hi
	}
	least, most := kernel.Bounds(a.Elem().Kernel(), a.Pointer(), a.Count())
	return int32(least), int32(most)
}

// inOrder reports whether the elements of a flat array of several, not Bit, are sorted.
func inOrder(a *value.Array, down bool) bool {
	earlier, later := a.Pointer(), unsafe.Add(a.Pointer(), a.Elem().Size())
	if down {
		earlier, later = later, earlier
	}
	return kernel.Ordered(a.Elem().Kernel(), earlier, later, a.Count()-1)
}

func indexOfByte(list []uint8, b uint8) int {
	return int(min(uint(bytes.IndexByte(list, b)), uint(len(list))))
}

// markBelow marks the numbers under a limit.
func markBelow(out []uint64, numbers []int32, limit int32) {
	if len(numbers) > 0 {
		w, x := kernel.Operand{Data: unsafe.Pointer(&numbers[0])}, kernel.Operand{Number: float64(limit)}
		kernel.Compare(kernel.Less, kernel.I32, &out[0], w, x, len(numbers))
	}
}

package arith

import (
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Folds and scans of a few integers are done in 64 bits, where nothing overflows, and the
// type of the results is chosen afterwards.

// few is the most elements for that.
const few = 32

func isSimple(op kernel.Op) bool {
	return op == kernel.Add || op == kernel.Minimum || op == kernel.Maximum
}

// readFew is the integers of a, in room.
func readFew(room *[few]int64, a *value.Array) []int64 {
	out := room[:a.Count()]
	switch a.Elem() {
	case value.Bit:
		for i, word := 0, *wordAt(a.Pointer(), 0); i < len(out); i, word = i+1, word>>1 {
			out[i] = int64(word & 1)
		}
	case value.I8:
		convertFew(out, value.Data[int8](a))
	case value.I16:
		convertFew(out, value.Data[int16](a))
	default:
		convertFew(out, value.Data[int32](a))
	}
	return out
}

func convertFew[To, From value.Numeric | int64](out []To, in []From) {
	for i, n := range in[:len(out)] {
		out[i] = To(n)
	}
}

// listOfFew is a list of integers, of type e or as much wider as they need.
func listOfFew(t *value.Thread, numbers []int64, e value.Elem) *value.Array {
	magnitudes := int64(0)
	for _, n := range numbers {
		magnitudes |= n ^ n>>63
	}
	list := t.NewList(max(e, value.ElemOfRange(0, int(magnitudes))), len(numbers))
	switch list.Elem() {
	case value.Bit:
		word := int64(0)
		for _, n := range slices.Backward(numbers) {
			word += word + n
		}
		*wordAt(list.Pointer(), 0) = uint64(word)
	case value.I8:
		convertFew(value.Data[int8](list), numbers)
	case value.I16:
		convertFew(value.Data[int16](list), numbers)
	case value.I32:
		convertFew(value.Data[int32](list), numbers)
	default:
		convertFew(list.Floats(), numbers)
	}
	return list
}

// foldFewCells is a simple op˝ of each block of a borrowed array.
func foldFewCells(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	if a.Elem() == value.F64 {
		result := t.NewList(value.F64, view.outer*view.inner)
		foldBlocks(op, result.Floats(), a.Floats(), view)
		return result
	}
	var room [few]int64
	numbers := readFew(&room, a)
	totals := numbers[:view.outer*view.inner]
	foldBlocks(op, totals, numbers, view)
	return listOfFew(t, totals, a.Elem())
}

// foldBlocks may write over the start of in.
func foldBlocks[T int64 | float64](op kernel.Op, out, in []T, view axis) {
	size, step, column := view.length*view.inner, view.inner, 0
	for i := range out {
		block, j := in[:size], size-step+column
		total := block[j]
		switch j -= step; op {
		case kernel.Add:
			for ; uint(j) < uint(len(block)); j -= step {
				total += block[j]
			}
		case kernel.Minimum:
			for ; uint(j) < uint(len(block)); j -= step {
				if kept := total < block[j]; !kept {
					total = block[j]
				}
			}
		default:
			for ; uint(j) < uint(len(block)); j -= step {
				if kept := total > block[j]; !kept {
					total = block[j]
				}
			}
		}
		if out[i], column = total, column+1; column == step {
			in, column = in[size:], 0
		}
	}
}

// scanFewCells consumes a, and gives a simple op` of each block.
func scanFewCells(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	var result *value.Array
	if a.Elem() == value.F64 {
		result = t.NewList(value.F64, a.Count())
		convertFew(result.Floats(), a.Floats())
		scanBlocks(op, result.Floats(), view)
	} else {
		var room [few]int64
		numbers := readFew(&room, a)
		scanBlocks(op, numbers, view)
		result = listOfFew(t, numbers, a.Elem())
	}
	result.ShapeLike(a)
	t.ReleaseArray(a)
	return result
}

func scanBlocks[T int32 | int64 | float64](op kernel.Op, elements []T, view axis) {
	for size := view.length * view.inner; len(elements) > 0; elements = elements[size:] {
		kernel.ScanInPlace(op, elements[:size], view.inner)
	}
}

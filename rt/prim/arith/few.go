package arith

import (
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Work on a few integers is done in 64 bits, where nothing overflows, and the
// type of the results is chosen afterwards.

// few is the most elements for that.
const few = 32

func isSimple(op kernel.Op) bool {
	return op == kernel.Add || op == kernel.Minimum || op == kernel.Maximum
}

// readFew fills out with the few numbers of an array, or with the scalar if that is nil.
func readFew[To int64 | float64](out []To, a *value.Array, scalar float64) []To {
	switch {
	case a == nil:
		for i := range out {
			out[i] = To(scalar)
		}
	case a.Elem() == value.I8:
		convertFew(out, value.Data[int8](a))
	case a.Elem() == value.F64:
		convertFew(out, a.Floats())
	case a.Elem() == value.I16:
		convertFew(out, value.Data[int16](a))
	case a.Elem() == value.I32:
		convertFew(out, value.Data[int32](a))
	default:
		for i, word := 0, *wordAt(a.Pointer(), 0); i < len(out); i, word = i+1, word>>1 {
			out[i] = To(int(word & 1))
		}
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

// fewToMix is the most numbers of different types that are combined by plain loops.
const fewToMix = 6

// ofFewIntegers is a comparison, or a function up to Maximum.
func (g arguments) ofFewIntegers(t *value.Thread, op kernel.Op) *value.Array {
	var room [2][fewToMix]int64
	model, least := g.model(), value.I8
	out := readFew(room[0][:model.Count()], g.w, g.scalar)
	for i, x := range readFew(room[1][:len(out)], g.x, g.scalar)[:len(out)] {
		switch op {
		case kernel.Add:
			out[i] += x
		case kernel.Subtract:
			out[i] -= x
		case kernel.Multiply:
			out[i] *= x
		case kernel.Minimum:
			out[i] = min(out[i], x)
		case kernel.Maximum:
			out[i] = max(out[i], x)
		default:
			out[i], least = compareIntegers(op, out[i], x), value.Bit
		}
	}
	result := listOfFew(t, out, least)
	result.ShapeLike(model)
	return g.replace(t, result)
}

// foldFewCells is a simple op˝ of each block of a borrowed array.
func foldFewCells(t *value.Thread, op kernel.Op, a *value.Array, view axis) *value.Array {
	if a.Elem() == value.F64 {
		result := t.NewList(value.F64, view.outer*view.inner)
		foldBlocks(op, result.Floats(), a.Floats(), view)
		return result
	}
	var room [few]int64
	numbers := readFew(room[:a.Count()], a, 0)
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
		numbers := readFew(room[:a.Count()], a, 0)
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

package search

import (
	"math"
	"math/bits"
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// SortUp is ∧𝕩.
func SortUp(t *value.Thread, x value.Value) value.Value { return ordering{t, "∧𝕩", false}.sort(x) }

// SortDown is ∨𝕩.
func SortDown(t *value.Thread, x value.Value) value.Value {
	return ordering{t, "∨𝕩", true}.sort(x)
}

func (o ordering) sort(x value.Value) value.Value {
	t, c := o.t, majorCells(o.name, "𝕩", x)
	var result *value.Array
	switch {
	case c.n <= 1 || c.size == 0:
		return x
	case c.n <= short:
		var room [short]int32
		o.gradeCells(room[:c.n], c)
		result = gather(t, c, room[:c.n])
	case c.size > 1 || c.Elem() == value.General:
		indices, storage := scratch[int32](t, c.n)
		o.gradeCells(indices, c)
		result = gather(t, c, indices)
		t.Release(storage)
	case o.isSorted(c):
		return x
	case c.Writable():
		o.sortFlat(c.Array, c)
		return x
	default:
		result = t.NewLike(c.Elem(), c.Array)
		o.sortFlat(result, c)
	}
	t.Release(x)
	return result.Value()
}

// isSorted reports whether the cells are in order.
func (o ordering) isSorted(c cells) bool {
	if c.size == 0 || c.n <= 1 {
		return true
	}
	if c.size == 1 && c.Elem() == value.Bit {
		last := 1 + o.flip()
		return indexOfBit(c.Array, last) == c.n-countBit(c.Array, last)
	}
	if c.size == 1 && c.Elem() != value.General {
		return inOrder(c.Array, o.down)
	}
	for i := int32(1); i < int32(c.n); i++ {
		if o.after(c, i-1, i) {
			return false
		}
	}
	return true
}

func countBit(a *value.Array, bit int32) int {
	ones := kernel.CountOnes(a.Words(), 0, a.Count())
	if bit == 0 {
		return a.Count() - ones
	}
	return ones
}

// sortFlat sorts single flat elements into out, which may be c's own array.
func (o ordering) sortFlat(out *value.Array, c cells) {
	switch c.Elem() {
	case value.Bit:
		leading, words, flip := countBit(c.Array, -o.flip()), out.Words(), uint64(o.flip())
		fill(words, ^flip)
		fill(words[:leading/64], flip)
		if leading%64 != 0 {
			words[leading/64] ^= 1<<(leading%64) - 1
		}
	case value.F64:
		o.sortFloats(out.Floats(), c.Floats())
	case value.I8:
		sortIntegers[int8](o, out, c.Array)
	case value.C8:
		sortIntegers[uint8](o, out, c.Array)
	case value.I16:
		sortIntegers[int16](o, out, c.Array)
	case value.C16:
		sortIntegers[uint16](o, out, c.Array)
	default:
		sortIntegers[int32](o, out, c.Array)
	}
}

func (o ordering) sortFloats(out, floats []float64) {
	s := newSorter[uint64](o.t, len(floats))
	words, flip := s.words[:len(floats)], uint64(o.flip())^1<<63
	lo, hi := uint64(math.MaxUint64), uint64(0)
	for i, f := range floats {
		w := uint64(floatKey(f)) ^ flip
		words[i], lo, hi = w, min(lo, w), max(hi, w)
	}
	for i := range words {
		words[i] -= lo
	}
	s.sort(words, 0, bits.Len64(hi-lo))
	for i, w := range words[:len(out)] {
		out[i] = keyFloat(int64((w + lo) ^ flip))
	}
	s.release(o.t)
}

func sortIntegers[T whole](o ordering, result, a *value.Array) {
	out, in := value.Data[T](result), value.Data[T](a)
	if a.Elem().Size() > 1 && inOrder(a, !o.down) {
		copy(out, in)
		slices.Reverse(out)
		return
	}
	lo, hi := wholeRange(a)
	span := uint32(hi - lo)
	if uint64(span) <= uint64(len(in)) && span < 1<<20 {
		counts, storage := scratch[uint32](o.t, int(span)+1)
		clear(counts)
		for _, element := range in {
			counts[int(element)-int(lo)]++
		}
		if o.down {
			slices.Reverse(counts)
			expand(out, counts, T(hi), ^T(0))
		} else {
			expand(out, counts, T(lo), 1)
		}
		o.t.Release(storage)
		return
	}
	flip := o.flip()
	base := min(lo^flip, hi^flip)
	s := newSorter[uint32](o.t, len(in))
	words := s.words[:len(in)]
	for i, element := range in {
		words[i] = uint32(int32(element) ^ flip - base)
	}
	s.sort(words, 0, bits.Len32(span))
	for i, w := range words[:len(out)] {
		out[i] = T((int32(w) + base) ^ flip)
	}
	s.release(o.t)
}

// expand writes counts[i] copies of first+i×step.
func expand[T whole](out []T, counts []uint32, first, step T) {
	at := 0
	for _, count := range counts {
		if count <= 8 && at+8 <= len(out) {
			// Writing too many, which later runs replace, saves a branch on the count.
			run := (*[8]T)(out[at:])
			run[0], run[1], run[2], run[3], run[4], run[5], run[6], run[7] = first, first, first, first, first, first, first, first
		} else {
			fill(out[at:at+int(count)], first)
		}
		at, first = at+int(count), first+step
	}
}

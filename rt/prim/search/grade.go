package search

import (
	"math/bits"
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// GradeUp is ⍋𝕩.
func GradeUp(t *value.Thread, x value.Value) value.Value {
	return ordering{t, "⍋𝕩", false}.grade(x)
}

// GradeDown is ⍒𝕩.
func GradeDown(t *value.Thread, x value.Value) value.Value {
	return ordering{t, "⍒𝕩", true}.grade(x)
}

func (o ordering) grade(x value.Value) value.Value {
	c := majorCells(o.name, "𝕩", x)
	var result *value.Array
	if c.n <= short {
		var room [short]int32
		o.gradeCells(room[:c.n], c)
		result = shortList(o.t, room[:c.n])
	} else {
		result = o.t.NewList(value.I32, c.n)
		o.gradeCells(value.Data[int32](result), c)
		result = o.t.Convert(result, indexElem(c.n-1))
	}
	o.t.Release(x)
	return result.Value()
}

func (o ordering) gradeCells(out []int32, c cells) {
	switch e := c.Elem(); {
	case c.n <= 1 || c.size == 0:
		countUp(out)
	case c.size == 1 && e != value.General && c.n <= short:
		o.gradeShort(out, c.Array, 0)
	case c.size == 1 && e == value.Bit:
		o.gradeBits(out, c.Words())
	case c.size == 1 && e != value.General && inOrder(c.Array, o.down):
		countUp(out)
	case c.size == 1 && isWhole(e):
		keys, storage := wholeKeys(o.t, c.Array)
		o.gradeIntegers(out, keys)
		o.t.Release(storage)
	case c.n <= 6:
		o.mergeGrade(out, c)
	case e == value.General && c.flatElem() != e:
		flat := c.as(o.t, c.flatElem())
		o.gradeCells(out, flat)
		o.t.Release(flat.Value())
	default:
		if rows, ok := asSequences(c); !ok {
			o.mergeGrade(out, c)
		} else if o.isSorted(c) {
			countUp(out)
		} else {
			rows.grade(o, out)
		}
	}
}

// flip is all ones for a descending order. Complementing keys reverses their order.
func (o ordering) flip() int32 { return -int32(value.BoolInt(o.down)) }

// gradeShort grades at most short elements of a flat array, by counting those up to each.
func (o ordering) gradeShort(out []int32, a *value.Array, from int) {
	n := len(out)
	var ends [short]int32
	if a.Elem() == value.F64 {
		var keys [short]int64
		readFloatKeys(keys[:n], a, from)
		kernel.CountAtMost(ends[:n], keys[:n], keys[:n])
	} else {
		var keys [short]int32
		value.Read(keys[:n], a, from)
		kernel.CountAtMost(ends[:n], keys[:n], keys[:n])
	}
	var ties [2 * short]uint8
	if o.down {
		for i, end := range ends[:n] {
			out[n-int(end)+int(ties[end])] = int32(i)
			ties[end]++
		}
		return
	}
	for i := n - 1; i >= 0; i-- {
		end := ends[i]
		ties[end]++
		out[end-int32(ties[end])] = int32(i)
	}
}

func (o ordering) gradeBits(out []int32, words []uint64) {
	next := 0
	for _, flip := range [...]uint64{^uint64(o.flip()), uint64(o.flip())} {
		for w, word := range words {
			if word ^= flip; w == len(words)-1 {
				word &= ^uint64(0) >> (-len(out) & 63)
			}
			for ; word != 0; word &= word - 1 {
				out[next] = int32(64*w + bits.TrailingZeros64(word))
				next++
			}
		}
	}
}

func (o ordering) gradeIntegers(out, keys []int32) {
	flip := o.flip()
	if strictlyOpposed(keys, flip) {
		countUp(out)
		slices.Reverse(out)
		return
	}
	lo, hi := keyRange(keys)
	span, base := uint32(hi-lo), min(lo^flip, hi^flip)
	keyBits, indexBits := bits.Len32(span), bits.Len(uint(len(keys)-1))
	switch {
	case keyBits <= 16 && int(span) <= 4*len(keys):
		offsets, storage := scratch[uint32](o.t, int(span)+1)
		countingGrade(out, keys, lo, offsets, o.down)
		o.t.Release(storage)
	case keyBits+indexBits <= 32:
		gradeAsWords[uint32](o.t, out, keys, flip, base, keyBits, indexBits)
	default:
		gradeAsWords[uint64](o.t, out, keys, flip, base, keyBits, indexBits)
	}
}

func strictlyOpposed(keys []int32, flip int32) bool {
	for i := 1; i < len(keys); i++ {
		if keys[i-1]^flip <= keys[i]^flip {
			return false
		}
	}
	return true
}

func countingGrade(out, keys []int32, lo int32, offsets []uint32, down bool) {
	clear(offsets)
	for _, k := range keys {
		offsets[k-lo]++
	}
	if down {
		sum := uint32(0)
		for i := len(offsets) - 1; i >= 0; i-- {
			offsets[i], sum = sum, sum+offsets[i]
		}
	} else {
		startOffsets(offsets)
	}
	for i, k := range keys {
		at := offsets[k-lo]
		out[at], offsets[k-lo] = int32(i), at+1
	}
}

func gradeAsWords[W word](t *value.Thread, out, keys []int32, flip, base int32, keyBits, indexBits int) {
	s := newSorter[W](t, len(keys))
	words := s.words[:len(keys)]
	for i, k := range keys {
		words[i] = W(uint32(k^flip-base))<<(indexBits&31) | W(i)
	}
	s.sort(words, indexBits, indexBits+keyBits)
	readIndices(out, words, indexBits)
	s.release(t)
}

func readIndices[W word](out []int32, words []W, indexBits int) {
	mask := W(1)<<indexBits - 1
	for i, w := range words[:len(out)] {
		out[i] = int32(w & mask)
	}
}

// mergeGrade grades by comparison alone. Sorted input takes one comparison a cell.
func (o ordering) mergeGrade(out []int32, c cells) {
	countUp(out)
	spare, storage := scratch[int32](o.t, c.n/2)
	o.mergeSort(out, spare, c)
	o.t.Release(storage)
}

func (o ordering) mergeSort(indices, spare []int32, c cells) {
	if len(indices) <= 4 {
		for i := 1; i < len(indices); i++ {
			for j := i; j > 0 && o.after(c, indices[j-1], indices[j]); j-- {
				indices[j-1], indices[j] = indices[j], indices[j-1]
			}
		}
		return
	}
	half := len(indices) / 2
	o.mergeSort(indices[:half], spare, c)
	o.mergeSort(indices[half:], spare, c)
	if !o.after(c, indices[half-1], indices[half]) {
		return
	}
	left, right, next := spare[:copy(spare, indices[:half])], indices[half:], 0
	for ; len(left) > 0 && len(right) > 0; next++ {
		if o.after(c, left[0], right[0]) {
			indices[next], right = right[0], right[1:]
		} else {
			indices[next], left = left[0], left[1:]
		}
	}
	copy(indices[next:], left)
}

package search

import (
	"math/bits"
	"slices"
	"unsafe"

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
	if c.n <= short && c.size == 1 && c.Elem() != value.General {
		result = o.t.NewList(value.I8, c.n)
		o.gradeShort(value.Data[int8](result), c.Array, 0)
	} else if c.n <= short {
		var room [short]int32
		o.gradeCells(room[:c.n], c)
		result = shortList(o.t, room[:c.n])
	} else {
		result = o.t.NewList(value.I32, c.n)
		if !gradeInParts(o.t, result, c.Array, o.down) {
			o.gradeCells(value.Data[int32](result), c)
		}
		result = o.t.Convert(result, indexElem(c.n-1))
	}
	o.t.Release(x)
	return result.Value()
}

func (o ordering) gradeCells(out []int32, c cells) {
	switch e := c.Elem(); {
	case c.n <= 1 || c.size == 0:
		countUp(out)
	case c.size == 1 && e == value.Bit:
		o.gradeBits(out, c.Words())
	case c.size == 1 && e != value.General && inOrder(c.Array, o.down):
		countUp(out)
	case c.size == 1 && isWhole(e):
		keys, storage := wholeKeys(o.t, c.Array)
		o.gradeIntegers(out, keys)
		o.t.Release(storage)
	case c.n <= 12 && (c.n <= 6 || e == value.General):
		o.mergeGrade(out, c)
	case e == value.General && c.flatElem() != e:
		flat := c.as(o.t, c.flatElem())
		o.gradeCells(out, flat)
		o.t.Release(flat.Value())
	default:
		if o.isSorted(c) {
			countUp(out)
		} else if rows, ok := asSequences(c); ok {
			rows.grade(o, out)
		} else {
			o.mergeGrade(out, c)
		}
	}
}

// flip is all ones for a descending order. Complementing keys reverses their order.
func (o ordering) flip() int32 { return -int32(value.BoolInt(o.down)) }

func (o ordering) gradeBits(out []int32, words []uint64) {
	inverse, storage := scratch[uint64](o.t, len(words))
	kernel.Logic(kernel.TruthNotX, inverse, words, words)
	if o.down {
		words, inverse = inverse, words
	}
	leading := kernel.CountOnes(inverse, 0, len(out))
	kernel.Where(recast[uint32](out[:leading]), inverse, len(out))
	kernel.Where(recast[uint32](out[leading:]), words, len(out))
	o.t.Release(storage)
}

func (o ordering) gradeIntegers(out, keys []int32) {
	flip := o.flip()
	if strictlyOpposed(keys, flip) {
		countUp(out)
		slices.Reverse(out)
		return
	}
	lo, hi := kernel.KeyBounds(keys)
	span, base := uint32(hi-lo), min(lo^flip, hi^flip)
	keyBits, indexBits := bits.Len32(span), bits.Len(uint(len(keys)-1))
	switch {
	case int(span) == len(keys)-1 && invertPermutation(out, keys, flip, base):
	case keyBits <= 16 && int(span) <= len(keys)/2 || keyBits+indexBits > 31 && keyBits <= 20 && int(span) <= 4*len(keys):
		offsets, storage := scratch[uint32](o.t, int(span)+1)
		countingGrade(out, keys, lo, offsets, o.down)
		o.t.Release(storage)
	case keyBits+indexBits <= 31:
		gradeWithIndices[int32](o.t, out, keys, flip, base, indexBits)
	default:
		gradeWithIndices[int64](o.t, out, keys, flip, 0, indexBits)
	}
}

// invertPermutation grades keys with as many possible values as there are keys, and reports
// whether they all differ, which that takes.
func invertPermutation(out, keys []int32, flip, base int32) bool {
	if n := int64(len(keys)); kernel.Sum(kernel.I32, unsafe.Pointer(&keys[0]), len(keys)) != int64(min(base^flip, (base+int32(n-1))^flip))*n+n*(n-1)/2 {
		return false
	}
	fill(out, -1)
	for i, k := range keys {
		out[k^flip-base] = int32(i)
	}
	return kernel.Position(out, -1) == len(out)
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
	tally(offsets, keys, int(lo))
	if down {
		slices.Reverse(offsets)
	}
	kernel.StartOffsets(offsets)
	if down {
		slices.Reverse(offsets)
	}
	placeIndices(out, keys, 0, int(lo), offsets)
}

//go:noinline
func placeIndices(out, keys []int32, first, lo int, offsets []uint32) {
	place := func(key int32) uint32 { return kernel.TakePlace(&offsets[int(key)-lo]) }
	i := int32(first)
	for ; len(keys) >= 4; keys, i = keys[4:], i+4 {
		a, b, c, d := place(keys[0]), place(keys[1]), place(keys[2]), place(keys[3])
		out[a], out[b], out[c], out[d] = i, i+1, i+2, i+3
	}
	for j, key := range keys {
		out[place(key)] = i + int32(j)
	}
}

// gradeWithIndices sorts words that have a key over its index.
func gradeWithIndices[K key](t *value.Thread, out, keys []int32, flip, base int32, indexBits int) {
	both, storage := scratch[K](t, 2*len(keys))
	words, scale := both[:len(keys)], K(1)<<indexBits
	for i, k := range keys[:len(words)] {
		words[i] = K(k^flip-base)*scale + K(i)
	}
	sortKeys(t, words, both[len(keys):], indexBits)
	readIndices(out, words, indexBits)
	t.Release(storage)
}

func readIndices[K key](out []int32, words []K, indexBits int) {
	mask := K(1)<<indexBits - 1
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

package search

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Find is 𝕨⍷𝕩.
func Find(t *value.Thread, w, x value.Value) value.Value {
	if w.Rank() > x.Rank() {
		value.Fail("𝕨⍷𝕩: the rank of 𝕨, %d, is more than that of 𝕩, %d", w.Rank(), x.Rank())
	}
	if p, q, ok := shortLists(w, x); ok && p.n <= q.n && p.n <= 8 && p.Elem()|q.Elem() != value.Bit {
		result := t.NewList(value.Bit, q.n-p.n+1)
		result.Words()[0] = findShort(t, p, q)
		return finishList(t, result, w, x)
	}
	if w.IsList() && x.IsList() && w.Array().Elem()|x.Array().Elem() == value.Bit && uint(w.Array().Count()-1) < uint(x.Array().Count()) && x.Array().Count() <= 64 {
		return finishList(t, findInWord(t, w.Array(), x.Array()), w, x)
	}
	pattern, text := asArray(t, w), asArray(t, x)
	var room [8]int
	shape := append(room[:0], text.Shape()...)
	for i, length := range pattern.Shape() {
		axis := len(shape) - pattern.Rank() + i
		shape[axis] = max(0, shape[axis]-length+1)
	}
	result := t.NewShaped(value.Bit, shape)
	switch {
	case result.Count() == 0 || pattern.Count() == 0:
		fill(result.Words(), ^uint64(0))
	case text.Rank() <= 1:
		findRun(t, result.Words(), result.Count(), text, 0, pattern, 0, pattern.Count())
	default:
		findBlock(t, result, text, pattern)
	}
	t.Release(pattern.Value())
	t.Release(text.Value())
	return result.Value()
}

// findShort is Find for short lists, the pattern of at most 8.
func findShort(t *value.Thread, pattern, text cells) uint64 {
	// Each element is named by its first index in the pattern, so that a window is one word.
	var wanted, names [short + 8]uint8
	matchPairs(t, recast[int8](wanted[:pattern.n]), pattern, pattern)
	matchPairs(t, recast[int8](names[:text.n]), pattern, text)
	if slices.Contains(wanted[:pattern.n], uint8(pattern.n)) { // a NaN
		return 0
	}
	first, mask, marks := word(wanted[:]), ^uint64(0)>>(64-8*pattern.n), uint64(0)
	for i := text.n - pattern.n; i >= 0; i-- {
		marks += marks + uint64(value.BoolInt((word(names[i:])^first)&mask == 0))
	}
	return marks
}

// findInWord is Find for lists of bits, the pattern no longer than the text, which fits a word.
func findInWord(t *value.Thread, pattern, text *value.Array) *value.Array {
	result, marks := t.NewShort(value.Bit, text.Count()-pattern.Count()+1), ^uint64(0)
	for i, wanted, bits := 0, pattern.Words()[0], text.Words()[0]; i < pattern.Count(); i, wanted, bits = i+1, wanted>>1, bits>>1 {
		marks &= bits ^ (wanted&1 - 1)
	}
	result.Words()[0] = marks
	return result
}

// findBlock finds each row of the pattern in the ravel of text, at that row's offset,
// and then drops the positions at which the pattern would wrap around an edge.
func findBlock(t *value.Thread, result, text, pattern *value.Array) {
	shape, width := text.Shape(), 1
	if pattern.Rank() > 0 {
		width = pattern.Shape()[pattern.Rank()-1]
	}
	n := ravelOffset(result.Count()-1, result.Shape(), shape) + 1
	words, storage := scratch[uint64](t, 2*((n+63)/64))
	all, row := words[:len(words)/2], words[len(words)/2:]
	findRun(t, all, n, text, 0, pattern, 0, width)
	for from := width; from < pattern.Count(); from += width {
		findRun(t, row, n, text, ravelOffset(from, pattern.Shape(), shape), pattern, from, width)
		if kernel.Logic(kernel.TruthAnd, all, all, row); kernel.FindBit(all, 0, n, 1) == n {
			break
		}
	}
	kept := result.Shape()[result.Rank()-1]
	for to := 0; to < result.Count(); to += kept {
		value.CopyBits(result.Words(), to, all, ravelOffset(to, result.Shape(), shape), kept)
	}
	t.Release(storage)
}

// ravelOffset is where element i of a block lies in an array at whose origin the block sits.
func ravelOffset(i int, block, whole []int) int {
	offset, stride := 0, 1
	for axis := 1; axis <= len(block) && i > 0; axis++ {
		length := block[len(block)-axis]
		offset += i % length * stride
		i, stride = i/length, stride*whole[len(whole)-axis]
	}
	return offset
}

// Find compares one element of the pattern with a stretch of text at a time, until few
// candidates are left or it has tried vectorSteps elements. Then it checks the rest in linear time.
const (
	stretchWords = 128
	vectorSteps  = 16
)

// findRun marks the n positions, counted from start, at which text has the given run of pattern.
func findRun(t *value.Thread, out []uint64, n int, text *value.Array, start int, pattern *value.Array, from, length int) {
	var room [stretchWords]uint64
	steps := min(length, vectorSteps)
	for done := 0; done < n; done += 64 * stretchWords {
		count := min(n-done, 64*stretchWords)
		all := out[done/64:][:(count+63)/64]
		markEqual(t, all, text, start+done, count, pattern.At(from))
		all[len(all)-1] &= ^uint64(0) >> (-count & 63)
		for k, left := 1, count; k < steps && left > 0; k++ {
			if steps-k > 2 && left <= 2+len(all)/4 {
				verify(t, all, text, start+done, pattern, from, steps)
				break
			}
			markEqual(t, room[:len(all)], text, start+done+k, count, pattern.At(from+k))
			if kernel.Logic(kernel.TruthAnd, all, all, room[:]); k+1 < steps {
				left = kernel.CountOnes(all, 0, count)
			}
		}
	}
	if length == steps {
		return
	}
	if kernel.CountOnes(out, 0, n) > 16*n/length+1 {
		findOverlapping(t, out, n, text, start, pattern, from, length)
		return
	}
	verify(t, out, text, start, pattern, from, length)
}

// verify clears the marks at which text, counted from start, does not have the given run of pattern.
func verify(t *value.Thread, marks []uint64, text *value.Array, start int, pattern *value.Array, from, length int) {
	for w, word := range marks {
		for ; word != 0; word &= word - 1 {
			if i := bits.TrailingZeros64(word); !equalRuns(t, text, start+64*w+i, pattern, from, length) {
				marks[w] &^= 1 << i
			}
		}
	}
}

// findOverlapping is findRun by the method of Knuth, Morris and Pratt, for repetitive text.
func findOverlapping(t *value.Thread, out []uint64, n int, text *value.Array, start int, pattern *value.Array, from, length int) {
	border, storage := scratch[int](t, length+1)
	extend := func(matched int, next value.Value) int {
		for matched >= 0 && (matched == length || !t.Equal(pattern.At(from+matched), next)) {
			matched = border[matched]
		}
		return matched + 1
	}
	border[0] = -1
	for i := range length {
		border[i+1] = extend(border[i], pattern.At(from+i))
	}
	clear(out)
	for i, matched := 0, 0; i < n+length-1; i++ {
		if matched = extend(matched, text.At(start+i)); matched == length {
			out[(i+1-length)>>6] |= 1 << ((i + 1 - length) & 63)
		}
	}
	t.Release(storage)
}

// markEqual marks which of the n elements of a from start match v.
func markEqual(t *value.Thread, out []uint64, a *value.Array, start, n int, v value.Value) {
	if !a.Holds(v) {
		clear(out)
		return
	}
	switch e := a.Elem(); {
	case e == value.Bit:
		value.CopyBits(out, 0, a.Words(), start, n)
		if v.Float() == 0 {
			kernel.Logic(kernel.TruthNotX, out, out, out)
		}
	case e != value.General:
		elements := kernel.Operand{Data: unsafe.Add(a.Pointer(), start*e.Size())}
		kernel.Compare(kernel.Equals, e.Kernel(), &out[0], elements, kernel.Operand{Number: v.Float()}, n)
	default:
		clear(out)
		elements := a.Values()[start : start+n]
		for i := indexInValues(t, elements, v); i < n; i += 1 + indexInValues(t, elements[i+1:], v) {
			out[i>>6] |= 1 << (i & 63)
		}
	}
}

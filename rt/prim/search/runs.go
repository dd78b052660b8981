package search

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// In a sorted list, elements that match are neighbours, and a search of itself needs no table.

// isMonotonic reports whether a flat list of several, not Bit, is sorted one way or the other.
func isMonotonic(a *value.Array) bool {
	return inOrder(a, a.At(0).Float() > a.At(a.Count()-1).Float())
}

// ofRuns is the search of a monotonic list.
func (s selfSearch) ofRuns(t *value.Thread, c cells) *value.Array {
	e := c.Elem()
	changes, storage := scratch[uint64](t, (c.n+63)/64)
	kernel.Compare(kernel.NotEquals, e.Kernel(), &changes[0], kernel.Operand{Data: c.Pointer()}, kernel.Operand{Data: unsafe.Add(c.Pointer(), e.Size())}, c.n-1)
	marks := t.NewList(value.Bit, c.n)
	words := marks.Words()
	words[0] = uint64(value.BoolInt(s != classifying))
	value.CopyBits(words, 1, changes, 0, c.n-1)
	t.Release(storage)
	var result *value.Array
	switch s {
	case marking:
		return marks
	case deduplicating:
		result = keepMarked(t, c, words)
	case classifying:
		result = t.NewList(indexElem(kernel.CountOnes(words, 0, c.n)), c.n)
		kernel.Scan(kernel.Add, result.Elem().Kernel(), result.Pointer(), kernel.Bit, marks.Pointer(), 0, c.n, true)
	default:
		result = t.NewList(value.I32, c.n)
		countSinceMarks(value.Data[int32](result), words)
		result = narrowCounts(t, result)
	}
	t.ReleaseArray(marks)
	return result
}

// keepMarked is marks/c for a flat list that is not Bit.
func keepMarked(t *value.Thread, c cells, marks []uint64) *value.Array {
	n := kernel.CountOnes(marks, 0, c.n)
	if n == c.n {
		return c.Value().Retain().Array()
	}
	kept := t.NewList(c.Elem(), n)
	switch c.Elem().Size() {
	case 1:
		kernel.Compress(value.Data[uint8](kept), value.Data[uint8](c.Array), marks)
	case 2:
		kernel.Compress(value.Data[uint16](kept), value.Data[uint16](c.Array), marks)
	case 4:
		kernel.Compress(value.Data[uint32](kept), value.Data[uint32](c.Array), marks)
	default:
		kernel.Compress(value.Data[uint64](kept), value.Data[uint64](c.Array), marks)
	}
	return kept
}

// countSinceMarks stores how far each position is from the last marked one.
func countSinceMarks(out []int32, marks []uint64) {
	count := int32(0)
	for w, word := range marks {
		for i, part := 0, out[64*w:min(len(out), 64*w+64)]; i < len(part); i, word = i+1, word>>1 {
			count = (count + 1) & (int32(word&1) - 1)
			part[i] = count
		}
	}
}

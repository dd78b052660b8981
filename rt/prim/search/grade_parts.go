package search

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

const (
	gradePart     = 1 << 17 // the fewest keys that are worth a core of their own
	maxGradeParts = 16
	cacheLine     = 16 // in counts
)

// gradeInParts is a counting grade on all cores, for a long list of integers with a short
// range. Each part of the list has its own offsets, and for any one key these follow those
// of the parts before, so the grade is stable.
func gradeInParts(t *value.Thread, result, list *value.Array, down bool) bool {
	n := list.Count()
	if n < 2*gradePart || list.Rank() != 1 || !isWhole(list.Elem()) || list.Elem() == value.Bit || inOrder(list, down) {
		return false
	}
	least, greatest := kernel.Bounds(list.Elem().Kernel(), list.Pointer(), n)
	if greatest-least >= gradePart/16 {
		return false
	}
	lo, span, parts := int(least), int(greatest-least)+1, min(n/gradePart, maxGradeParts)
	keys, keyStorage := wholeKeys(t, list)
	offsets, offsetStorage := scratch[uint32](t, parts*(span+cacheLine))
	inParts := func(do func(first int, keys []int32, offsets []uint32)) {
		eachPart(t, parts, func(part int) {
			first := n * part / parts
			do(first, keys[first:n*(part+1)/parts], offsets[part*(span+cacheLine):][:span])
		})
	}
	inParts(func(_ int, keys []int32, counts []uint32) { tally(counts, keys, lo) })
	total := uint32(0)
	for key := range span {
		if down {
			key = span - 1 - key
		}
		for part := range parts {
			count := &offsets[part*(span+cacheLine)+key]
			*count, total = total, total+*count
		}
	}
	inParts(func(first int, keys []int32, offsets []uint32) {
		placeIndices(value.Data[int32](result), keys, first, lo, offsets)
	})
	t.Release(keyStorage)
	t.Release(offsetStorage)
	return true
}

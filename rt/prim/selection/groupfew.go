package selection

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/value"
)

// Limits of groupFew.
const (
	fewKeys   = 32
	fewGroups = 15
)

// groupFew borrows x, a list, and groups its elements by way of a mask
// for each key. It returns nil if a key is out of its range.
func groupFew(t *value.Thread, keys []int8, x *value.Array, empty value.Value) *value.Array {
	var masks [1 + fewGroups]uint32 // the first is for what is dropped
	length, bit := uint(0), uint32(1)
	for _, key := range keys {
		slot := uint(int(key) + 1)
		if slot > fewGroups {
			return nil
		}
		masks[slot] |= bit
		length, bit = max(length, slot), bit<<1
	}
	return groupByMasks(t, masks[1:1+length], x, empty)
}

// groupByMasks makes a group of the elements of x that each mask marks.
func groupByMasks(t *value.Thread, masks []uint32, x *value.Array, empty value.Value) *value.Array {
	result := t.NewList(value.General, len(masks))
	groups := result.Values()[:len(masks)]
	for i, mask := range masks {
		if mask == 0 {
			groups[i] = empty.Retain()
			continue
		}
		group := t.NewListLike(x, bits.OnesCount32(mask))
		copyMarked(group, x, mask)
		groups[i] = group.Value()
	}
	return result
}

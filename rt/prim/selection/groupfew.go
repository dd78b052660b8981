package selection

import (
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// Limits of groupFew.
const (
	fewKeys   = 32
	fewGroups = 15
)

// groupFew borrows x, a list of flat elements other than bits, and groups them by way of a
// mask for each key. It returns nil if a key is out of its range.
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
		group := t.NewList(x.Elem(), bits.OnesCount32(mask))
		switch out, in := group.Pointer(), x.Pointer(); x.Elem().Size() {
		case 1:
			copyMarked[uint8](out, in, mask)
		case 2:
			copyMarked[uint16](out, in, mask)
		case 4:
			copyMarked[uint32](out, in, mask)
		default:
			copyMarked[uint64](out, in, mask)
		}
		groups[i] = group.Value()
	}
	return result
}

// copyMarked copies the elements whose bits are set.
func copyMarked[T uint8 | uint16 | uint32 | uint64](out, in unsafe.Pointer, mask uint32) {
	var element T
	for to, size := 0, int(unsafe.Sizeof(element)); mask != 0; to, mask = to+size, mask&(mask-1) {
		*(*T)(unsafe.Add(out, to)) = *(*T)(unsafe.Add(in, size*bits.TrailingZeros32(mask)))
	}
}

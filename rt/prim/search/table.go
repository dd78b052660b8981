package search

import (
	"math/bits"
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// key stands for a cell.
type key = kernel.SearchKey

type slot[K key] struct {
	key   K
	after int32 // one more than the key's first index; 0 in an empty slot
}

// table maps keys to their first indices, by open addressing with linear probing.
type table[K key] struct {
	slots   []slot[K]
	storage value.Value
	shift   uint
	used    int
	queries int // to come, which repay a sparser table
}

const (
	// A batch's slots are all computed, and loaded, before any is probed: cache misses
	// then overlap, where a mispredicted probe would have put them in series.
	batch = 128

	cachedSlots = 1 << 15 // a table up to this size is kept sparser, and needs no early loads
	firstSlots  = 1 << 12
)

func slotsFor(keys int) int {
	if keys <= cachedSlots/4 {
		keys *= 2
	}
	return 1 << bits.Len(uint(2*keys-1))
}

func (tb *table[K]) resize(t *value.Thread, size int) {
	old, oldStorage := tb.slots, tb.storage
	slots, storage := scratch[slot[K]](t, size)
	clear(slots)
	tb.slots, tb.storage, tb.shift = slots, storage, uint(32-bits.TrailingZeros(uint(size)))
	if len(old) == 0 {
		return
	}
	live := 0
	for _, s := range old {
		old[live] = s
		live += value.BoolInt(s.after != 0)
	}
	var keys [batch]K
	var homes [batch]uint32
	for part := range slices.Chunk(old[:live], batch) {
		for i, s := range part {
			keys[i] = s.key
		}
		tb.aim(homes[:len(part)], keys[:])
		for i, s := range part {
			at := int(homes[i])
			for slots[at].after != 0 {
				at = (at + 1) & (size - 1)
			}
			slots[at] = s
		}
	}
	t.Release(oldStorage)
}

// aim sets each key's home slot. Its result only keeps the loads alive.
//
//go:noinline
func (tb *table[K]) aim(homes []uint32, keys []K) (loaded int32) {
	kernel.HashKeys(homes, keys, processSeed, tb.shift)
	if slots := tb.slots; len(slots) > cachedSlots {
		for _, home := range homes {
			loaded |= slots[home].after
		}
	}
	return loaded
}

// newTable enters keys in a table, and sets first to the first index of each.
func newTable[K key](t *value.Thread, first []int32, keys []K, queries int) table[K] {
	tb := table[K]{queries: queries}
	for from := 0; from < len(keys); from += batch {
		to := min(from+batch, len(keys))
		tb.insert(t, first[from:to], keys[from:to], from, len(keys))
	}
	return tb
}

// insert enters the next batch, from an index, of total keys, and sets first to the first index of each.
func (tb *table[K]) insert(t *value.Thread, first []int32, keys []K, from, total int) {
	switch most := slotsFor(total); {
	case from == 0:
		tb.resize(t, min(max(most, slotsFor(min(8*total, tb.queries/8+1))), firstSlots))
	case len(tb.slots) >= min(most, slotsFor(tb.used+len(keys))):
	case tb.used > from-from/64: // hardly a repeat so far
		if next := 64 * len(tb.slots); most > 4*next {
			most = next
		}
		tb.resize(t, most)
	default:
		tb.resize(t, min(most, 4*len(tb.slots)))
	}
	homes := recast[uint32](first)
	tb.aim(homes, keys)
	tb.used += insertBatch(tb.slots, homes, keys, int32(from))
}

// insertBatch replaces each home slot with the first index of its key, and counts the new keys.
func insertBatch[K key](slots []slot[K], homes []uint32, keys []K, index int32) (added int) {
	mask := uint32(len(slots) - 1)
	for i, k := range keys[:len(homes)] {
		index++
		for at := homes[i]; ; at = (at + 1) & mask {
			s := &slots[at]
			if s.after == 0 {
				s.key, s.after = k, index
				added++
			} else if s.key != k {
				continue
			}
			homes[i] = uint32(s.after - 1)
			break
		}
	}
	return added
}

// find sets out to the first index of each key, or to missing.
func (tb *table[K]) find(out []int32, keys []K, missing int32) {
	for from := 0; from < len(keys); from += batch {
		to := min(from+batch, len(keys))
		homes := recast[uint32](out[from:to])
		tb.aim(homes, keys[from:to])
		findBatch(tb.slots, homes, keys[from:to], uint32(missing))
	}
}

func findBatch[K key](slots []slot[K], homes []uint32, keys []K, missing uint32) {
	mask := uint32(len(slots) - 1)
	for i, k := range keys[:len(homes)] {
		at := homes[i]
		// One branch serves hits and misses, so a mix of them is still predicted.
		for value.BoolInt(slots[at].key != k)&value.BoolInt(slots[at].after != 0) != 0 {
			at = (at + 1) & mask
		}
		homes[i] = min(uint32(slots[at].after-1), missing)
	}
}

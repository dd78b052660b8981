package search

import (
	"math"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Integers in a narrow range index a table directly.

// tableLimit is the largest table of 32-bit entries that costs less than hashing n keys.
func tableLimit(n int) int { return max(256, 4*n, min(32*n, 1<<18)) }

// sparseLimit is the largest table for any number of keys. Few keys set only the entries
// that they will use.
const sparseLimit = 1 << 16

// prepare sets each entry of a table from lo that the lists of keys will use. The last entry serves
// keys that have no other.
func prepare[K key](table []int32, entry int32, lo K, lists ...[]K) {
	n := 0
	for _, keys := range lists {
		n += len(keys)
	}
	if len(table) <= 12*n {
		fill(table, entry)
		return
	}
	last := uint64(len(table) - 1)
	for _, keys := range lists {
		for _, k := range keys {
			table[min(uint64(int64(k)-int64(lo)), last)] = entry
		}
	}
}

// tableRange is the values that keys span, if they suit a table for n keys.
func tableRange[K key](keys []K, n int) (lo K, size int, ok bool) {
	// A few keys are enough to rule most lists out.
	parts := [...][]K{keys[:min(len(keys), 16)], keys}
	for _, part := range parts[value.BoolInt(len(keys) <= 256):] {
		least, most := kernel.KeyBounds(part)
		span := uint64(int64(most) - int64(least))
		if span >= uint64(max(tableLimit(n), sparseLimit)) {
			return 0, 0, false
		}
		lo, size = least, int(span)+1
	}
	return lo, size, true
}

// locateInRange uses a table of the size values from lo, which cover list.
func locateInRange[K key](t *value.Thread, out, listFirsts []int32, list, keys []K, lo K, size int) {
	first, storage := scratch[int32](t, size+1)
	if !sameKeys(list, keys) {
		prepare(first, int32(len(list)), lo, keys)
	}
	enterBackwards(first, list, int(lo))
	kernel.LookUp(out, first, keys, lo)
	if listFirsts != nil {
		kernel.LookUp(listFirsts, first, list, lo)
	}
	t.Release(storage)
}

func sameKeys[K key](a, b []K) bool { return &a[0] == &b[0] && len(a) == len(b) }

// These loops are kept apart from their callers so that all their variables stay in registers.

//go:noinline
func enterBackwards[K key](first []int32, list []K, lo int) {
	for i := len(list) - 1; i >= 0; i-- {
		*entryOf(first, int(list[i])-lo) = int32(i)
	}
}

// entryOf is &table[i], for a table that was sized by the bounds of the keys.
func entryOf[E any](table []E, i int) *E {
	return (*E)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(table)), uintptr(i)*unsafe.Sizeof(table[0])))
}

// classifyInRange is ⊐ of a list of 16 or 32 bits with far fewer possible values than elements,
// where a new one is rare enough for a branch. For other lists it is nil.
func classifyInRange(t *value.Thread, c cells) *value.Array {
	if !isWhole(c.Elem()) || math.Abs(c.At(0).Float()-c.At(c.n-1).Float()) > float64(c.n/8) {
		return nil
	}
	lo, hi := wholeRange(c.Array)
	size := int(hi) - int(lo) + 1
	if size > min(c.n/8, math.MaxInt16) {
		return nil
	}
	result := t.NewList(value.I16, c.n)
	table, storage := scratch[int16](t, size)
	fill(table, -1)
	var classes int16
	switch out := value.Data[int16](result); c.Elem() {
	case value.I16:
		classes = numberValues(out, table, int(lo), value.Data[int16](c.Array))
	case value.C16:
		classes = numberValues(out, table, int(lo), value.Data[uint16](c.Array))
	default:
		classes = numberValues(out, table, int(lo), value.Data[int32](c.Array))
	}
	t.Release(storage)
	return t.Convert(result, indexElem(int(classes)-1))
}

//go:noinline
func numberValues[T whole](out, table []int16, lo int, elements []T) (classes int16) {
	for i, element := range elements[:len(out)] {
		class := entryOf(table, int(element)-lo)
		if *class < 0 {
			*class = classes
			classes++
		}
		out[i] = *class
	}
	return classes
}

func countIntegers(t *value.Thread, c cells) *value.Array {
	keys, storage := wholeKeys(t, c.Array)
	defer t.Release(storage)
	list := t.NewList(value.I32, c.n)
	lo, size, ok := tableRange(keys, 2*c.n)
	if !ok {
		locateKeys(t, value.Data[int32](list), nil, keys, keys)
		return counting.fromFirsts(t, c, list)
	}
	counts, countStorage := scratch[int32](t, size)
	prepare(counts, 0, lo, keys)
	countInRange(value.Data[int32](list), keys, int(lo), counts)
	t.Release(countStorage)
	return narrowCounts(t, list)
}

//go:noinline
func countInRange(out, keys []int32, lo int, zeros []int32) {
	for i, k := range keys[:len(out)] {
		count := entryOf(zeros, int(k)-lo)
		out[i], *count = *count, *count+1
	}
}

// tally counts each value from lo.
//
//go:noinline
func tally[T whole](counts []uint32, elements []T, lo int) {
	clear(counts)
	if len(counts) <= 256 && len(elements) >= 2048 {
		// With a table for each of four places, a run of one value need not wait for its count.
		var tables [4][256]uint32
		for first := uint8(lo); len(elements) >= 4; elements = elements[4:] {
			tables[0][uint8(elements[0])-first]++
			tables[1][uint8(elements[1])-first]++
			tables[2][uint8(elements[2])-first]++
			tables[3][uint8(elements[3])-first]++
		}
		for i := range counts {
			counts[i] = tables[0][i] + tables[1][i] + tables[2][i] + tables[3][i]
		}
	}
	for ; len(elements) >= 4; elements = elements[4:] {
		counts[int(elements[0])-lo]++
		counts[int(elements[1])-lo]++
		counts[int(elements[2])-lo]++
		counts[int(elements[3])-lo]++
	}
	for _, element := range elements {
		counts[int(element)-lo]++
	}
}

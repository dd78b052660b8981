package search

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Integers in a narrow range index a table directly. Where the answer is only yes or
// no, the table has bytes, so that a 16-bit range nearly fits the first cache.

// tableLimit is the largest table of 32-bit entries that costs less than hashing n keys.
func tableLimit(n int) int { return max(256, 4*n, min(32*n, 1<<18)) }

// tableRange is the values that keys span, if they suit a table for n keys.
func tableRange[K key](keys []K, n int) (lo K, size int, ok bool) {
	// A few keys are enough to rule most lists out.
	for _, part := range [...][]K{keys[:min(len(keys), 16)], keys} {
		least, most := kernel.KeyBounds(part)
		span := uint64(int64(most) - int64(least))
		if span >= uint64(tableLimit(n)) {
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
		fill(first, int32(len(list)))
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
		first[int(list[i])-lo] = int32(i)
	}
}

// flags is a byte for each integer from lo, and one more for all others.
type flags struct {
	table   []uint8
	lo      int
	storage value.Value
}

// newFlags covers the elements of a with zeros, if they are of 16 or 32 bits and suit a table for n.
func newFlags(t *value.Thread, a *value.Array, n int) (f flags, ok bool) {
	if !isWhole(a.Elem()) || a.Elem().Size() < 2 {
		return f, false
	}
	limit := 4 * tableLimit(n)
	if spread := int(a.At(0).Float() - a.At(a.Count()-1).Float()); max(spread, -spread) >= limit {
		return f, false
	}
	lo, hi := wholeRange(a)
	if int(hi)-int(lo) >= limit {
		return f, false
	}
	f.lo = int(lo)
	f.table, f.storage = scratch[uint8](t, int(hi)-int(lo)+2)
	clear(f.table)
	return f, true
}

// flagStep is what a pass over an array does with each element's flag.
type flagStep uint8

const (
	raise flagStep = iota
	markRaised
	markAndRaise // marks those that were not yet raised
)

func (f flags) pass(step flagStep, marks []uint64, a *value.Array) {
	switch a.Elem() {
	case value.I16:
		passFlags(f, step, marks, value.Data[int16](a))
	case value.C16:
		passFlags(f, step, marks, value.Data[uint16](a))
	default:
		passFlags(f, step, marks, value.Data[int32](a))
	}
}

func passFlags[T whole](f flags, step flagStep, marks []uint64, elements []T) {
	if step == raise {
		raiseFlags(f.table, f.lo, elements)
		return
	}
	var seen [512]uint8
	for from := 0; from < len(elements); from += len(seen) {
		part, test := elements[from:min(from+len(seen), len(elements))], kernel.NotEquals
		if step == markRaised {
			readFlags(seen[:], f.table, f.lo, part)
		} else {
			swapFlags(seen[:], f.table, f.lo, part)
			test = kernel.Equals
		}
		kernel.Compare(test, kernel.I8, &marks[from/64], kernel.Operand{Data: unsafe.Pointer(&seen)}, kernel.Operand{}, len(part))
	}
}

//go:noinline
func raiseFlags[T whole](table []uint8, lo int, elements []T) {
	for _, element := range elements {
		table[int(element)-lo] = 1
	}
}

//go:noinline
func readFlags[T whole](out, table []uint8, lo int, elements []T) {
	out, last := out[:len(elements)], uint(len(table)-1)
	for i, element := range elements {
		offset := uint(int(element) - lo)
		out[i] = table[last+(offset-last)&-uint(value.BoolInt(offset < last))]
	}
}

//go:noinline
func swapFlags[T whole](out, table []uint8, lo int, elements []T) {
	out = out[:len(elements)]
	for i, element := range elements {
		flag := &table[int(element)-lo]
		out[i], *flag = *flag, 1
	}
}

// firstsByFlags is ∊ or ⍷ of single elements, or nil if they do not suit flags.
func (s selfSearch) firstsByFlags(t *value.Thread, c cells) *value.Array {
	f, ok := newFlags(t, c.Array, c.n)
	if !ok {
		return nil
	}
	marks := t.NewList(value.Bit, c.n)
	f.pass(markAndRaise, marks.Words(), c.Array)
	t.Release(f.storage)
	if s == marking {
		return marks
	}
	unique := keepMarked(t, c, marks.Words())
	t.Release(marks.Value())
	return unique
}

// memberByFlags marks the elements of q that are in p, and reports whether they suit flags.
func memberByFlags(t *value.Thread, out []uint64, p, q cells) bool {
	if !alike(p, q) || !isWhole(q.Elem()) || q.Elem().Size() < 2 {
		return false
	}
	f, ok := newFlags(t, p.Array, p.n+q.n)
	if ok {
		f.pass(raise, nil, p.Array)
		f.pass(markRaised, out, q.Array)
		t.Release(f.storage)
	}
	return ok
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
	clear(counts)
	countInRange(value.Data[int32](list), keys, int(lo), counts)
	t.Release(countStorage)
	return narrowCounts(t, list)
}

//go:noinline
func countInRange(out, keys []int32, lo int, zeros []int32) {
	for i, k := range keys[:len(out)] {
		count := &zeros[int(k)-lo]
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

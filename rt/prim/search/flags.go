package search

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Where the answer is only yes or no, a table has bytes, so that a 16-bit range nearly fits the first cache.

// flags is a byte for each integer from lo, and one more for all others.
type flags struct {
	table   []uint8
	lo      int
	covers  bool // whether no query is among the others
	storage value.Value
}

// newFlags covers the elements of a with zeros, if they are of 16 or 32 bits and suit a table for n.
// It covers those of other too, unless that is nil or they would not suit it.
func newFlags(t *value.Thread, a, other *value.Array, n int) (f flags, ok bool) {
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
	if other != nil {
		least, most := wholeRange(other)
		least, most = min(lo, least), max(hi, most)
		if f.covers = int(most)-int(least) < min(limit, 2*(int(hi)-int(lo))+n); f.covers {
			lo, hi = least, most
		}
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
		switch {
		case step == markRaised && f.covers:
			readCoveredFlags(seen[:], f.table, f.lo, part)
		case step == markRaised:
			readFlags(seen[:], f.table, f.lo, part)
		default:
			swapFlags(seen[:], f.table, f.lo, part)
			test = kernel.Equals
		}
		kernel.Compare(test, kernel.I8, &marks[from/64], kernel.Operand{Data: unsafe.Pointer(&seen)}, kernel.Operand{}, len(part))
	}
}

//go:noinline
func raiseFlags[T whole](table []uint8, lo int, elements []T) {
	flag := func(element T) *uint8 { return entryOf(table, int(element)-lo) }
	for ; len(elements) >= 4; elements = elements[4:] {
		*flag(elements[0]), *flag(elements[1]), *flag(elements[2]), *flag(elements[3]) = 1, 1, 1, 1
	}
	for _, element := range elements {
		*flag(element) = 1
	}
}

//go:noinline
func readCoveredFlags[T whole](out, table []uint8, lo int, elements []T) {
	flag := func(element T) uint8 { return *entryOf(table, int(element)-lo) }
	i := 0
	for ; i+4 <= len(elements); i += 4 {
		from, to := (*[4]T)(unsafe.Pointer(entryOf(elements, i))), (*[4]uint8)(unsafe.Pointer(entryOf(out, i)))
		to[0], to[1], to[2], to[3] = flag(from[0]), flag(from[1]), flag(from[2]), flag(from[3])
	}
	for ; i < len(elements); i++ {
		out[i] = flag(elements[i])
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
	f, ok := newFlags(t, c.Array, nil, c.n)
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
	f, ok := newFlags(t, p.Array, q.Array, p.n+q.n)
	if ok {
		f.pass(raise, nil, p.Array)
		f.pass(markRaised, out, q.Array)
		t.Release(f.storage)
	}
	return ok
}

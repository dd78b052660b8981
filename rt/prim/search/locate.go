package search

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

const (
	// fewQueries is the most keys for which a vector scan each beats a table.
	fewQueries = 12
	// fewPairs is the most comparisons of cells that cost less than hashing them.
	fewPairs = 12
)

// IndexOfElement is ⊑list⊐<v for an array of rank 1. It borrows both.
func IndexOfElement(t *value.Thread, list *value.Array, v value.Value) int {
	e := list.Elem()
	if e == value.General {
		return indexInValues(t, list.Values(), v)
	}
	if !list.Holds(v) {
		return list.Count()
	}
	switch n := int32(v.Float()); e {
	case value.Bit:
		return indexOfBit(list, n)
	case value.F64:
		return kernel.Position(list.Floats(), v.Float())
	case value.I8, value.C8:
		return indexOfByte(list.Bytes(), uint8(n))
	case value.I16, value.C16:
		return kernel.Position(value.Data[int16](list), int16(n))
	default:
		return kernel.Position(value.Data[int32](list), n)
	}
}

func indexInValues(t *value.Thread, elements []value.Value, v value.Value) int {
	if !v.IsArray() {
		for i, element := range elements {
			if element.Same(v) || v.IsOperation() && t.Equal(element, v) {
				return i
			}
		}
		return len(elements)
	}
	a := v.Array()
	n, e := a.Count(), a.Elem()
	// Arrays of the same flat type nearly always differ in their first or last byte.
	byBytes := n > 0 && e != value.Bit && isWhole(e)
	var first, last byte
	lastAt := (n - 1) * e.Size()
	if byBytes {
		first, last = a.Bytes()[0], a.Bytes()[lastAt]
	}
	for i, element := range elements {
		if !element.IsArray() || element.Array().Count() != n {
			continue
		}
		if b := element.Array(); byBytes && b.Elem() == e {
			if data := b.Bytes(); (data[0]^first)|(data[lastAt]^last) != 0 {
				continue
			}
		}
		if t.Equal(element, v) {
			return i
		}
	}
	return len(elements)
}

// indexOfCell is the first cell of p that matches cell i of q, or p.n.
func indexOfCell(t *value.Thread, p, q cells, i int) int32 {
	if p.size == 1 {
		return int32(IndexOfElement(t, p.Array, q.At(i)))
	}
	j := 0
	for j < p.n && !equalCells(t, p, j, q, i) {
		j++
	}
	return int32(j)
}

// locate sets out to the first cell of p that matches each cell of q, or to p.n.
// The cells have the same shape.
func locate(t *value.Thread, out []int32, p, q cells) {
	pe, qe := p.Elem(), q.Elem()
	switch {
	case p.n == 0 || q.n == 0 || p.size == 0:
		clear(out)
		return
	case pe != value.General && qe != value.General && pe.IsChar() != qe.IsChar():
		fill(out, int32(p.n))
		return
	case scansAreCheap(p, q):
		for i := range out {
			out[i] = indexOfCell(t, p, q, i)
		}
		return
	}
	pe, qe = p.flatElem(), q.flatElem()
	e := value.Wider(pe, qe)
	if p.size > 1 {
		pe, qe = e, e
	} else if e == value.General {
		pe, qe = p.Elem(), q.Elem()
	}
	same := p.Array == q.Array
	if p = p.as(t, pe); same {
		q.Array = p.Value().Retain().Array()
	} else {
		q = q.as(t, qe)
	}
	locateByKeys(t, out, p, q, e)
	t.Release(p.Value())
	t.Release(q.Value())
}

func scansAreCheap(p, q cells) bool {
	if p.size == 1 && p.Elem() != value.General {
		return q.n <= fewQueries
	}
	if isWhole(p.Elem()) && p.cellBits() <= 64 {
		return q.n <= fewPairs/p.n
	}
	return q.n <= max(2, fewPairs/p.n)
}

// confirmation is what is left to check when two keys are equal.
type confirmation uint8

const (
	exact confirmation = iota
	rejectNaN
	confirmHashed
)

// locateByKeys is locate for cells that type e would hold. Cells of several elements have that type.
func locateByKeys(t *value.Thread, out []int32, p, q cells, e value.Elem) {
	switch {
	case p.size == 1 && isWhole(e):
		withKeys(t, out, p, q, func(t *value.Thread, c cells) ([]int32, value.Value) { return wholeKeys(t, c.Array) }, exact)
	case p.size == 1 && e == value.F64:
		withKeys(t, out, p, q, floatKeys, rejectNaN)
	case isWhole(e) && p.cellBits() <= 32:
		withKeys(t, out, p, q, packedKeys[int32], exact)
	case isWhole(e) && p.cellBits() <= 64:
		withKeys(t, out, p, q, packedKeys[int64], exact)
	default:
		withKeys(t, out, p, q, hashedKeys, confirmHashed)
	}
}

// withKeys locates cells by their keys.
func withKeys[K key](t *value.Thread, out []int32, p, q cells,
	keysOf func(*value.Thread, cells) ([]K, value.Value), confirm confirmation,
) {
	pKeys, pStorage := keysOf(t, p)
	qKeys, qStorage := pKeys, value.Value{}
	if q.Array != p.Array {
		qKeys, qStorage = keysOf(t, q)
	}
	locateKeys(t, out, pKeys, qKeys)
	switch confirm {
	case rejectNaN:
		keys := recast[int64](qKeys)
		for i := kernel.Position(keys, kernel.NaNKey); i < len(keys); i++ {
			if keys[i] == kernel.NaNKey {
				out[i] = int32(p.n)
			}
		}
	case confirmHashed:
		for i, k := range qKeys {
			if j := int(out[i]); k < 0 && j < p.n && !surelyEqual(t, p, j, q, i) {
				// Either the cell has a NaN, or two hashes have collided.
				if out[i] = int32(p.n); equalCells(t, q, i, q, i) {
					out[i] = indexOfCell(t, p, q, i)
				}
			}
		}
	}
	t.Release(pStorage)
	t.Release(qStorage)
}

// surelyEqual is equalCells, but takes no time over an array without floats and itself.
func surelyEqual(t *value.Thread, p cells, j int, q cells, i int) bool {
	if p.size > 1 || p.Elem() != value.General || q.Elem() != value.General {
		return equalCells(t, p, j, q, i)
	}
	a, b := p.Values()[j], q.Values()[i]
	return a.Same(b) && a.IsArray() && isWhole(a.Array().Elem()) || t.Equal(a, b)
}

// locateKeys is list⊐keys for lists that are not empty.
func locateKeys[K key](t *value.Thread, out []int32, list, keys []K) {
	missing := int32(len(list))
	if pairsAreCheap(len(list), len(keys)) {
		matchKeys(out, list, keys)
		return
	}
	if len(keys) <= fewQueries {
		for i, k := range keys {
			out[i] = int32(kernel.Position(list, k))
		}
		return
	}
	if lo, size, ok := tableRange(list, len(list)+len(keys)); ok {
		locateInRange(t, out, list, keys, lo, size)
		return
	}
	if sameKeys(list, keys) {
		t.Release(newTable(t, out, list).storage)
		return
	}
	if len(keys) < len(list)/2 {
		locateFewer(t, out, list, keys)
		return
	}
	first, storage := scratch[int32](t, len(list))
	tb := newTable(t, first, list)
	tb.find(out, keys, missing)
	t.Release(tb.storage)
	t.Release(storage)
}

// tableRange is the values that keys span, if a table of those costs less than hashing n keys.
func tableRange[K key](keys []K, n int) (lo K, size int, ok bool) {
	limit := uint64(max(256, 4*n, min(32*n, 1<<18)))
	// A few keys are enough to rule most lists out.
	for _, part := range [...][]K{keys[:min(len(keys), 16)], keys} {
		least, most := kernel.KeyBounds(part)
		span := uint64(int64(most) - int64(least))
		if span >= limit {
			return 0, 0, false
		}
		lo, size = least, int(span)+1
	}
	return lo, size, true
}

// locateInRange uses a table of the size values from lo, which cover list.
func locateInRange[K key](t *value.Thread, out []int32, list, keys []K, lo K, size int) {
	first, storage := scratch[int32](t, size+1)
	if !sameKeys(list, keys) {
		fill(first, int32(len(list)))
	}
	enterBackwards(first, list, int(lo))
	kernel.LookUp(out, first, keys, lo)
	t.Release(storage)
}

func sameKeys[K key](a, b []K) bool { return &a[0] == &b[0] && len(a) == len(b) }

//go:noinline
func enterBackwards[K key](first []int32, list []K, lo int) {
	for i := len(list) - 1; i >= 0; i-- {
		first[int(list[i])-lo] = int32(i)
	}
}

// locateFewer hashes the keys and not the longer list, which it reads only until all are found.
func locateFewer[K key](t *value.Thread, out []int32, list, keys []K) {
	tb := newTable(t, out, keys)
	found, storage := scratch[int32](t, len(keys)+1)
	missing := int32(len(list))
	fill(found, missing)
	found[len(keys)] = 0
	var hits [batch]int32
	for from, left := 0, tb.used; from < len(list) && left > 0; from += batch {
		part := list[from:min(from+batch, len(list))]
		tb.find(hits[:len(part)], part, int32(len(keys)))
		for i, k := range hits[:len(part)] {
			if found[k] == missing {
				found[k] = int32(from + i)
				left--
			}
		}
	}
	for i, k := range out {
		out[i] = found[k]
	}
	t.Release(tb.storage)
	t.Release(storage)
}

// locateFirsts sets out to the first cell that matches each cell of c. A cell with a NaN is its own first.
func locateFirsts(t *value.Thread, out []int32, c cells) {
	locate(t, out, c, c)
	if !isWhole(c.Elem()) && kernel.Position(out, int32(c.n)) < c.n {
		for i, first := range out {
			out[i] = min(first, int32(i))
		}
	}
}

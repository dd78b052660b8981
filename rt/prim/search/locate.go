package search

import (
	"math"
	"math/bits"
	"unsafe"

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
	f := v.Float()
	n := int32(f)
	switch {
	case e.IsChar() && !v.IsChar() || e.IsNumeric() && !v.IsNumber():
	case e == value.F64:
		return kernel.Position(list.Floats(), f)
	case float64(n) != f:
	case e == value.C8 && n <= math.MaxUint8, e == value.I8 && n == int32(int8(n)):
		if count := list.Count(); uint(count-1) < 7 {
			// The lowest byte that the subtraction borrows from is the first that is zero.
			differences := list.ShortBytes() ^ uint64(uint8(n))*eachByte
			return min(count, bits.TrailingZeros64((differences-eachByte)&^differences&(0x80*eachByte))/8)
		}
		return indexOfByte(value.Data[uint8](list), uint8(n))
	case e == value.C16 && n <= math.MaxUint16, e == value.I16 && n == int32(int16(n)):
		return kernel.Position(value.Data[int16](list), int16(n))
	case e == value.C32, e == value.I32:
		return kernel.Position(value.Data[int32](list), n)
	case e == value.Bit && uint32(n) <= 1:
		return indexOfBit(list, n)
	}
	return list.Count()
}

func indexInValues(t *value.Thread, elements []value.Value, v value.Value) int {
	if v.IsOperation() {
		i := 0
		for i < len(elements) && !t.Equal(elements[i], v) {
			i++
		}
		return i
	}
	if !v.IsArray() {
		i := 0
		for i < len(elements) && !elements[i].Same(v) {
			i++
		}
		return i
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
func locate(t *value.Thread, out []int32, p, q cells) { locateBoth(t, out, nil, p, q) }

// locateBoth is locate. It reports whether it also set pFirsts, unless that is nil,
// as locateFirsts would for p: it does where that shares most of the work.
func locateBoth(t *value.Thread, out, pFirsts []int32, p, q cells) (both bool) {
	pe, qe := p.Elem(), q.Elem()
	switch {
	case p.n == 0 || q.n == 0 || p.size == 0:
		clear(out)
		return false
	case pe != value.General && qe != value.General && pe.IsChar() != qe.IsChar():
		fill(out, int32(p.n))
		return false
	case scansAreCheap(p, q):
		for i := range out {
			out[i] = indexOfCell(t, p, q, i)
		}
		return false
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
	if both = pFirsts != nil && isWhole(e) && p.cellBits() <= 64; !both {
		pFirsts = nil
	}
	locateByKeys(t, out, pFirsts, p, q, e)
	t.Release(p.Value())
	t.Release(q.Value())
	return both
}

func scansAreCheap(p, q cells) bool {
	if p.size == 1 && p.Elem() != value.General {
		// On a long list, the start of a scan costs little.
		return q.n <= fewQueries || q.n*max(5, p.Elem().Size()) <= 256 && p.n >= 64*q.n
	}
	return p.n*min(q.n, fewPairs+1) <= fewPairs || q.n <= 2 && (!isWhole(p.Elem()) || p.cellBits() > 64)
}

// locateByKeys is locate for cells that type e would hold. Cells of several elements have that type.
func locateByKeys(t *value.Thread, out, pFirsts []int32, p, q cells, e value.Elem) {
	switch {
	case p.size == 1 && isWhole(e):
		withKeys(t, out, pFirsts, p, q, func(t *value.Thread, c cells) ([]int32, value.Value) { return wholeKeys(t, c.Array) })
	case p.size == 1 && e == value.F64:
		withKeys(t, out, pFirsts, p, q, floatKeys)
		rejectNaN(out, q, int32(p.n))
	case isWhole(e) && p.cellBits() <= 32:
		withKeys(t, out, pFirsts, p, q, packedKeys[int32])
	case isWhole(e) && p.cellBits() <= 64:
		withKeys(t, out, pFirsts, p, q, packedKeys[int64])
	default:
		locateHashed(t, out, p, q)
	}
}

func withKeys[K key](t *value.Thread, out, pFirsts []int32, p, q cells, keysOf func(*value.Thread, cells) ([]K, value.Value)) {
	pKeys, pStorage := keysOf(t, p)
	qKeys, qStorage := pKeys, value.Value{}
	if q.Array != p.Array {
		qKeys, qStorage = keysOf(t, q)
	}
	locateKeys(t, out, pFirsts, pKeys, qKeys)
	t.Release(pStorage)
	t.Release(qStorage)
}

// rejectNaN undoes the matches of NaNs, which have equal keys.
func rejectNaN(out []int32, q cells, missing int32) {
	if q.Elem() != value.F64 {
		return
	}
	if least, _ := kernel.Bounds(kernel.F64, q.Pointer(), q.n); least == least {
		return
	}
	for i, f := range q.Floats() {
		if f != f {
			out[i] = missing
		}
	}
}

// locateKeys sets out to list⊐keys, and listFirsts, unless it is nil, to list⊐list. Neither list is empty.
func locateKeys[K key](t *value.Thread, out, listFirsts []int32, list, keys []K) {
	switch {
	case pairsAreCheap(len(list), len(keys)) || len(list)*int(unsafe.Sizeof(list[0])) <= 96:
		matchKeys(out, list, keys)
		matchKeys(listFirsts, list, list[:len(listFirsts)])
		return
	case len(keys) <= fewQueries && listFirsts == nil:
		for i, k := range keys {
			out[i] = int32(kernel.Position(list, k))
		}
		return
	}
	switch lo, size, narrow := tableRange(list, len(list)+len(keys)); {
	case narrow:
		locateInRange(t, out, listFirsts, list, keys, lo, size)
	case sameKeys(list, keys):
		t.Release(newTable(t, out, list, 0).storage)
		copy(listFirsts, out)
	case len(keys) < len(list)/2 && listFirsts == nil:
		locateFewer(t, out, list, keys)
	default:
		var storage value.Value
		if listFirsts == nil {
			listFirsts, storage = scratch[int32](t, len(list))
		}
		tb := newTable(t, listFirsts, list, len(keys))
		tb.find(out, keys, int32(len(list)))
		t.Release(tb.storage)
		t.Release(storage)
	}
}

// locateFewer hashes the keys and not the longer list, which it reads only until all are found.
func locateFewer[K key](t *value.Thread, out []int32, list, keys []K) {
	tb := newTable(t, out, keys, len(list))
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

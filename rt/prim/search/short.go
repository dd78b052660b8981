package search

import (
	"encoding/binary"
	"math"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// short is the most cells for which comparing all pairs, a vector at a time, beats setting up a table.
const short = 32

// pairsAreCheap reports whether a list is short enough to compare whole with each of its queries.
func pairsAreCheap(length, queries int) bool {
	return length <= 12 || length <= short && queries <= 4*short
}

// fewVectorPairs reports whether alike arrays are compared in all pairs, a vector of queries at a time,
// before a table would be ready.
func fewVectorPairs(p, q cells) bool {
	const steps = 256
	return p.n <= math.MaxInt8 && q.n <= steps*32 && p.n*((q.n*max(1, p.Elem().Size(), q.Elem().Size())+31)/32) <= steps
}

// scansList is pairsAreCheap for alike arrays, whose narrow elements are compared many at a time.
func scansList(p, q cells) bool {
	switch {
	case q.Elem() == value.Bit:
		return p.n <= short && q.n <= short
	case q.n > 2 && fewVectorPairs(p, q):
		return true
	case q.Elem().Size() == 1:
		return p.n <= 4
	}
	return pairsAreCheap(p.n, q.n) || p.n*max(p.Elem().Size(), q.Elem().Size()) <= 160
}

// alike reports whether p is a list with elements, and it and q are both flat numbers or both flat characters.
func alike(p, q cells) bool {
	return p.Rank() == 1 && p.n > 0 && q.n > 0 && value.Wider(p.Elem(), q.Elem()) != value.General
}

// shortLists is the principal and the other argument, if they are alike and both short lists.
func shortLists(principal, other value.Value) (p, q cells, ok bool) {
	if !principal.IsList() || !other.IsList() {
		return p, q, false
	}
	a, b := principal.Array(), other.Array()
	p, q = cells{a, a.Count(), 1}, cells{b, b.Count(), 1}
	return p, q, uint(p.n-1)|uint(q.n-1) < short && value.Wider(a.Elem(), b.Elem()) != value.General
}

// widened is the elements of a as type e, and what to release afterwards.
func widened(t *value.Thread, room *[short]uint64, a *value.Array, e value.Elem) (unsafe.Pointer, value.Value) {
	if a.Elem() == e {
		return a.Pointer(), value.Value{}
	}
	data, storage := unsafe.Pointer(room), value.Value{}
	if a.Count() > short {
		wide := t.NewList(e, a.Count())
		data, storage = wide.Pointer(), wide.Value()
	}
	kernel.Convert(signedType(e), data, a.Elem().Kernel(), a.Pointer(), 0, a.Count())
	return data, storage
}

// matchPairs is p⊐q for alike arrays, where p is short. out is padded, here and below.
func matchPairs(t *value.Thread, out []int8, p, q cells) {
	if e := p.Elem(); e == q.Elem() && e != value.Bit {
		kernel.FirstMatches(e.Kernel(), out, p.Pointer(), p.n, q.Pointer())
		return
	}
	var pRoom, qRoom [short]uint64
	e := max(p.Elem(), q.Elem(), value.I8)
	list, listStorage := widened(t, &pRoom, p.Array, e)
	keys, storage := widened(t, &qRoom, q.Array, e)
	kernel.FirstMatches(e.Kernel(), out, list, p.n, keys)
	t.Release(listStorage)
	t.Release(storage)
}

// countPairs is Bins for alike arrays, where p is short.
func countPairs(t *value.Thread, out []int8, p, q cells, down bool) {
	if e := p.Elem(); e == q.Elem() && e != value.Bit {
		kernel.CountUpTo(e.Kernel(), down, out, p.Pointer(), p.n, q.Pointer())
		return
	}
	var pRoom, qRoom [short]uint64
	e := max(p.Elem(), q.Elem(), value.I8)
	list, listStorage := widened(t, &pRoom, p.Array, e)
	keys, storage := widened(t, &qRoom, q.Array, e)
	kernel.CountUpTo(e.Kernel(), down, out, list, p.n, keys)
	t.Release(listStorage)
	t.Release(storage)
}

// matchKeys is list⊐keys for a short list.
func matchKeys[K key](out []int32, list, keys []K) {
	stored := kernel.I32
	if unsafe.Sizeof(list[0]) == 8 {
		stored = kernel.I64
	}
	var first [256]int8
	for from := 0; from < len(keys); from += len(first) {
		n := min(len(first), len(keys)-from)
		kernel.FirstMatches(stored, first[:n], unsafe.Pointer(&list[0]), len(list), unsafe.Pointer(&keys[from]))
		kernel.Convert(kernel.I32, unsafe.Pointer(&out[from : from+n][0]), kernel.I8, unsafe.Pointer(&first), 0, n)
	}
}

const eachByte = 0x0101010101010101

// nonzeroBits has a bit for each byte of a word, all of which are under 128.
func nonzeroBits(word uint64) uint64 {
	return (word + 0x7F*eachByte) & (0x80 * eachByte) * 0x0002040810204081 >> 56
}

func memberOfShort(t *value.Thread, p, q cells) (found uint64) {
	var first [short]uint8
	matchPairs(t, recast[int8](first[:q.n]), p, q)
	for i := 0; i < q.n; i += 8 {
		found |= nonzeroBits(binary.LittleEndian.Uint64(first[i:])^uint64(p.n)*eachByte) << (i & 63)
	}
	return found
}

// memberOfShortBytes is keys∊list for at most 64 keys.
func memberOfShortBytes(list, keys []uint8) (found uint64) {
	var seen [256]uint8
	for _, b := range list {
		seen[b] = 1
	}
	for i := len(keys) - 1; i >= 0; i-- {
		found += found + uint64(seen[keys[i]])
	}
	return found
}

// ownIndexBits marks the cells that are their own first match.
func ownIndexBits(first *[short]int8) (marks uint64) {
	data := recast[uint8](first[:])
	for i, indices := 0, uint64(0x0706050403020100); i < short; i, indices = i+8, indices+8*eachByte {
		marks |= nonzeroBits(binary.LittleEndian.Uint64(data[i:])^indices) << (i & 63)
	}
	return ^marks
}

func progressShort(t *value.Thread, out []int8, p, q cells) {
	var head, next [short + 1]int8
	matchPairs(t, out, p, q)
	firstsOfShort(t, next[:p.n], p)
	progress(out, head[:p.n+1], next[:p.n+1])
}

// firstsOfShort is locateFirsts for at most short cells.
func firstsOfShort(t *value.Thread, first []int8, c cells) {
	switch {
	case c.size != 1 || c.n == 0 || c.Elem() == value.General:
		var room [short]int32
		locateFirsts(t, room[:c.n], c)
		for i := range first {
			first[i] = int8(room[i])
		}
	case c.Elem() == value.Bit:
		matchPairs(t, first, c, c)
	default:
		firstsOfRun(first, c.Array, 0)
	}
}

// firstsOfRun is locateFirsts for a short run of flat elements that are not Bit.
func firstsOfRun(first []int8, a *value.Array, from int) {
	run := unsafe.Add(a.Pointer(), from*a.Elem().Size())
	kernel.FirstMatches(a.Elem().Kernel(), first, run, len(first), run)
	if a.Elem() == value.F64 {
		for i, f := range first {
			first[i] = min(f, int8(i))
		}
	}
}

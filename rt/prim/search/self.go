package search

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// selfSearch is one of the four monadic searches.
type selfSearch uint8

const (
	marking selfSearch = iota
	deduplicating
	classifying
	counting
)

// MarkFirsts is ∊𝕩.
func MarkFirsts(t *value.Thread, x value.Value) value.Value { return marking.run(t, "∊𝕩", x) }

// Deduplicate is ⍷𝕩.
func Deduplicate(t *value.Thread, x value.Value) value.Value {
	return deduplicating.run(t, "⍷𝕩", x)
}

// Classify is ⊐𝕩.
func Classify(t *value.Thread, x value.Value) value.Value { return classifying.run(t, "⊐𝕩", x) }

// OccurrenceCount is ⊒𝕩.
func OccurrenceCount(t *value.Thread, x value.Value) value.Value {
	return counting.run(t, "⊒𝕩", x)
}

func (s selfSearch) run(t *value.Thread, name string, x value.Value) value.Value {
	c := majorCells(name, "𝕩", x)
	var result *value.Array
	switch e := c.Elem(); {
	case c.n <= short:
		result = s.ofShort(t, c)
	case c.size == 1 && e == value.Bit && s != counting:
		result = s.ofBits(t, c)
	case c.size == 1 && isByte(e) && s != counting:
		result = s.ofBytes(t, c)
	case c.size == 1 && isWhole(e):
		result = s.ofIntegers(t, c)
	default:
		first := t.NewList(value.I32, c.n)
		locateFirsts(t, value.Data[int32](first), c)
		result = s.fromFirsts(t, c, first)
	}
	t.Release(x)
	return result.Value()
}

func (s selfSearch) ofShort(t *value.Thread, c cells) *value.Array {
	var room [short]int32
	first := room[:c.n]
	locateFirsts(t, first, c)
	switch s {
	case marking:
		marks := t.NewList(value.Bit, c.n)
		markOwnIndex(marks.Words(), first)
		return marks
	case deduplicating:
		return keep(t, c, ownIndices(first))
	case classifying:
		numberClasses(first)
	default:
		var counts [short]int32
		countClasses(first, counts[:])
	}
	return shortList(t, first)
}

// fromFirsts consumes the I32 list of each cell's first match.
func (s selfSearch) fromFirsts(t *value.Thread, c cells, list *value.Array) (result *value.Array) {
	first := value.Data[int32](list)
	switch s {
	case marking:
		result = t.NewList(value.Bit, c.n)
		markOwnIndex(result.Words(), first)
	case deduplicating:
		result = keep(t, c, ownIndices(first))
	case classifying:
		return t.Convert(list, indexElem(numberClasses(first)-1))
	default:
		counts, storage := scratch[int32](t, c.n)
		clear(counts)
		countClasses(first, counts)
		t.Release(storage)
		return narrowCounts(t, list)
	}
	t.Release(list.Value())
	return result
}

func narrowCounts(t *value.Thread, list *value.Array) *value.Array {
	_, most := keyRange(value.Data[int32](list))
	return t.Convert(list, indexElem(int(most)))
}

// keep is the cells of c at increasing indices.
func keep(t *value.Thread, c cells, indices []int32) *value.Array {
	if len(indices) == c.n {
		return c.Value().Retain().Array()
	}
	return gather(t, c, indices)
}

func markOwnIndex(out []uint64, first []int32) {
	for w := range out {
		var word uint64
		for i := min(64*w+64, len(first)) - 1; i >= 64*w; i-- {
			word = 2*word + uint64(value.BoolInt(first[i] == int32(i)))
		}
		out[w] = word
	}
}

// ownIndices filters first, in place, to the cells that are their own first.
func ownIndices(first []int32) []int32 {
	n := 0
	for i, f := range first {
		first[n] = f
		n += value.BoolInt(f == int32(i))
	}
	return first[:n]
}

// numberClasses replaces each first index with its rank among them, and counts them.
func numberClasses(first []int32) int {
	classes := 0
	for i, f := range first {
		first[i] = int32(classes)
		first[i] = first[f]
		classes += value.BoolInt(f == int32(i))
	}
	return classes
}

// countClasses replaces each first index with the number of times it has appeared before.
func countClasses(first, zeros []int32) {
	for i, f := range first {
		first[i] = zeros[f]
		zeros[f]++
	}
}

// fromUnique marks or keeps the cells at the given indices.
func (s selfSearch) fromUnique(t *value.Thread, c cells, indices []int32) *value.Array {
	if s == deduplicating {
		return keep(t, c, indices)
	}
	marks := t.NewList(value.Bit, c.n)
	words := marks.Words()
	clear(words)
	for _, i := range indices {
		words[i>>6] |= 1 << (i & 63)
	}
	return marks
}

func (s selfSearch) ofBits(t *value.Thread, c cells) *value.Array {
	leading := c.Words()[0] & 1
	if s != classifying {
		other := indexOfBit(c.Array, int32(1-leading))
		return s.fromUnique(t, c, []int32{0, int32(other)}[:1+value.BoolInt(other < c.n)])
	}
	classes := t.NewList(value.Bit, c.n)
	out := classes.Words()
	for i, word := range c.Words() {
		out[i] = word ^ -leading
	}
	return classes
}

// indexOfBit is the first index of a bit in a Bit array, or its count.
func indexOfBit(a *value.Array, bit int32) int {
	for i, word := range a.Words() {
		if word ^= uint64(bit) - 1; word != 0 {
			return min(64*i+bits.TrailingZeros64(word), a.Count())
		}
	}
	return a.Count()
}

func (s selfSearch) ofBytes(t *value.Thread, c cells) *value.Array {
	var room [256]int32
	data := c.Bytes()
	firsts, _ := firstBytes(&room, data)
	if s != classifying {
		return s.fromUnique(t, c, firsts)
	}
	var table [256]uint8
	for class, i := range firsts {
		table[data[i]] = uint8(class)
	}
	classes := t.NewList(value.I8, c.n)
	kernel.TranslateBytes(classes.Bytes(), data, &table)
	if len(firsts) <= 128 {
		return classes
	}
	classes.Retype(value.C8) // so that it widens as unsigned
	wide := t.NewList(value.I16, c.n)
	value.Read(value.Data[int16](wide), classes, 0)
	t.Release(classes.Value())
	return wide
}

func (s selfSearch) ofIntegers(t *value.Thread, c cells) *value.Array {
	keys, storage := wholeKeys(t, c.Array)
	defer t.Release(storage)
	list := t.NewList(value.I32, c.n)
	out := value.Data[int32](list)
	lo, hi := keyRange(keys)
	span := uint64(int64(hi) - int64(lo))
	if !fitsTable(span, 2*c.n) {
		t.Release(newTable(t, out, keys).storage)
		return s.fromFirsts(t, c, list)
	}
	if s == marking || s == deduplicating {
		seen, seenStorage := scratch[uint8](t, int(span)+1)
		clear(seen)
		result := s.fromUnique(t, c, uniqueInRange(out, keys, lo, seen))
		t.Release(seenStorage)
		t.Release(list.Value())
		return result
	}
	table, tableStorage := scratch[int32](t, int(span)+1)
	defer t.Release(tableStorage)
	clear(table)
	if s == classifying {
		return t.Convert(list, indexElem(classifyInRange(out, keys, lo, table)-1))
	}
	for i, k := range keys {
		out[i] = table[k-lo]
		table[k-lo]++
	}
	return narrowCounts(t, list)
}

// uniqueInRange is the indices of the first appearances, in room. seen starts as zeros.
func uniqueInRange(room, keys []int32, lo int32, seen []uint8) []int32 {
	n := 0
	for i, k := range keys {
		room[n] = int32(i)
		n += 1 - int(seen[k-lo])
		seen[k-lo] = 1
		if n == len(seen) {
			break
		}
	}
	return room[:n]
}

// classifyInRange counts the classes. table starts as zeros, and holds complemented classes.
func classifyInRange(out, keys []int32, lo int32, table []int32) int {
	classes := int32(0)
	for i, k := range keys[:len(out)] {
		entry := table[k-lo]
		isNew := ^entry >> 31
		entry |= isNew & ^classes
		table[k-lo], out[i] = entry, ^entry
		classes -= isNew
	}
	return int(classes)
}

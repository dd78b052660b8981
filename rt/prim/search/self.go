package search

import (
	"math/bits"
	"unsafe"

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
	case c.size == 1 && e == value.Bit && c.n > 0:
		result = s.ofBits(t, c)
	case c.n <= fewBytes && c.Rank() == 1 && isByte(e) && s <= deduplicating:
		result = s.firstsOfBytes(t, c.Array)
	case c.n <= fewBytes && c.Rank() == 1 && isByte(e):
		result = s.numbersOfBytes(t, c.Bytes())
	case c.n <= short:
		result = s.ofShort(t, c)
	case c.hasByteRows():
		return s.ofBitRows(t, name, c)
	case c.Rank() == 1 && e != value.General && isMonotonic(c.Array):
		result = s.ofRuns(t, c)
	case c.size == 1 && isByte(e) && s != counting:
		result = s.ofBytes(t, c)
	case c.size == 1 && isWhole(e) && s == counting:
		result = countIntegers(t, c)
	case c.Rank() == 1 && s <= deduplicating:
		result = s.firstsByFlags(t, c)
	case c.Rank() == 1 && s == classifying:
		result = classifyInRange(t, c)
	}
	if result == nil {
		first := t.NewList(value.I32, c.n)
		locateFirsts(t, value.Data[int32](first), c)
		result = s.fromFirsts(t, c, first)
	}
	t.Release(x)
	return result.Value()
}

func (s selfSearch) ofShort(t *value.Thread, c cells) *value.Array {
	var room [short]int8
	first := room[:c.n]
	firstsOfShort(t, first, c)
	switch s {
	case marking:
		marks := t.NewList(value.Bit, c.n)
		*(*uint64)(marks.Pointer()) = ownIndexBits(&room)
		return marks
	case deduplicating:
		var indices [short]int32
		n := 0
		for marks := ownIndexBits(&room) & (1<<c.n - 1); marks != 0; marks, n = marks&(marks-1), n+1 {
			indices[n] = int32(bits.TrailingZeros64(marks))
		}
		return keep(t, c, indices[:n])
	}
	result := t.NewList(value.I8, c.n)
	if s == classifying {
		numberClasses(value.Data[int8](result), first)
	} else {
		countClasses(value.Data[int8](result), first, make([]int8, short))
	}
	return result
}

// fromFirsts consumes the I32 list of each cell's first match.
func (s selfSearch) fromFirsts(t *value.Thread, c cells, list *value.Array) *value.Array {
	first := value.Data[int32](list)
	if s == classifying && c.n <= 512 {
		return t.Convert(list, indexElem(int(numberClasses(first, first))-1))
	}
	spare, storage := scratch[int32](t, c.n)
	defer t.Release(storage)
	countUp(spare)
	marks := t.NewList(value.Bit, c.n)
	kernel.Compare(kernel.Equals, kernel.I32, &marks.Words()[0],
		kernel.Operand{Data: list.Pointer()}, kernel.Operand{Data: unsafe.Pointer(&spare[0])}, c.n)
	if s == marking {
		t.Release(list.Value())
		return marks
	}
	defer t.Release(marks.Value())
	classes := kernel.CountOnes(marks.Words(), 0, c.n)
	switch {
	case s == deduplicating:
		kernel.Where(recast[uint32](spare[:classes]), marks.Words(), c.n)
		t.Release(list.Value())
		return keep(t, c, spare[:classes])
	case s == counting && classes == c.n:
		clear(first)
		return t.Convert(list, value.I8)
	case s == counting:
		clear(spare)
		countClasses(first, first, spare)
		return narrowCounts(t, list)
	case classes < c.n:
		rankMarks(spare, marks.Words(), classes)
		kernel.LookUp(first, spare, first, 0)
	}
	return t.Convert(list, indexElem(classes-1))
}

// rankMarks numbers the first count marked positions in out.
func rankMarks(out []int32, marks []uint64, count int) {
	rank := 0
	for w, word := range marks {
		for ; word != 0 && rank < count; word, rank = word&(word-1), rank+1 {
			out[64*w+bits.TrailingZeros64(word)] = int32(rank)
		}
	}
}

func narrowCounts(t *value.Thread, list *value.Array) *value.Array {
	_, most := kernel.KeyBounds(value.Data[int32](list))
	return t.Convert(list, indexElem(int(most)))
}

// keep is the cells of c at increasing indices.
func keep(t *value.Thread, c cells, indices []int32) *value.Array {
	if len(indices) == c.n {
		return c.Value().Retain().Array()
	}
	return gather(t, c, indices)
}

// numberClasses gives each first index its rank among them, and counts them. out may be first.
func numberClasses[I int8 | int32](out, first []I) (classes I) {
	for i, f := range first[:len(out)] {
		out[i] = classes
		out[i] = out[f]
		classes += I(value.BoolInt(int(f) == i))
	}
	return classes
}

// countClasses counts the earlier appearances of each first index.
func countClasses[I int8 | int32](out, first, zeros []I) {
	for i, f := range first[:len(out)] {
		count := zeros[f]
		out[i], zeros[f] = count, count+1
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
	if s == counting {
		return countBits(t, c)
	}
	leading := c.Words()[0] & 1
	if s != classifying {
		other := indexOfBit(c.Array, int32(1-leading))
		if s == marking || c.Rank() > 1 {
			return s.fromUnique(t, c, []int32{0, int32(other)}[:1+value.BoolInt(other < c.n)])
		}
		unique := t.NewShort(value.Bit, 1+value.BoolInt(other < c.n))
		*(*uint64)(unique.Pointer()) = 2 - leading
		return unique
	}
	classes := t.NewList(value.Bit, c.n)
	kernel.Logic([...]kernel.Truth{kernel.TruthAnd, kernel.TruthNotX}[leading], classes.Words(), c.Words(), c.Words())
	return classes
}

// countBits is ⊒ of single bits.
func countBits(t *value.Thread, c cells) *value.Array {
	ones := kernel.CountOnes(c.Words(), 0, c.n)
	result := t.NewList(indexElem(max(ones, c.n-ones)), c.n)
	switch result.Elem() {
	case value.I8:
		countEachBit(value.Data[int8](result), c.Words())
	case value.I16:
		countEachBit(value.Data[int16](result), c.Words())
	default:
		countEachBit(value.Data[int32](result), c.Words())
	}
	return result
}

func countEachBit[I int8 | int16 | int32](out []I, words []uint64) {
	zeros, ones := 0, 0
	for w, word := range words {
		for i, part := 0, out[64*w:min(len(out), 64*w+64)]; i < len(part); i, word = i+1, word>>1 {
			count, bit := zeros, int(word&1)
			if bit != 0 {
				count = ones
			}
			part[i], zeros, ones = I(count), zeros+1-bit, ones+bit
		}
	}
}

// indexOfBit is the first index of a bit in a Bit array, or its count.
func indexOfBit(a *value.Array, bit int32) int {
	return kernel.FindBit(a.Words(), 0, a.Count(), uint64(bit))
}

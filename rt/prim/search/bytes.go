package search

import (
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

func isByte(e value.Elem) bool { return e == value.I8 || e == value.C8 }

// fewPossible reports whether the queries are bits or bytes, and enough of them
// that it pays to answer each possible one instead.
func fewPossible(p, q cells) bool {
	switch {
	case p.Rank() != 1:
		return false
	case q.Elem() == value.Bit:
		return q.n > 2
	case isByte(q.Elem()):
		return q.n > 256 || q.n > fewQueries && p.Elem() == q.Elem()
	}
	return false
}

// byteSpan is n bytes from the first, wrapping around, among which are all those of an array.
type byteSpan struct {
	first uint8
	n     int
}

// spanOf takes bits as the bytes 0 and 1.
func spanOf(c cells) byteSpan {
	lo, hi := wholeRange(c.Array)
	return byteSpan{uint8(lo), int(hi-lo) + 1}
}

func (s byteSpan) set() (set kernel.ByteSet) {
	for i := range set {
		if n := s.n - 64*i; n > 0 {
			set[i] = ^uint64(0) >> max(0, 64-n)
		}
	}
	// The bits are rotated into place.
	var rotated kernel.ByteSet
	for i, word := range set {
		at, shift := i+int(s.first>>6), s.first&63
		rotated[at&3] |= word << shift
		rotated[(at+1)&3] |= word >> 1 >> (63 - shift)
	}
	return rotated
}

// list is a new list of the bytes, as q stores them.
func (s byteSpan) list(t *value.Thread, q cells) cells {
	every := t.NewList(max(q.Elem(), value.I8), s.n)
	for i, bytes := 0, every.Bytes(); i < len(bytes); i++ {
		bytes[i] = s.first + uint8(i)
	}
	return cells{every, s.n, 1}
}

// place moves the answers for the list from the start of a table to their bytes.
func (s byteSpan) place(answers *[256]int32) {
	if s.first != 0 {
		found := *answers
		copy(answers[:], found[copy(answers[s.first:], found[:s.n]):s.n])
	}
}

// answerBits is the answer for 0 or for 1, at each bit of q.
func answerBits(t *value.Thread, forZero, forOne int, q cells) *value.Array {
	result := t.NewList(indexElem(max(forZero, forOne)), q.n)
	kernel.Choose(result.Elem().Kernel(), result.Pointer(), q.Pointer(), float64(forZero), float64(forOne), q.n)
	return result
}

// spreadAnswers is the answer for each bit or byte of q, all of which are in the span.
func spreadAnswers(t *value.Thread, answers *[256]int32, span byteSpan, q cells) *value.Array {
	if q.Elem() == value.Bit {
		return answerBits(t, int(answers[0]), int(answers[1]), q)
	}
	// As indices, bytes from 128 up count from the end of a whole table.
	size, indices, most := int(span.first)+span.n, recast[int8](q.Bytes()), int32(0)
	if size > 128 {
		size = 256
	}
	for i := range span.n {
		most |= answers[span.first+uint8(i)]
	}
	result := t.NewList(indexElem(int(most)), q.n)
	var narrow [256]uint16
	switch result.Elem() {
	case value.I32:
		kernel.Gather(value.Data[uint32](result), recast[uint32](answers[:size]), indices)
	case value.I16:
		kernel.Convert(kernel.I16, unsafe.Pointer(&narrow), kernel.I32, unsafe.Pointer(answers), 0, size)
		kernel.Gather(value.Data[uint16](result), narrow[:size], indices)
	default:
		table := (*[256]uint8)(unsafe.Pointer(&narrow))
		kernel.Convert(kernel.I8, unsafe.Pointer(table), kernel.I32, unsafe.Pointer(answers), 0, size)
		if size == len(table) {
			kernel.TranslateBytes(result.Bytes(), q.Bytes(), table)
		} else {
			kernel.Gather(result.Bytes(), table[:size], indices)
		}
	}
	return result
}

// locateBytes sets first to p⊐ each byte of a span, as q stores them.
func locateBytes(t *value.Thread, first *[256]int32, span byteSpan, p, q cells) {
	if p.Elem() != q.Elem() || q.Elem() == value.Bit {
		every := span.list(t, q)
		locate(t, first[:span.n], p, every)
		t.ReleaseArray(every.Array)
		span.place(first)
		return
	}
	fill(first[:], int32(p.n))
	data := p.Bytes()
	if len(data) <= scannedBytes {
		for i := len(data) - 1; i >= 0; i-- {
			first[data[i]] = int32(i)
		}
		return
	}
	wanted := span.set()
	if q.n < p.n/16 {
		wanted = setOf(q.Bytes())
	}
	var room [256]int32
	for _, i := range firstBytes(&room, data, wanted) {
		first[data[i]] = i
	}
}

// setOf is the set of some bytes.
func setOf(data []uint8) kernel.ByteSet {
	var have [256]uint8
	for _, b := range data {
		have[b] = 1
	}
	return nonzeroSet(&have)
}

func nonzeroSet(table *[256]uint8) (set kernel.ByteSet) {
	kernel.Compare(kernel.NotEquals, kernel.I8, &set[0], kernel.Operand{Data: unsafe.Pointer(table)}, kernel.Operand{}, len(table))
	return set
}

// scannedBytes is the longest list for which entering every byte beats firstBytes.
const scannedBytes = 256

func indexOfBytes(t *value.Thread, p, q cells) *value.Array {
	var first [256]int32
	span := spanOf(q)
	locateBytes(t, &first, span, p, q)
	return spreadAnswers(t, &first, span, q)
}

func memberOfBytes(t *value.Thread, out []uint64, p, q cells) {
	var set kernel.ByteSet
	// A search for a few possible bytes is likely to end early.
	if p.Elem() == q.Elem() && (p.n <= scannedBytes || p.n <= 4*scannedBytes && spanOf(q).n > short) {
		set = setOf(p.Bytes())
	} else {
		var first [256]int32
		locateBytes(t, &first, spanOf(q), p, q)
		markBelow(set[:], first[:], int32(p.n))
	}
	set.Mark(out, q.Bytes())
}

func memberOfBits(t *value.Thread, out []uint64, p, q cells) {
	var truth kernel.Truth
	for bit := range 2 {
		truth |= kernel.Truth(value.BoolInt(IndexOfElement(t, p.Array, value.Int(bit)) < p.n)) << (3 * bit)
	}
	kernel.Logic(truth, out, q.Words(), q.Words())
}

// firstBytes is the index at which each wanted byte first appears, in order. New bytes soon become
// rare, so it tests many at a time for any.
func firstBytes(room *[256]int32, data []uint8, wanted kernel.ByteSet) []int32 {
	var marks [16]uint64
	var had [256]uint8
	n, total := 0, kernel.CountOnes(wanted[:], 0, 256)
	for from, size := 0, 64; from < len(data) && n < total; from, size = from+size, min(from+size, 64*len(marks)) {
		part := data[from:min(from+size, len(data))]
		words := marks[:(len(part)+63)/64]
		wanted.Mark(words, part)
		words[len(words)-1] &= ^uint64(0) >> (-len(part) & 63)
		before := n
		if n = noteFirsts(room, n, &had, words, data, from); n > before && n < total {
			for i, word := range nonzeroSet(&had) {
				wanted[i] &^= word
			}
		}
	}
	return room[:n]
}

// noteFirsts adds to n firsts each marked index, counted from start, whose byte it has not had.
func noteFirsts(firsts *[256]int32, n int, had *[256]uint8, marks []uint64, data []uint8, start int) int {
	for w, word := range marks {
		for ; word != 0 && n < len(firsts); word &= word - 1 {
			i := start + 64*w + bits.TrailingZeros64(word)
			firsts[n] = int32(i)
			n += int(1 - had[data[i]])
			had[data[i]] = 1
		}
	}
	return n
}

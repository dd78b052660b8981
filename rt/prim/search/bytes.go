package search

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

func isByte(e value.Elem) bool { return e == value.I8 || e == value.C8 }

// byteSearch reports whether the queries are single bytes, so that a table of 256 answers them.
func byteSearch(p, q cells) bool {
	return p.Rank() == 1 && isByte(q.Elem()) && (p.Elem() == q.Elem() && q.n > 2 || q.n > max(p.n, short))
}

// eachByte visits, last first, the elements of p that an array of q's type can hold.
func eachByte(p, q cells, visit func(index int, b uint8)) {
	if p.Elem() == q.Elem() {
		data := p.Bytes()
		for i := len(data) - 1; i >= 0; i-- {
			visit(i, data[i])
		}
		return
	}
	for i := p.n - 1; i >= 0; i-- {
		if element := p.At(i); q.Holds(element) {
			visit(i, uint8(int32(element.Float())))
		}
	}
}

// indexOfBytes is p⊐q for p shorter than 128.
func indexOfBytes(t *value.Thread, p, q cells) *value.Array {
	var table [256]uint8
	fill(table[:], uint8(p.n))
	eachByte(p, q, func(index int, b uint8) { table[b] = uint8(index) })
	result := t.NewList(value.I8, q.n)
	kernel.TranslateBytes(result.Bytes(), q.Bytes(), &table)
	return result
}

func memberOfBytes(out []uint64, p, q cells) {
	var set kernel.ByteSet
	if p.Elem() == q.Elem() && p.n > 256 {
		var room [256]int32
		_, set = firstBytes(&room, p.Bytes())
	} else {
		eachByte(p, q, func(_ int, b uint8) { set.Add(b) })
	}
	set.Mark(out, q.Bytes())
}

// firstBytes is the index at which each distinct byte first appears, and the set of them.
// New bytes soon become rare, so it tests many at a time for any.
func firstBytes(room *[256]int32, data []uint8) (firsts []int32, seen kernel.ByteSet) {
	var known [16]uint64
	n := 0
	for from, size := 0, 64; from < len(data) && n < 256; from, size = from+size, min(2*size, 64*len(known)) {
		part := data[from:min(from+size, len(data))]
		words := known[:(len(part)+63)/64]
		seen.Mark(words, part)
		for w, word := range words {
			for fresh := ^word; fresh != 0; fresh &= fresh - 1 {
				i := 64*w + bits.TrailingZeros64(fresh)
				if i >= len(part) || n == 256 {
					break
				}
				room[n] = int32(from + i)
				n += int(1 - seen.Bit(part[i]))
				seen.Add(part[i])
			}
		}
	}
	return room[:n], seen
}

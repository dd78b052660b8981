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
		return q.n > short
	case isByte(q.Elem()):
		return q.n > 512 || q.n > fewQueries && p.Elem() == q.Elem()
	}
	return false
}

// possibleQueries is a new list of every bit or byte, as q stores them.
func possibleQueries(t *value.Thread, q cells) cells {
	e, n := q.Elem(), 256
	if e == value.Bit {
		e, n = value.I8, 2
	}
	every := t.NewList(e, n)
	kernel.Iota(every.Bytes())
	return cells{every, n, 1}
}

// spreadAnswers is the answer, at most most, for each bit or byte of q.
func spreadAnswers(t *value.Thread, answers *[256]int32, most int, q cells) *value.Array {
	result := t.NewList(indexElem(most), q.n)
	var narrow [256]uint8
	var wide [256]int32
	if result.Elem() == value.I8 {
		kernel.Convert(kernel.I8, unsafe.Pointer(&narrow), kernel.I32, unsafe.Pointer(answers), 0, 256)
		data := result.Bytes()
		if q.Elem() == value.Bit {
			value.Read(recast[int8](data), q.Array, 0)
		} else {
			data = q.Bytes()
		}
		kernel.TranslateBytes(result.Bytes(), data, &narrow)
		return result
	}
	from, to := kernel.U8, result.Elem()
	if q.Elem() == value.Bit {
		from = kernel.Bit
	}
	for done := 0; done < q.n; done += len(wide) {
		part := wide[:min(len(wide), q.n-done)]
		kernel.Convert(kernel.I32, unsafe.Pointer(&wide), from, q.Pointer(), done, len(part))
		kernel.LookUp(part, answers[:], part, 0)
		kernel.Convert(to.Kernel(), unsafe.Add(result.Pointer(), done*to.Size()), kernel.I32, unsafe.Pointer(&wide), 0, len(part))
	}
	return result
}

// locateBytes sets first to p⊐ each query that q could have.
func locateBytes(t *value.Thread, first *[256]int32, p, q cells) {
	if p.Elem() != q.Elem() || q.Elem() == value.Bit {
		every := possibleQueries(t, q)
		locate(t, first[:every.n], p, every)
		t.Release(every.Value())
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
	var room [256]int32
	firsts, _ := firstBytes(&room, data)
	for _, i := range firsts {
		first[data[i]] = i
	}
}

// scannedBytes is the longest list for which entering every byte beats firstBytes.
const scannedBytes = 1024

func indexOfBytes(t *value.Thread, p, q cells) *value.Array {
	var first [256]int32
	locateBytes(t, &first, p, q)
	return spreadAnswers(t, &first, p.n, q)
}

func memberOfBytes(t *value.Thread, out []uint64, p, q cells) {
	var set kernel.ByteSet
	if p.Elem() == q.Elem() && p.n <= 2*short {
		for _, b := range p.Bytes() {
			set.Add(b)
		}
	} else {
		var first [256]int32
		locateBytes(t, &first, p, q)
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

// firstBytes is the index at which each distinct byte first appears, and the set of them.
// New bytes soon become rare, so it tests many at a time for any.
func firstBytes(room *[256]int32, data []uint8) (firsts []int32, seen kernel.ByteSet) {
	var known [16]uint64
	var have [256]uint8
	n := 0
	for from, size := 0, short; from < len(data) && n < 256; from, size = from+size, min(from+size, 64*len(known)) {
		part := data[from:min(from+size, len(data))]
		words, before := known[:(len(part)+63)/64], n
		seen.Mark(words, part)
		words[len(words)-1] |= ^uint64(1) << ((len(part) - 1) & 63)
		for w, word := range words {
			for fresh := ^word; fresh != 0 && n < 256; fresh &= fresh - 1 {
				i := 64*w + bits.TrailingZeros64(fresh)
				room[n] = int32(from + i)
				n += int(1 - have[part[i]])
				have[part[i]] = 1
			}
		}
		if n > before {
			kernel.Compare(kernel.NotEquals, kernel.I8, &seen[0], kernel.Operand{Data: unsafe.Pointer(&have)}, kernel.Operand{}, len(have))
		}
	}
	return room[:n], seen
}

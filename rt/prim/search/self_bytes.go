package search

import (
	"math"

	"github.com/bqnc/bqnc/rt/value"
)

// fewBytes is the longest list of bytes for which one plain pass beats vectors and their set-up.
const fewBytes = 400

// firstsOfBytes is ∊ or ⍷ of a list of few bytes.
func (s selfSearch) firstsOfBytes(t *value.Thread, a *value.Array) *value.Array {
	var seen [256]uint8
	data := value.Data[uint8](a)
	if s == marking {
		marks := t.NewList(value.Bit, len(data))
		for w, words := 0, marks.Words(); w < len(words); w++ {
			repeats := uint64(0)
			for i, b := range data[64*w : min(len(data), 64*w+64)] {
				repeats |= uint64(seen[b]) << (i & 63)
				seen[b] = 1
			}
			words[w] = ^repeats
		}
		return marks
	}
	unique, n := t.NewList(a.Elem(), min(len(data), len(seen)+1)), 0
	out := value.Data[uint8](unique)
	for _, b := range data {
		out[n] = b
		n += 1 - int(seen[b])
		seen[b] = 1
	}
	return t.Narrow(unique, 0, n)
}

// numbersOfBytes is ⊐ or ⊒ of a list of few bytes.
func (s selfSearch) numbersOfBytes(t *value.Thread, data []uint8) *value.Array {
	if len(data) <= math.MaxInt8 {
		result := t.NewList(value.I8, len(data))
		numberBytes(s, value.Data[int8](result), data)
		return result
	}
	result := t.NewList(value.I16, len(data))
	numberBytes(s, value.Data[int16](result), data)
	return t.Squeeze(result)
}

func numberBytes[I int8 | int16](s selfSearch, out []I, data []uint8) {
	var table [256]I
	if s == counting {
		for i, b := range data[:len(out)] {
			out[i], table[b] = table[b], table[b]+1
		}
		return
	}
	classes := 0 // an entry is one more than its class
	for i, b := range data[:len(out)] {
		class := int(table[b])
		if classes += value.BoolInt(class == 0); class == 0 {
			class = classes
		}
		out[i], table[b] = I(class-1), I(class)
	}
}

func (s selfSearch) ofBytes(t *value.Thread, c cells) *value.Array {
	var room [256]int32
	data := c.Bytes()
	span := spanOf(c)
	firsts := firstBytes(&room, data, span.set())
	if s != classifying {
		return s.fromUnique(t, c, firsts)
	}
	var classes [256]int32
	for class, i := range firsts {
		classes[data[i]] = int32(class)
	}
	return spreadAnswers(t, &classes, span, c)
}

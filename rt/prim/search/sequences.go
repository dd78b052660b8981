package search

import (
	"math"
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// sequences are cells that order as words do in a dictionary: the rows of a flat array,
// or flat lists that are all of numbers or all of characters. They are graded by keys
// made of a few elements at a time, going deeper only where cells tie.
type sequences struct {
	cells
	floats bool  // a key is one element's kernel.FloatKey
	base   int64 // otherwise it has an element less base in each field, and 0 past the end
	width  int   // of a field
	fields int

	indexBits int
	flip      int64
}

func asSequences(c cells) (s sequences, ok bool) {
	s.cells = c
	lo, hi := int32(math.MaxInt32), int32(math.MinInt32)
	include := func(a *value.Array) {
		if s.floats = s.floats || a.Elem() == value.F64; !s.floats {
			least, most := wholeRange(a)
			lo, hi = min(lo, least), max(hi, most)
		}
	}
	if c.Elem() != value.General {
		include(c.Array)
		s.base = int64(lo)
	} else {
		if c.size > 1 {
			return s, false
		}
		var kinds [2]bool
		for _, element := range c.Values() {
			if !element.IsList() {
				return s, false
			}
			if a := element.Array(); a.Count() > 0 {
				if a.Elem() == value.General {
					return s, false
				}
				kinds[value.BoolInt(a.Elem().IsChar())] = true
				include(a)
			}
		}
		if kinds[0] == kinds[1] {
			return s, false
		}
		s.base = int64(lo) - 1
	}
	s.indexBits, s.fields = bits.Len(uint(c.n-1)), 1
	if !s.floats {
		s.width = max(1, bits.Len64(uint64(int64(hi)-s.base)))
		s.fields = max(1, (63-s.indexBits)/s.width)
	}
	return s, true
}

// span is where the elements of cell i are.
func (s *sequences) span(i int) (a *value.Array, start, end int) {
	if s.Elem() == value.General {
		a = s.Values()[i].Array()
		return a, 0, a.Count()
	}
	return s.Array, i * s.size, (i + 1) * s.size
}

func (s *sequences) key(i, depth int) int64 {
	a, start, end := s.span(i)
	start += depth
	end = min(end, start+s.fields)
	if start >= end {
		return math.MinInt64 * int64(value.BoolInt(s.floats))
	}
	if s.floats {
		return kernel.FloatKey(a.At(start).Float())
	}
	var key uint64
	switch a.Elem() {
	case value.Bit:
		for k := start; k < end; k++ {
			key = key<<s.width | uint64(int64(a.Words()[k>>6]>>(k&63)&1)-s.base)
		}
	case value.I8:
		key = packFields(value.Data[int8](a)[start:end], s.base, s.width)
	case value.C8:
		key = packFields(value.Data[uint8](a)[start:end], s.base, s.width)
	case value.I16:
		key = packFields(value.Data[int16](a)[start:end], s.base, s.width)
	case value.C16:
		key = packFields(value.Data[uint16](a)[start:end], s.base, s.width)
	default:
		key = packFields(value.Data[int32](a)[start:end], s.base, s.width)
	}
	return int64(key << ((start + s.fields - end) * s.width & 63))
}

func packFields[T int8 | uint8 | int16 | uint16 | int32](elements []T, base int64, width int) (key uint64) {
	for _, element := range elements {
		key = key<<(width&63) | uint64(int64(element)-base)
	}
	return key
}

func (s *sequences) grade(o ordering, out []int32) {
	if s.Elem() != value.General {
		s.fields = min(s.fields, s.size)
	}
	s.flip = int64(o.flip())
	both, storage := scratch[int64](o.t, 2*s.n)
	words := both[:s.n]
	for i := range words {
		words[i] = int64(i)
	}
	s.refine(o.t, words, both[s.n:], 0)
	readIndices(out, words, s.indexBits)
	o.t.Release(storage)
}

// readKeys finds the keys at depth of the cells whose indices are in the low bits of words.
func (s *sequences) readKeys(keys, words []int64, depth int) {
	if s.Elem() == value.F64 && s.size == 1 && len(words) == s.n {
		kernel.FloatKeys(keys, s.Floats())
		return
	}
	mask := int64(1)<<s.indexBits - 1
	for i, w := range words {
		keys[i] = s.key(int(w&mask), depth)
	}
}

// refine sorts words, each with the index of a cell in its low bits, whose cells tie before depth.
func (s *sequences) refine(t *value.Thread, words, spare []int64, depth int) {
	mask, keys := int64(1)<<s.indexBits-1, spare[:len(words)]
	var lo, hi int64
	for ; ; depth += s.fields {
		s.readKeys(keys, words, depth)
		if lo, hi = kernel.KeyBounds(keys); lo != hi {
			break
		}
		if !s.continues(int(words[0]&mask), depth) {
			return
		}
	}
	// A key too wide to share a word with the index loses its low bits until the next round.
	lost := max(0, bits.Len64(uint64(hi-lo))+s.indexBits-63)
	flip, base := s.flip, min(lo^s.flip, hi^s.flip)
	for i, key := range keys {
		words[i] = int64(uint64(key^flip-base)>>(lost&63))*(mask+1) | words[i]&mask
	}
	sortKeys(t, words, spare, s.indexBits)
	if lost == 0 && s.Elem() != value.General && !s.continues(0, depth) {
		return
	}
	t.Enter(value.WalkFrame)
	for i := kernel.NextTie(words, 0, s.indexBits); i < len(words); i = kernel.NextTie(words, i, s.indexBits) {
		start := i
		for i < len(words) && words[i]^words[start] <= mask {
			i++
		}
		if lost > 0 && i-start <= 4 && s.Elem() != value.General && !s.continues(0, depth) {
			s.insertByKeys(words[start:i], spare, depth)
		} else if lost > 0 {
			s.refine(t, words[start:i], spare, depth)
		} else if s.continues(int(words[start]&mask), depth) {
			s.refine(t, words[start:i], spare, depth+s.fields)
		}
	}
	t.Leave(value.WalkFrame)
}

// insertByKeys is refine for a few words, whose keys at depth settle their order.
func (s *sequences) insertByKeys(words, keys []int64, depth int) {
	for i, w := range words {
		key, j := s.key(int(w&(1<<s.indexBits-1)), depth)^s.flip, i
		for ; j > 0 && keys[j-1] > key; j-- {
			keys[j], words[j] = keys[j-1], words[j-1]
		}
		keys[j], words[j] = key, w
	}
}

// continues reports whether cells that tie with cell i in their keys at depth may differ later.
func (s *sequences) continues(i, depth int) bool {
	if s.Elem() != value.General {
		return s.size > depth+s.fields
	}
	return s.Values()[i].Array().Count() >= depth+s.fields
}

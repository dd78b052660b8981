package search

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/value"
)

// word is a sort key in its high bits, with perhaps an index below.
type word interface{ uint32 | uint64 }

const (
	digitBits      = 11
	insertionLimit = 24
	// Past cachedBytes, one pass first splits the words into parts that fit in the cache.
	cachedBytes = 1 << 20
)

// sorter has the working space for sorting words.
type sorter[W word] struct {
	words, spare []W
	counts       []uint32 // for two digits
	storage      [2]value.Value
}

func newSorter[W word](t *value.Thread, n int) (s sorter[W]) {
	s.words, s.storage[0] = scratch[W](t, 2*n)
	s.words, s.spare = s.words[:n], s.words[n:]
	s.counts, s.storage[1] = scratch[uint32](t, 2<<digitBits)
	return s
}

func (s *sorter[W]) release(t *value.Thread) {
	t.Release(s.storage[0])
	t.Release(s.storage[1])
}

// sort orders words that differ only below bit high. Those equal from bit low up must be in order already.
//
// It runs a radix sort on only as many leading bits as should tell most words apart,
// and then sorts each run that still ties.
func (s *sorter[W]) sort(words []W, low, high int) {
	n := len(words)
	if n <= insertionLimit {
		insertionSort(words)
		return
	}
	if high <= low {
		return
	}
	logN := bits.Len(uint(n))
	widest, wanted := min(digitBits, logN+1), logN+4
	if high-low > 40 {
		wanted += 8 // floats spend bits on their exponents
	}
	if n*bits.Len64(uint64(^W(0)))/8 > cachedBytes && high-low > digitBits {
		widest, wanted = 8, 8
	}
	passes := (min(wanted, high-low) + widest - 1) / widest
	width := min(widest, (high-low+passes-1)/passes)
	bottom := max(0, high-passes*width)
	s.radixSort(words, bottom, width, passes)
	if bottom <= low {
		return
	}
	for i := nextTie(words, 0, bottom); i < n; i = nextTie(words, i, bottom) {
		start, differing := i, W(0)
		for i++; i < n && (words[i]^words[start])>>(bottom&63) == 0; i++ {
			differing |= words[i] ^ words[start]
		}
		s.sort(words[start:i], low, bits.Len64(uint64(differing)))
	}
}

// nextTie is the first index from i at which a word equals the next from bit low up, or the length.
func nextTie[W word](words []W, i, low int) int {
	limit := W(1) << (low & 63)
	for i++; i < len(words); i++ {
		if words[i]^words[i-1] < limit {
			return i - 1
		}
	}
	return len(words)
}

func (s *sorter[W]) radixSort(words []W, shift, width, passes int) {
	from, to := words, s.spare[:len(words)]
	counts, next := s.counts[:1<<width], s.counts[1<<digitBits:][:1<<width]
	clear(counts)
	countDigits(counts, from, shift)
	for pass := 1; pass <= passes; pass++ {
		startOffsets(counts)
		if pass < passes {
			clear(next)
			distributeAndCount(to, from, counts, next, shift, shift+width)
		} else {
			distribute(to, from, counts, shift)
		}
		from, to, counts, next, shift = to, from, next, counts, shift+width
	}
	if passes%2 == 1 {
		copy(words, from)
	}
}

// startOffsets replaces each count with the sum of those before it.
func startOffsets(counts []uint32) {
	sum := uint32(0)
	for i, count := range counts {
		counts[i], sum = sum, sum+count
	}
}

func countDigits[W word](counts []uint32, words []W, shift int) {
	mask := uint64(len(counts) - 1)
	for _, w := range words {
		counts[uint64(w)>>(shift&63)&mask]++
	}
}

func distribute[W word](to, from []W, offsets []uint32, shift int) {
	mask := uint64(len(offsets) - 1)
	for _, w := range from {
		offset := &offsets[uint64(w)>>(shift&63)&mask]
		at := *offset
		to[at], *offset = w, at+1
	}
}

func distributeAndCount[W word](to, from []W, offsets, next []uint32, shift, nextShift int) {
	mask := uint64(len(offsets) - 1)
	next = next[:len(offsets)]
	for _, w := range from {
		offset := &offsets[uint64(w)>>(shift&63)&mask]
		at := *offset
		to[at], *offset = w, at+1
		next[uint64(w)>>(nextShift&63)&mask]++
	}
}

func insertionSort[W word](words []W) {
	for i := 1; i < len(words); i++ {
		w, j := words[i], i
		for ; j > 0 && words[j-1] > w; j-- {
			words[j] = words[j-1]
		}
		words[j] = w
	}
}

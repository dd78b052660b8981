package kernel

import (
	"math"
	"math/bits"
	"unsafe"
)

type radixWord interface{ uint32 | uint64 }

const (
	digitBits      = 11
	insertionLimit = 24
	proxyLimit     = 1 << 14
	// Past radixCachedBytes, one pass first splits the words into parts that fit in the cache.
	radixCachedBytes = 1 << 20
)

// radixSorter has the working space of a radix sort.
type radixSorter[W radixWord] struct {
	spare  []W
	counts []uint32
}

// radixSortSigned sorts keys by their distances from the least. words is the same memory.
func radixSortSigned[K SearchKey, W radixWord](keys []K, words, spare []W, low int) {
	lo, hi := KeyBounds(keys)
	lo &= -1 << low
	for i := range keys {
		keys[i] -= lo
	}
	s, high := radixSorter[W]{spare: spare}, bits.Len64(uint64(W(hi-lo)))
	if sortsProxies[W](len(keys)) {
		s.sort(words, low, high)
	} else if len(keys) < 1<<7 {
		var counts [1 << 8]uint32
		s.counts = counts[:]
		s.sort(words, low, high)
	} else {
		var counts [1 << digitBits]uint32
		s.counts = counts[:]
		s.sort(words, low, high)
	}
	for i := range keys {
		keys[i] += lo
	}
}

// sort orders words that differ only below bit high. Those equal from bit low up must be in order already.
//
// It runs a radix sort on only as many leading bits as should tell most words apart,
// and then sorts each run that still ties.
func (s *radixSorter[W]) sort(words []W, low, high int) {
	n := len(words)
	bottom := 0
	switch {
	case high <= low:
		return
	case n <= insertionLimit/2 || n <= insertionLimit && !sortsProxies[W](n):
		insertionSort(words)
		return
	case sortsProxies[W](n):
		bottom = s.sortByProxies(words, high)
	default:
		bottom = s.sortByDigits(words, low, high)
	}
	if bottom <= low {
		return
	}
	for i := NextTie(words, 0, bottom); i < n; i = NextTie(words, i, bottom) {
		start, differing := i, W(0)
		for i++; i < n && (words[i]^words[start])>>(bottom&63) == 0; i++ {
			differing |= words[i] ^ words[start]
		}
		s.sort(words[start:i], low, bits.Len64(uint64(differing)))
	}
}

// sortsProxies reports whether n words are better sorted by sortByProxies.
func sortsProxies[W radixWord](n int) bool {
	return level != levelGo && unsafe.Sizeof(W(0)) == 8 && n <= proxyLimit
}

// sortByProxies is sortByDigits by way of the vector sort for 32 bits. Each proxy has a word's
// leading bits over its position.
func (s *radixSorter[W]) sortByProxies(words []W, high int) (bottom int) {
	n, sorted := len(words), s.spare[:len(words)]
	positionBits := bits.Len(uint(n - 1))
	bottom = max(0, high-(32-positionBits))
	both := sliceAt[int32](unsafe.Pointer(&sorted[0]), 2*n)
	proxies := both[:n]
	for i, w := range words { // the bits from high up are the same in all, so they do no harm
		proxies[i] = int32(uint64(w)>>(bottom&63))<<(positionBits&31) + int32(i) + math.MinInt32
	}
	quickSort(proxies, both[n:], 2*positionBits)
	for i, mask := n-1, int32(1)<<positionBits-1; i >= 0; i-- { // backwards, since they share memory
		sorted[i] = words[proxies[i]&mask]
	}
	copy(words, sorted)
	return bottom
}

// sortByDigits orders words by their bits from bottom up.
func (s *radixSorter[W]) sortByDigits(words []W, low, high int) (bottom int) {
	n := len(words)
	logN := bits.Len(uint(n))
	widest, wanted := min(digitBits, logN+1), logN+4
	if high-low > 40 {
		wanted += 8 // floats spend bits on their exponents
	}
	if n*int(unsafe.Sizeof(words[0])) > radixCachedBytes && high-low > digitBits {
		widest, wanted = 8, 8
	}
	passes := (min(wanted, high-low) + widest - 1) / widest
	width := min(widest, (high-low+passes-1)/passes)
	bottom = max(0, high-passes*width)
	s.sortDigits(words, bottom, width, passes)
	return bottom
}

// NextTie is the first index from i at which a word equals the next from bit low up, or the length.
func NextTie[W radixWord | int64](words []W, i, low int) int {
	limit := uint64(1) << (low & 63)
	for i++; i < len(words); i++ {
		if uint64(words[i]^words[i-1]) < limit {
			return i - 1
		}
	}
	return len(words)
}

func (s *radixSorter[W]) sortDigits(words []W, shift, width, passes int) {
	from, to := words, s.spare[:len(words)]
	counts := s.counts[:1<<width]
	for range passes {
		clear(counts)
		countDigits(counts, from, shift)
		StartOffsets(counts)
		distribute(to, from, counts, shift)
		from, to, shift = to, from, shift+width
	}
	if passes%2 == 1 {
		copy(words, from)
	}
}

// StartOffsets replaces each count with the sum of those before it.
func StartOffsets(counts []uint32) {
	sum := uint32(0)
	for i, count := range counts {
		counts[i], sum = sum, sum+count
	}
}

// TakePlace returns an offset and advances it. A loop does well to take four places before it
// stores to any: where a load may not pass a store whose address is unknown, as in many virtual
// machines, each step would otherwise wait for the last.
func TakePlace[N uint32 | int](offset *N) N {
	*offset++
	return *offset - 1
}

//go:noinline
func countDigits[W radixWord](counts []uint32, words []W, shift int) {
	mask := uint64(len(counts) - 1)
	for ; len(words) >= 4; words = words[4:] {
		counts[uint64(words[0])>>(shift&63)&mask]++
		counts[uint64(words[1])>>(shift&63)&mask]++
		counts[uint64(words[2])>>(shift&63)&mask]++
		counts[uint64(words[3])>>(shift&63)&mask]++
	}
	for _, w := range words {
		counts[uint64(w)>>(shift&63)&mask]++
	}
}

func distribute[W radixWord](to, from []W, offsets []uint32, shift int) {
	mask := uint64(len(offsets) - 1)
	place := func(w W) uint32 { return TakePlace(&offsets[uint64(w)>>(shift&63)&mask]) }
	for ; len(from) >= 4; from = from[4:] {
		a, b, c, d := place(from[0]), place(from[1]), place(from[2]), place(from[3])
		to[a], to[b], to[c], to[d] = from[0], from[1], from[2], from[3]
	}
	for _, w := range from {
		to[place(w)] = w
	}
}

func insertionSort[W radixWord | SearchKey](words []W) {
	for i := 1; i < len(words); i++ {
		w, j := words[i], i
		for ; j > 0 && words[j-1] > w; j-- {
			words[j] = words[j-1]
		}
		words[j] = w
	}
}

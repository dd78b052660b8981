package sys

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/value"
)

var (
	dealOp   = function("(rand).Deal", dealAll, dealSome)
	subsetOp = function("(rand).Subset", subsetAny, subsetSome)
)

// sampleSizes reads the arguments of Deal or Subset.
func sampleSizes(self *value.Operation, w, x value.Value) (k, n int) {
	k, n = natural(self, w, "𝕨"), natural(self, x, "𝕩")
	if k > n {
		value.Fail("%s: cannot choose %d of %d numbers", self.Name, k, n)
	}
	return k, n
}

// newSample is a list for k numbers below n.
func newSample(t *value.Thread, k, n int) *value.Array {
	return t.NewList(value.ElemOfRange(-1, n-1), k)
}

func ascending(t *value.Thread, n int) value.Value {
	list := newSample(t, n, n)
	for i := range n {
		list.Init(i, value.Int(i))
	}
	return list.Value()
}

// cachedShuffle is the longest list that is shuffled without splitting it first.
const cachedShuffle = 1 << 19

func dealAll(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	n := natural(self, x, "𝕩")
	if n <= 1 {
		return ascending(t, n)
	}
	list := newSample(t, n, n)
	switch state := generatorOf(self); {
	case n == 2:
		first := int(state.draw().word() & 1)
		list.Init(0, value.Int(first))
		list.Init(1, value.Int(1-first))
	case n > cachedShuffle && list.Elem() == value.I32:
		*state = dealInPiles(*state, value.Data[int32](list))
	default:
		*state = dealFront(*state, list, n-1)
	}
	return list.Value()
}

func dealSome(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	k, n := sampleSizes(self, w, x)
	switch {
	case k == 0:
		return ascending(t, 0)
	case k == n:
		return dealAll(t, self, x)
	case k <= n/32:
		return dealSparse(t, generatorOf(self), k, n)
	}
	list, state := newSample(t, n, n), generatorOf(self)
	*state = dealFront(*state, list, k)
	return t.Narrow(list, 0, k).Value()
}

// dealFront fills list with its indices, and shuffles k of them to the front.
func dealFront(g generator, list *value.Array, k int) generator {
	switch list.Elem() {
	case value.I8:
		return shuffle(g, indices(value.Data[int8](list)), k)
	case value.I16:
		return shuffle(g, indices(value.Data[int16](list)), k)
	case value.I32:
		return shuffle(g, indices(value.Data[int32](list)), k)
	}
	return shuffle(g, indices(list.Floats()), k)
}

func indices[T value.Numeric](list []T) []T {
	for i := range list {
		list[i] = T(i)
	}
	return list
}

// shuffle is the first k steps of a Fisher-Yates shuffle.
func shuffle[T value.Numeric](g generator, list []T, k int) generator {
	for i := range list[:k] {
		g = g.next()
		j := i + g.below(len(list)-i)
		list[i], list[j] = list[j], list[i]
	}
	return g
}

// dealInPiles sends each index to a random pile that fits the cache, and shuffles each
// pile (Rao and Sandelius). The same numbers are drawn twice, first to size the piles.
func dealInPiles(g generator, list []int32) generator {
	mask := uint64(1)<<min(bits.Len(uint(len(list)))-17, 8) - 1
	var next [256]int
	for replay, i := g, 0; i < len(list); i += 8 {
		replay = replay.next()
		piles := replay.word()
		for range min(8, len(list)-i) {
			next[uint8(piles&mask)]++
			piles >>= 8
		}
	}
	start := 0
	for pile, size := range next {
		next[pile], start = start, start+size
	}
	for i := 0; i < len(list); {
		g = g.next()
		piles := g.word()
		for end := min(i+8, len(list)); i < end; i++ {
			place := &next[uint8(piles&mask)]
			list[*place] = int32(i)
			*place++
			piles >>= 8
		}
	}
	start = 0
	for _, end := range next[:mask+1] {
		g, start = shuffle(g, list[start:end], end-start), end
	}
	return g
}

// scratchInts is n zeros in a pooled array, which the caller releases.
func scratchInts(t *value.Thread, n int) ([]uint64, value.Value) {
	array := t.NewList(value.F64, n)
	words := value.Data[uint64](array)
	clear(words)
	return words, array.Value()
}

// dealSparse is dealFront with only the displaced elements stored, in a hash table.
func dealSparse(t *value.Thread, g *generator, k, n int) value.Value {
	list, slots := t.NewList(value.F64, k), 2<<bits.Len(uint(k))
	table, scratch := scratchInts(t, 2*slots) // pairs of an index, which is never 0, and its element
	front := indices(list.Floats())
	for i := range front {
		j := i + g.draw().below(n-i)
		if j < k {
			front[i], front[j] = front[j], front[i]
			continue
		}
		slot := j & (slots - 1)
		for table[2*slot] != 0 && table[2*slot] != uint64(j) {
			slot = (slot + 1) & (slots - 1)
		}
		if table[2*slot] == 0 {
			table[2*slot], table[2*slot+1] = uint64(j), uint64(j)
		}
		front[i], table[2*slot+1] = float64(int(table[2*slot+1])), uint64(int(front[i]))
	}
	t.Release(scratch)
	return t.Convert(list, value.ElemOfRange(-1, n-1)).Value()
}

func subsetAny(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	chosen := t.NewList(value.Bit, natural(self, x, "𝕩"))
	state := generatorOf(self)
	*state = fillMasked(*state, chosen, 2)
	return selection.Indices(t, chosen.Value())
}

// subsetSome is Floyd's algorithm: for each i from n-k, add a number up to i, or i if
// that one is taken.
func subsetSome(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	k, n := sampleSizes(self, w, x)
	switch {
	case k == 0 || k == n:
		return ascending(t, k)
	case k < n/256:
		return subsetSparse(t, generatorOf(self), k, n)
	}
	chosen, state := t.NewList(value.Bit, n), generatorOf(self)
	words, g, omitting := chosen.Words(), *state, k > n/2
	if omitting {
		k = n - k
	}
	clear(words)
	for i := n - k; i < n; i++ {
		g = g.next()
		j := g.below(i + 1)
		// Both stores are made, since a branch here cannot be predicted.
		taken := words[j>>6] >> (j & 63) & 1
		words[j>>6] |= 1 << (j & 63)
		words[i>>6] |= taken << (i & 63)
	}
	if *state = g; omitting {
		for i := range words {
			words[i] = ^words[i]
		}
	}
	return selection.Indices(t, chosen.Value())
}

// subsetSparse keeps the chosen numbers in order, each at or soon after the slot that
// its high bits name.
func subsetSparse(t *value.Thread, g *generator, k, n int) value.Value {
	list, shift := t.NewList(value.F64, k), bits.Len(uint(n/k))-2
	table, scratch := scratchInts(t, n>>shift+1+k) // each number plus one
	insert := func(j int) bool {
		slot, entry := j>>shift, uint64(j+1)
		for table[slot] != 0 && table[slot] < entry {
			slot++
		}
		if table[slot] == entry {
			return false
		}
		for ; entry != 0; slot++ {
			table[slot], entry = entry, table[slot]
		}
		return true
	}
	for i := n - k; i < n; i++ {
		if !insert(g.draw().below(i + 1)) {
			insert(i)
		}
	}
	out := list.Floats()
	for slot, i := 0, 0; i < k; slot++ {
		out[i] = float64(int(table[slot]) - 1)
		i += value.BoolInt(table[slot] != 0)
	}
	t.Release(scratch)
	return t.Convert(list, value.ElemOfRange(-1, n-1)).Value()
}

package search

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// BinsUp is 𝕨⍋𝕩.
func BinsUp(t *value.Thread, w, x value.Value) value.Value {
	return ordering{t, "𝕨⍋𝕩", false}.bins(w, x)
}

// BinsDown is 𝕨⍒𝕩.
func BinsDown(t *value.Thread, w, x value.Value) value.Value {
	return ordering{t, "𝕨⍒𝕩", true}.bins(w, x)
}

func (o ordering) bins(w, x value.Value) value.Value {
	t := o.t
	if p, q, ok := shortLists(w, x); ok && !o.down && q.Elem() != value.Bit && o.isSorted(p) {
		result := t.NewList(value.I8, q.n)
		countPairs(t, value.Data[int8](result), p, q, false)
		return finishList(t, result, w, x)
	}
	p := majorCells(o.name, "𝕨", w)
	if p.Rank() == 1 && x.Rank() == 0 {
		o.requireSorted(p, 1)
		return unit(t, o.binOfElement(p, unitElement(x)), w, x)
	}
	q, frame := queryCells(t, o.name, "𝕩", p, x)
	o.requireSorted(p, q.n)
	var result *value.Array
	byValue := p.Elem() != value.General && fewPossible(p, q)
	byTable := byValue && q.n > 256 && p.n > 6
	switch {
	case byValue && q.Elem() == value.Bit:
		result = answerBits(t, o.binOfElement(p, value.Int(0)), o.binOfElement(p, value.Int(1)), q)
	case alike(p, q) && (p.n <= short || q.n > 2 && fewVectorPairs(p, q)) && !byTable && (!o.down || !isNaN(p.At(0))):
		result = t.NewList(value.I8, q.n)
		countPairs(t, value.Data[int8](result), p, q, o.down)
	case q.n <= short && p.n < 128:
		var room [short]int32
		o.binCells(room[:q.n], p, q)
		result = shortList(t, room[:q.n])
	case byTable:
		var bins [256]int32
		span := spanOf(q)
		every := span.list(t, q)
		o.binCells(bins[:span.n], p, every)
		t.ReleaseArray(every.Array)
		span.place(&bins)
		result = spreadAnswers(t, &bins, span, q)
	default:
		result = t.NewList(value.I32, q.n)
		o.binCells(value.Data[int32](result), p, q)
		result = t.Convert(result, indexElem(p.n))
	}
	return finish(t, result, frame, p, q)
}

// requireSorted fails unless p is in order. A loop of single queries must not pay for that at
// each step, so the Thread remembers a few long arrays. Its reference keeps them from changing.
func (o ordering) requireSorted(p cells, queries int) {
	known := &o.t.Sorted[value.BoolInt(o.down)]
	worthKeeping := p.n > 4*queries && (p.n > 4*short || p.Elem() == value.General && p.n > 8)
	if worthKeeping && slices.Contains(known[:], p.Value()) {
		return
	}
	if !o.isSorted(p) {
		value.Fail("%s: 𝕨 must be sorted in %s order", o.name, [...]string{"ascending", "descending"}[value.BoolInt(o.down)])
	}
	if worthKeeping && !p.Unique() {
		o.t.Release(known[len(known)-1])
		copy(known[1:], known[:])
		known[0] = p.Value().Retain()
	}
}

// sign turns a comparison into one in the direction of the sort.
func (o ordering) sign() int { return int(o.flip()) | 1 }

func isNaN(v value.Value) bool { return v.Float() != v.Float() }

func (o ordering) binOfElement(p cells, v value.Value) int {
	x, integer := int(v.Float()), float64(int32(v.Float())) == v.Float()
	switch e := p.Elem(); {
	case e == value.Bit && v.IsNumber() && integer:
		words, sign := p.Words(), o.sign()
		return sort.Search(p.n, func(i int) bool { return sign*(int(words[i>>6]>>(i&63)&1)-x) > 0 })
	case e == value.F64 && v.IsNumber() && !isNaN(v):
		return binOfNumber(p.Floats(), v.Float(), o.down)
	case e == value.I32 && v.IsNumber() && integer:
		return binOfNumber(value.Data[int32](p.Array), x, o.down)
	case e == value.I16 && v.IsNumber() && integer:
		return binOfNumber(value.Data[int16](p.Array), x, o.down)
	case e == value.I8 && v.IsNumber() && integer:
		return binOfNumber(value.Data[int8](p.Array), x, o.down)
	case e == value.C8 && v.IsChar():
		return binOfNumber(value.Data[uint8](p.Array), x, o.down)
	}
	sign := o.sign()
	return sort.Search(p.n, func(i int) bool { return sign*o.values(p.At(i), v) > 0 })
}

// binOfNumber is Bins for one number that is not NaN.
func binOfNumber[T whole | float64, N int | float64](list []T, x N, down bool) (bin int) {
	for n := uint(len(list)); n > 0; n /= 2 {
		entry := N(list[bin+int((n-1)/2)])
		passed := value.BoolInt(entry <= x)
		if down {
			passed = 1 - value.BoolInt(entry < x)
		}
		bin += int((n+1)/2) & -passed
	}
	return bin
}

func (o ordering) binCells(out []int32, p, q cells) {
	t := o.t
	switch e := value.Wider(p.Elem(), q.Elem()); {
	case p.n == 0 || q.n == 0:
		clear(out)
	case p.Rank() > 1:
		shared, tie := sharedPrefix(p.Shape()[1:], cellShape(q, p))
		for j := range out {
			out[j] = int32(sort.Search(p.n, func(i int) bool {
				order := o.runs(p.Array, i*p.size, q.Array, j*q.size, shared)
				return o.sign()*(2*order+tie) > 0
			}))
		}
	case e == value.General || q.n < p.n/128 || q.n <= 2:
		for j := range out {
			out[j] = int32(o.binOfElement(p, q.At(j)))
		}
	case e == value.F64:
		list, listStorage := floatKeys(t, p)
		keys, storage := floatKeys(t, q)
		binKeys(t, out, list, keys, o.down)
		t.Release(listStorage)
		t.Release(storage)
	default:
		list, listStorage := wholeKeys(t, p.Array)
		keys, storage := wholeKeys(t, q.Array)
		binKeys(t, out, list, keys, o.down)
		t.Release(listStorage)
		t.Release(storage)
	}
}

// binKeys is Bins for lists that are not empty.
func binKeys[K key](t *value.Thread, out []int32, list, keys []K, down bool) {
	if down {
		flipped, storage := scratch[K](t, len(list)+len(keys))
		for i, k := range list {
			flipped[i] = ^k
		}
		for i, k := range keys {
			flipped[len(list)+i] = ^k
		}
		binKeys(t, out, flipped[:len(list)], flipped[len(list):], false)
		t.Release(storage)
		return
	}
	if lo, size, ok := tableRange(keys, len(keys)/8); ok && size <= 2*len(keys) && len(list) <= 2*len(keys) {
		binInRange(t, out, list, keys, lo, size)
		return
	}
	if len(keys) < len(list) || len(list) <= short {
		clear(out)
		bisect(out, list, keys, len(list))
		return
	}

	// The leading bits of a key choose a bucket, whose start leaves few steps to take.
	lo, hi := int64(list[0]), int64(list[len(list)-1])
	shift := max(0, bits.Len64(uint64(hi-lo))-bits.Len(uint(min(len(keys), 8*len(list))))) & 63
	starts, storage := scratch[uint32](t, int(uint64(hi-lo)>>shift)+1)
	clear(starts)
	fullest := uint32(0)
	for _, k := range list {
		count := &starts[uint64(int64(k)-lo)>>shift]
		*count++
		fullest = max(fullest, *count)
	}
	kernel.StartOffsets(starts)
	last := uint32(len(list)) - fullest
	for i, start := range starts {
		starts[i] = min(start, last)
	}
	chooseBuckets(out, keys, starts, lo, hi, uint(shift))
	bisect(out, list, keys, int(fullest))
	t.Release(storage)
}

//go:noinline
func chooseBuckets[K key](out []int32, keys []K, starts []uint32, lo, hi int64, shift uint) {
	for i, k := range keys[:len(out)] {
		distance := uint64(int64(k) - lo)
		if int64(k) < lo {
			distance = 0
		}
		out[i] = int32(starts[min(distance, uint64(hi-lo))>>(shift&63)])
	}
}

// binInRange uses a table of the size values from lo, which cover keys.
func binInRange[K key](t *value.Thread, out []int32, list, keys []K, lo K, size int) {
	bins, storage := scratch[int32](t, size)
	clear(bins)
	for i, k := range list {
		if at := uint64(int64(max(k, lo)) - int64(lo)); at < uint64(size) {
			bins[at] = int32(i + 1)
		}
	}
	most := int32(0)
	for i, bin := range bins {
		most = max(most, bin)
		bins[i] = most
	}
	kernel.LookUp(out, bins, keys, lo)
	t.Release(storage)
}

// bisect adds to each start how many of the width entries of list from there are at most its key.
// A batch of searches advances in step, without a branch, so that their loads overlap.
func bisect[K key](starts []int32, list, keys []K, width int) {
	for from := 0; from < len(keys); from += batch {
		to := min(from+batch, len(keys))
		for n := width; n > 0; n /= 2 {
			kernel.Advance(starts[from:to], list[(n-1)/2:], keys[from:to], int32((n+1)/2))
		}
	}
}

package prim

import (
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/value"
)

// History holds the results that an array of counts asks Repeat for.
type History struct {
	// all has every result in turn, where most are wanted. Otherwise wanted has just those.
	all    value.Builder
	wanted map[int]Value
	inTurn bool // the counts are ↕n
}

// NewHistory is a History for counts that are integers. One count has no use for it.
func NewHistory(t *thread, counts Value) History {
	if !counts.IsArray() {
		return History{}
	}
	return newHistory(t, counts.Array())
}

func newHistory(t *thread, counts *value.Array) History {
	if n := counts.Count(); n > 0 && counts.Elem().IsNumeric() {
		least, largest, inTurn := 0, 0, counts.Rank() == 1
		for i := range n {
			count := int(counts.At(i).Float())
			least, largest, inTurn = min(least, count), max(largest, count), inTurn && count == i
		}
		if least == 0 && largest <= 2*n {
			return History{all: value.NewBuilder(largest + 1), inTurn: inTurn}
		}
	}
	const entryBytes = 64
	wanted := map[int]Value{}
	eachCount(t, counts.Value(), func(n int) {
		t.Reserve(entryBytes)
		wanted[n] = value.Nothing()
	})
	return History{wanted: wanted}
}

// Remember keeps the borrowed result of n repetitions, if it may be asked for.
func (h *History) Remember(t *thread, n int, x Value) {
	if h.wanted == nil {
		h.all.Add(t, x.Retain())
	} else if _, wanted := h.wanted[n]; wanted {
		h.wanted[n] = x.Retain()
	}
}

// Recall consumes last, the result of n repetitions of a function that has no inverse,
// and is the result of Repeat.
func (h *History) Recall(t *thread, counts Value, n int, last Value) Value {
	if h.wanted != nil {
		eachCount(t, counts, requireForwards)
	}
	return h.recall(t, counts, n, last)
}

func (h *History) recall(t *thread, counts Value, n int, last Value) Value {
	h.Remember(t, n, last)
	t.Release(last)
	switch {
	case h.inTurn:
		return h.all.List(t).Value()
	case h.wanted == nil:
		return selection.Select(t, counts.Retain(), h.all.List(t).Value())
	}
	result := mapAtoms(t, counts, func(count Value) Value { return h.wanted[repeatCount(count)].Retain() })
	for _, kept := range h.wanted {
		t.Release(kept)
	}
	return result
}

// LargestCount is how often Repeat applies a function that has no inverse.
func LargestCount(t *thread, counts Value) int {
	least, largest := countBounds(t, counts)
	// With several counts, the repetitions forwards come first.
	if !counts.IsArray() {
		requireForwards(least)
	}
	return largest
}

func requireForwards(n int) {
	if n < 0 {
		value.Fail("𝔽⍟𝔾: a count is %d, but 𝔽 has no inverse", n)
	}
}

// countBounds is the least and the largest of the counts and 0.
func countBounds(t *thread, counts Value) (least, largest int) {
	eachCount(t, counts, func(n int) { least, largest = min(least, n), max(largest, n) })
	return least, largest
}

func eachCount(t *thread, counts Value, visit func(n int)) {
	if !counts.IsArray() {
		visit(repeatCount(counts))
		return
	}
	t.Enter(value.WalkFrame)
	for i := range counts.Array().Count() {
		eachCount(t, counts.Array().At(i), visit)
	}
	t.Leave(value.WalkFrame)
}

// mapAtoms replaces each atom of a borrowed value.
func mapAtoms(t *thread, v Value, replace func(Value) Value) Value {
	if !v.IsArray() {
		return replace(v)
	}
	t.Enter(value.WalkFrame)
	a := v.Array()
	results := value.NewBuilder(a.Count())
	for i := range a.Count() {
		results.Add(t, mapAtoms(t, a.At(i), replace))
	}
	t.Leave(value.WalkFrame)
	result := results.List(t)
	result.ShapeLike(a)
	return result.Value()
}

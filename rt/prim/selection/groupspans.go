package selection

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Span is where one group lies in a list. A list of Spans is stored as F64.
type Span struct{ Start, Count int32 }

// Spans is the elements of a list from GroupSpans.
func Spans(a *value.Array) []Span { return unsafe.Slice((*Span)(a.Pointer()), a.Count()) }

// The groups of fewer than fewestSpanned cells all stay in the cache.
const fewestSpanned = 256

// GroupSpans is 𝕨⊔𝕩 as one or more Spans and the flat list that they lie in. For other
// arguments than long lists, it is the groups themselves and Nothing.
func GroupSpans(t *value.Thread, w, x value.Value) (groups, cells value.Value) {
	if !w.IsList() || !x.IsList() {
		return Group(t, w, x), value.Nothing()
	}
	keys, list := w.Array(), x.Array()
	if n := keys.Count(); n != list.Count() || n < fewestSpanned || n > math.MaxInt32 || list.Elem() == value.General {
		return Group(t, w, x), value.Nothing()
	}
	var spans *value.Array
	switch keys.Elem() {
	case value.I8:
		spans = spansOfRuns(t, value.Data[int8](keys))
	case value.I16:
		spans = spansOfRuns(t, value.Data[int16](keys))
	case value.I32:
		spans = spansOfRuns(t, value.Data[int32](keys))
	default:
		return Group(t, w, x), value.Nothing()
	}
	if spans == nil {
		spans, list = spansOfSorted(t, keys, list)
	}
	t.ReleaseArray(keys)
	if spans.Count() == 0 {
		t.ReleaseArray(spans)
		return Group(t, t.NewList(value.I8, 0).Value(), move.Replace(t, list, t.EmptyLike(list)).Value()), value.Nothing()
	}
	return spans.Value(), list.Value()
}

// spansOfRuns is groupRuns without the cutting. An iterator that serves both costs up to a tenth of their time.
func spansOfRuns[K kernel.Index](t *value.Thread, keys []K) *value.Array {
	n, length, likely := guessRuns(keys, 0)
	if !likely {
		return nil
	}
	result := t.NewList(value.F64, length)
	spans, next, start := Spans(result), 0, 0
	var ends [16]uint64
	for block := 0; block < n; block += 64 * len(ends) {
		for i, word := range runEnds(&ends, keys[block:n]) {
			for ; word != 0; word &= word - 1 {
				end := block + 64*i + bits.TrailingZeros64(word) + 1
				if key := int(keys[start]); key != -1 {
					if key < next || key >= length {
						t.ReleaseArray(result)
						return nil
					}
					for ; next < key; next++ {
						spans[next] = Span{}
					}
					spans[key], next = Span{int32(start), int32(end - start)}, key+1
				}
				start = end
			}
		}
	}
	return result
}

// spansOfSorted consumes x, and puts it in order of key.
func spansOfSorted(t *value.Thread, keys, x *value.Array) (spans, sorted *value.Array) {
	g := grouping{keys: keys}
	ends, scratch := g.starts(t, "𝕨⊔𝕩: 𝕨")
	sorted = move.Replace(t, x, sortByKey(t, g, ends, x))
	spans = t.NewList(value.F64, len(ends)-1)
	for k, out := 0, Spans(spans); k < len(out); k++ {
		out[k] = Span{int32(ends[k]), int32(ends[k+1] - ends[k])}
	}
	t.Release(scratch)
	return spans, sorted
}

package prim

import (
	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// Table1 is F⌜𝕩.
func Table1(t *thread, f, x Value) Value { return Each1(t, f, x) }

// Table2 is 𝕨F⌜𝕩.
func Table2(t *thread, f, w, x Value) Value {
	if glyph := f.Glyph(); isPervasiveDyad(glyph) {
		if result, ok := arith.Table(t, glyph, w, x); ok {
			return result
		}
	}
	left, right := toArray(t, w), toArray(t, x)
	var scratch [8]int
	shape := append(append(scratch[:0], left.Shape()...), right.Shape()...)
	if len(shape) > value.MaxRank {
		value.Fail("𝕨𝔽⌜𝕩: the result's rank, %d, is over the limit of %d", len(shape), value.MaxRank)
	}
	t.Enter(loopFrame)
	result := t.Reshaped(table(t, f, left, right, value.Product(shape)), shape)
	t.Leave(loopFrame)
	t.Release(left.Value())
	t.Release(right.Value())
	return result.Value()
}

// Repeating the arguments to the size of the result pays from smallTable elements, until
// rows of longRow make a call for each row cheaper.
const (
	smallTable = 24
	longRow    = 256
)

// table is the n results of w F⌜x. It borrows the arguments.
func table(t *thread, f Value, w, x *array, n int) *array {
	if n == 0 {
		return t.NewList(value.General, 0)
	}
	lefts := func() Value { return selection.Replicate(t, value.Int(x.Count()), t.Slice(w, 0, w.Count()).Value()) }
	rights := func() Value { return structure.Reshape(t, value.Int(n), x.Value().Retain()) }
	switch k, constant := constantOf(f); {
	case constant:
		return repeated(t, k, n)
	case f.Glyph() == '⊣':
		return lefts().Array()
	case f.Glyph() == '⊢':
		return rights().Array()
	case pairsAtoms(f.Glyph()) && value.Wider(w.Elem(), x.Elem()) != value.General:
		return pairs(t, w, x, true)
	case n < smallTable:
	case f.Glyph() == '∾' && w.Elem() == value.General && x.Elem() != value.General:
		if result := joinTable(t, w, x, false); result != nil {
			return result
		}
	case f.Glyph() == '∾' && w.Elem() != value.General && x.Elem() == value.General:
		if result := joinTable(t, x, w, true); result != nil {
			return result
		}
	case w.Elem() == value.General || x.Elem() == value.General || !isScalarDyad(f):
	case x.Count() < longRow:
		return value.Call2(t, f, lefts(), rights()).Array()
	default:
		rows := merger{frame: []int{w.Count()}}
		for i := range w.Count() {
			rows.add(t, value.Call2(t, f, w.At(i), t.Slice(x, 0, x.Count()).Value()))
		}
		return rows.finish(t).Array()
	}
	results := value.NewBuilder(n)
	for i := range w.Count() {
		left := w.At(i)
		for j := range x.Count() {
			results.Add(t, value.Call2(t, f, left.Retain(), x.At(j).Retain()))
		}
	}
	return results.List(t)
}

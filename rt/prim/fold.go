package prim

import (
	"math"
	"slices"

	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

func arithmeticIdentity(f Value) (Value, bool) {
	switch f.Glyph() {
	case '+', '-', '∨', '≠', '>':
		return value.Number(0), true
	case '×', '÷', '⋆', '¬', '∧', '=', '≥':
		return value.Number(1), true
	case '⌊':
		return value.Number(math.Inf(1)), true
	case '⌈':
		return value.Number(math.Inf(-1)), true
	}
	return Value{}, false
}

// FoldIdentity is F´⟨⟩.
func FoldIdentity(t *thread, f Value) Value { return identity(t, f, "𝔽´𝕩") }

func identity(t *thread, f Value, name string) Value {
	if id, ok := arithmeticIdentity(f); ok {
		return id
	}
	inner, _ := operandOf(f, '⌜')
	id, ok := arithmeticIdentity(inner)
	if !ok {
		value.Fail("%s: 𝕩 is empty, and no identity is known for 𝔽", name)
	}
	return structure.Enclose(t, id)
}

// Fold1 is F´𝕩.
func Fold1(t *thread, f, x Value) Value { return Fold2(t, f, value.Nothing(), x) }

// Fold2 is 𝕨F´𝕩.
func Fold2(t *thread, f, w, x Value) Value {
	if !x.IsList() {
		value.Fail("%s: 𝕩 must be a list, but is %s", callName(w, "𝔽´"), value.Describe(x))
	}
	a, glyph := x.Array(), f.Glyph()
	n := a.Count()
	switch {
	case n == 0 && w.IsNothing():
		w = FoldIdentity(t, f)
	case n == 0:
	case isPervasiveDyad(glyph):
		if result, ok := arith.Fold(t, glyph, w, x); ok {
			return result
		}
	case glyph == '⊣':
		t.Release(w)
		w, n = a.At(0).Retain(), 0
	case glyph == '⊢' && w.IsNothing():
		w, n = a.At(n-1).Retain(), 0
	case glyph == '∾' && n > 1 && allLists(a) && (w.IsNothing() || w.IsList()):
		if w.IsNothing() {
			return structure.Join(t, x)
		}
		return structure.JoinTo(t, structure.Join(t, x), w)
	}
	in := elementsOf(a)
	if w.IsNothing() {
		n--
		w = in.take(n)
	}
	t.Enter(loopFrame)
	for i := n - 1; i >= 0; i-- {
		w = value.Call2(t, f, in.take(i), w)
	}
	t.Leave(loopFrame)
	t.Release(x)
	return w
}

func allLists(a *array) bool {
	return a.Elem() == value.General && !slices.ContainsFunc(a.Values(), func(v Value) bool { return !v.IsList() })
}

// Insert1 is F˝𝕩.
func Insert1(t *thread, f, x Value) Value { return Insert2(t, f, value.Nothing(), x) }

// Insert2 is 𝕨F˝𝕩.
func Insert2(t *thread, f, w, x Value) Value {
	n := InsertLength(w, x)
	a, glyph := x.Array(), f.Glyph()
	switch {
	case glyph == '∾' && a.Rank() > 1 && w.IsNothing():
		var scratch [8]int
		shape := append(scratch[:0], a.Shape()[1:]...)
		shape[0] = value.Product(a.Shape()[:2])
		return t.Reshaped(a, shape).Value()
	case n == 0 && w.IsNothing():
		w = insertIdentity(t, f, a.Shape()[1:])
	case n == 0:
	case isPervasiveDyad(glyph):
		if result, ok := arith.Insert(t, glyph, w, x); ok {
			return result
		}
	case glyph == '⊣':
		t.Release(w)
		w, n = structure.MajorCell(t, a, 0), 0
	case glyph == '⊢' && w.IsNothing():
		w, n = structure.MajorCell(t, a, n-1), 0
	}
	if w.IsNothing() {
		n--
		w = structure.MajorCell(t, a, n)
	}
	t.Enter(loopFrame)
	for i := n - 1; i >= 0; i-- {
		w = value.Call2(t, f, structure.MajorCell(t, a, i), w)
	}
	t.Leave(loopFrame)
	t.Release(x)
	return w
}

// InsertLength checks the borrowed arguments of 𝕨F˝𝕩, and is ≠𝕩.
func InsertLength(w, x Value) int {
	if x.Rank() == 0 {
		value.Fail("%s: 𝕩 must have rank at least 1, but is %s", callName(w, "𝔽˝"), value.Describe(x))
	}
	return x.Array().Len()
}

func insertIdentity(t *thread, f Value, cellShape []int) Value {
	id := identity(t, f, "𝔽˝𝕩")
	if id.IsArray() {
		return id
	}
	return t.Reshaped(repeated(t, id, value.Product(cellShape)), cellShape).Value()
}

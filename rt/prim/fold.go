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
	if x.Rank() == 0 {
		value.Fail("%s: 𝕩 must have rank at least 1, but is %s", callName(w, "𝔽˝"), value.Describe(x))
	}
	a, glyph := x.Array(), f.Glyph()
	n := a.Len()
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

func insertIdentity(t *thread, f Value, cellShape []int) Value {
	id := identity(t, f, "𝔽˝𝕩")
	if id.IsArray() {
		return id
	}
	return t.Reshaped(repeated(t, id, value.Product(cellShape)), cellShape).Value()
}

// Scan1 is F`𝕩.
func Scan1(t *thread, f, x Value) Value { return Scan2(t, f, value.Nothing(), x) }

// Scan2 is 𝕨F`𝕩.
func Scan2(t *thread, f, w, x Value) Value {
	checkScan(w, x)
	a := x.Array()
	if a.Count() == 0 {
		t.Release(w)
		return x
	}
	switch glyph := f.Glyph(); {
	case isPervasiveDyad(glyph):
		if result, ok := arith.Scan(t, glyph, w, x); ok {
			return result
		}
	case glyph == '⊢':
		t.Release(w)
		return x
	case glyph == '⊣' && w.IsNothing():
		first := structure.MajorCell(t, a, 0)
		result := structure.Reshape(t, t.Ints(a.Shape()), first)
		t.Release(x)
		return result
	}
	t.Enter(loopFrame)
	result := scan(t, f, w, a)
	t.Leave(loopFrame)
	return shapedLike(t, withFillOf(t, result, a), a)
}

func checkScan(w, x Value) {
	if x.Rank() == 0 {
		value.Fail("%s: 𝕩 must have rank at least 1, but is %s", callName(w, "𝔽`"), value.Describe(x))
	}
	if cell := x.Shape()[1:]; !w.IsNothing() && !slices.Equal(w.Shape(), cell) {
		value.Fail("𝕨𝔽`𝕩: 𝕨 has shape %s, but a major cell of 𝕩 has shape %s", value.ShapeText(w.Shape()), value.ShapeText(cell))
	}
}

// scan lists the elements of w F`a. It consumes w.
func scan(t *thread, f, w Value, a *array) *array {
	n := a.Count()
	width := n / a.Len()
	results, in := value.NewBuilder(n), elementsOf(a)
	row := t.NewList(value.General, width)
	latest := row.Values()
	for i := range latest {
		switch {
		case w.IsNothing():
			latest[i] = in.take(i)
		case w.IsArray():
			latest[i] = value.Call2(t, f, w.Array().At(i).Retain(), in.take(i))
		default:
			latest[i] = value.Call2(t, f, w, in.take(i))
		}
		results.Add(t, latest[i].Retain())
	}
	for start := width; start < n; start += width {
		for i, previous := range latest {
			latest[i] = value.Call2(t, f, previous, in.take(start+i))
			results.Add(t, latest[i].Retain())
		}
	}
	t.Release(row.Value())
	t.Release(w)
	return results.List(t)
}

// withFillOf gives a new array the fill of a borrowed model, if that has one.
func withFillOf(t *thread, result, model *array) *array {
	prototype := model.Prototype()
	if result.Elem() != value.General {
		if prototype.IsNothing() || prototype.Kind() == result.Prototype().Kind() {
			return result
		}
		general := t.NewLike(value.General, result)
		value.Copy(general, 0, result, 0, result.Count())
		t.Release(result.Value())
		result = general
	}
	result.SetPrototype(prototype)
	return result
}

package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// Scan1 is F`𝕩.
func Scan1(t *thread, f, x Value) Value { return Scan2(t, f, value.Nothing(), x) }

// Scan2 is 𝕨F`𝕩.
func Scan2(t *thread, f, w, x Value) Value {
	if ScanCount(w, x) == 0 {
		t.Release(w)
		return x
	}
	a := x.Array()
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
	result := Scanned(t, scan(t, f, w, a), x)
	t.Leave(loopFrame)
	t.ReleaseArray(a)
	return result
}

// ScanCount checks the borrowed arguments of 𝕨F`𝕩, and is the number of elements in 𝕩.
func ScanCount(w, x Value) int {
	if x.Rank() == 0 || !w.IsNothing() && (x.Rank() > 1 || w.Rank() > 0) {
		checkScan(w, x)
	}
	return x.Array().Count()
}

func checkScan(w, x Value) {
	if x.Rank() == 0 {
		value.Fail("%s: 𝕩 must have rank at least 1, but is %s", callName(w, "𝔽`"), value.Describe(x))
	}
	if cell := x.Shape()[1:]; !slices.Equal(w.Shape(), cell) {
		value.Fail("𝕨𝔽`𝕩: 𝕨 has shape %s, but a major cell of 𝕩 has shape %s", value.ShapeText(w.Shape()), value.ShapeText(cell))
	}
}

// Scanned is the list of a Scan's results, with the shape and fill of its borrowed argument.
func Scanned(t *thread, results *array, x Value) Value {
	results = withFillOf(t, results, x.Array())
	results.ShapeLike(x.Array())
	return results.Value()
}

// scan lists the elements of w F`a. It consumes w.
func scan(t *thread, f, w Value, a *array) *array {
	n := a.Count()
	results, in, width := value.NewBuilder(n), elementsOf(a), move.CellSize(a)
	if width == 1 && !w.IsArray() {
		latest := in.take(0)
		if !w.IsNothing() {
			latest = value.Call2(t, f, w, latest)
		}
		for i := 1; i < n; i++ {
			results.Add(t, latest.Retain())
			latest = value.Call2(t, f, latest, in.take(i))
		}
		results.Add(t, latest)
		return results.List(t)
	}
	row := t.NewList(value.General, width)
	latest := row.Values()
	for i := range latest {
		if latest[i] = in.take(i); w.IsArray() {
			latest[i] = value.Call2(t, f, w.Array().At(i).Retain(), latest[i])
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

package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/search"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// requireResult fails unless 𝕩 is a possible result of the primitive f.
func requireResult(possible bool, f, w, x Value) {
	if !possible {
		value.Fail("%s: 𝕩, %s, is not a possible result of %c", callName(w, string(f.Glyph())+"⁼"), value.Describe(x), f.Glyph())
	}
}

// verified returns a guess at 𝕨F⁼𝕩 if it is right. It consumes w and x.
func verified(t *thread, f, guess, w, x Value) Value {
	result := peek(t, f, w, guess)
	requireResult(t.Equal(result, x), f, w, x)
	t.Release(result)
	t.Release(w)
	t.Release(x)
	return guess
}

func hasLength(x Value, n int) bool { return x.Rank() > 0 && x.Array().Len() == n }

func undoMonad(t *thread, f, x Value) Value {
	none, glyph := value.Nothing(), f.Glyph()
	switch glyph {
	case '+', '-', '÷', '¬', '⊢', '⊣', '⌽':
		return value.Call1(t, f, x)
	case '⋆':
		return arith.NaturalLog(t, x)
	case '√':
		return arith.Multiply(t, x.Retain(), x)
	case '×', '∧', '∨':
		return verified(t, f, x.Retain(), none, x)
	case '<':
		requireResult(x.IsArray() && x.Rank() == 0, f, none, x)
		return selection.First(t, x)
	case '⋈':
		requireResult(x.IsList() && hasLength(x, 1), f, none, x)
		return selection.First(t, x)
	case '≍':
		requireResult(hasLength(x, 1), f, none, x)
		return t.Reshaped(x.Array(), x.Shape()[1:]).Value()
	case '↑', '↓':
		requireResult(x.IsList() && !hasLength(x, 0), f, none, x)
		whole := x.Array().At((x.Array().Count() - 1) * value.BoolInt(glyph == '↑'))
		requireResult(whole.Rank() > 0, f, none, x)
		return verified(t, f, whole.Retain(), none, x)
	case '↕':
		requireResult(x.IsArray(), f, none, x)
		if x.IsList() && (hasLength(x, 0) || !x.Array().At(0).IsArray()) {
			return verified(t, f, value.Int(x.Array().Count()), none, x)
		}
		return verified(t, f, t.Ints(x.Shape()), none, x)
	case '⍉':
		requireResult(x.IsArray(), f, none, x)
		return structure.TransposeInverse(t, x)
	case '/':
		return selection.IndicesInverse(t, x)
	case '⊔':
		return undoGroupIndices(t, f, x)
	}
	return noInverse(f, none, "⁼")
}

func undoDyad(t *thread, f, w, x Value) Value {
	switch f.Glyph() {
	case '+':
		return arith.Subtract(t, x, w)
	case '-', '÷', '¬', '⊢':
		return value.Call2(t, f, w, x)
	case '×', '∧':
		return arith.Divide(t, x, w)
	case '⋆':
		return arith.Logarithm(t, w, x)
	case '√':
		return arith.Power(t, x, w)
	case '∨':
		return arith.Divide(t, arith.Subtract(t, x, w.Retain()), arith.Not(t, w))
	case '≠':
		requireResult(isBoolean(t, w) && isBoolean(t, x), f, w, x)
		return arith.NotEquals(t, w, x)
	case '⊣':
		return verified(t, f, x.Retain(), w, x)
	case '∾', '≍', '⋈':
		return otherPart(t, f, w, x, true)
	case '⌽':
		requireResult(x.IsArray(), f, w, x)
		return structure.RotateInverse(t, w, x)
	case '⍉':
		return structure.ReorderAxesInverse(t, w, x)
	case '/':
		return undoReplicate(t, f, w, x)
	case '⊔':
		return undoGroup(t, f, w, x)
	}
	return noInverse(f, w, "⁼")
}

// undoSelf is F˜⁼𝕩.
func undoSelf(t *thread, f, x Value) Value {
	none := value.Nothing()
	var half Value
	switch f.Glyph() {
	case '+':
		return arith.Divide(t, x, value.Number(2))
	case '×', '∧':
		return arith.SquareRoot(t, x)
	case '∨':
		return arith.Not(t, arith.SquareRoot(t, arith.Not(t, x)))
	case '∾':
		requireResult(x.Rank() > 0, f, none, x)
		half = structure.Take(t, value.Int(x.Array().Len()/2), x.Retain())
	case '≍':
		requireResult(hasLength(x, 2), f, none, x)
		half = structure.MajorCell(t, x.Array(), 0)
	case '⋈':
		requireResult(x.IsList() && hasLength(x, 2), f, none, x)
		half = x.Array().At(0).Retain()
	default:
		return noInverse(f, none, "˜⁼")
	}
	return verified(t, f, half, half.Retain(), x)
}

// undoSwappedDyad is 𝕨F˜⁼𝕩.
func undoSwappedDyad(t *thread, f, w, x Value) Value {
	switch f.Glyph() {
	case '+', '×', '∧', '∨':
		return undoDyad(t, f, w, x)
	case '-':
		return arith.Add(t, w, x)
	case '÷':
		return arith.Multiply(t, w, x)
	case '⋆':
		return arith.Root(t, w, x)
	case '√':
		return arith.Logarithm(t, x, w)
	case '¬':
		return arith.Subtract(t, arith.Add(t, w, x), value.Number(1))
	case '∾', '≍', '⋈':
		return otherPart(t, f, w, x, false)
	}
	return noInverse(f, w, "˜⁼")
}

// otherPart is what ∾, ≍ or ⋈ combined with w to give x, where w came first or last.
func otherPart(t *thread, f, w, x Value, first bool) Value {
	var known, other Value
	switch at := value.BoolInt(!first); f.Glyph() {
	case '⋈':
		requireResult(x.IsList() && hasLength(x, 2), f, w, x)
		known, other = x.Array().At(at).Retain(), x.Array().At(1-at).Retain()
	case '≍':
		requireResult(hasLength(x, 2), f, w, x)
		w = toArray(t, w).Value()
		known, other = structure.MajorCell(t, x.Array(), at), structure.MajorCell(t, x.Array(), 1-at)
	default:
		if w.Rank() < x.Rank() {
			w = structure.Solo(t, w)
		}
		requireResult(x.Rank() > 0 && w.Rank() == x.Rank() && w.Array().Len() <= x.Array().Len(), f, w, x)
		n := value.Int(w.Array().Len() * (1 - 2*at))
		known, other = structure.Take(t, n, x.Retain()), structure.Drop(t, n, x.Retain())
	}
	requireResult(t.Equal(known, w), f, w, x)
	t.Release(known)
	t.Release(w)
	t.Release(x)
	return other
}

func isBoolean(t *thread, v Value) bool {
	if v.IsArray() && v.Array().Elem() == value.Bit {
		return true
	}
	boolean := true
	t.Release(mapAtoms(t, v, func(atom Value) Value {
		boolean = boolean && value.ElemOf(atom) == value.Bit
		return Value{}
	}))
	return boolean
}

// allAtLeast reports whether the elements of v, or the atom v, are integers from least up.
func allAtLeast(v Value, least int) bool {
	if !v.IsArray() {
		n, whole := v.AsInt()
		return whole && n >= least
	}
	for i := range v.Array().Count() {
		if element := v.Array().At(i); element.IsArray() || !allAtLeast(element, least) {
			return false
		}
	}
	return true
}

func undoReplicate(t *thread, f, w, x Value) Value {
	if w.IsList() && hasLength(w, 0) && x.IsArray() {
		t.Release(w)
		return x
	}
	if w.Rank() > 1 || !allAtLeast(w, 1) {
		value.Fail("𝕨/⁼𝕩: 𝕨 must be a positive integer or a list of them")
	}
	requireResult(x.Rank() > 0, f, w, x)
	counts := w.Retain()
	if w.Rank() == 0 {
		count := selection.First(t, counts)
		counts = repeated(t, count, int(float64(x.Array().Len())/count.Float())).Value()
	}
	total := Fold1(t, AddOp.Value(), counts.Retain())
	requireResult(total.Same(value.Int(x.Array().Len())), f, w, x)
	starts := structure.Nudge(t, Scan1(t, AddOp.Value(), counts))
	return verified(t, f, selection.Select(t, starts, x.Retain()), w, x)
}

func undoGroupIndices(t *thread, f, x Value) Value {
	none := value.Nothing()
	requireResult(x.IsList() && (hasLength(x, 0) || allLists(x.Array())), f, none, x)
	n := 0
	for g := range x.Array().Count() {
		group := x.Array().At(g).Array()
		requireResult(allAtLeast(group.Value(), 0), f, none, x)
		for i := range group.Count() {
			index, _ := group.At(i).AsInt()
			n = max(n, index+1)
		}
	}
	result := t.NewList(value.ElemOfRange(-1, x.Array().Count()), n)
	for i := range n {
		result.Init(i, value.Number(-1))
	}
	for g := range x.Array().Count() {
		group, previous := x.Array().At(g).Array(), -1
		for i := range group.Count() {
			index, _ := group.At(i).AsInt()
			requireResult(index > previous && result.At(index).Float() < 0, f, none, x)
			result.Init(index, value.Int(g))
			previous = index
		}
	}
	t.Release(x)
	return result.Value()
}

func undoGroup(t *thread, f, w, x Value) Value {
	if !w.IsList() || !allAtLeast(w, 0) {
		value.Fail("𝕨⊔⁼𝕩: 𝕨 must be a list of natural numbers")
	}
	requireResult(x.IsList(), f, w, x)
	if hasLength(x, 0) {
		return verified(t, f, x.Retain(), w, x)
	}
	requireResult(!isFlat(x) && !slices.ContainsFunc(x.Array().Values(), func(g Value) bool { return g.Rank() == 0 }), f, w, x)
	cells := structure.Join(t, x.Retain())
	n := cells.Array().Len()
	requireResult(hasLength(w, n) || hasLength(w, n+1), f, w, x)
	order := search.GradeUp(t, search.GradeUp(t, structure.Take(t, value.Int(n), w.Retain())))
	return verified(t, f, selection.Select(t, order, cells), w, x)
}

package prim

import (
	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/search"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// cellsAtOnce applies f to all cells in a few passes over whole arrays, if it knows how.
// The frames agree and are not empty. When it declines it has consumed nothing.
func cellsAtOnce(t *thread, f Value, w, x split, depth int) (Value, bool) {
	if glyph := f.Glyph(); glyph != 0 {
		return primitiveOnCells(t, f, glyph, w, x)
	}
	if depth > maxInspected {
		return Value{}, false
	}
	monadic := w.IsNothing()
	switch c := decompose(f); c.glyph {
	case '˜':
		if monadic {
			return boundOnCells(t, c.left(), x.retained(), x, true, depth)
		}
		return cellsAtOnce(t, c.left(), x, w, depth+1)
	case '⊸':
		if k, ok := constantOf(c.left()); ok && monadic {
			return boundOnCells(t, c.right(), split{Value: k.Retain()}, x, true, depth)
		}
	case '⟜':
		if k, ok := constantOf(c.right()); ok && monadic {
			return boundOnCells(t, c.left(), x, split{Value: k.Retain()}, false, depth)
		}
	case '´', '˝':
		if monadic && x.cellRank() > 0 && (c.glyph == '˝' || x.cellRank() == 1 && isFlat(x.Value)) {
			return foldCells(t, c.left(), x)
		}
	case '`':
		if glyph := c.left().Glyph(); monadic && x.cellRank() > 0 && isPervasiveDyad(glyph) {
			return arith.ScanCells(t, glyph, x.Value, x.cellRank())
		}
	case '¨', '⌜':
		if monadic && x.Array().Count() > 0 {
			return Each1(t, c.left(), x.Value), true
		}
	case '˘':
		if monadic && x.cellRank() > 0 && x.Array().Count() > 0 {
			return cellsAtOnce(t, c.left(), w, split{x.Value, x.axes + 1}, depth+1)
		}
	case '⎉':
		// w F⎉k⎉k‿∞ x pairs each k-cell of w with each of x.
		if k, whole := c.right().AsInt(); whole && k == w.cellRank() && w.axes > 0 && x.axes == 0 && k <= x.Rank() && isPervasiveDyad(c.left().Glyph()) {
			return arith.TableOfCells(t, c.left().Glyph(), w.Value, x.Value, k)
		}
	case atop:
		return atopOnCells(t, c, w, x, depth)
	case fork:
		return forkOnCells(t, c, w, x, depth)
	}
	return Value{}, false
}

// boundOnCells is cellsAtOnce with an argument, the left or the right, that was added
// for the attempt and is released if that fails.
func boundOnCells(t *thread, f Value, w, x split, left bool, depth int) (Value, bool) {
	result, ok := cellsAtOnce(t, f, w, x, depth+1)
	switch {
	case ok:
	case left:
		t.Release(w.Value)
	default:
		t.Release(x.Value)
	}
	return result, ok
}

func primitiveOnCells(t *thread, f Value, glyph rune, w, x split) (Value, bool) {
	monadic := w.IsNothing()
	switch {
	case (glyph == '⊢' || glyph == '⊣' && monadic) && x.axes >= w.axes:
		t.Release(w.Value)
		return x.Value, true
	case glyph == '⊣' && w.axes >= x.axes:
		t.Release(x.Value)
		return w.Value, true
	case monadic && isPervasiveMonad(glyph):
		return value.Call1(t, f, x.Value), true
	case !monadic && isPervasiveDyad(glyph):
		if w.axes == x.axes && sharePrefix(w.Shape(), x.Shape()) || !w.IsArray() || !x.IsArray() {
			return value.Call2(t, f, w.Value, x.Value), true
		}
		return arith.AtRank(t, glyph, w.Value, x.Value, w.cellRank(), x.cellRank())
	}
	switch glyph {
	case '≡', '≢':
		if !monadic {
			return matchOnCells(t, glyph, w, x)
		}
	case '∧', '∨', '⍋', '⍒', '⊐', '⊒', '∊', '⍷':
		if w.axes > 0 {
			return Value{}, false
		}
		return search.Cells(t, glyph, w.Value, x.Value, x.cellRank())
	}
	var result *array
	switch {
	case w.axes > 0 && w.Array().Count() == 0, x.IsArray() && x.Array().Count() == 0:
	case w.axes == 0:
		result = rearrangeCells(t, f, w.Value, x.Array(), x.axes)
	case x.axes > 0 && x.axes != w.axes:
	case isSelecting(glyph):
		result = selection.PairedCells(t, glyph, w.Array(), x.Value, w.axes, x.axes)
	default:
		result = structure.PairedCells(t, glyph, w.Array(), x.Value, w.axes, x.axes)
	}
	if result == nil {
		return Value{}, false
	}
	return result.Value(), true
}

func matchOnCells(t *thread, glyph rune, w, x split) (Value, bool) {
	switch {
	case w.axes == 0:
		return search.Cells(t, glyph, w.Value, x.Value, x.cellRank())
	case x.axes == 0:
		return search.Cells(t, glyph, x.Value, w.Value, w.cellRank())
	case w.axes == x.axes && w.Array().SameShape(x.Array()) && x.Array().Count() > 0:
		return search.MatchCells(t, w.Array(), x.Array(), x.cellRank(), glyph == '≢'), true
	}
	return Value{}, false
}

// foldCells is F˝ on cells of rank 1 or more.
func foldCells(t *thread, f Value, x split) (Value, bool) {
	glyph, rank, n := f.Glyph(), x.cellRank(), x.cellShape()[0]
	if isPervasiveDyad(glyph) {
		if result, ok := arith.FoldCells(t, glyph, x.Value, rank); ok {
			return result, true
		}
	}
	column := func(i int) Value {
		return onCells(t, SelectOp.Value(), split{Value: value.Int(i)}, x.retained(), "𝔽˘")
	}
	var result Value
	switch {
	case n == 0:
		return Value{}, false
	case glyph == '⊣' || glyph == '⊢':
		return onCells(t, SelectOp.Value(), split{Value: value.Int(-value.BoolInt(glyph == '⊢'))}, x, "𝔽˘"), true
	case glyph == '∾' && rank > 1:
		var scratch [8]int
		shape := append(append(scratch[:0], x.frame()...), x.cellShape()[1:]...)
		shape[x.axes] = value.Product(x.cellShape()[:2])
		return t.Reshaped(x.Array(), shape).Value(), true
	case isFlat(x.Value) && isScalarDyad(f):
		// One step of the fold for all cells at a time.
		result = column(n - 1)
		for i := n - 2; i >= 0; i-- {
			result = value.Call2(t, f, column(i), result)
		}
	default:
		return Value{}, false
	}
	t.Release(x.Value)
	return result, true
}

// tineOnCells is cellsAtOnce for a part of a train, with borrowed arguments. Only a pure
// part may run ahead of the others.
func tineOnCells(t *thread, f Value, w, x split, depth int) (split, bool) {
	if k, ok := constantOf(f); ok {
		return split{Value: k.Retain()}, true
	}
	axes := max(w.axes, x.axes)
	result, ok := cellsAtOnce(t, f, w.retained(), x.retained(), depth+1)
	if !ok {
		t.Release(w.Value)
		t.Release(x.Value)
	}
	return split{result, axes}, ok
}

// feeds reports whether f can take its argument from merged results. Merging loses the
// difference between an atom and a unit, which only arithmetic, ∾ and ≍ ignore, and only on flat data.
func (s split) feeds(scalar bool) bool {
	return s.axes == 0 || s.cellRank() > 0 || scalar && isFlat(s.Value)
}

func atopOnCells(t *thread, c compound, w, x split, depth int) (Value, bool) {
	if sum, ok := operandOf(c.left(), '˝'); ok && sum.Glyph() == '+' && c.right().Glyph() == '×' && w.cellRank() == 1 && x.axes == 0 {
		if result, ok := arith.MatrixProduct(t, w.Value, x.Value); ok {
			return result, true
		}
	}
	// With frames that differ, the inner result can be far larger than the outer one.
	if w.axes != x.axes && w.IsArray() && x.IsArray() && isPervasiveDyad(c.right().Glyph()) && w.Array().Count() > smallCell && x.Array().Count() > smallCell ||
		!isPure(t, c.left()) || !isPure(t, c.right()) {
		return Value{}, false
	}
	inner, ok := tineOnCells(t, c.right(), w, x, depth)
	if !ok || inner.axes == 0 || !inner.feeds(isScalarMonad(c.left())) {
		t.Release(inner.Value)
		return Value{}, false
	}
	return finishTrain(t, c.left(), split{Value: value.Nothing()}, inner, w, x, depth)
}

// finishTrain applies the last function of a train on w and x to the merged results of
// the others, which it consumes. Within another train it must not go cell by cell: its
// results may then differ in shape, and be unfit to merge.
func finishTrain(t *thread, f Value, left, right, w, x split, depth int) (Value, bool) {
	if depth == 0 {
		t.Release(w.Value)
		t.Release(x.Value)
		return onCells(t, f, left, right, "𝔽˘"), true
	}
	result, ok := cellsAtOnce(t, f, left, right, depth+1)
	if !ok {
		w, x = left, right
	}
	t.Release(w.Value)
	t.Release(x.Value)
	return result, ok
}

const smallCell = 64

// givesAtoms reports whether f plainly gives a number or a character for each cell.
func givesAtoms(f Value, w, x split) bool {
	if !w.IsNothing() || !isFlat(x.Value) {
		return false
	}
	operand, isFold := operandOf(f, '´')
	glyph := operand.Glyph()
	return f.Glyph() == '⊑' || f.Glyph() == '≠' || isFold && (isPervasiveDyad(glyph) || glyph == '⊢' || glyph == '⊣')
}

func forkOnCells(t *thread, c compound, w, x split, depth int) (Value, bool) {
	if !w.IsNothing() && w.axes != x.axes || !isPure(t, c.left()) || !isPure(t, c.middle()) || !isPure(t, c.right()) {
		return Value{}, false
	}
	middle := c.middle()
	if middle.Glyph() == '⋈' && givesAtoms(c.left(), w, x) && givesAtoms(c.right(), w, x) {
		middle = CoupleOp.Value()
	}
	scalar := middle.Glyph() == '∾' || middle.Glyph() == '≍' || isScalarDyad(middle)
	right, ok := tineOnCells(t, c.right(), w, x, depth)
	var left split
	if ok = ok && right.feeds(scalar); ok {
		left, ok = tineOnCells(t, c.left(), w, x, depth)
	}
	if !ok || !left.feeds(scalar) || left.axes+right.axes == 0 {
		t.Release(left.Value)
		t.Release(right.Value)
		return Value{}, false
	}
	return finishTrain(t, middle, left, right, w, x, depth)
}

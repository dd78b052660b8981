package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// Undo1 is F⁼𝕩.
func Undo1(t *thread, f, x Value) Value { return Undo2(t, f, value.Nothing(), x) }

// Undo2 is 𝕨F⁼𝕩: a y for which 𝕩 matches 𝕨Fy.
func Undo2(t *thread, f, w, x Value) Value {
	t.Enter(loopFrame)
	var result Value
	switch c := decompose(f); {
	case !f.IsFunction():
		result = undoData(t, f, w, x)
	case f.Glyph() != 0 && w.IsNothing():
		result = undoMonad(t, f, x)
	case f.Glyph() != 0:
		result = undoDyad(t, f, w, x)
	case c.glyph != 0:
		result = undoCompound(t, f, c, w, x)
	case w.IsNothing() && f.Operation().UndoMonad != nil:
		result = f.Operation().UndoMonad(t, f.Operation(), x)
	case !w.IsNothing() && f.Operation().UndoDyad != nil:
		result = f.Operation().UndoDyad(t, f.Operation(), w, x)
	default:
		noInverse(f, w, "⁼")
	}
	t.Leave(loopFrame)
	return result
}

// undoSwap is 𝕨F˜⁼𝕩: a y for which 𝕩 matches yF𝕨, or yFy if there is no 𝕨.
func undoSwap(t *thread, f, w, x Value) Value {
	t.Enter(loopFrame)
	var result Value
	switch c := decompose(f); {
	case !f.IsFunction():
		result = undoData(t, f, w, x)
	case f.Glyph() != 0 && w.IsNothing():
		result = undoSelf(t, f, x)
	case f.Glyph() != 0:
		result = undoSwappedDyad(t, f, w, x)
	case c.glyph != 0:
		result = undoSwappedCompound(t, f, c, w, x)
	case !w.IsNothing() && f.Operation().UndoSwap != nil:
		result = f.Operation().UndoSwap(t, f.Operation(), w, x)
	default:
		noInverse(f, w, "˜⁼")
	}
	t.Leave(loopFrame)
	return result
}

// noInverse reports that f cannot be undone, whatever the arguments.
func noInverse(f, w Value, modifiers string) Value {
	op := f.Operation()
	switch c := decompose(f); {
	case f.Glyph() != 0:
		value.Fail("%s: no inverse is known", callName(w, string(f.Glyph())+modifiers))
	case c.glyph == fork:
		value.Fail("%s: no inverse is known for this train", callName(w, "𝔽"+modifiers))
	case c.glyph != 0:
		value.Fail("%s: no inverse is known for this use of %c", callName(w, "𝔽"+modifiers), c.glyph)
	case op.Name != "":
		value.Fail("%s: no inverse is known", callName(w, op.Name+modifiers))
	}
	value.Fail("%s: the block has no header %s", callName(w, "𝔽"+modifiers), callName(w, "𝕊"+modifiers))
	return Value{}
}

func undoData(t *thread, f, w, x Value) Value {
	if f.IsOperation() {
		value.Fail("%s: a modifier cannot be undone", callName(w, "𝔽⁼"))
	}
	if !t.Equal(f, x) {
		value.Fail("%s: 𝕩 does not match the constant 𝔽", callName(w, "𝔽⁼"))
	}
	t.Release(w)
	return x
}

// undoer is Undo2 or undoSwap.
type undoer func(t *thread, f, w, x Value) Value

func (undo undoer) of(f Value) Value {
	return asFunction(func(t *thread, w, x Value) Value { return undo(t, f, w, x) })
}

func undoCompound(t *thread, f Value, c compound, w, x Value) Value {
	monadic, none := w.IsNothing(), value.Nothing()
	switch c.glyph {
	case '⁼':
		return value.Call(t, c.left(), w, x)
	case '˜':
		return undoSwap(t, c.left(), w, x)
	case '¨', '⌜', '˘':
		return undoMapping(t, false, f, c, w, x)
	case '`':
		return undoScan(t, c.left(), w, x)
	case atop:
		return Undo2(t, c.right(), w, Undo1(t, c.left(), x))
	case '○':
		if !monadic {
			w = value.Call1(t, c.right(), w)
		}
		return Undo1(t, c.right(), Undo2(t, c.left(), w, x))
	case '⌾':
		return Under2(t, undoer(Undo2).of(c.left()), c.right(), w, x)
	case '⍟':
		if n, whole := c.right().AsInt(); whole {
			x = repeat(t, c.left(), -n, w, x)
			t.Release(w)
			return x
		}
	case '⊘':
		if monadic {
			return Undo1(t, c.left(), x)
		}
		return Undo2(t, c.right(), w, x)
	case '⊸':
		if !monadic {
			return Undo2(t, c.right(), value.Call1(t, c.left(), w), x)
		}
		if k, ok := constantOf(c.left()); ok {
			return Undo2(t, c.right(), k.Retain(), x)
		}
	case '⟜':
		if !monadic {
			return Undo2(t, c.right(), none, Undo2(t, c.left(), w, x))
		}
		if k, ok := constantOf(c.right()); ok {
			return undoSwap(t, c.left(), k.Retain(), x)
		}
	case fork:
		return undoFork(t, Undo2, '⊣', f, c, w, x)
	}
	return noInverse(f, w, "⁼")
}

func undoSwappedCompound(t *thread, f Value, c compound, w, x Value) Value {
	monadic := w.IsNothing()
	switch c.glyph {
	case '˜':
		if monadic {
			return undoSwap(t, c.left(), w, x)
		}
		return Undo2(t, c.left(), w, x)
	case '⁼':
		if !monadic {
			return undoSwap(t, c.left(), x, w)
		}
	case '¨', '⌜', '˘':
		return undoMapping(t, true, f, c, w, x)
	case atop:
		return undoSwap(t, c.right(), w, Undo1(t, c.left(), x))
	case '○':
		if !monadic {
			w = value.Call1(t, c.right(), w)
		}
		return Undo1(t, c.right(), undoSwap(t, c.left(), w, x))
	case '⊘':
		return undoSwap(t, c.right(), w, x)
	case '⊸':
		if !monadic {
			return Undo1(t, c.left(), undoSwap(t, c.right(), w, x))
		}
		if k, ok := constantOf(c.left()); ok {
			return Undo2(t, c.right(), k.Retain(), x)
		}
	case '⟜':
		if !monadic {
			return undoSwap(t, c.left(), value.Call1(t, c.right(), w), x)
		}
		if k, ok := constantOf(c.right()); ok {
			return undoSwap(t, c.left(), k.Retain(), x)
		}
	case fork:
		return undoFork(t, undoSwap, '⊢', f, c, w, x)
	}
	return noInverse(f, w, "˜⁼")
}

// undoFork solves a fork with one known side: a constant, or the tack that gives 𝕨.
func undoFork(t *thread, undo undoer, tack rune, f Value, c compound, w, x Value) Value {
	known := func(side Value) (Value, bool) {
		if side.Glyph() == tack && !w.IsNothing() {
			return w, true
		}
		return constantOf(side)
	}
	if k, ok := known(c.left()); ok {
		return undo(t, c.right(), w, Undo2(t, c.middle(), k.Retain(), x))
	}
	if k, ok := known(c.right()); ok {
		return undo(t, c.left(), w, undoSwap(t, c.middle(), k.Retain(), x))
	}
	return noInverse(f, w, "⁼")
}

func undoMapping(t *thread, swapped bool, f Value, c compound, w, x Value) Value {
	undo := undoer(Undo2)
	if swapped {
		undo = undoSwap
	}
	switch {
	case c.glyph == '⌜' && !w.IsNothing():
		return noInverse(f, w, "⁼")
	case !x.IsArray():
		value.Fail("%s: 𝕩 must be an array, but is %s", callName(w, "𝔽"+string(c.glyph)+"⁼"), value.Describe(x))
	case c.glyph != '˘':
		return each(t, undo.of(c.left()), w, x)
	case x.Rank() == 0:
		value.Fail("%s: 𝕩 must have rank at least 1", callName(w, "𝔽˘⁼"))
	case c.left().Glyph() == '⌽' && w.IsNothing() && !swapped:
		return Cells1(t, c.left(), x)
	case c.left().Glyph() == '<' && w.IsNothing() && !swapped && x.IsList() && x.Array().Count() > 0 && allArrays(x.Array()):
		return structure.Merge(t, x)
	}
	return Cells2(t, asFunction(func(t *thread, w, x Value) Value {
		cell := undo(t, c.left(), w, x)
		if !cell.IsArray() {
			value.Fail("%s: 𝔽⁼ gave %s, which cannot be a cell", callName(w, "𝔽˘⁼"), value.Describe(cell))
		}
		return cell
	}), w, x)
}

func allArrays(a *array) bool {
	return a.Elem() == value.General && !slices.ContainsFunc(a.Values(), func(v Value) bool { return !v.IsArray() })
}

// undoScan solves each major cell from the one before it.
func undoScan(t *thread, f, w, x Value) Value {
	ScanCount(w, x)
	inverse := undoer(Undo2).of(f)
	solve := func(previous, cells Value) Value {
		if isPervasiveDyad(f.Glyph()) && isFlat(cells) && cells.Array().Count() > 0 {
			return Undo2(t, f, previous, cells)
		}
		return Each2(t, inverse, previous, cells)
	}
	if !w.IsNothing() {
		return solve(structure.ShiftBefore(t, w, x.Retain()), x)
	}
	if x.Array().Len() <= 1 {
		return x
	}
	first := structure.MajorCell(t, x.Array(), 0)
	previous := structure.Drop(t, value.Int(-1), x.Retain())
	return structure.JoinTo(t, first, solve(previous, structure.Drop(t, value.Int(1), x)))
}

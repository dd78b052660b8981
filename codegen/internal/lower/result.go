package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// resultOf is the type of w F x, for a function that the runtime calls.
func resultOf(f operand, w, x *types.Type) *types.Type {
	switch f := f.(type) {
	case *primitive:
		if ir.ModifierName(f.glyph) == "" {
			return primitiveResult(f.glyph, w, x)
		}
	case *systemValue:
		return types.System(f.key, w, x)
	case *train:
		left := types.Nothing
		if f.f != nil {
			left = resultOf(f.f, w, x)
		}
		return resultOf(f.g, left, resultOf(f.h, w, x))
	case *derived:
		return derivedResult(f, w, x)
	}
	if isData(f) {
		return f.Type()
	}
	return types.Any
}

func derivedResult(d *derived, w, x *types.Type) *types.Type {
	monadic, left := w.Kinds == types.Absent, w
	if monadic {
		left = x
	}
	switch arithmetic := isArithmetic(d.f); {
	case d.glyph == '˜':
		return resultOf(d.f, x, left)
	case d.glyph == '∘':
		return resultOf(d.f, types.Nothing, resultOf(d.g, w, x))
	case d.glyph == '⊸':
		return resultOf(d.g, resultOf(d.f, types.Nothing, left), x)
	case d.glyph == '⟜':
		return resultOf(d.f, left, resultOf(d.g, types.Nothing, x))
	case d.glyph == '¨', d.glyph == '⌜':
		return types.ArrayOf(mappedRank(d.glyph, w, x), resultOf(d.f, w.Elem(), x.Elem()))
	case d.glyph == '˘', d.glyph == '⎉':
		wRank, xRank := cellRanks(d, monadic)
		return types.Merged(types.FrameRank(w, x, wRank, xRank), resultOf(d.f, wRank.CellOf(w), xRank.CellOf(x)))
	case d.glyph == '´' && arithmetic:
		return foldResult(glyphOf(d.f), w, x.Elem())
	case d.glyph == '˝' && arithmetic && monadic:
		return types.ArrayOf(types.MajorCells.CellOf(x).RankOrAtom(), foldResult(glyphOf(d.f), w, x.Elem()))
	case d.glyph == '`' && arithmetic:
		return types.ArrayOf(x.RankOrAtom(), types.Folded(glyphOf(d.f), types.Join(w.Only(types.Values).Elem(), x.Elem())))
	case d.glyph == '`':
		return types.ArrayOf(x.RankOrAtom(), types.Any)
	}
	return types.Any
}

func foldResult(glyph rune, initial, elem *types.Type) *types.Type {
	switch {
	case initial.Kinds != types.Absent:
	case glyph == '⌊' || glyph == '⌈':
		initial = types.Integer
	default:
		initial = types.Boolean
	}
	return types.Folded(glyph, types.Join(initial, elem))
}

// mappedRank is the rank of w F¨ x or w F⌜ x.
func mappedRank(glyph rune, w, x *types.Type) int {
	a, b := w.RankOrAtom(), x.RankOrAtom()
	switch {
	case a == types.UnknownRank || b == types.UnknownRank:
		return types.UnknownRank
	case glyph == '⌜':
		return a + b
	}
	return max(a, b)
}

package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// callDerived calls a function that a primitive modifier derived.
func (l *lowerer) callDerived(d *derived, w, x operand) operand {
	left := w
	if isNothing(w) {
		left = x
	}
	var result operand
	switch d.glyph {
	case '˙':
		return d.f
	case '˜':
		return l.call(d.f, x, left)
	case '∘':
		return l.call(d.f, nothing, l.call(d.g, w, x))
	case '○':
		x = l.call(d.g, nothing, x)
		if !isNothing(w) {
			w = l.call(d.g, nothing, w)
		}
		return l.call(d.f, w, x)
	case '⊸':
		return l.call(d.g, l.callLikelyData(d.f, nothing, given(left)), x)
	case '⟜':
		return l.call(d.f, left, l.callLikelyData(d.g, nothing, given(x)))
	case '⊘':
		if isNothing(w) {
			return l.call(d.f, w, x)
		}
		return l.call(d.g, w, x)
	case '◶':
		return l.choose(d, w, x)
	case '⍟':
		return l.repeat(d, w, x)
	case whileGlyph:
		return l.while(d, w, x)
	case '¨', '⌜':
		result = l.mapping(d, w, x)
	case '´':
		result = l.fold(d, w, x)
	case '⌾':
		result = l.under(d, w, x)
	}
	if result == nil {
		result = l.callModifier(d.glyph, d.f, d.g, w, x)
	}
	return result
}

// callModifier leaves the work to the runtime's form of a primitive modifier.
func (l *lowerer) callModifier(glyph rune, f, g, w, x operand) operand {
	var built loan
	operands, effect := []ir.Atom{l.lend(&built, f)}, effectOf(f)
	if g != nil {
		operands, effect = append(operands, l.lend(&built, g)), max(effect, effectOf(g))
	}
	op := ir.ModifierOp(glyph, len(operands), !isNothing(w), effect)
	op.Pattern, op.Glyph = fusablePattern(glyph, f, !isNothing(w))
	if !isNothing(w) {
		operands = append(operands, l.value(w))
	}
	result := l.emit(op, modifierResult(glyph, f, w.Type(), x.Type()), append(operands, l.value(x))...)
	l.discard(built)
	return result
}

func effectOf(f operand) ir.Effect {
	if isTacit(f) {
		return ir.Fails
	}
	return ir.Calls
}

func isArithmetic(f operand) bool { return types.IsPervasive(glyphOf(f), true) }

func fusablePattern(glyph rune, f operand, dyadic bool) (ir.Pattern, rune) {
	inner, _ := f.(*derived)
	switch {
	case glyph == '´' && !dyadic && isArithmetic(f):
		return ir.Folding, glyphOf(f)
	case glyph == '⌜' && dyadic && isArithmetic(f):
		return ir.Outer, glyphOf(f)
	case glyph == '˘' && !dyadic && inner != nil && (inner.glyph == '´' || inner.glyph == '˝') && isArithmetic(inner.f):
		return ir.RowFold, glyphOf(inner.f)
	}
	return ir.Opaque, 0
}

func modifierResult(glyph rune, f operand, w, x *types.Type) *types.Type {
	monadic, operand := w.Is(types.Absent), glyphOf(f)
	switch glyph {
	case '¨', '⌜':
		wElem, rank := w, x.RankOrAtom()
		if !monadic {
			wElem, rank = w.Elem(), mappedRank(glyph, w, x)
		}
		if operand == 0 || ir.ModifierName(operand) != "" {
			return types.ArrayOf(rank, types.Any)
		}
		return types.ArrayOf(rank, primitiveResult(operand, wElem, x.Elem()))
	case '´':
		if isArithmetic(f) {
			return foldResult(operand, w, x.Elem())
		}
	case '`':
		if isArithmetic(f) && monadic {
			return types.ArrayOf(x.RankOrAtom(), types.Folded(operand, x.Elem()))
		}
		return types.ArrayOf(x.RankOrAtom(), types.Any)
	case '˝':
		if isArithmetic(f) && monadic {
			return types.ArrayOf(types.UnknownRank, foldResult(operand, w, x.Elem()))
		}
	}
	return types.Any
}

func foldResult(glyph rune, initial, elem *types.Type) *types.Type {
	switch {
	case !initial.Is(types.Absent):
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

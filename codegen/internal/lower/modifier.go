package lower

import (
	"strings"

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
	case '˝':
		result = l.insert(d, w, x)
	case '`':
		result = l.scan(d, w, x)
	case '˘', '⎉':
		result = l.cells(d, w, x)
	case '⌾':
		result = l.under(d, w, x)
	}
	if result == nil {
		result = l.callModifier(d.glyph, d.f, d.g, w, x)
	}
	return result
}

// hasLoop reports whether f is worth a loop of its own, and notes why if it is not.
func (l *lowerer) hasLoop(construct string, f operand) bool {
	switch f.(type) {
	case *closure, *derived, *train:
		return true
	case *primitive:
		l.note(construct, ir.Direct, "the runtime has a loop for this primitive")
	default:
		l.note(construct, ir.General, "its operand is not a function that is known when compiling")
	}
	return false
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
	result := l.emit(op, resultOf(&derived{glyph: glyph, f: f, g: g}, w.Type(), x.Type()), append(operands, l.value(x))...)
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
	case glyph == '⌜' && dyadic && isArithmetic(f):
		return ir.Outer, glyphOf(f)
	case dyadic:
	case glyph == '´' && isArithmetic(f):
		return ir.Folding, glyphOf(f)
	case glyph == '˝' && isArithmetic(f):
		return ir.Inserting, glyphOf(f)
	case glyph == '`' && isArithmetic(f):
		return ir.Scanning, glyphOf(f)
	case glyph == '˘' && inner != nil && (inner.glyph == '´' || inner.glyph == '˝') && isArithmetic(inner.f):
		return ir.RowFold, glyphOf(inner.f)
	case glyph == '˘' && keepsShape(f):
		return ir.RowMap, 0
	}
	return ir.Opaque, 0
}

// keepsShape reports whether f is a constant function that moves or scans along its argument.
func keepsShape(f operand) bool {
	if d, ok := f.(*derived); ok {
		_, constant := d.f.(ir.Number)
		return d.glyph == '`' && isArithmetic(d.f) || d.glyph == '⊸' && constant && keepsShape(d.g)
	}
	return strings.ContainsRune("»«⌽", glyphOf(f))
}

package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Conjugate is +𝕩.
func Conjugate(t *value.Thread, x value.Value) value.Value {
	return monadAbove(t, kernel.Conjugate, value.F64, x)
}

// Negate is -𝕩.
func Negate(t *value.Thread, x value.Value) value.Value {
	return signed(t, kernel.Negate, kernel.Subtract, x)
}

// Sign is ×𝕩.
func Sign(t *value.Thread, x value.Value) value.Value {
	return signed(t, kernel.Sign, kernel.Signum, x)
}

// Reciprocal is ÷𝕩.
func Reciprocal(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.Reciprocal, x) }

// Exponential is ⋆𝕩.
func Exponential(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.Exponential, x) }

// NaturalLog is ⋆⁼𝕩.
func NaturalLog(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.NaturalLog, x) }

// SquareRoot is √𝕩.
func SquareRoot(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.SquareRoot, x) }

// Floor is ⌊𝕩.
func Floor(t *value.Thread, x value.Value) value.Value {
	return monadAbove(t, kernel.Floor, value.I32, x)
}

// Ceiling is ⌈𝕩.
func Ceiling(t *value.Thread, x value.Value) value.Value {
	return monadAbove(t, kernel.Ceiling, value.I32, x)
}

// AbsoluteValue is |𝕩.
func AbsoluteValue(t *value.Thread, x value.Value) value.Value {
	return signed(t, kernel.AbsoluteValue, kernel.Magnitude, x)
}

// Not is ¬𝕩.
func Not(t *value.Thread, x value.Value) value.Value {
	switch {
	case x.Rank() > 0 && x.Array().Elem() == value.Bit && x.Array().Count() > 0:
		return translateBits(t, x.Array(), flipped).Value()
	// The shared results of searches stay shared, as in ¬∘∊⌜.
	case x.Same(value.BitUnit(0)):
		return value.BitUnit(1)
	case x.Same(value.BitUnit(1)):
		return value.BitUnit(0)
	}
	return monad(t, kernel.Not, x)
}

// Add is 𝕨+𝕩.
func Add(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Add, w, x) }

// Subtract is 𝕨-𝕩.
func Subtract(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Subtract, w, x) }

// Multiply is 𝕨×𝕩.
func Multiply(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Multiply, w, x) }

// Divide is 𝕨÷𝕩.
func Divide(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Divide, w, x) }

// Power is 𝕨⋆𝕩.
func Power(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Power, w, x) }

// Root is 𝕨√𝕩.
func Root(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Root, w, x) }

// Logarithm is 𝕨⋆⁼𝕩.
func Logarithm(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Logarithm, w, x) }

// Minimum is 𝕨⌊𝕩.
func Minimum(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Minimum, w, x) }

// Maximum is 𝕨⌈𝕩.
func Maximum(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Maximum, w, x) }

// Modulus is 𝕨|𝕩.
func Modulus(t *value.Thread, w, x value.Value) value.Value {
	switch {
	case !w.IsNumber() || !x.IsArray():
	case w.Float() > 1 && x.Array().Elem() == value.Bit:
		return x
	case w.Float() == 1 && x.Array().Elem() < value.F64 && x.Array().Count() > 0:
		return arguments{x: x.Array()}.constant(t, 0).Value()
	}
	return dyad(t, kernel.Modulus, w, x)
}

// Span is 𝕨¬𝕩.
func Span(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Span, w, x) }

// And is 𝕨∧𝕩.
func And(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.And, w, x) }

// Or is 𝕨∨𝕩.
func Or(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Or, w, x) }

// LessThan is 𝕨<𝕩.
func LessThan(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Less, w, x) }

// GreaterThan is 𝕨>𝕩.
func GreaterThan(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Greater, w, x) }

// NotEquals is 𝕨≠𝕩.
func NotEquals(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.NotEquals, w, x) }

// Equals is 𝕨=𝕩.
func Equals(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Equals, w, x) }

// LessOrEqual is 𝕨≤𝕩.
func LessOrEqual(t *value.Thread, w, x value.Value) value.Value {
	return dyad(t, kernel.LessOrEqual, w, x)
}

// GreaterOrEqual is 𝕨≥𝕩.
func GreaterOrEqual(t *value.Thread, w, x value.Value) value.Value {
	return dyad(t, kernel.GreaterOrEqual, w, x)
}

var monadNames = [...]string{
	kernel.Conjugate:     "+𝕩",
	kernel.Negate:        "-𝕩",
	kernel.Sign:          "×𝕩",
	kernel.Reciprocal:    "÷𝕩",
	kernel.Exponential:   "⋆𝕩",
	kernel.NaturalLog:    "⋆⁼𝕩",
	kernel.SquareRoot:    "√𝕩",
	kernel.Floor:         "⌊𝕩",
	kernel.Ceiling:       "⌈𝕩",
	kernel.AbsoluteValue: "|𝕩",
	kernel.Not:           "¬𝕩",
}

var dyadNames = [...]string{
	kernel.Add:            "𝕨+𝕩",
	kernel.Subtract:       "𝕨-𝕩",
	kernel.Multiply:       "𝕨×𝕩",
	kernel.Divide:         "𝕨÷𝕩",
	kernel.Power:          "𝕨⋆𝕩",
	kernel.Root:           "𝕨√𝕩",
	kernel.Logarithm:      "𝕨⋆⁼𝕩",
	kernel.Minimum:        "𝕨⌊𝕩",
	kernel.Maximum:        "𝕨⌈𝕩",
	kernel.Modulus:        "𝕨|𝕩",
	kernel.Span:           "𝕨¬𝕩",
	kernel.And:            "𝕨∧𝕩",
	kernel.Or:             "𝕨∨𝕩",
	kernel.Less:           "𝕨<𝕩",
	kernel.Greater:        "𝕨>𝕩",
	kernel.NotEquals:      "𝕨≠𝕩",
	kernel.Equals:         "𝕨=𝕩",
	kernel.LessOrEqual:    "𝕨≤𝕩",
	kernel.GreaterOrEqual: "𝕨≥𝕩",
}

// glyphSlots is the least modulus that tells the pervasive glyphs apart.
const glyphSlots = 69

var glyphOps = [glyphSlots]struct {
	glyph rune
	op    kernel.Op
}{
	'+' % glyphSlots: {'+', kernel.Add},
	'-' % glyphSlots: {'-', kernel.Subtract},
	'×' % glyphSlots: {'×', kernel.Multiply},
	'÷' % glyphSlots: {'÷', kernel.Divide},
	'⋆' % glyphSlots: {'⋆', kernel.Power},
	'√' % glyphSlots: {'√', kernel.Root},
	'⌊' % glyphSlots: {'⌊', kernel.Minimum},
	'⌈' % glyphSlots: {'⌈', kernel.Maximum},
	'|' % glyphSlots: {'|', kernel.Modulus},
	'¬' % glyphSlots: {'¬', kernel.Span},
	'∧' % glyphSlots: {'∧', kernel.And},
	'∨' % glyphSlots: {'∨', kernel.Or},
	'<' % glyphSlots: {'<', kernel.Less},
	'>' % glyphSlots: {'>', kernel.Greater},
	'≠' % glyphSlots: {'≠', kernel.NotEquals},
	'=' % glyphSlots: {'=', kernel.Equals},
	'≤' % glyphSlots: {'≤', kernel.LessOrEqual},
	'≥' % glyphSlots: {'≥', kernel.GreaterOrEqual},
}

// opOf is the dyadic function that a glyph stands for, if it is pervasive.
func opOf(glyph rune) (kernel.Op, bool) {
	entry := &glyphOps[uint32(glyph)%glyphSlots]
	return entry.op, entry.glyph == glyph && glyph != 0
}

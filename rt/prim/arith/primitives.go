package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Conjugate is +𝕩.
func Conjugate(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.Conjugate, x) }

// Negate is -𝕩.
func Negate(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.Negate, x) }

// Sign is ×𝕩.
func Sign(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.Sign, x) }

// Reciprocal is ÷𝕩.
func Reciprocal(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.Reciprocal, x) }

// Exponential is ⋆𝕩.
func Exponential(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.Exponential, x) }

// NaturalLog is ⋆⁼𝕩.
func NaturalLog(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.NaturalLog, x) }

// SquareRoot is √𝕩.
func SquareRoot(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.SquareRoot, x) }

// Floor is ⌊𝕩.
func Floor(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.Floor, x) }

// Ceiling is ⌈𝕩.
func Ceiling(t *value.Thread, x value.Value) value.Value { return monad(t, kernel.Ceiling, x) }

// AbsoluteValue is |𝕩.
func AbsoluteValue(t *value.Thread, x value.Value) value.Value {
	return monad(t, kernel.AbsoluteValue, x)
}

// Not is ¬𝕩.
func Not(t *value.Thread, x value.Value) value.Value {
	switch {
	case x.IsList() && isBits(x) && uint(x.Array().Count()-1) < 64:
		return replaceBits(t, x.Array(), ^*wordAt(x.Array().Pointer(), 0)).Value()
	// The shared results of searches stay shared, as in ¬∘∊⌜.
	case x.Same(value.BitUnit(0)):
		return value.BitUnit(1)
	case x.Same(value.BitUnit(1)):
		return value.BitUnit(0)
	}
	return monad(t, kernel.Not, x)
}

// Add is 𝕨+𝕩.
func Add(t *value.Thread, w, x value.Value) value.Value {
	switch {
	case w.IsNumber() && isShortBytes(x):
		return offset(t, x.Array(), w.Float())
	case x.IsNumber() && isShortBytes(w):
		return offset(t, w.Array(), x.Float())
	case isBytePair(w) && isBytePair(x):
		return step(t, kernel.Add, w, x)
	}
	return dyad(t, kernel.Add, w, x)
}

// Subtract is 𝕨-𝕩.
func Subtract(t *value.Thread, w, x value.Value) value.Value {
	switch {
	case x.IsNumber() && isShortBytes(w):
		return offset(t, w.Array(), -x.Float())
	case isBytePair(w) && isBytePair(x):
		return step(t, kernel.Subtract, w, x)
	}
	return dyad(t, kernel.Subtract, w, x)
}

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
func Modulus(t *value.Thread, w, x value.Value) value.Value { return dyad(t, kernel.Modulus, w, x) }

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

// opOf is the dyadic function that a glyph stands for, if it is pervasive.
func opOf(glyph rune) (kernel.Op, bool) {
	switch glyph {
	case '+':
		return kernel.Add, true
	case '-':
		return kernel.Subtract, true
	case '×':
		return kernel.Multiply, true
	case '÷':
		return kernel.Divide, true
	case '⋆':
		return kernel.Power, true
	case '√':
		return kernel.Root, true
	case '⌊':
		return kernel.Minimum, true
	case '⌈':
		return kernel.Maximum, true
	case '|':
		return kernel.Modulus, true
	case '¬':
		return kernel.Span, true
	case '∧':
		return kernel.And, true
	case '∨':
		return kernel.Or, true
	case '<':
		return kernel.Less, true
	case '>':
		return kernel.Greater, true
	case '≠':
		return kernel.NotEquals, true
	case '=':
		return kernel.Equals, true
	case '≤':
		return kernel.LessOrEqual, true
	case '≥':
		return kernel.GreaterOrEqual, true
	}
	return 0, false
}

package ir

import "github.com/bqnc/bqnc/codegen/internal/types"

var comparisons = map[rune]string{'<': "<", '>': ">", '≠': "!=", '=': "==", '≤': "<=", '≥': ">="}

// Scalar is the Go operation for a pervasive function of numbers, with its arguments.
// w is nil in a call with one argument.
func Scalar(glyph rune, w, x Atom) (*Op, []Atom) {
	if w == nil {
		return scalarMonad(glyph, x)
	}
	return scalarDyad(glyph, w, x), []Atom{w, x}
}

// OnCharacters is the Go operation for a pervasive function of a character and another
// character or a number, or nil if it has none.
func OnCharacters(glyph rune, w, x *types.Type) *Op {
	switch wChar, xChar := w.Is(types.Chars), x.Is(types.Chars); {
	case wChar && xChar && types.IsComparison(glyph):
		return Comparison(glyph, AsRune)
	case wChar && xChar && glyph == '-':
		return Operator("-", AsFloat, Float)
	case wChar && x.Is(types.Numbers) && glyph == '+':
		return onCharacter("CharPlus", AsRune, AsFloat)
	case wChar && x.Is(types.Numbers) && glyph == '-':
		return onCharacter("CharMinus", AsRune, AsFloat)
	case w.Is(types.Numbers) && xChar && glyph == '+':
		return onCharacter("PlusChar", AsFloat, AsRune)
	}
	return nil
}

func onCharacter(name string, params ...Mode) *Op {
	op := Runtime(PkgFast, name, Fails, params...)
	op.Result = Rune
	return op
}

// Comparison is the Go operator for a comparison of two values held alike.
func Comparison(glyph rune, operands Mode) *Op { return Operator(comparisons[glyph], operands, Bool) }

func onFloats(pkg, name string) *Op { return Helper(pkg, name, Float, Pure, AsFloat) }

func scalarMonad(glyph rune, x Atom) (*Op, []Atom) {
	op := Copy
	switch glyph {
	case '-':
		op = &Op{Form: Prefix, Name: "-", Params: []Mode{AsFloat}, Result: Float}
	case '×':
		op = onFloats(PkgArith, "SignOf")
	case '÷':
		return Scalar('÷', Number(1), x)
	case '⋆':
		op = onFloats(PkgArith, "Exp")
	case '√':
		op = onFloats(PkgMath, "Sqrt")
	case '|':
		op = onFloats(PkgMath, "Abs")
	case '¬':
		if x.Rep() != Bool {
			return Scalar('-', Number(1), x)
		}
		op = Not
	case '⌊', '⌈':
		if !x.Type().Is(types.Integers) {
			op = onFloats(PkgMath, map[rune]string{'⌊': "Floor", '⌈': "Ceil"}[glyph])
		}
	}
	return op, []Atom{x}
}

func scalarDyad(glyph rune, w, x Atom) *Op {
	if w.Rep() == Bool && x.Rep() == Bool {
		switch glyph {
		case '∧', '×', '⌊':
			return And
		case '∨', '⌈':
			return Operator("||", AsBool, Bool)
		case '=', '≠':
			return Comparison(glyph, AsBool)
		}
	}
	switch glyph {
	case '+', '-':
		return Operator(string(glyph), AsFloat, Float)
	case '×', '∧':
		return Operator("*", AsFloat, Float)
	case '÷':
		if divisor, constant := x.(Number); constant && divisor != 0 {
			return Operator("/", AsFloat, Float)
		}
		return onFloats(PkgArith, "Quotient")
	case '⋆':
		return onFloats(PkgArith, "Pow")
	case '√':
		return onFloats(PkgArith, "RootOf")
	case '⌊':
		return onFloats(PkgArith, "Min")
	case '⌈':
		return onFloats(PkgArith, "Max")
	case '|':
		return Modulus
	case '¬':
		return onFloats(PkgFast, "Span")
	case '∨':
		return onFloats(PkgFast, "Or")
	}
	if w.Rep() == Int && x.Rep() == Int {
		return Comparison(glyph, AsInt)
	}
	return Comparison(glyph, AsFloat)
}

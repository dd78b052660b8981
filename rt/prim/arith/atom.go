package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// resultKind is the type of op's result on atoms of two types, or KindNothing if
// op does not take them.
func resultKind(op kernel.Op, w, x value.Kind) value.Kind {
	const number, character = value.KindNumber, value.KindCharacter
	switch {
	case w == number && x == number, op == kernel.Equals, op == kernel.NotEquals:
		return number
	case w > character || x > character:
		return value.KindNothing
	case op.IsComparison():
		return number
	case op == kernel.Add && w != x:
		return character
	case op != kernel.Subtract && op != kernel.Span || w == number:
		return value.KindNothing
	case x == character:
		return number
	}
	return character
}

// atoms is w op x for atoms that are not both numbers.
func atoms(t *value.Thread, op kernel.Op, w, x value.Value) value.Value {
	if op == kernel.Equals || op == kernel.NotEquals {
		return value.Bool(t.Equal(w, x) == (op == kernel.Equals))
	}
	switch resultKind(op, w.Kind(), x.Kind()) {
	case value.KindNothing:
		value.Fail("%s: cannot apply to %s and %s", dyadNames[op], value.Describe(w), value.Describe(x))
	case value.KindCharacter:
		if !isInteger(w.Float()) || !isInteger(x.Float()) {
			value.Fail("%s: a character needs an integer, but found %s and %s", dyadNames[op], value.Describe(w), value.Describe(x))
		}
		if op == kernel.Span {
			character(op, w.Float()-x.Float()) // 1+𝕨-𝕩 passes through this one
		}
		return character(op, op.Apply(w.Float(), x.Float()))
	}
	if w.Kind() != x.Kind() { // every character is greater than every number
		return value.Number(op.Apply(float64(w.Kind()), float64(x.Kind())))
	}
	return value.Number(op.Apply(w.Float(), x.Float()))
}

func character(op kernel.Op, code float64) value.Value {
	if !(code >= 0 && code <= value.MaxCodePoint) {
		value.Fail("%s: %s is not a valid code point", dyadNames[op], value.Describe(value.Number(code)))
	}
	return value.Char(rune(code))
}

func isInteger(n float64) bool { return kernel.Floor.Apply(n) == n }

package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// maxUnrolled is the longest list on which work is spelled out element by element.
const maxUnrolled = 4

// isShortNumbers reports whether x is a short list of numbers, of known length.
func isShortNumbers(x operand) bool {
	n := knownLength(x)
	return n > 0 && n <= maxUnrolled && x.Type().Elem().Is(types.Numbers)
}

// pervade applies a pervasive function.
func (l *lowerer) pervade(glyph rune, w, x operand) operand {
	wScalar := isNothing(w) || isNumber(w)
	switch {
	case wScalar && isNumber(x):
		l.note("arithmetic", ir.Typed, "")
		return l.onNumbers(glyph, w, x)
	case (wScalar || isShortNumbers(w)) && (isNumber(x) || isShortNumbers(x)):
		if n, m := knownLength(w), knownLength(x); n < 0 || m < 0 || n == m {
			return l.elementwise(w, x, func(w, x operand) operand { return l.pervade(glyph, w, x) })
		}
	case !isNothing(w) && w.Type().Is(types.Scalars) && x.Type().Is(types.Scalars):
		if result := l.onCharacters(glyph, w, x); result != nil {
			l.note("arithmetic", ir.Typed, "")
			return result
		}
	}
	if glyph == '+' {
		if constant := l.offsetRange(w, x); constant != nil {
			return constant
		}
	}
	reason := "the types of its arguments are not known"
	if w.Type().Is(types.Arrays) || x.Type().Is(types.Arrays) {
		reason = "no neighbouring array operation can be fused with it"
	}
	l.note("arithmetic", ir.General, reason)
	return l.callRuntime(glyph, w, x)
}

// elementwise applies f across lists of one known length, repeating any other argument.
func (l *lowerer) elementwise(w, x operand, f func(w, x operand) operand) operand {
	results := make([]operand, max(knownLength(w), knownLength(x)))
	ws, xs := l.spread(w, len(results)), l.spread(x, len(results))
	for i := range results {
		results[i] = f(ws[i], xs[i])
	}
	return l.newTuple(results)
}

func (l *lowerer) spread(x operand, n int) []operand {
	if knownLength(x) >= 0 {
		return l.open(x)
	}
	if e, ok := x.(*enclosed); ok {
		x = e.content
	}
	copies := make([]operand, n)
	for i := range copies {
		copies[i] = x
	}
	return copies
}

func (l *lowerer) onNumbers(glyph rune, w, x operand) operand {
	var left ir.Atom
	if !isNothing(w) {
		left = l.value(w)
	}
	if folded, ok := foldConstants(glyph, left, l.value(x)); ok {
		return folded
	}
	op, args := ir.Scalar(glyph, left, l.value(x))
	return l.emit(op, primitiveResult(glyph, w.Type(), x.Type()), args...)
}

// foldConstants works out the operations that Go would otherwise do on exact constants.
func foldConstants(glyph rune, w, x ir.Atom) (ir.Number, bool) {
	b, constant := x.(ir.Number)
	if w == nil {
		switch glyph {
		case '-':
			w = ir.Number(0)
		case '÷':
			w = ir.Number(1)
		case '¬':
			w, glyph = ir.Number(1), '-'
		}
	}
	a, both := w.(ir.Number)
	if !constant || !both {
		return 0, false
	}
	switch glyph {
	case '+':
		return a + b, true
	case '-':
		return a - b, true
	case '×', '∧':
		return ir.Number(float64(a*b)) + 0, true
	case '÷':
		return a/b + 0, true
	}
	return compare(glyph, float64(a), float64(b))
}

func compare(glyph rune, a, b float64) (ir.Number, bool) {
	holds, ok := map[rune]bool{'<': a < b, '>': a > b, '≤': a <= b, '≥': a >= b, '=': a == b, '≠': a != b}[glyph]
	return boolean(holds), ok
}

// onCharacters is an operation on scalars of which one is a character, or nil.
func (l *lowerer) onCharacters(glyph rune, w, x operand) operand {
	op := ir.OnCharacters(glyph, w.Type(), x.Type())
	if op == nil {
		return nil
	}
	a, wConstant := w.(ir.Char)
	if b, xConstant := x.(ir.Char); wConstant && xConstant {
		return l.onNumbers(glyph, ir.Number(a), ir.Number(b))
	}
	return l.emit(op, types.Pervade(glyph, w.Type(), x.Type()), l.value(w), l.value(x))
}

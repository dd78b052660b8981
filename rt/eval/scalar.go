package eval

import (
	"math"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/fast"
	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/value"
)

// scalarCall is a call of a primitive that the evaluator works out itself on numbers.
type scalarCall struct {
	w, x node
	op   *value.Operation
	span ast.Span
	dyad func(w, x float64) float64 // for an operator of 'f'
}

// These types stand for their lengths. Go compiles a generic function once for each, with
// the length a constant, which gives a closure without branches for every combination.
type (
	operator interface {
		['+']struct{} | ['-']struct{} | ['×']struct{} | ['<']struct{} | ['>']struct{} |
			['≤']struct{} | ['≥']struct{} | ['=']struct{} | ['f']struct{}
	}
	// An operand is a constant number, a local variable or any expression.
	operand interface {
		['c']struct{} | ['v']struct{} | ['e']struct{}
	}
)

// callScalar gives nil unless the function is one of the scalar primitives.
func callScalar(span ast.Span, w node, function value.Value, x node) code {
	s := scalarCall{w: w, x: x, op: function.Operation(), span: span}
	if w.absent {
		return s.monadic(scalarMonad(function.Glyph()))
	}
	switch function.Glyph() {
	case '+':
		return withOperator[['+']struct{}](&s)
	case '-':
		return withOperator[['-']struct{}](&s)
	case '×', '∧':
		return withOperator[['×']struct{}](&s)
	case '<':
		return withOperator[['<']struct{}](&s)
	case '>':
		return withOperator[['>']struct{}](&s)
	case '≤':
		return withOperator[['≤']struct{}](&s)
	case '≥':
		return withOperator[['≥']struct{}](&s)
	case '=', '≡':
		return withOperator[['=']struct{}](&s)
	}
	if s.dyad = scalarDyad(function.Glyph()); s.dyad == nil {
		return nil
	}
	return withOperator[['f']struct{}](&s)
}

func scalarMonad(glyph rune) func(float64) float64 {
	switch glyph {
	case '-':
		return func(x float64) float64 { return -x }
	case '¬':
		return func(x float64) float64 { return 1 - x }
	case '⌊':
		return math.Floor
	case '⌈':
		return math.Ceil
	case '|':
		return math.Abs
	}
	return nil
}

func scalarDyad(glyph rune) func(w, x float64) float64 {
	switch glyph {
	case '≠', '≢':
		return differ
	case '÷':
		return arith.Quotient
	case '⌊':
		return arith.Min
	case '⌈':
		return arith.Max
	case '|':
		return arith.Mod
	case '∨':
		return fast.Or
	}
	return nil
}

func differ(w, x float64) float64 { return value.Bool(w != x).Float() }

//go:noinline
func (s *scalarCall) monadic(monad func(float64) float64) code {
	if monad == nil {
		return nil
	}
	run, span, op := s.x.run, s.span, s.op
	return func(f *frame) value.Value {
		x := run(f)
		if !x.IsNumber() {
			return f.callFunction(span, op, value.Nothing(), x)
		}
		return value.Number(monad(x.Float()))
	}
}

func withOperator[Op operator](s *scalarCall) code {
	switch {
	case s.x.constant.IsNumber():
		return withRight[Op, ['c']struct{}](s)
	case s.x.slot != noSlot:
		return withRight[Op, ['v']struct{}](s)
	}
	return withRight[Op, ['e']struct{}](s)
}

func withRight[Op operator, X operand](s *scalarCall) code {
	switch {
	case s.w.constant.IsNumber():
		return dyadic[Op, ['c']struct{}, X](s)
	case s.w.slot != noSlot:
		return dyadic[Op, ['v']struct{}, X](s)
	}
	return dyadic[Op, ['e']struct{}, X](s)
}

//go:noinline
func dyadic[Op operator, W, X operand](s *scalarCall) code {
	left, right, dyad := s.w.constant.Float(), s.x.constant.Float(), s.dyad
	slotW, slotX, runW, runX, span, op := s.w.slot, s.x.slot, s.w.run, s.x.run, s.span, s.op
	return func(f *frame) value.Value {
		var (
			operator     Op
			formW, formX = *new(W), *new(X)
			w, x         = value.Number(left), value.Number(right)
		)
		// A variable that holds a number need be neither retained nor moved.
		if len(formX) == 'v' {
			x = f.vars[slotX]
		}
		if len(formX) == 'e' || !x.IsNumber() {
			x = runX(f)
		}
		if len(formW) == 'v' {
			w = f.vars[slotW]
		}
		if len(formW) == 'e' || !w.IsNumber() {
			w = runW(f)
		}
		if !w.IsNumber() || !x.IsNumber() {
			return f.callFunction(span, op, w, x)
		}
		switch a, b := w.Float(), x.Float(); len(operator) {
		case '+':
			return value.Number(a + b)
		case '-':
			return value.Number(a - b)
		case '×':
			return value.Number(a * b)
		case '<':
			return value.Bool(a < b)
		case '>':
			return value.Bool(a > b)
		case '≤':
			return value.Bool(a <= b)
		case '≥':
			return value.Bool(a >= b)
		case '=':
			return value.Bool(a == b)
		default:
			return value.Number(dyad(a, b))
		}
	}
}

package prim

import (
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// Stand-ins for the glyph that a train does not have.
const (
	atop = '∘'
	fork = '⋔'
)

// compound is a function built from primitive modifiers or as a train.
type compound struct {
	glyph rune // the modifier, atop or fork; 0 for anything else, which has no parts
	op    *operation
}

func decompose(f Value) compound {
	if !f.IsFunction() {
		return compound{}
	}
	switch op := f.Operation(); op.Form {
	case value.Derived1, value.Derived2:
		return compound{op.Glyph, op}
	case value.Atop:
		return compound{atop, op}
	case value.Fork:
		return compound{fork, op}
	default:
		return compound{}
	}
}

// left and right are the operands, or the outer functions of a train.
func (c compound) left() Value {
	if c.op.Form == value.Atop {
		return c.op.G
	}
	return c.op.F
}

func (c compound) right() Value  { return c.op.H }
func (c compound) middle() Value { return c.op.G }

// operandOf is F, if f is F followed by the given primitive 1-modifier.
func operandOf(f Value, modifier rune) (Value, bool) {
	if !f.IsFunction() || f.Operation().Form != value.Derived1 || f.Operation().Glyph != modifier {
		return Value{}, false
	}
	return f.Operation().F, true
}

// constantOf is what f always returns, if f is data or k˙.
func constantOf(f Value) (Value, bool) {
	if !f.IsOperation() {
		return f, true
	}
	op := f.Operation()
	return op.F, op.Form == value.Derived1 && op.Glyph == '˙'
}

// isPure reports whether f is made of primitives and data alone, and so has no effects.
func isPure(t *thread, f Value) bool {
	if !f.IsOperation() || f.Glyph() != 0 {
		return true
	}
	op := f.Operation()
	if op.Form < value.Derived1 {
		return false
	}
	t.Enter(value.WalkFrame)
	pure := isPure(t, op.G) && isPure(t, op.F) && isPure(t, op.H)
	if op.Form == value.Derived2 && op.G.Glyph() == '◶' && op.H.IsArray() && op.H.Array().Elem() == value.General {
		pure = pure && !slices.ContainsFunc(op.H.Array().Values(), func(g Value) bool { return !isPure(t, g) })
	}
	t.Leave(value.WalkFrame)
	return pure
}

func isPervasiveMonad(glyph rune) bool {
	switch glyph {
	case '+', '-', '×', '÷', '⋆', '√', '⌊', '⌈', '|', '¬':
		return true
	}
	return false
}

func isPervasiveDyad(glyph rune) bool {
	switch glyph {
	case '∧', '∨', '<', '>', '≠', '=', '≤', '≥':
		return true
	}
	return isPervasiveMonad(glyph)
}

// flow says which arguments of a scalar function reach its result. A scalar function
// is arithmetic, combined tacitly: on flat arrays it does what it does on each element.
type flow uint8

const (
	fromW flow = 1 << iota
	fromX
	noArgument // stands for an absent 𝕨
	notScalar

	// maxInspected bounds how far into an operand the search for a whole-array form goes.
	maxInspected = 6
)

// scalarFlow is the flow of f's result, given those of its arguments.
func scalarFlow(f Value, w, x flow, depth int) flow {
	if (w|x)&notScalar != 0 || depth > maxInspected {
		return notScalar
	}
	if k, ok := constantOf(f); ok {
		if k.IsNumber() || k.IsChar() {
			return 0
		}
		return notScalar
	}
	monadic, left := w == noArgument, w
	if monadic {
		left = x
	}
	switch glyph := f.Glyph(); {
	case glyph == '⊣':
		return left
	case glyph == '⊢', monadic && isPervasiveMonad(glyph):
		return x
	case !monadic && isPervasiveDyad(glyph):
		return w | x
	}
	depth++
	switch c := decompose(f); c.glyph {
	case '˜':
		return scalarFlow(c.left(), x, left, depth)
	case atop:
		return scalarFlow(c.left(), noArgument, scalarFlow(c.right(), w, x, depth), depth)
	case '○':
		if !monadic {
			w = scalarFlow(c.right(), noArgument, w, depth)
		}
		return scalarFlow(c.left(), w, scalarFlow(c.right(), noArgument, x, depth), depth)
	case '⊸':
		return scalarFlow(c.right(), scalarFlow(c.left(), noArgument, left, depth), x, depth)
	case '⟜':
		return scalarFlow(c.left(), left, scalarFlow(c.right(), noArgument, x, depth), depth)
	case fork:
		return scalarFlow(c.middle(), scalarFlow(c.left(), w, x, depth), scalarFlow(c.right(), w, x, depth), depth)
	}
	return notScalar
}

// isScalarMonad reports whether f x is F¨x for every flat array x.
func isScalarMonad(f Value) bool { return scalarFlow(f, noArgument, fromX, 0) == fromX }

// isScalarDyad reports whether w f x is w F¨x for flat arrays, or an atom and one.
func isScalarDyad(f Value) bool { return scalarFlow(f, fromW, fromX, 0) == fromW|fromX }

// isFlat reports whether v is a number, a character or a typed array of them.
func isFlat(v Value) bool {
	if v.IsArray() {
		return v.Array().Elem() != value.General
	}
	return v.IsNumber() || v.IsChar()
}

// closure is a Go function of either valence.
type closure func(t *thread, w, x Value) Value

var closureCode = value.Code{
	Monad: func(t *thread, self *operation, x Value) Value { return (*(*closure)(self.Env))(t, value.Nothing(), x) },
	Dyad:  func(t *thread, self *operation, w, x Value) Value { return (*(*closure)(self.Env))(t, w, x) },
}

// asFunction makes fn an operand for a modifier. Programs never see the result.
func asFunction(fn closure) Value {
	op := &operation{Header: value.Header{Kind: value.KindFunction}, Code: &closureCode, Form: value.System, Env: unsafe.Pointer(&fn)}
	return op.Value()
}

// callName writes a call for a message, as 𝕨𝔽¨𝕩 or 𝔽¨𝕩.
func callName(w Value, function string) string {
	if w.IsNothing() {
		return function + "𝕩"
	}
	return "𝕨" + function + "𝕩"
}

package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// directLimit is the most elements that are worked on whole. More are taken a block at
// a time, on several cores.
const directLimit = 16 << 10

// arguments are two flat arrays of one shape, or an array and a scalar that stands for
// the nil one. They are not empty. Methods that give a result consume them.
type arguments struct {
	w, x   *value.Array
	scalar float64
}

// model is an array with the shape of the result.
func (g arguments) model() *value.Array {
	if g.x == nil {
		return g.w
	}
	return g.x
}

func dataOf(a *value.Array) unsafe.Pointer {
	if a == nil {
		return nil
	}
	return a.Pointer()
}

// operand is an argument from element start on.
func (g arguments) operand(a *value.Array, start int) kernel.Operand {
	if a == nil {
		return kernel.Operand{Number: g.scalar}
	}
	return kernel.Operand{Data: address(a, start)}
}

// value is an argument whose type is e.
func (g arguments) value(a *value.Array, e value.Elem) value.Value {
	switch {
	case a != nil:
		return a.Value()
	case e.IsChar():
		return value.Char(rune(g.scalar))
	}
	return value.Number(g.scalar)
}

// typeOf is the type in which a kernel for type e finds an argument.
func typeOf(a *value.Array, e value.Elem) value.Elem {
	if a == nil {
		return e
	}
	return a.Elem()
}

// replace releases the arguments, but for one that has become the result.
func (g arguments) replace(t *value.Thread, result *value.Array) *value.Array {
	if g.w != nil && g.w != result {
		t.ReleaseArray(g.w)
	}
	if g.x != nil && g.x != result {
		t.ReleaseArray(g.x)
	}
	return result
}

// overwritable reports whether a, which may be nil, can be the padded result of type e.
func overwritable(a *value.Array, e value.Elem) bool {
	return a != nil && a.Unique() && a.Elem() == e && a.Room() >= (e.Bytes(a.Count())+kernel.Padding-1)&-kernel.Padding
}

// destination is an argument that can be written over with results of type e, or a new array.
func (g arguments) destination(t *value.Thread, e value.Elem) *value.Array {
	switch {
	case overwritable(g.x, e):
		return g.x
	case overwritable(g.w, e):
		return g.w
	}
	return t.NewLike(e, g.model())
}

// as is new references to the arguments, stored as type e.
func (g arguments) as(t *value.Thread, e value.Elem) arguments {
	return arguments{copyAs(t, g.w, e), copyAs(t, g.x, e), g.scalar}
}

// copyAs is a new reference to a borrowed array, or nil, stored as a type that holds it. That is not Bit.
func copyAs(t *value.Thread, a *value.Array, e value.Elem) *value.Array {
	if a == nil {
		return nil
	}
	if a.Elem() == e {
		return a.Value().Retain().Array()
	}
	result := t.NewLike(e, a)
	kernel.ConvertPadded(storage(e.Kernel()), result.Pointer(), a.Elem().Kernel(), a.Pointer(), a.Count())
	return result
}

// narrowTo consumes numbers that type e holds, and stores them no wider.
func narrowTo(t *value.Thread, a *value.Array, e value.Elem) *value.Array {
	switch {
	case a.Elem() <= e:
		return a
	case e == value.Bit:
		return arguments{w: a}.compare(t, kernel.NotEquals, a.Elem())
	}
	result := copyAs(t, a, e)
	t.ReleaseArray(a)
	return result
}

// combine is a function that kernel.Combine does on type e, which holds the arguments.
// Results that overflow make the type wider.
func (g arguments) combine(t *value.Thread, op kernel.Op, e value.Elem) *value.Array {
	if typeOf(g.w, e) != e || typeOf(g.x, e) != e {
		return g.combineMixed(t, op, e)
	}
	model := g.model()
	var result *value.Array
	n, bytes, done := model.Count(), model.Count()<<((e-value.I8)&3), 0
	switch {
	case model.Unique() || g.w != nil && g.w.Unique():
		result = g.destination(t, e)
	case bytes <= kernel.Padding:
		result = t.NewShort(e, n)
		result.ShapeLike(model)
	default:
		result = t.NewList(e, n)
		result.ShapeLike(model)
	}
	if kernel.IsShort(bytes) && op.HasShortLoop() {
		done = kernel.LoopOf(op, kernel.Type(e)).Combine(result.Pointer(), dataOf(g.w), dataOf(g.x), kernel.Type(e).Fill(g.scalar), n)
	} else {
		done = kernel.CombinePadded(op, kernel.Type(e), result.Pointer(), dataOf(g.w), dataOf(g.x), g.scalar, n)
	}
	if done != n {
		return g.resume(t, op, result, done)
	}
	if g.w != nil && g.w != result {
		t.ReleaseArray(g.w)
	}
	if g.x != nil && g.x != result {
		t.ReleaseArray(g.x)
	}
	return result
}

// resume finishes what combine began in partial. The next type holds any sum or product of
// two, and the arguments are intact wherever results are missing.
func (g arguments) resume(t *value.Thread, op kernel.Op, partial *value.Array, done int) *value.Array {
	own, n := partial.Elem(), partial.Count()
	if done < 0 {
		done = ^done
		done += kernel.Combine(op, kernel.Type(own), address(partial, done), g.operand(g.w, done), g.operand(g.x, done), n-done)
		if done == n {
			return g.replace(t, partial)
		}
	}
	e := own + 1
	if op == kernel.Modulus { // by zero
		e = value.F64
	}
	result := partial
	if partial == g.w || partial == g.x || done > 0 || e.Bytes(n) > kernel.Padding {
		result = t.NewList(e, n)
		result.ShapeLike(partial)
		if done > 0 {
			value.Copy(result, 0, partial, 0, done)
		}
		if partial != g.w && partial != g.x {
			t.ReleaseArray(partial)
		}
	}
	result.Retype(e)
	if g.x == nil && op != kernel.Subtract && op <= kernel.Multiply {
		g.w, g.x = nil, g.w
	}
	if done > 0 || op > kernel.Multiply || !kernel.IsShort(e.Bytes(n)) ||
		kernel.LoopOf(op, kernel.Type(own)).Widened(g.w != nil, g.x != nil).Combine(result.Pointer(), dataOf(g.w), dataOf(g.x), kernel.Type(e).Fill(g.scalar), n) != n {
		kernel.CombineWidening(op, kernel.Type(e), address(result, done), g.operand(g.w, done), g.operand(g.x, done),
			kernel.Type(typeOf(g.w, e)), kernel.Type(typeOf(g.x, e)), n-done, done == 0)
	}
	return g.replace(t, result)
}

// combineMixed is combine where an array is stored narrower than e.
func (g arguments) combineMixed(t *value.Thread, op kernel.Op, e value.Elem) *value.Array {
	switch {
	case op > kernel.Maximum || g.model().Count() > fewToMix:
	case e == value.F64:
		return g.ofFewFloats(t, op)
	default:
		return g.ofFewIntegers(t, op)
	}
	wType, xType := kernel.Type(typeOf(g.w, e)), kernel.Type(typeOf(g.x, e))
	if !kernel.Widens(op, kernel.Type(e), wType, xType) {
		return g.replace(t, g.as(t, e).combine(t, op, e))
	}
	var result *value.Array
	if e == value.F64 || op > kernel.Multiply {
		result = g.destination(t, e)
	} else {
		result = t.NewLike(e, g.model())
	}
	n := result.Count()
	if kernel.CombineWidening(op, kernel.Type(e), result.Pointer(), g.operand(g.w, 0), g.operand(g.x, 0), wType, xType, n, true) < n {
		t.ReleaseArray(result)
		return g.combineMixed(t, op, e+1)
	}
	return g.replace(t, result)
}

// fewToPlan is the most elements for which a loop's plan costs more than it can save.
const fewToPlan = 128

// lessCommon is dyad for arguments of the given types that need some thought first.
func (g arguments) lessCommon(t *value.Thread, op kernel.Op, wElem, xElem value.Elem) value.Value {
	var result *value.Array
	switch e, n := max(wElem, xElem), g.model().Count(); {
	case op.IsComparison():
		result = g.compareUnlike(t, op, wElem, xElem)
	case e.IsChar():
	case (op == kernel.And || op == kernel.Or) && n > fewToNarrow && e != value.F64 && g.areBoolean():
		return dyad(t, op, g.asBits(t, g.w), g.asBits(t, g.x))
	case n > directLimit:
	case op <= kernel.Maximum || op >= kernel.Magnitude:
		result = g.combine(t, op, max(e, value.I8))
	case op == kernel.And:
		result = g.combine(t, kernel.Multiply, max(e, value.I8))
	case op == kernel.Modulus && e != value.F64:
		result = g.remainders(t, wElem, max(e, value.I8))
	case op == kernel.Span && e != value.F64:
		result = g.combine(t, kernel.Subtract, max(e, value.I8))
		result = arguments{w: result, scalar: 1}.combine(t, kernel.Add, result.Elem())
	case op == kernel.Power && g.x == nil && g.scalar == 2:
		g.x = g.w.Value().Retain().Array()
		result = g.combine(t, kernel.Multiply, e)
	case n <= fewToConvert && (min(typeOf(g.w, e), typeOf(g.x, e)) != value.F64 || op == kernel.Logarithm):
		if result = g.ofFewFloats(t, op); e != value.F64 && op != kernel.Divide && op != kernel.Logarithm || op == kernel.Modulus {
			result = narrowFew(t, result)
		}
	case op == kernel.Logarithm:
	case op == kernel.Divide && (n <= fewToPlan || e == value.F64 && g.x != nil), op >= kernel.Span && e == value.F64:
		result = g.combine(t, op, value.F64)
	case n <= fewToPlan:
		if result = g.combine(t, op, value.F64); e != value.F64 || op == kernel.Modulus && wElem != value.F64 {
			result = t.Squeeze(result)
		}
	}
	if result == nil {
		return flatDyad(t, op, g.value(g.w, wElem), g.value(g.x, xElem))
	}
	return result.Value()
}

// remainders is Modulus on integers, which are no greater than w.
func (g arguments) remainders(t *value.Thread, wElem, e value.Elem) *value.Array {
	if g.w == nil && g.scalar > 0 {
		wElem = value.ElemOfRange(0, int(g.scalar)-1)
	}
	result := g.combine(t, kernel.Modulus, e)
	if result.Elem() != e || result.Count() <= fewToNarrow && wElem != value.Bit {
		return result
	}
	return narrowTo(t, result, wElem)
}

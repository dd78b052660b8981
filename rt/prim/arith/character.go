package arith

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// ofCharacters is Add or Subtract with characters, if the results have their size. Otherwise it
// returns nil, and consumes nothing.
func (g arguments) ofCharacters(t *value.Thread, op kernel.Op, wElem, xElem value.Elem) *value.Array {
	if op == kernel.Add && xElem.IsChar() {
		g.w, g.x, wElem, xElem = g.x, g.w, xElem, wElem
	}
	e := max(wElem, xElem)
	if !wElem.IsChar() || e > value.C16 {
		return nil
	}
	if e == value.C8 && g.model().Count() <= fewBytes && (xElem == value.C8 && op == kernel.Subtract || typeOf(g.x, value.I8) == value.I8 && xElem <= value.I8) {
		if result := g.sumOfASCII(t, op, xElem == value.C8); result != nil {
			return result
		}
	}
	switch {
	case xElem <= e-value.C8+value.I8 || xElem.IsChar():
	case g.x != nil:
		xElem = value.NarrowestElem(g.x)
	case op == kernel.Add && g.scalar > math.MaxUint8:
		e = value.C16
	}
	integers := e - value.C8 + value.I8
	second, resultElem := integers, e
	switch {
	case op == kernel.Subtract && xElem.IsChar():
		op, second, resultElem = kernel.Distance, e, integers
	case xElem > integers:
		return nil
	}
	alike := g
	if typeOf(g.w, e) != e {
		alike.w = copyAs(t, g.w, e)
	}
	if typeOf(g.x, second) != second {
		alike.x = copyAs(t, g.x, second)
	}
	n := g.model().Count()
	result := t.NewList(resultElem, n)
	result.ShapeLike(g.model())
	done := kernel.CombinePadded(op, kernel.Type(e), result.Pointer(), dataOf(alike.w), dataOf(alike.x), g.scalar, n)
	if alike.w != g.w {
		t.ReleaseArray(alike.w)
	}
	if alike.x != g.x {
		t.ReleaseArray(alike.x)
	}
	if done < n {
		t.ReleaseArray(result)
		return nil
	}
	return g.replace(t, result)
}

func (o *operand) kind() value.Kind {
	return value.KindNumber + value.Kind(value.BoolInt(o.elem.IsChar()))
}

// characters is the results when an operand has characters, or nil. It writes over
// neither operand, since a code point may turn out to be invalid.
func (l *loop) characters(t *value.Thread) *value.Array {
	kind := resultKind(l.op, l.w.kind(), l.x.kind())
	switch {
	case kind == value.KindNothing || l.op == kernel.Span:
		return nil
	case l.op.IsComparison() && l.w.elem.IsChar() != l.x.elem.IsChar():
		result := t.NewList(value.Bit, l.n)
		fillBits(result, uint64(compareIntegers(l.op, int64(l.w.elem), int64(l.x.elem))))
		return result
	case l.op.IsComparison() && l.w.typ.Size() > l.x.typ.Size():
		return l.compare(t, l.w.typ)
	case l.op.IsComparison():
		return l.compare(t, l.x.typ)
	}
	if l.work = max(l.w.signedType(), l.x.signedType(), kernel.I8); l.work == kernel.F64 {
		if !l.w.integral() || !l.x.integral() {
			return nil
		}
	}
	result := l.numbers(t, false)
	if kind == value.KindNumber {
		return result
	}
	lo, hi := kernel.Bounds(l.work, result.Pointer(), l.n)
	character(l.op, lo)
	e := value.ElemOf(character(l.op, hi))
	if e.Size() == result.Elem().Size() {
		result.Retype(e)
		return result
	}
	return t.Convert(result, e)
}

// signedType is a signed type that holds the operand's numbers or code points.
func (o *operand) signedType() kernel.Type {
	if o.typ < kernel.U8 {
		return o.typ
	}
	greatest := o.Number
	if o.Data != nil {
		_, greatest = kernel.Bounds(o.typ, o.Data, o.count)
	}
	return max(storage(o.typ), value.ElemOfNumber(greatest).Kernel())
}

func (o *operand) integral() bool {
	switch {
	case o.typ != kernel.F64:
		return true
	case o.Data == nil:
		return math.Floor(o.Number) == o.Number
	}
	return value.NarrowestElem(o.array) != value.F64
}

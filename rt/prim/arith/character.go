package arith

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

func (o *operand) kind() value.Kind {
	return value.KindNumber + value.Kind(value.BoolInt(o.char))
}

// characters is the results when an operand has characters, or nil. It writes over
// neither operand, since a code point may turn out to be invalid.
func (l *loop) characters(t *value.Thread) *value.Array {
	kind := resultKind(l.op, l.w.kind(), l.x.kind())
	switch {
	case kind == value.KindNothing || l.op == kernel.Span:
		return nil
	case l.op.IsComparison() && l.w.char != l.x.char:
		return constantBits(t, l.n, l.op.Apply(float64(l.w.kind()), float64(l.x.kind())))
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
	greatest := o.number
	if o.data != nil {
		_, greatest = kernel.Bounds(o.typ, o.data, o.count)
	}
	return max(storage(o.typ), value.ElemOfNumber(greatest).Kernel())
}

func (o *operand) integral() bool {
	switch {
	case o.typ != kernel.F64:
		return true
	case o.data == nil:
		return math.Floor(o.number) == o.number
	}
	return value.NarrowestElem(o.array) != value.F64
}

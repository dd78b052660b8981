package arith

import (
	"math"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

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
		return constantBits(t, l.n, l.op.Apply(float64(l.w.kind()), float64(l.x.kind())))
	case l.op.IsComparison() && l.w.Type.Size() > l.x.Type.Size():
		return l.compare(t, l.w.Type)
	case l.op.IsComparison():
		return l.compare(t, l.x.Type)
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
	if o.Type < kernel.U8 {
		return o.Type
	}
	greatest := o.Number
	if o.Data != nil {
		_, greatest = kernel.Bounds(o.Type, o.Data, o.Count)
	}
	return max(storage(o.Type), value.ElemOfNumber(greatest).Kernel())
}

func (o *operand) integral() bool {
	switch {
	case o.Type != kernel.F64:
		return true
	case o.Data == nil:
		return math.Floor(o.Number) == o.Number
	}
	return value.NarrowestElem(o.array) != value.F64
}

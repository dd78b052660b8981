package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// innerFills is how many times over the fill of a fill is worked out. Each time
// multiplies the cost by the depth.
const innerFills = 1

// prototype is what an argument contributes to the result's fill: an array's
// prototype, or an atom itself.
func prototype(v value.Value) value.Value {
	switch {
	case v.IsArray():
		return v.Array().Prototype()
	case v.Kind() > value.KindCharacter:
		return value.Nothing()
	}
	return v
}

// standsFor reports whether an element is plainly as good a prototype as fill.
func standsFor(element, fill value.Value) bool {
	if fill.IsArray() {
		return element.Same(fill)
	}
	return element.Kind() == fill.Kind()
}

func isNumeric(v value.Value) bool {
	return v.IsNumber() || v.IsArray() && v.Array().Elem().IsNumeric()
}

// resultPrototype is a value with the structure of op applied to the fills that two
// borrowed prototypes stand for, or Nothing where that would be an error.
func resultPrototype(t *value.Thread, op kernel.Op, w, x value.Value, inner int) value.Value {
	if w.Kind() > value.KindCharacter || x.Kind() > value.KindCharacter || !agrees(w.Shape(), x.Shape()) {
		return value.Nothing()
	}
	if !w.IsArray() && !x.IsArray() {
		switch resultKind(op, w.Kind(), x.Kind()) {
		case value.KindNumber:
			return value.Number(0)
		case value.KindCharacter:
			return value.Char(' ')
		}
		return value.Nothing()
	}
	model := frame("", w, x)
	if isNumeric(w) && isNumeric(x) {
		return model.Value().Retain()
	}
	t.Enter(pervadeFrame)
	n := model.Count()
	ws, xs, list := newCursor(w, n), newCursor(x, n), t.NewList(value.General, n)
	for i := range n {
		element := resultPrototype(t, op, ws.advance(), xs.advance(), inner)
		if element.IsNothing() {
			t.Leave(pervadeFrame)
			t.Release(list.Value())
			return element
		}
		list.Values()[i] = element
	}
	fill := value.Nothing()
	if inner > 0 {
		fill = resultPrototype(t, op, prototype(w), prototype(x), inner-1)
	}
	t.Leave(pervadeFrame)
	result := finish(t, list, model, fill)
	t.Release(fill)
	return result
}

package arith

import (
	"slices"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// pervadeFrame is the stack charged for one level of nesting.
const pervadeFrame = 2 * value.WalkFrame

// agrees reports whether one shape is a prefix of the other.
func agrees(w, x []int) bool {
	rank := min(len(w), len(x))
	return slices.Equal(w[:rank], x[:rank])
}

// frame is the argument whose shape the result has. At least one is an array.
func frame(name string, w, x value.Value) *value.Array {
	if !agrees(w.Shape(), x.Shape()) {
		value.Fail("%s: shapes %s and %s do not agree", name, value.ShapeText(w.Shape()), value.ShapeText(x.Shape()))
	}
	if w.Rank() > x.Rank() || !x.IsArray() {
		return w.Array()
	}
	return x.Array()
}

// cursor yields the elements of an argument, each as often as the result needs it.
type cursor struct {
	array        *value.Array
	element      value.Value
	next         int
	repeat, left int
}

func newCursor(v value.Value, count int) cursor {
	if !v.IsArray() || count == 0 {
		return cursor{element: v, left: count}
	}
	c := cursor{array: v.Array(), repeat: 1}
	if c.array.Count() != count {
		c.repeat = count / c.array.Count()
	}
	return c
}

func (c *cursor) advance() value.Value {
	if c.left == 0 {
		c.load()
	}
	c.left--
	return c.element
}

func (c *cursor) load() {
	if c.array.Elem() == value.General {
		c.element = c.array.Values()[c.next]
	} else {
		c.element = c.array.At(c.next)
	}
	c.left = c.repeat
	c.next++
}

// nestedDyad applies op to one pair of elements at a time. It holds on to its
// arguments throughout, so that a failure leaves them as they were.
func nestedDyad(t *value.Thread, op kernel.Op, w, x value.Value) value.Value {
	model := frame(dyadNames[op], w, x)
	n := model.Count()
	t.Enter(pervadeFrame)
	wFill, xFill := prototype(w), prototype(x)
	fill, filled := value.Nothing(), wFill.IsNothing() || xFill.IsNothing()
	ws, xs, list := newCursor(w, n), newCursor(x, n), t.NewList(value.General, n)
	for i, elements := 0, list.Values(); i < len(elements); i++ {
		a, b := ws.advance(), xs.advance()
		if a.IsNumber() && b.IsNumber() {
			elements[i] = value.Number(op.Apply(a.Float(), b.Float()))
		} else if pair := pairs(t, op, a, b, false); pair != nil {
			elements[i] = pair.Value()
		} else {
			elements[i] = dyad(t, op, a.Retain(), b.Retain())
		}
		// An element that is its array's prototype must not be visited twice: that
		// would take time exponential in the depth.
		if !filled && standsFor(a, wFill) && standsFor(b, xFill) {
			fill, filled = elements[i].Retain(), true
		}
	}
	if !filled {
		fill = resultPrototype(t, op, wFill, xFill, innerFills)
	}
	t.Leave(pervadeFrame)
	result := finish(t, list, model, fill)
	t.Release(fill)
	t.Release(w)
	t.Release(x)
	return result
}

// finish gives a new General list of results the shape of model and a borrowed
// prototype, and narrows it if that keeps the fill.
func finish(t *value.Thread, list, model *value.Array, fill value.Value) value.Value {
	switch {
	case list.Count() == 0 && fill.IsNumber():
		list = t.Convert(list, value.Bit)
	case list.Count() == 0 && fill.IsChar():
		list = t.Convert(list, value.C8)
	case list.Count() > 0 && !list.Values()[0].IsArray() && (fill.IsNothing() || fill.Kind() == list.Values()[0].Kind()):
		list = t.Squeeze(list)
	}
	list.SetPrototype(fill)
	list.ShapeLike(model)
	return list.Value()
}

// Pervade1 applies f to every number in x. name starts the message for any other atom.
func Pervade1(t *value.Thread, x value.Value, name string, f func(float64) float64) value.Value {
	switch {
	case x.IsNumber():
		return value.Number(f(x.Float()))
	case !x.IsArray() || !x.Array().Elem().IsNumeric():
		return nestedMonad(t, name, x, func(element value.Value) value.Value { return Pervade1(t, element, name, f) })
	}
	result := t.Own(t.Convert(x.Retain().Array(), value.F64))
	numbers := result.Floats()
	for i, n := range numbers {
		numbers[i] = f(n)
	}
	t.Release(x)
	return t.Squeeze(result).Value()
}

// nestedMonad maps apply over the elements of x, which is not a number.
func nestedMonad(t *value.Thread, name string, x value.Value, apply func(value.Value) value.Value) value.Value {
	if !x.IsArray() {
		value.Fail("%s: expected a number, found %s", name, value.Describe(x))
	}
	a := x.Array()
	t.Enter(pervadeFrame)
	list := t.NewList(value.General, a.Count())
	for i := range list.Values() {
		list.Values()[i] = apply(a.At(i).Retain())
	}
	t.Leave(pervadeFrame)
	result := finish(t, list, a, a.Prototype())
	t.Release(x)
	return result
}

// Pervade2 applies f to every pair of numbers in w and x, with leading-axis agreement.
// name starts the message of an error.
func Pervade2(t *value.Thread, w, x value.Value, name string, f func(w, x float64) float64) value.Value {
	if w.IsNumber() && x.IsNumber() {
		return value.Number(f(w.Float(), x.Float()))
	}
	if !w.IsArray() && !x.IsArray() {
		value.Fail("%s: cannot apply to %s and %s", name, value.Describe(w), value.Describe(x))
	}
	model := frame(name, w, x)
	n := model.Count()
	t.Enter(pervadeFrame)
	ws, xs, list := newCursor(w, n), newCursor(x, n), t.NewList(value.General, n)
	for i := range n {
		list.Values()[i] = Pervade2(t, ws.advance().Retain(), xs.advance().Retain(), name, f)
	}
	fill := resultPrototype(t, kernel.Multiply, prototype(w), prototype(x), 0)
	t.Leave(pervadeFrame)
	result := finish(t, list, model, fill)
	t.Release(fill)
	t.Release(w)
	t.Release(x)
	return result
}

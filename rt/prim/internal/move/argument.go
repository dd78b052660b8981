package move

import (
	"math"
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// Huge stands for every integer at least as large. No axis is this long.
const Huge = 1 << 62

// Integer is v, which must be an integer, clamped to ±Huge. The subject starts the
// message if it is not, as in "𝕨↑𝕩: 𝕨".
func Integer(subject string, v value.Value) int {
	if n, ok := v.AsInt(); ok && n < Huge && n > -Huge {
		return n
	}
	n := v.Float()
	if !v.IsNumber() || n != math.Trunc(n) {
		value.Fail("%s must consist of integers, but has %s", subject, value.Describe(v))
	}
	if math.Abs(n) >= Huge {
		return int(math.Copysign(Huge, n))
	}
	return int(n)
}

// Natural is Integer for a length or a count.
func Natural(subject string, v value.Value) int {
	if n, ok := v.AsInt(); ok && uint(n) < Huge {
		return n
	}
	if v.IsNumber() && v.Float() >= Huge {
		value.Fail("%s has %s, which is too large", subject, value.Describe(v))
	}
	value.Fail("%s must consist of natural numbers, but has %s", subject, value.Describe(v))
	return 0
}

// AxisCount is the number of axes that w, a number or a list of them, has entries for.
func AxisCount(subject string, w value.Value) int {
	if !w.IsArray() {
		return 1
	}
	if w.Rank() > 1 {
		value.Fail("%s must have rank at most 1, but has shape %s", subject, value.ShapeText(w.Shape()))
	}
	n := w.Array().Count()
	if n > value.MaxRank {
		value.Fail("%s has length %d, over the limit of %d axes", subject, n, value.MaxRank)
	}
	return n
}

// AppendIntegers appends each Integer of w, a number or a list of them, one for each axis.
func AppendIntegers(list []int, subject string, w value.Value) []int {
	if w.IsList() && w.Array().Elem() == value.I8 && w.Array().Count() <= value.MaxRank {
		for _, n := range value.Data[int8](w.Array()) {
			list = append(list, int(n))
		}
		return list
	}
	for i := range AxisCount(subject, w) {
		list = append(list, Integer(subject, Item(w, i)))
	}
	return list
}

// AppendNaturals is AppendIntegers for lengths or counts.
func AppendNaturals(list []int, subject string, w value.Value) []int {
	n := AxisCount(subject, w)
	if w.IsArray() && w.Array().Elem() == value.I8 {
		for i, length := range value.Data[int8](w.Array()) {
			if list = append(list, int(length)); length < 0 {
				Natural(subject, w.Array().At(i))
			}
		}
		return list
	}
	for i := range n {
		list = append(list, Natural(subject, Item(w, i)))
	}
	return list
}

// Item is element i of v, borrowed. An atom is its own only element.
func Item(v value.Value, i int) value.Value {
	if v.IsArray() {
		return v.Array().At(i)
	}
	return v
}

// WithAxes is x, which must be an array of rank 1 or more.
func WithAxes(name string, x value.Value) *value.Array { return withAxesOr(failNoAxes, name, x) }

// withAxesOr takes a function for the same reason as arrayOr.
func withAxesOr(fail func(string, value.Value), name string, x value.Value) *value.Array {
	if x.Rank() == 0 {
		fail(name, x)
	}
	return x.Array()
}

func failNoAxes(name string, x value.Value) {
	value.Fail("%s: 𝕩 must have rank at least 1, but is %s", name, value.Describe(x))
}

// CheckAxes fails unless an argument of the given rank has the axes that 𝕨 refers to.
func CheckAxes(name string, axes, rank int) {
	if axes > rank {
		value.Fail("%s: 𝕨 applies to %d axes, but 𝕩 has rank %d", name, axes, rank)
	}
}

// Integers consumes a, which must hold only integers, and returns it in a numeric
// type. That is F64 only if it has to be.
func Integers(t *value.Thread, subject string, a *value.Array) *value.Array {
	if a.Elem().IsInteger() {
		return a
	}
	if a.Count() == 0 {
		return Replace(t, a, t.NewLike(value.I8, a))
	}
	if a = t.Squeeze(a); !a.Elem().IsInteger() {
		for i := range a.Count() {
			Integer(subject, a.At(i))
		}
	}
	return a
}

// Ints is scratch space for n arbitrary ints, and the array to release after use.
func Ints(t *value.Thread, n int) ([]int, value.Value) {
	a := t.NewList(value.F64, n)
	return unsafe.Slice((*int)(a.Pointer()), n), a.Value()
}

// FewInts is space on the stack for IntsIn.
type FewInts [16]int

// IntsIn is Ints that uses the given space if that is enough.
func IntsIn(t *value.Thread, few *FewInts, n int) ([]int, value.Value) {
	if n <= len(few) {
		return few[:n], value.Value{}
	}
	return Ints(t, n)
}

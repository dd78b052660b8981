// Package move rearranges the elements of arrays of any storage type, for the
// structural and selection primitives. It serves generated code only, through them.
//
// Its functions borrow their sources and write to slots that own nothing yet.
// Callers have checked all positions, unless a comment says otherwise.
package move

import "github.com/bqnc/bqnc/rt/value"

// ShapeRoom is the rank up to which a shape under construction stays on the stack.
const ShapeRoom = 8

// Axis views an array as Outer blocks, each of Length cells of Cell elements.
// Outer and Cell may have overflowed if the array is empty.
type Axis struct {
	Index               int
	Outer, Length, Cell int
}

// AxisOf is the axis of a with the given index.
func AxisOf(a *value.Array, index int) Axis {
	shape := a.Shape()
	return Axis{index, Size(shape[:index]), shape[index], Size(shape[index+1:])}
}

// Block is the number of elements in one block.
func (a Axis) Block() int { return a.Length * a.Cell }

// Size is the product of some of the lengths of an existing array.
func Size(shape []int) int {
	size := 1
	for _, n := range shape {
		size *= n
	}
	return size
}

// New makes an array of the given shape with the type and fill of model.
func New(t *value.Thread, model *value.Array, shape []int) *value.Array {
	a := t.NewShaped(model.Elem(), shape)
	a.FillLike(model)
	return a
}

// NewList makes a list with the type and fill of model.
func NewList(t *value.Thread, model *value.Array, n int) *value.Array {
	a := t.NewList(model.Elem(), n)
	a.FillLike(model)
	return a
}

// NewLike makes an array with the type, fill and shape of model.
func NewLike(t *value.Thread, model *value.Array) *value.Array {
	a := NewList(t, model, model.Count())
	a.ShapeLike(model)
	return a
}

// NewAlong is NewLike with another length for one axis.
func NewAlong(t *value.Thread, model *value.Array, axis, length int) *value.Array {
	if model.Rank() == 1 {
		return NewList(t, model, length)
	}
	var room [ShapeRoom]int
	shape := append(room[:0], model.Shape()...)
	shape[axis] = length
	return New(t, model, shape)
}

// Unit consumes v and encloses it.
func Unit(t *value.Thread, v value.Value) *value.Array {
	a := Single(t, v)
	t.SetShape(a, nil)
	return a
}

// Single consumes v and makes it the one element, and the fill, of a list.
func Single(t *value.Thread, v value.Value) *value.Array {
	a := t.NewList(value.ElemOf(v), 1)
	a.Init(0, v)
	a.SetPrototype(v)
	return a
}

// ToArray consumes v and encloses it if it is an atom.
func ToArray(t *value.Thread, v value.Value) *value.Array {
	if v.IsArray() {
		return v.Array()
	}
	return Unit(t, v)
}

// Replace releases the argument x and returns the result made from it.
func Replace(t *value.Thread, x, result *value.Array) *value.Array {
	t.ReleaseArray(x)
	return result
}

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
type Axis struct{ Outer, Length, Cell int }

// AxisOf is the axis of a with the given index.
func AxisOf(a *value.Array, index int) Axis {
	axis := Axis{1, 1, 1}
	for i, n := range a.Shape() {
		switch {
		case i < index:
			axis.Outer *= n
		case i > index:
			axis.Cell *= n
		default:
			axis.Length = n
		}
	}
	return axis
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
	return NewOf(t, model, nil, shape)
}

// NewRows makes an array of rank 2 with no fill of its own.
func NewRows(t *value.Thread, e value.Elem, rows, columns int) *value.Array {
	a := t.NewList(e, value.MatrixCount(rows, columns))
	t.ShapeMatrix(a, rows, columns)
	return a
}

// NewMatrix is NewRows with the type and fill of model.
func NewMatrix(t *value.Thread, model *value.Array, rows, columns int) *value.Array {
	a := t.NewListLike(model, value.MatrixCount(rows, columns))
	t.ShapeMatrix(a, rows, columns)
	return a
}

// NewOf is New for a shape in two parts.
func NewOf(t *value.Thread, model *value.Array, head, tail []int) *value.Array {
	a := t.NewFramed(model.Elem(), head, tail)
	a.FillLike(model)
	return a
}

// AppendAxes is append, without the call that costs more than copying a shape.
func AppendAxes(shape, axes []int) []int {
	for i := range axes { //nolint:staticcheck // one append would be that call
		shape = append(shape, axes[i])
	}
	return shape
}

// NewAlong is NewLike with another length for one axis.
func NewAlong(t *value.Thread, model *value.Array, axis, length int) *value.Array {
	switch shape := model.Shape(); {
	case len(shape) == 1:
		return t.NewListLike(model, length)
	case len(shape) == 2 && axis == 0:
		return NewMatrix(t, model, length, shape[1])
	case len(shape) == 2:
		return NewMatrix(t, model, shape[0], length)
	}
	var room [ShapeRoom]int
	return NewOf(t, model, append(AppendAxes(room[:0], model.Shape()[:axis]), length), model.Shape()[axis+1:])
}

// CellSize is the number of elements in a major cell. It may have overflowed if a is empty.
func CellSize(a *value.Array) int { return Size(a.Shape()[1:]) }

// Unit consumes v and encloses it.
func Unit(t *value.Thread, v value.Value) *value.Array {
	a := Single(t, v)
	a.ShareShape(0, nil)
	return a
}

// Single consumes v and makes it the one element, and the fill, of a list.
func Single(t *value.Thread, v value.Value) *value.Array {
	if e := value.ElemOf(v); e != value.General {
		a := t.NewShort(e, 1)
		if *Bits(a) = uint64(v.Rune()); e == value.F64 {
			a.Floats()[0] = v.Float()
		}
		return a
	}
	a := t.NewList(value.General, 1)
	a.Values()[0] = v
	a.SetPrototype(v)
	return a
}

// ToArray consumes v and encloses it if it is an atom.
func ToArray(t *value.Thread, v value.Value) *value.Array { return arrayOr(Unit, t, v) }

// arrayOr takes a function because Go counts the call of a parameter as cheap, and so inlines it.
func arrayOr(enclose func(*value.Thread, value.Value) *value.Array, t *value.Thread, v value.Value) *value.Array {
	if v.IsArray() {
		return v.Array()
	}
	return enclose(t, v)
}

// Replace releases the argument x and returns the result made from it.
func Replace(t *value.Thread, x, result *value.Array) *value.Array {
	t.ReleaseArray(x)
	return result
}

package fast

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// The functions here consume v and x, update x in place if they can, and leave it
// unchanged and unreleased if they fail.

// storeAt stores v as element i of x, if that is all it takes.
func storeAt(t *thread, x *array, i int, v value.Value) bool {
	switch {
	case !x.Writable():
		return false
	case x.Elem() == value.General:
		Store(t, &x.Values()[i], v)
		return true
	}
	return v.IsNumber() && x.TryStore(i, v.Float())
}

// Set is v⌾(index⊸⊑)x.
func Set(t *thread, index float64, v, x value.Value) value.Value {
	if x.IsList() {
		a := x.Array()
		if i, ok := position(index, a.Count()); ok && (v.IsNumber() && a.Writable() && a.TryStore(i, v.Float()) || storeAt(t, a, i, v)) {
			return x
		}
	}
	return prim.SetPick(t, value.Number(index), v, x)
}

// Set2 is v⌾(row‿column⊸⊑)x.
func Set2(t *thread, row, column float64, v, x value.Value) value.Value {
	if i, ok := position2(row, column, x); ok && storeAt(t, x.Array(), i, v) {
		return x
	}
	return prim.SetPick(t, NumberPair(t, row, column), v, x)
}

// Swap is ⌽⌾(i‿j⊸⊏)x.
func Swap(t *thread, i, j float64, x value.Value) value.Value {
	if x.IsList() && x.Array().Writable() {
		a := x.Array()
		first, firstOK := position(i, a.Count())
		if second, ok := position(j, a.Count()); ok && firstOK {
			switch a.Elem() {
			case value.General:
				return swapped[value.Value](a, first, second)
			case value.F64:
				return swapped[float64](a, first, second)
			case value.I32, value.C32:
				return swapped[int32](a, first, second)
			case value.I16, value.C16:
				return swapped[int16](a, first, second)
			case value.I8, value.C8:
				return swapped[int8](a, first, second)
			}
		}
	}
	index := NumberPair(t, i, j)
	cells := structure.Reverse(t, selection.Select(t, index.Retain(), x.Retain()))
	return prim.SetSelect(t, index, cells, x)
}

func swapped[T value.Flat | value.Value](a *array, i, j int) value.Value {
	data := value.Data[T](a)
	data[i], data[j] = data[j], data[i]
	return a.Value()
}

// SetPath is Set for the part that a sequence of Picks reaches. Nothing stands for First.
func SetPath(t *thread, v, x value.Value, path ...value.Value) value.Value {
	last := len(path) - 1
	if last == 0 {
		return setPart(t, path[0], v, x)
	}
	if slices.ContainsFunc(path[:last], isSeveral) {
		return underPath(t, value.Modify1(t, v, prim.ConstantOp.Value()), x, path)
	}
	return updatePath(t, x, path[:last], func(inner value.Value) value.Value { return setPart(t, path[last], v, inner) })
}

// JoinPath is ∾⟜v under the part that a sequence of Picks reaches.
func JoinPath(t *thread, v, x value.Value, path ...value.Value) value.Value {
	if slices.ContainsFunc(path, isSeveral) {
		return underPath(t, value.Modify2(t, prim.JoinToOp.Value(), prim.AfterOp.Value(), v), x, path)
	}
	return updatePath(t, x, path, func(inner value.Value) value.Value { return structure.JoinTo(t, inner, v) })
}

func setPart(t *thread, index, v, x value.Value) value.Value {
	if i, ok := locate(index, x); ok && storeAt(t, x.Array(), i, v) {
		return x
	}
	if !index.IsNothing() {
		return prim.SetPick(t, index.Retain(), v, x)
	}
	if x.IsList() && Count(x) > 0 {
		return prim.SetPick(t, value.Number(0), v, x)
	}
	if x.IsArray() && Count(x) > 0 {
		return prim.SetPick(t, t.Ints(make([]int, x.Rank())), v, x)
	}
	return underPath(t, value.Modify1(t, v, prim.ConstantOp.Value()), x, []value.Value{index})
}

// isSeveral reports whether index may be an array of indices.
func isSeveral(index value.Value) bool {
	return index.IsArray() && (Count(index) == 0 || !AreNumbers(index))
}

// underPath is the general form of an update along a path.
func underPath(t *thread, f, x value.Value, path []value.Value) value.Value {
	g := prim.RightOp.Value()
	for _, index := range path {
		step := prim.PickOp.Value()
		if !index.IsNothing() {
			step = value.Modify2(t, index, prim.BeforeOp.Value(), step)
		}
		g = value.NewAtop(t, step, g)
	}
	result := prim.Under1(t, f, g, x.Retain())
	t.Release(x)
	return result
}

// PickPart is PickAny under Under, where an empty index is an array of no indices.
func PickPart(t *thread, index, x value.Value) value.Value {
	if !index.IsArray() || Count(index) > 0 || x.Rank() == 0 {
		return PickAny(t, index, x)
	}
	none := t.NewLike(x.Array().Elem(), index.Array())
	none.FillLike(x.Array())
	return none.Value()
}

// updatePath applies an update that keeps its argument whole when it fails.
func updatePath(t *thread, x value.Value, path []value.Value, update func(value.Value) value.Value) value.Value {
	if len(path) == 0 {
		return update(x)
	}
	i, single := locate(path[0], x)
	if single && x.Array().Elem() == value.General && x.Array().Writable() {
		// The update takes over the reference that x holds, and its result replaces it.
		element := &x.Array().Values()[i]
		*element = updatePath(t, *element, path[1:], update)
		return x
	}
	var inner value.Value
	if path[0].IsNothing() {
		inner = First(t, x)
	} else {
		inner = PickAny(t, path[0], x)
	}
	return setPart(t, path[0], updatePath(t, inner, path[1:], update), x)
}

// Bound consumes k, and is the left argument that k⊸F gives F under Under.
func Bound(t *thread, k value.Value) value.Value {
	if k.IsOperation() {
		return boundConstant(t, k)
	}
	return k
}

func boundConstant(t *thread, k value.Value) value.Value {
	if op := k.Operation(); op.Form != value.Derived1 || op.G.Glyph() != '˙' || op.F.IsOperation() {
		value.Fail("𝔽⌾𝔾: in k⊸⊑, k must be an index, but is %s", value.Describe(k))
	}
	return value.Call1(t, k, value.Value{})
}

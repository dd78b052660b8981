// Package selection has the primitives that choose elements by index, count or key.
// It serves generated code only, and may change in any release.
//
// As in package structure, a parameter named frame counts leading axes to skip.
package selection

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// First is ⊑𝕩.
func First(t *value.Thread, x value.Value) value.Value {
	if !x.IsArray() {
		return x
	}
	if x.Array().Count() == 0 {
		value.Fail("⊑𝕩: 𝕩 is empty, with shape %s", value.ShapeText(x.Shape()))
	}
	first := x.Array().At(0).Retain()
	t.ReleaseArray(x.Array())
	return first
}

// Pick is 𝕨⊑𝕩.
func Pick(t *value.Thread, w, x value.Value) value.Value {
	var result value.Value
	if w.IsArray() {
		x = move.ToArray(t, x).Value()
		result = pickAll(t, w.Array(), x.Array())
		t.Release(w)
	} else {
		if !x.IsList() {
			value.Fail("𝕨⊑𝕩: 𝕩 must be a list when 𝕨 is an atom, but is %s", value.Describe(x))
		}
		result = x.Array().At(position("𝕨⊑𝕩", w, x.Array().Count())).Retain()
	}
	t.ReleaseArray(x.Array())
	return result
}

// position is the place on an axis of an index, which counts from the end if negative.
func position(name string, index value.Value, length int) int {
	i, ok := index.AsInt()
	i += i >> 63 & length
	if !ok || uint(i) >= uint(length) {
		failIndex(name, index, length)
	}
	return i
}

func failIndex(name string, index value.Value, length int) {
	move.Integer(name+": 𝕨", index)
	value.Fail("%s: index %s is outside length %d", name, value.Describe(index), length)
}

// isNested reports whether a's first element is an array. Callers reject a mixture later.
func isNested(a *value.Array) bool {
	return a.Elem() == value.General && a.Count() > 0 && a.Values()[0].IsArray()
}

// pickAll borrows w, an index list or any nesting of them, and x.
func pickAll(t *value.Thread, w, x *value.Array) value.Value {
	if !isNested(w) {
		return x.At(offsetOf(w, x.Shape())).Retain()
	}
	if picked := pickEach(t, w, x); picked != nil {
		return picked.Value()
	}
	t.Enter(value.WalkFrame)
	elements := value.NewBuilder(w.Count())
	for _, index := range w.Values() {
		if !index.IsArray() {
			value.Fail("𝕨⊑𝕩: 𝕨 mixes arrays with %s", value.Describe(index))
		}
		elements.Add(t, pickAll(t, index.Array(), x))
	}
	t.Leave(value.WalkFrame)
	result := elements.List(t)
	result.ShapeLike(w)
	return result.Value()
}

// pickEach picks with an array of index lists. For deeper nesting it returns nil.
func pickEach(t *value.Thread, w, x *value.Array) *value.Array {
	var few move.FewInts
	offsets, scratch := move.IntsIn(t, &few, w.Count())
	shape := x.Shape()
	for i, index := range w.Values() {
		if len(shape) == 2 && index.IsList() && index.Array().Count() == 2 {
			if row, column := pairOf(index.Array()); uint(row) < uint(shape[0]) && uint(column) < uint(shape[1]) {
				offsets[i] = row*shape[1] + column
				continue
			}
		}
		if !index.IsArray() || isNested(index.Array()) {
			t.Release(scratch)
			return nil
		}
		offsets[i] = offsetOf(index.Array(), shape)
	}
	result := t.NewLike(x.Elem(), w)
	move.Pattern(t, result, 0, move.Walk{Array: x}, offsets, 1, 1)
	t.Release(scratch)
	if result.Elem() == value.General {
		return t.Squeeze(result)
	}
	return result
}

// pairOf is the two elements of a, or negative numbers if it is not of a narrow type.
func pairOf(a *value.Array) (int, int) {
	switch a.Elem() {
	case value.I8:
		pair := (*[2]int8)(a.Pointer())
		return int(pair[0]), int(pair[1])
	case value.I16:
		pair := (*[2]int16)(a.Pointer())
		return int(pair[0]), int(pair[1])
	}
	return -1, -1
}

// offsetOf is the place in index order that an index list names.
func offsetOf(index *value.Array, shape []int) int {
	if index.Rank() != 1 || index.Count() != len(shape) {
		value.Fail("𝕨⊑𝕩: an index into shape %s must be a list of length %d, but is %s",
			value.ShapeText(shape), len(shape), value.Describe(index.Value()))
	}
	switch index.Elem() {
	case value.I8:
		return offsetOfInts(value.Data[int8](index), shape)
	case value.I16:
		return offsetOfInts(value.Data[int16](index), shape)
	case value.I32:
		return offsetOfInts(value.Data[int32](index), shape)
	}
	offset := 0
	for axis, length := range shape {
		offset = offset*length + position("𝕨⊑𝕩", index.At(axis), length)
	}
	return offset
}

func offsetOfInts[I int8 | int16 | int32](index []I, shape []int) int {
	offset := 0
	for axis, length := range shape {
		i := int(index[axis])
		if i += i >> 63 & length; uint(i) >= uint(length) {
			failIndex("𝕨⊑𝕩", value.Int(int(index[axis])), length)
		}
		offset = offset*length + i
	}
	return offset
}

// Package structure has the primitives that describe, build and rearrange arrays
// without looking at their elements. It serves generated code only, and may change
// in any release.
//
// Functions that work along leading axes are written for any axis, so that the same
// code applies them to every cell of an array in one pass. A parameter named frame
// counts the leading axes that they skip.
package structure

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Identity is ⊢𝕩 and ⊣𝕩.
func Identity(_ *value.Thread, x value.Value) value.Value { return x }

// Left is 𝕨⊣𝕩.
func Left(t *value.Thread, w, x value.Value) value.Value {
	t.Release(x)
	return w
}

// Right is 𝕨⊢𝕩.
func Right(t *value.Thread, w, x value.Value) value.Value {
	t.Release(w)
	return x
}

// Length is ≠𝕩.
func Length(t *value.Thread, x value.Value) value.Value {
	n := 1
	if x.IsArray() {
		n = x.Array().Len()
		t.ReleaseArray(x.Array())
	}
	return value.Int(n)
}

// Rank is =𝕩.
func Rank(t *value.Thread, x value.Value) value.Value {
	rank := x.Rank()
	t.Release(x)
	return value.Int(rank)
}

// Shape is ≢𝕩.
func Shape(t *value.Thread, x value.Value) value.Value {
	if x.IsList() {
		length := move.Single(t, value.Int(x.Array().Count()))
		return move.Replace(t, x.Array(), length).Value()
	}
	shape := t.Ints(x.Shape())
	t.Release(x)
	return shape
}

// Depth is ≡𝕩.
func Depth(t *value.Thread, x value.Value) value.Value {
	if !x.IsArray() {
		return value.Int(0)
	}
	depth := 1
	if x.Array().Elem() == value.General {
		depth = depthOf(t, x.Array())
	}
	t.ReleaseArray(x.Array())
	return value.Int(depth)
}

func depthOf(t *value.Thread, a *value.Array) int {
	if a.Elem() != value.General {
		return 1
	}
	t.Enter(value.WalkFrame)
	deepest, previous := 0, value.Value{}
	for _, element := range a.Values() {
		if element.IsArray() && !element.Same(previous) {
			deepest, previous = max(deepest, depthOf(t, element.Array())), element
		}
	}
	t.Leave(value.WalkFrame)
	return 1 + deepest
}

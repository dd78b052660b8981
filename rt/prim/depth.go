package prim

import (
	"math"

	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// unbounded stands for an infinite rank or depth.
const unbounded = 1 << 30

// levels reads the ranks or depths for w and x from the result of the right operand,
// which it consumes.
func levels(t *thread, spec Value, monadic bool, name string) (left, right int) {
	if n := int(spec.Rune()); spec.IsNumber() && float64(n) == spec.Float() && n > -unbounded && n < unbounded {
		return n, n
	}
	if !spec.IsArray() {
		n := level(spec, name)
		return n, n
	}
	a := spec.Array()
	n := a.Count()
	if a.Rank() > 1 || n < 1 || n > 3 {
		value.Fail("%s: 𝔾 must give one to three integers, but gave %s", name, value.Describe(spec))
	}
	var given [3]int
	for i := range n {
		given[i] = level(a.At(i), name)
	}
	t.Release(spec)
	if monadic {
		return 0, given[value.BoolInt(n == 2)]
	}
	return given[max(n-2, 0)], given[n-1]
}

func level(v Value, name string) int {
	if !v.IsNumber() || v.Float() != math.Floor(v.Float()) {
		value.Fail("%s: 𝔾 must give integers, but gave %s", name, value.Describe(v))
	}
	return int(max(-unbounded, min(v.Float(), unbounded)))
}

// Depth1 is F⚇G𝕩.
func Depth1(t *thread, f, g, x Value) Value { return Depth2(t, f, g, value.Nothing(), x) }

// Depth2 is 𝕨F⚇G𝕩.
func Depth2(t *thread, f, g, w, x Value) Value {
	t.Enter(loopFrame)
	left, right := levels(t, peek(t, g, w, x), w.IsNothing(), "𝔽⚇𝔾")
	result := atDepth(t, f, depthLimit{left, left < 0}, depthLimit{right, right < 0}, w, x)
	t.Leave(loopFrame)
	return result
}

// depthLimit is the greatest depth to call on, or if relative, minus the levels left to descend.
type depthLimit struct {
	n        int
	relative bool
}

func (d depthLimit) descends(t *thread, v Value) bool {
	if d.relative {
		return d.n < 0 && v.IsArray()
	}
	return d.n < unbounded && deeperThan(t, v, d.n)
}

func (d depthLimit) inner() depthLimit {
	return depthLimit{d.n + value.BoolInt(d.relative), d.relative}
}

func deeperThan(t *thread, v Value, depth int) bool {
	if !v.IsArray() || depth == 0 || v.Array().Elem() != value.General {
		return v.IsArray() && depth == 0
	}
	t.Enter(value.WalkFrame)
	deeper := false
	for _, element := range v.Array().Values() {
		if deeper = deeperThan(t, element, depth-1); deeper {
			break
		}
	}
	t.Leave(value.WalkFrame)
	return deeper
}

func atDepth(t *thread, f Value, left, right depthLimit, w, x Value) Value {
	intoW, intoX := left.descends(t, w), right.descends(t, x)
	if !intoW && !intoX {
		return value.Call(t, f, w, x)
	}
	// An argument that is deep enough already is passed whole, as the element of a unit.
	if !intoW && w.IsArray() {
		w = structure.Enclose(t, w)
	}
	if !intoX && x.IsArray() {
		x = structure.Enclose(t, x)
	}
	inner := f
	if intoW && !isFlat(w) || intoX && !isFlat(x) {
		inner = asFunction(func(t *thread, w, x Value) Value { return atDepth(t, f, left.inner(), right.inner(), w, x) })
	}
	t.Enter(loopFrame)
	result := each(t, inner, w, x)
	t.Leave(loopFrame)
	return result
}

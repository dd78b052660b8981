package structure

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Deshape is ⥊𝕩.
func Deshape(t *value.Thread, x value.Value) value.Value {
	if x.IsList() {
		return x
	}
	if !x.IsArray() {
		return Enlist(t, x)
	}
	a := x.Array()
	if a.Unique() {
		a.ShareShape(1, nil)
		return x
	}
	return move.Replace(t, a, t.Slice(a, 0, a.Count())).Value()
}

// Solo is ≍𝕩.
func Solo(t *value.Thread, x value.Value) value.Value {
	if !x.IsArray() {
		return Enlist(t, x)
	}
	if x.IsList() {
		return t.Reshaped(x.Array(), []int{1, x.Array().Count()}).Value()
	}
	return addAxes(t, x.Array(), 0, 1).Value()
}

// addAxes consumes x and inserts n axes of length 1 after the frame.
func addAxes(t *value.Thread, x *value.Array, frame, n int) *value.Array {
	var room [move.ShapeRoom]int
	shape := move.AppendAxes(room[:0], x.Shape()[:frame])
	for range n {
		shape = append(shape, 1)
	}
	return t.Reshaped(x, move.AppendAxes(shape, x.Shape()[frame:]))
}

// Reshape is 𝕨⥊𝕩.
func Reshape(t *value.Thread, w, x value.Value) value.Value {
	n, isLength := w.AsInt()
	if isLength = isLength && n >= 0; isLength && !x.IsArray() {
		return move.Filled(t, value.ElemOf(x), n, x).Value()
	}
	a := move.ToArray(t, x)
	if isLength {
		return cycle(t, a, n).Value()
	}
	var room [move.ShapeRoom]int
	shape, padded := parseShape(room[:0], w, a.Count())
	count := value.Product(shape)
	t.Release(w)
	switch {
	case count == a.Count():
		return t.Reshaped(a, shape).Value()
	case padded:
		more := taken(count, a.Count())
		a = pad(t, Deshape(t, a.Value()).Array(), more)
	default:
		a = cycle(t, a, count)
	}
	t.SetShape(a, shape)
	return a.Value()
}

// parseShape appends the lengths that w asks for, given how many elements there are.
// It reports whether any that are missing should be fills.
func parseShape(shape []int, w value.Value, count int) (_ []int, padded bool) {
	if w.IsList() && w.Array().Elem() == value.I8 && w.Array().Count() == 2 {
		if pair := value.Data[int8](w.Array()); pair[0]|pair[1] >= 0 {
			return append(shape, int(pair[0]), int(pair[1])), false
		}
	}
	start, computed, mode := len(shape), -1, rune(0)
	for i := range move.AxisCount("𝕨⥊𝕩: 𝕨", w) {
		length := move.Item(w, i)
		if n, ok := length.AsInt(); ok && uint(n) < move.Huge {
			shape = append(shape, n)
			continue
		}
		switch glyph := length.Glyph(); glyph {
		case '∘', '⌊', '⌽', '↑':
			if computed >= 0 {
				value.Fail("𝕨⥊𝕩: 𝕨 can have only one computed length")
			}
			computed, mode = len(shape), glyph
			shape = append(shape, 1)
		default:
			shape = append(shape, move.Natural("𝕨⥊𝕩: 𝕨", length))
		}
	}
	if computed >= 0 {
		shape[computed] = computeLength(shape[start:], mode, count)
	}
	return shape, mode == '↑'
}

func computeLength(others []int, mode rune, count int) int {
	size := 1
	for _, n := range others {
		high, low := bits.Mul64(uint64(size), uint64(n))
		size = int(min(low|-min(high, 1), move.Huge))
	}
	switch {
	case size == 0:
		value.Fail("𝕨⥊𝕩: a length cannot be computed when another is 0")
	case count%size == 0 || mode == '⌊':
		return count / size
	case mode == '∘':
		value.Fail("𝕨⥊𝕩: ∘ needs an exact fit, but %d elements do not divide by %d", count, size)
	}
	return count/size + 1
}

// cycle consumes x and returns the Unique list of n of its elements, repeated as needed.
func cycle(t *value.Thread, x *value.Array, n int) *value.Array {
	switch {
	case n <= x.Count():
		return t.Narrow(x, 0, n)
	case x.Count() == 0:
		value.Fail("𝕨⥊𝕩: 𝕩 is empty, but the result needs %d elements", n)
	}
	if x.Count() == 1 {
		result := move.Filled(t, x.Elem(), n, x.At(0))
		result.FillLike(x)
		return move.Replace(t, x, result)
	}
	result := t.NewListLike(x, n)
	move.Cycle(result, x)
	return move.Replace(t, x, result)
}

// reshapeCells is Reshape on each cell of x, which is not empty.
func reshapeCells(t *value.Thread, w value.Value, x *value.Array, frame int) *value.Array {
	var room [move.ShapeRoom]int
	outer, size := move.Size(x.Shape()[:frame]), move.Size(x.Shape()[frame:])
	shape, padded := parseShape(append(room[:0], x.Shape()[:frame]...), w, size)
	wanted := value.Product(shape) / outer
	t.Release(w)
	x = t.Reshaped(x, []int{outer, size})
	if wanted <= size || padded {
		return t.Reshaped(cutAlong(t, x, 1, taken(wanted, size)), shape)
	}
	positions, scratch := move.Ints(t, wanted)
	for i := range positions {
		positions[i] = i % size
	}
	x = move.Replace(t, x, move.Along(t, x, 1, positions))
	t.Release(scratch)
	return t.Reshaped(x, shape)
}

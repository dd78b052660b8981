package selection

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// GroupIndices is ⊔𝕩.
func GroupIndices(t *value.Thread, x value.Value) value.Value {
	a := checkList("⊔𝕩", x)
	size := value.Int(a.Count())
	if hasArray(a) {
		var shape []int
		for _, part := range a.Values() {
			shape = append(shape, part.Shape()...)
		}
		size = t.Ints(shape)
	}
	return group(t, "⊔𝕩: 𝕩", a, structure.Range(t, size).Array()).Value()
}

// Group is 𝕨⊔𝕩.
func Group(t *value.Thread, w, x value.Value) value.Value {
	if !x.IsArray() {
		value.Fail("𝕨⊔𝕩: 𝕩 must be an array, but is %s", value.Describe(x))
	}
	return group(t, "𝕨⊔𝕩: 𝕨", move.ToArray(t, w), x.Array()).Value()
}

// grouping is the keys for one axis of a result.
type grouping struct {
	keys   *value.Array // a numeric list, not Bit; ¯1 drops a cell
	length int          // the least number of groups
}

func group(t *value.Thread, subject string, w, x *value.Array) *value.Array {
	if w.Rank() == 1 && x.Rank() == 1 && w.Count() == x.Count() && w.Elem().IsInteger() {
		return groupList(t, subject, w, x)
	}
	if w.Rank() == 1 && w.Elem().IsInteger() && x.Rank() > 0 {
		return groupMajorCells(t, subject, readGrouping(t, subject, w, x.Shape()), x)
	}
	parts := []value.Value{w.Value()}
	if hasArray(w) {
		if w.Rank() != 1 {
			value.Fail("%s must be a list if it is nested, but has shape %s", subject, value.ShapeText(w.Shape()))
		}
		parts = w.Values()
	}
	var groupingRoom [2]grouping
	var shapeRoom [move.ShapeRoom]int
	groupings, shape, rest := groupingRoom[:0], shapeRoom[:0], x.Shape()
	for _, part := range parts {
		g := readGrouping(t, subject, move.ToArray(t, part.Retain()), rest)
		groupings, shape, rest = append(groupings, g), append(shape, g.keys.Count()), rest[part.Rank():]
	}
	t.ReleaseArray(w)
	if shape = append(shape, rest...); !slices.Equal(shape, x.Shape()) {
		x = t.Reshaped(x, shape)
	}
	clear(shape[:len(groupings)])
	empty := move.New(t, x, shape).Value()
	var result *value.Array
	if len(groupings) == 1 {
		result = groupCells(t, subject, groupings[0], x, empty)
	} else {
		result = groupAxes(t, subject, groupings, x)
	}
	result.SetPrototype(empty)
	t.Release(empty)
	for _, g := range groupings {
		t.ReleaseArray(g.keys)
	}
	return move.Replace(t, x, result)
}

// groupMajorCells is group for one list of keys, which it consumes.
func groupMajorCells(t *value.Thread, subject string, g grouping, x *value.Array) *value.Array {
	var empty *value.Array
	if x.Rank() == 1 {
		empty = t.EmptyLike(x)
	} else {
		empty = move.NewAlong(t, x, 0, 0)
	}
	result := groupCells(t, subject, g, x, empty.Value())
	result.SetPrototype(empty.Value())
	t.ReleaseArray(empty)
	t.ReleaseArray(g.keys)
	return move.Replace(t, x, result)
}

// readGrouping consumes the keys for the leading axes of the given shape.
func readGrouping(t *value.Thread, subject string, keys *value.Array, shape []int) grouping {
	if keys = move.Integers(t, subject, keys); keys.Elem() == value.Bit {
		keys = t.Convert(keys, value.I8)
	}
	if keys.Rank() == 1 && len(shape) > 0 && keys.Count() == shape[0]+1 {
		length := move.Integer(subject, keys.At(shape[0]))
		checkKey(subject, length)
		return grouping{t.Narrow(keys, 0, shape[0]), max(length, 0)}
	}
	if keys.Rank() > len(shape) || !slices.Equal(keys.Shape(), shape[:keys.Rank()]) {
		value.Fail("%s has keys of shape %s for axes of shape %s", subject, value.ShapeText(keys.Shape()), value.ShapeText(shape))
	}
	return grouping{keys: structure.Deshape(t, keys.Value()).Array()}
}

func checkKey(subject string, key int) {
	if key < -1 {
		value.Fail("%s cannot have a key below ¯1, but has %s", subject, value.Describe(value.Int(key)))
	}
}

// starts finds where each group begins once the cells are in order of key, with the
// dropped ones first: element k+1 is for key k. The array is the scratch space to release.
func (g grouping) starts(t *value.Thread, subject string) ([]int, value.Value) {
	length := g.length
	if g.keys.Count() > 0 {
		lowest, highest := extremes(g.keys)
		checkKey(subject, move.Integer(subject, value.Number(lowest)))
		length = max(length, move.Integer(subject, value.Number(highest))+1)
	}
	starts, scratch := move.Ints(t, length+1)
	tally(starts, g.keys, 1)
	total := 0
	for i, n := range starts {
		starts[i], total = total, total+n
	}
	return starts, scratch
}

// order lists the positions of the cells in order of key, and advances starts to the groups' ends.
func (g grouping) order(t *value.Thread, starts []int) ([]int, value.Value) {
	positions, scratch := move.Ints(t, g.keys.Count())
	all, allScratch := move.Ints(t, len(positions))
	for i := range all {
		all[i] = i
	}
	distribute(move.Lanes[uint64](scratch.Array()), move.Lanes[uint64](allScratch.Array()), g.keys, starts)
	t.Release(allScratch)
	return positions, scratch
}

// groupAxes borrows x, and groups along one axis for each grouping.
func groupAxes(t *value.Thread, subject string, groupings []grouping, x *value.Array) *value.Array {
	type sorted struct{ ends, positions []int }
	var axes []sorted
	var shape []int
	var scratch []value.Value
	for _, g := range groupings {
		ends, endsScratch := g.starts(t, subject)
		positions, positionsScratch := g.order(t, ends)
		axes, shape = append(axes, sorted{ends, positions}), append(shape, len(ends)-1)
		scratch = append(scratch, endsScratch, positionsScratch)
	}
	result := t.NewShaped(value.General, shape)
	groups := result.Values()[:0]
	var split func(part *value.Array, index int)
	split = func(part *value.Array, index int) {
		if index == len(axes) {
			groups = append(groups, part.Value())
			return
		}
		ends := axes[index].ends
		for k := range shape[index] {
			split(move.Along(t, part, index, axes[index].positions[ends[k]:ends[k+1]]), index+1)
		}
		t.ReleaseArray(part)
	}
	if result.Count() > 0 {
		split(x.Value().Retain().Array(), 0)
	}
	for _, used := range scratch {
		t.Release(used)
	}
	return result
}

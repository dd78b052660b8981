package amend

import (
	"math"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/value"
)

// fewIndices is how many indices are kept on the stack.
const fewIndices = 16

// indexLists is the components of a valid left argument of Select, one for each axis.
func indexLists(w value.Value, scratch []value.Value) []value.Value {
	if w.IsArray() && w.Array().Elem() == value.General && w.Array().Count() > 0 && w.Array().At(0).IsArray() {
		return w.Array().Values()
	}
	return append(scratch, w)
}

func countOf(indices value.Value) int {
	if indices.IsArray() {
		return indices.Array().Count()
	}
	return 1
}

// space is room for the indices of all lists, and the array to release afterwards.
func space(t *thread, lists []value.Value) (room []int, pooled value.Value) {
	n := 0
	for _, list := range lists {
		n += countOf(list)
	}
	return move.Ints(t, n)
}

// readAxis writes valid indices, made non-negative, to out. It reports whether they are distinct.
func readAxis(t *thread, out []int, list value.Value, length int) (a axis, distinct bool) {
	switch {
	case !list.IsArray():
		out[0] = int(list.Float())
	case list.Array().Elem() == value.I8:
		for i, index := range value.Data[int8](list.Array()) {
			out[i] = int(index)
		}
	case list.Array().Elem() == value.General || len(out) <= 4:
		for i := range out {
			out[i] = int(list.Array().At(i).Float())
		}
	default:
		value.Read(out, list.Array(), 0)
	}
	previous, descents := -1, 0
	for i, index := range out {
		index += length & -value.BoolInt(index < 0)
		descents |= index - previous - 1
		out[i], previous = index, index
	}
	if descents >= 0 && len(out) > 0 && previous-out[0] == len(out)-1 {
		return axis{start: out[0], count: len(out)}, true
	}
	return axis{indices: out, count: len(out)}, descents >= 0 || areDistinct(t, out, length)
}

// areDistinct reports whether positions on an axis all differ.
func areDistinct(t *thread, positions []int, length int) bool {
	repeats := uint64(0)
	switch {
	case length <= 64:
		seen := uint64(0)
		for _, i := range positions {
			repeats, seen = repeats|seen&(1<<(i&63)), seen|1<<(i&63)
		}
	case len(positions) <= 8:
		for k, i := range positions {
			repeats |= uint64(value.BoolInt(slices.Contains(positions[:k], i)))
		}
	case length <= 1024*len(positions):
		marks := move.Filled(t, value.Bit, length, value.Int(0))
		seen := marks.Words()
		for _, i := range positions {
			repeats |= seen[i>>6] & (1 << (i & 63))
			seen[i>>6] |= 1 << (i & 63)
		}
		t.ReleaseArray(marks)
	default:
		sorted, scratch := move.Ints(t, len(positions))
		copy(sorted, positions)
		slices.Sort(sorted)
		repeats = uint64(len(sorted) - len(slices.Compact(sorted)))
		t.Release(scratch)
	}
	return repeats == 0
}

// Distinct reports whether w⊏x, which must be valid, takes no cell twice. It borrows both.
func Distinct(t *thread, w value.Value, x *array) bool {
	var one [1]value.Value
	lists := indexLists(w, one[:0])
	room, pooled := space(t, lists)
	distinct := true
	for k, list := range lists {
		_, differ := readAxis(t, room[:countOf(list)], list, x.Shape()[k])
		distinct = distinct && differ
	}
	t.Release(pooled)
	return distinct
}

// Selected replaces w⊏x, borrowing w. It declines if v gives one place two values, and then
// leaves x unchanged only if it is lent: otherwise the caller fails, and no one sees x again.
func Selected(t *thread, w value.Value, x, v *array, lent bool) (*array, bool) {
	u := begin(t, x, v)
	u.lent = lent
	return u.selected(t, w, u.target.Shape())
}

// Elements is Selected for indices into the list of x's elements.
func Elements(t *thread, indices value.Value, x, v *array, lent bool) (*array, bool) {
	u := begin(t, x, v)
	u.lent = lent
	return u.selected(t, indices, []int{u.target.Count()})
}

func (u *update) selected(t *thread, w value.Value, shape []int) (*array, bool) {
	if u.source.Count() == 0 {
		return u.finish(t), true
	}
	var one [1]value.Value
	lists := indexLists(w, one[:0])
	if n := countOf(lists[0]); len(lists) == 1 && n <= fewIndices {
		var stack [fewIndices]int
		a, distinct := readAxis(t, stack[:n], lists[0], shape[0])
		if distinct && shape[0] == u.target.Count() {
			scatter(t, u, stack[:n], 0, shape[0], 0)
			return u.finish(t), true
		}
		return u.store(t, w, []axis{a}, shape, distinct)
	}
	if len(lists) == 1 && shape[0] == u.target.Count() && w.Array().Elem().IsInteger() && u.target.Elem() != value.General {
		wide := t.Convert(w.Retain().Array(), value.I32)
		indices := value.Data[int32](wide)
		result, ok := u.store(t, w, []axis{{given: indices, count: len(indices)}}, shape, isIncreasing(indices))
		t.Release(wide.Value())
		return result, ok
	}
	var scratch [4]axis
	room, pooled := space(t, lists)
	axes, distinct := scratch[:0], true
	for k, list := range lists {
		n := countOf(list)
		a, differ := readAxis(t, room[:n], list, shape[k])
		axes, distinct, room = append(axes, a), distinct && differ, room[n:]
	}
	result, ok := u.store(t, w, axes, shape, distinct)
	t.Release(pooled)
	return result, ok
}

func (u *update) store(t *thread, w value.Value, axes []axis, shape []int, distinct bool) (*array, bool) {
	if distinct || isUniform(u.source) {
		u.region(t, axes, shape)
	} else if !u.storeRepeated(t, w, axes, shape) {
		return nil, false
	}
	return u.finish(t), true
}

// storeRepeated stores, reads back to see that no element overwrote a different one,
// and restores a lent original if one did.
func (u *update) storeRepeated(t *thread, w value.Value, axes []axis, shape []int) bool {
	read := func() *array {
		whole := t.Slice(u.target, 0, u.target.Count())
		t.SetShape(whole, shape)
		return t.Own(selection.Select(t, w.Retain(), whole.Value()).Array())
	}
	var before value.Value
	if u.lent && u.target == u.original {
		before = t.Convert(read(), u.target.Elem()).Value()
	}
	u.keepSource = true
	u.region(t, axes, shape)
	after := read()
	after.ShapeLike(u.source)
	agrees := Agree(t, after.Value(), u.source.Value())
	if !agrees && before.IsArray() {
		undo := update{target: u.target, source: before.Array()}
		undo.region(t, axes, shape)
	}
	t.Release(after.Value())
	t.Release(before)
	return agrees
}

func isIncreasing(indices []int32) bool {
	var descents [16]uint64
	for start := 1; start < len(indices); start += 64 * len(descents) {
		n := min(64*len(descents), len(indices)-start)
		before, after := kernel.Operand{Data: unsafe.Pointer(&indices[start-1])}, kernel.Operand{Data: unsafe.Pointer(&indices[start])}
		kernel.Compare(kernel.LessOrEqual, kernel.I32, &descents[0], after, before, n)
		if kernel.CountOnes(descents[:], 0, n) > 0 {
			return false
		}
	}
	return indices[0] >= 0
}

// isUniform reports whether a flat array plainly has one element throughout.
func isUniform(a *array) bool {
	switch a.Elem() {
	case value.General:
		return false
	case value.Bit:
		words := a.Words()
		all := -(words[0] & 1)
		unused := len(words)<<6 - a.Count()
		return !slices.ContainsFunc(words[:len(words)-1], func(word uint64) bool { return word != all }) &&
			(words[len(words)-1]^all)<<unused == 0
	}
	data, size := a.Bytes(), a.Elem().Size()
	return string(data[size:]) == string(data[:len(data)-size])
}

// Agree reports whether two borrowed values may share a place: they match, counting NaN as itself.
func Agree(t *thread, a, b value.Value) bool {
	if a.Same(b) || t.Equal(a, b) {
		return true
	}
	if !a.IsArray() || !b.IsArray() {
		return a.IsNumber() && b.IsNumber() && math.IsNaN(a.Float()) && math.IsNaN(b.Float())
	}
	if !slices.Equal(a.Shape(), b.Shape()) {
		return false
	}
	t.Enter(value.WalkFrame)
	i, n := 0, a.Array().Count()
	for i < n && Agree(t, a.Array().At(i), b.Array().At(i)) {
		i++
	}
	t.Leave(value.WalkFrame)
	return i == n
}

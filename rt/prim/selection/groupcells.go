package selection

import (
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// groupList is group for the usual arguments: a list of integers, and one of the same length.
func groupList(t *value.Thread, subject string, keys, x *value.Array) *value.Array {
	var result *value.Array
	empty := t.EmptyLike(x)
	switch few := keys.Count() <= fewKeys; {
	case few && keys.Elem() == value.Bit && keys.Count() > 0:
		all, ones := uint32(1<<keys.Count()-1), uint32(keys.Words()[0])
		masks := [2]uint32{all &^ ones, all & ones}
		result = groupByMasks(t, masks[:1+min(masks[1], 1)], x, empty.Value())
	case keys.Elem() == value.Bit:
		result = groupByBits(t, keys, x)
	case few && keys.Elem() == value.I8:
		result = groupFew(t, value.Data[int8](keys), x, empty.Value())
	}
	if result == nil {
		result = groupCells(t, subject, grouping{keys: keys}, x, empty.Value())
	}
	result.SetPrototype(empty.Value())
	t.ReleaseArray(empty)
	t.ReleaseArray(keys)
	return move.Replace(t, x, result)
}

// groupByBits borrows two lists.
func groupByBits(t *value.Thread, keys, x *value.Array) *value.Array {
	result := t.NewList(value.General, min(keys.Count(), 1)+min(onesIn(keys), 1))
	zeros := t.NewList(value.Bit, keys.Count())
	for i, word := range keys.Words() {
		zeros.Words()[i] = ^word
	}
	for i, mask := range []*value.Array{zeros, keys}[:result.Count()] {
		result.Values()[i] = compress(t, mask, x.Value().Retain().Array()).Value()
	}
	return move.Replace(t, zeros, result)
}

// groupCells groups the major cells of x, which the caller then releases. Empty groups share one array.
func groupCells(t *value.Thread, subject string, g grouping, x *value.Array, empty value.Value) *value.Array {
	cut := cutter{t, empty, move.Size(x.Shape()[1:])}
	var result *value.Array
	switch g.keys.Elem() {
	case value.I8:
		result = groupRuns(cut, value.Data[int8](g.keys), g.length, x)
	case value.I16:
		result = groupRuns(cut, value.Data[int16](g.keys), g.length, x)
	case value.I32:
		result = groupRuns(cut, value.Data[int32](g.keys), g.length, x)
	}
	if result != nil {
		return result
	}
	ends, scratch := g.starts(t, subject)
	sorted := sortByKey(t, g, ends, x)
	result = t.NewList(value.General, len(ends)-1)
	list := t.NewCutter(sorted)
	for k, groups := 0, result.Values(); k < len(groups); k++ {
		if start, end := ends[k], ends[k+1]; x.Rank() == 1 && start < end {
			groups[k] = list.Cut(start, end-start).Value()
		} else {
			groups[k] = cut.cells(sorted, start, end)
		}
	}
	t.Release(scratch)
	return move.Replace(t, sorted, result)
}

// cutter makes groups from ranges of major cells.
type cutter struct {
	t     *value.Thread
	empty value.Value
	cell  int
}

func (c cutter) cells(x *value.Array, start, end int) value.Value {
	if start == end {
		return c.empty.Retain()
	}
	part := c.t.Slice(x, start*c.cell, (end-start)*c.cell)
	if x.Rank() == 2 {
		c.t.ShapeMatrix(part, end-start, c.cell)
	} else if x.Rank() > 2 {
		var room [move.ShapeRoom]int
		c.t.SetShape(part, append(append(room[:0], end-start), x.Shape()[1:]...))
	}
	return part.Value()
}

// groupRuns handles keys that split x: each group is one run of cells, and they come
// in order. For any others it returns nil.
func groupRuns[K kernel.Index](cut cutter, keys []K, length int, x *value.Array) *value.Array {
	n, length, likely := guessRuns(keys, length)
	if !likely {
		return nil
	}
	result := cut.t.NewList(value.General, length)
	groups, next, start := result.Values(), 0, 0
	list := cut.t.NewCutter(x)
	var ends [16]uint64
	for block := 0; block < n; block += 64 * len(ends) {
		for i, word := range runEnds(&ends, keys[block:n]) {
			for ; word != 0; word &= word - 1 {
				end := block + 64*i + bits.TrailingZeros64(word) + 1
				if key := int(keys[start]); key != -1 {
					if key < next || key >= length {
						cut.t.ReleaseArray(result)
						return nil
					}
					for ; next < key; next++ {
						groups[next] = cut.empty.Retain()
					}
					if next++; x.Rank() == 1 {
						groups[key] = list.Cut(start, end-start).Value()
					} else {
						groups[key] = cut.cells(x, start, end)
					}
				}
				start = end
			}
		}
	}
	if next < length {
		move.Fill(result, next, length-next, cut.empty)
	}
	return result
}

// guessRuns is how many keys come before the last dropped ones, the number of groups if the keys
// are in order, and whether that is likely enough to allocate for.
func guessRuns[K kernel.Index](keys []K, length int) (n, groups int, likely bool) {
	n = len(keys)
	for n > 0 && keys[n-1] == -1 {
		n--
	}
	if n > 0 {
		length = max(length, int(keys[n-1])+1)
	}
	return n, length, length <= 2*n+64 && !descendsEarly(keys[:n])
}

// descendsEarly reports whether the first few keys are out of order.
func descendsEarly[K kernel.Index](keys []K) bool {
	highest := K(0)
	for _, key := range keys[:min(len(keys), 8)] {
		if key != -1 && key < highest {
			return true
		}
		highest = max(highest, key)
	}
	return false
}

// runEnds marks each of the first keys that is the last of a run, and returns the words used.
func runEnds[K kernel.Index](marks *[16]uint64, keys []K) []uint64 {
	n := min(len(keys)-1, 64*len(marks))
	if n < 16 {
		word := uint64(0)
		for i := n; i > 0; i-- {
			word += word + uint64(value.BoolInt(keys[i] != keys[i-1]))
		}
		marks[0] = word
	} else {
		keyType := kernel.Type(bits.Len(uint(unsafe.Sizeof(keys[0]))))
		kernel.Compare(kernel.NotEquals, keyType, &marks[0], kernel.Operand{Data: unsafe.Pointer(&keys[0])}, kernel.Operand{Data: unsafe.Pointer(&keys[1])}, n)
	}
	if n == 64*len(marks) {
		return marks[:]
	}
	last := uint64(1) << (n & 63)
	marks[n>>6] = marks[n>>6]&(last-1) | last
	return marks[:n>>6+1]
}

// sortByKey orders the major cells of x by key, and leaves x only fit to be released. It advances starts to the groups' ends.
func sortByKey(t *value.Thread, g grouping, starts []int, x *value.Array) *value.Array {
	if x.Rank() == 1 && x.Elem() == value.Bit {
		bytes := t.Convert(x.Value().Retain().Array(), value.I8)
		return t.Convert(move.Replace(t, bytes, sortByKey(t, g, starts, bytes)), value.Bit)
	}
	size := x.Elem().Size()
	if x.Rank() > 1 {
		size = move.LaneSize(x)
	}
	if size == 0 {
		positions, scratch := g.order(t, starts)
		sorted := move.Along(t, x, 0, positions)
		t.Release(scratch)
		return sorted
	}
	sorted := t.NewTwin(x)
	switch size {
	case 1:
		distribute(move.Lanes[uint8](sorted), move.Lanes[uint8](x), g.keys, starts)
	case 2:
		distribute(move.Lanes[uint16](sorted), move.Lanes[uint16](x), g.keys, starts)
	case 4:
		distribute(move.Lanes[uint32](sorted), move.Lanes[uint32](x), g.keys, starts)
	case 8:
		distribute(move.Lanes[uint64](sorted), move.Lanes[uint64](x), g.keys, starts)
	default:
		distribute(sorted.Values(), x.Values(), g.keys, starts)
		if x.OwnsElements() {
			clear(x.Values())
		} else {
			value.RetainAll(x.Values())
		}
	}
	return sorted
}

func distribute[T kernel.Lane | value.Value](dst, src []T, keys *value.Array, starts []int) {
	switch keys.Elem() {
	case value.I8:
		distributeBy(dst, src, value.Data[int8](keys), starts)
	case value.I16:
		distributeBy(dst, src, value.Data[int16](keys), starts)
	case value.I32:
		distributeBy(dst, src, value.Data[int32](keys), starts)
	default:
		distributeBy(dst, src, keys.Floats(), starts)
	}
}

func distributeBy[T kernel.Lane | value.Value, K value.Numeric](dst, src []T, keys []K, starts []int) {
	place := func(key K) int { return kernel.TakePlace(&starts[int(key)+1]) }
	for ; len(keys) >= 4 && len(src) >= 4; keys, src = keys[4:], src[4:] {
		a, b, c, d := place(keys[0]), place(keys[1]), place(keys[2]), place(keys[3])
		dst[a], dst[b], dst[c], dst[d] = src[0], src[1], src[2], src[3]
	}
	for i, key := range keys {
		dst[place(key)] = src[i]
	}
}

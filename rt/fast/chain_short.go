package fast

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/value"
)

// ShortChain is a Chain as one loop, for short arrays of numbers that have one shape.
// Input i is in lane i; one that the layout calls an atom is only at its start.
type ShortChain func(lanes *value.Lanes, out []float64)

// runLanes applies short, and returns its results and an input that has their shape, which is
// nil for a range. It returns no results if the inputs do not suit it.
func runLanes(t *thread, short ShortChain, layout string, list []value.Value) (out []float64, model *array) {
	if short == nil {
		return nil, nil
	}
	n, spread := 0, false
	for i, v := range list {
		if v.IsNumber() {
			t.Lanes[i][0], spread = v.Float(), spread || layout[i] != atom
			continue
		}
		if !v.IsArray() {
			return nil, nil
		}
		a := v.Array()
		if model == nil {
			model, n = a, a.Count()
		} else if a.Count() != n || a.Rank()*model.Rank() != 1 && !slices.Equal(a.Shape(), model.Shape()) {
			return nil, nil
		}
		if uint(n-1) >= value.LaneLength {
			return nil, nil
		}
		switch lane := t.Lanes[i][:n]; a.Elem() {
		case value.I8:
			widen[int8](lane, a)
		case value.I16:
			widen[int16](lane, a)
		case value.I32:
			widen[int32](lane, a)
		case value.F64:
			widen[float64](lane, a)
		case value.Bit:
			for j, word := 0, load[int64](a, 0); j < len(lane); j, word = j+1, word>>1 {
				lane[j] = float64(word & 1)
			}
		default:
			return nil, nil
		}
	}
	if spread {
		n = spreadNumbers(t, layout, list, model)
	}
	if n == 0 {
		return nil, nil
	}
	out = t.Lanes[len(t.Lanes)-1][:n]
	short(&t.Lanes, out)
	return out, model
}

// spreadNumbers fills the lanes of ranges, and of atoms that might have been arrays. It returns
// their length, or 0 if a range does not suit the others.
func spreadNumbers(t *thread, layout string, list []value.Value, model *array) (n int) {
	if model != nil {
		n = model.Count()
	}
	for i, v := range list {
		if layout[i] != counted {
			continue
		}
		length := int(v.Float())
		if uint(length-1) >= value.LaneLength || n != 0 && n != length || model != nil && model.Rank() != 1 {
			return 0
		}
		n = length
		for j := range t.Lanes[i][:n] {
			t.Lanes[i][j] = float64(j)
		}
	}
	for i, v := range list {
		if layout[i] == byRows && v.IsNumber() {
			for j := range t.Lanes[i][:n] {
				t.Lanes[i][j] = v.Float()
			}
		}
	}
	return n
}

func widen[T value.Numeric](lane []float64, a *array) {
	for i := range lane {
		lane[i] = float64(load[T](a, i))
	}
}

// fromLane is a list of the numbers in a lane, in the narrowest type.
func fromLane(t *thread, lane []float64) *array {
	if len(lane) == 2 {
		return NumberPair(t, lane[0], lane[1]).Array()
	}
	var magnitudes, all int32
	for _, n := range lane {
		whole := int32(n)
		if float64(whole) != n {
			return narrowed[float64](t, value.F64, lane)
		}
		magnitudes, all = magnitudes|(whole^whole>>31), all|whole
	}
	switch {
	case all>>1 == 0:
		list, word := t.NewList(value.Bit, len(lane)), uint64(0)
		for i, n := range lane {
			word |= uint64(int32(n)) << (i & 63)
		}
		list.Words()[0] = word
		return list
	case magnitudes>>7 == 0:
		return narrowed[int8](t, value.I8, lane)
	case magnitudes>>15 == 0:
		return narrowed[int16](t, value.I16, lane)
	}
	return narrowed[int32](t, value.I32, lane)
}

func narrowed[T value.Numeric](t *thread, e value.Elem, lane []float64) *array {
	list := t.NewList(e, len(lane))
	out := value.Data[T](list)[:len(lane)]
	for i, n := range lane {
		out[i] = T(n)
	}
	return list
}

func foldLane(t *thread, f value.Value, lane []float64) value.Value {
	total, rest := lane[len(lane)-1], lane[:len(lane)-1]
	switch f.Operation().Glyph {
	case '+':
		for _, n := range slices.Backward(rest) {
			total = n + total
		}
	case '×', '∧':
		for _, n := range slices.Backward(rest) {
			total = n * total
		}
	case '∨':
		for _, n := range slices.Backward(rest) {
			total = Or(n, total)
		}
	case '⌊':
		for _, n := range slices.Backward(rest) {
			total = arith.Min(n, total)
		}
	case '⌈':
		for _, n := range slices.Backward(rest) {
			total = arith.Max(n, total)
		}
	default:
		return prim.Fold1(t, f, fromLane(t, lane).Value())
	}
	return value.Number(total)
}

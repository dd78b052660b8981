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
	n, model := laneLength(layout, list)
	if uint(n-1) >= value.LaneLength {
		return nil, nil
	}
	for i, v := range list {
		lane := t.Lanes[i][:n]
		switch {
		case !v.IsNumber():
			loadLane(lane, v.Array())
		case layout[i] == atom:
			lane[0] = v.Float()
		case layout[i] == counted:
			for j := range lane {
				lane[j] = float64(j)
			}
		default:
			for j := range lane {
				lane[j] = v.Float()
			}
		}
	}
	out = t.Lanes[len(t.Lanes)-1][:n]
	short(&t.Lanes, out)
	return out, model
}

// laneLength is the number of elements in the inputs, if they are numbers of one shape, or else 0.
func laneLength(layout string, list []value.Value) (n int, model *array) {
	length := -1 // of a range
	for i, v := range list {
		if v.IsNumber() {
			if layout[i] == counted {
				if length >= 0 && length != int(v.Float()) {
					return 0, nil
				}
				length = int(v.Float())
			}
			continue
		}
		if !v.IsArray() || !v.Array().Elem().IsNumeric() {
			return 0, nil
		}
		a := v.Array()
		if model != nil && (a.Count() != model.Count() || a.Rank() != model.Rank() || a.Rank() > 1 && !slices.Equal(a.Shape(), model.Shape())) {
			return 0, nil
		}
		model = a
	}
	switch {
	case model == nil:
		return length, nil
	case length >= 0 && (model.Rank() != 1 || model.Count() != length):
		return 0, nil
	}
	return model.Count(), model
}

func loadLane(lane []float64, a *array) {
	switch a.Elem() {
	case value.Bit:
		word := load[int64](a, 0)
		for i := range lane {
			lane[i], word = float64(word&1), word>>1
		}
	case value.I8:
		widen[int8](lane, a)
	case value.I16:
		widen[int16](lane, a)
	case value.I32:
		widen[int32](lane, a)
	default:
		widen[float64](lane, a)
	}
}

func widen[T value.Numeric](lane []float64, a *array) {
	for i := range lane {
		lane[i] = float64(load[T](a, i))
	}
}

// fromLane is a list of the numbers in a lane, in the narrowest type.
func fromLane(t *thread, lane []float64) *array {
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

package structure

import (
	"math/bits"
	"slices"

	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Merge is >𝕩.
func Merge(t *value.Thread, x value.Value) value.Value {
	if !x.IsArray() || x.Array().Elem() != value.General {
		return x
	}
	a := x.Array()
	if first := alikeArrays(a.Values()); first != nil {
		result := move.NewOf(t, first, a.Shape(), first.Shape())
		move.Concatenate(t, result, a.Values(), false)
		return move.Replace(t, a, result).Value()
	}
	return merge(t, a)
}

// alikeArrays is the first of some flat arrays of one type and shape, or else nil.
func alikeArrays(parts []value.Value) *value.Array {
	if len(parts) == 0 || !parts[0].IsArray() || parts[0].Array().Elem() == value.General {
		return nil
	}
	first := parts[0].Array()
	for _, part := range parts[1:] {
		if !part.IsArray() || part.Array().Elem() != first.Elem() || !part.Array().SameShape(first) {
			return nil
		}
	}
	return first
}

func merge(t *value.Thread, a *value.Array) value.Value {
	var room [move.ShapeRoom]int
	shape := move.AppendAxes(room[:0], a.Shape())
	if a.Count() == 0 {
		fill := t.Fill(a)
		if !fill.IsArray() {
			return a.Value()
		}
		result := move.New(t, fill.Array(), append(shape, fill.Shape()...))
		t.Release(fill)
		return move.Replace(t, a, result).Value()
	}
	parts := a.Values()
	cell := parts[0].Shape()
	var elems elemSet
	prototype, oneFill := prototypeOf(parts[0]), true
	for _, part := range parts {
		oneFill = oneFill && prototypeOf(part).Address() == prototype.Address()
		if len(cell) == 1 && part.IsList() && part.Array().Count() == cell[0] {
			elems.add(part.Array().Elem())
			continue
		}
		if !slices.Equal(part.Shape(), cell) {
			value.Fail(">𝕩: elements have different shapes, %s and %s", value.ShapeText(cell), value.ShapeText(part.Shape()))
		}
		elems.add(elemOf(part))
	}
	distinct := parts
	if oneFill {
		distinct = parts[:1]
	}
	result := newJoined(t, distinct, elems, move.AppendAxes(shape, cell))
	move.Concatenate(t, result, parts, a.Writable())
	return move.Replace(t, a, result).Value()
}

// elemSet is a set of storage types.
type elemSet uint16

func (s *elemSet) add(e value.Elem) { *s |= 1 << (e & 15) }

// widest is the narrowest type that holds all in the set, which is not empty.
func (s elemSet) widest() value.Elem {
	return value.Wider(value.Elem(bits.TrailingZeros16(uint16(s))), value.Elem(bits.Len16(uint16(s))-1))
}

// newJoined makes an array for the elements of parts, with the fill that they share.
func newJoined(t *value.Thread, parts []value.Value, elems elemSet, shape []int) *value.Array {
	if elems == 0 {
		elems.add(elemOf(parts[0]))
	}
	result := t.NewShaped(elems.widest(), shape)
	if result.Elem() != value.General {
		return result
	}
	prototype := prototypeOf(parts[0])
	for _, part := range parts[1:] {
		if prototype.IsNothing() || !value.SameFill(prototype, prototypeOf(part)) {
			return result
		}
	}
	result.SetPrototype(prototype)
	return result
}

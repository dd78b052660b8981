package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

// joinCells is ∾ or ≍ on flat cells, with equal frames or one argument whole.
func joinCells(t *thread, glyph rune, w, x split) (Value, bool) {
	if w.axes != x.axes && w.axes > 0 && x.axes > 0 || !isFlat(w.Value) || !isFlat(x.Value) {
		return Value{}, false
	}
	e := value.Wider(elemWithin(w.Value), elemWithin(x.Value))
	frame := longerFrame(w, x)
	var scratch [8]int
	shape := append(scratch[:0], frame...)
	wSize, xSize := value.Product(w.cellShape()), value.Product(x.cellShape())
	switch {
	case e == value.General:
		return Value{}, false
	case glyph == '≍' && slices.Equal(w.cellShape(), x.cellShape()):
		shape = append(append(shape, 2), x.cellShape()...)
	case glyph == '∾' && w.cellRank() <= 1 && x.cellRank() <= 1:
		shape = append(shape, wSize+xSize)
	default:
		return Value{}, false
	}
	result := t.NewShaped(max(e, value.I8), shape)
	n := value.Product(frame)
	for _, part := range [...]struct {
		split
		offset, size int
	}{{w, 0, wSize}, {x, wSize, xSize}} {
		cells := t.Convert(toArray(t, part.Value), result.Elem())
		unit, step := result.Elem().Size(), part.size*value.BoolInt(part.axes > 0)
		if part.size > 0 {
			copyRuns(result.Bytes()[part.offset*unit:], (wSize+xSize)*unit, cells.Bytes(), step*unit, part.size*unit, n)
		}
		t.Release(cells.Value())
	}
	return t.Convert(result, e).Value(), true
}

// copyRuns copies n runs of size bytes, which start a fixed step apart on each side.
func copyRuns(dst []byte, dstStep int, src []byte, srcStep, size, n int) {
	switch size {
	case 1:
		for i := range n {
			dst[i*dstStep] = src[i*srcStep]
		}
	case 2:
		for i := range n {
			*(*[2]byte)(dst[i*dstStep:]) = [2]byte(src[i*srcStep:])
		}
	case 4:
		for i := range n {
			*(*[4]byte)(dst[i*dstStep:]) = [4]byte(src[i*srcStep:])
		}
	case 8:
		for i := range n {
			*(*[8]byte)(dst[i*dstStep:]) = [8]byte(src[i*srcStep:])
		}
	default:
		for i := range n {
			copy(dst[i*dstStep:][:size], src[i*srcStep:])
		}
	}
}

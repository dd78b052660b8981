package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

// split is an argument seen as a frame of cells. With no frame it is passed whole,
// and may be an atom or Nothing.
type split struct {
	Value
	axes int // of the frame
}

func splitAt(v Value, rank int) split {
	if rank < 0 {
		return split{v, min(-rank, v.Rank())}
	}
	return split{v, max(v.Rank()-rank, 0)}
}

func (s split) frame() []int     { return s.Shape()[:s.axes] }
func (s split) cellShape() []int { return s.Shape()[s.axes:] }
func (s split) cellRank() int    { return s.Rank() - s.axes }
func (s split) retained() split  { return split{s.Retain(), s.axes} }

// cell is the ith of s's cells, which have the given size.
func (s split) cell(t *thread, i, size int) Value {
	if s.axes == 0 {
		return s.Retain()
	}
	cell := t.Slice(s.Array(), i*size, size)
	if s.cellRank() != 1 {
		t.SetShape(cell, s.cellShape())
	}
	return cell.Value()
}

// Cells1 is F˘𝕩.
func Cells1(t *thread, f, x Value) Value { return Cells2(t, f, value.Nothing(), x) }

// Cells2 is 𝕨F˘𝕩.
func Cells2(t *thread, f, w, x Value) Value {
	return onCells(t, f, splitAt(w, -1), splitAt(x, -1), "𝔽˘")
}

// Rank1 is F⎉G𝕩.
func Rank1(t *thread, f, g, x Value) Value { return Rank2(t, f, g, value.Nothing(), x) }

// Rank2 is 𝕨F⎉G𝕩.
func Rank2(t *thread, f, g, w, x Value) Value {
	t.Enter(combinatorFrame)
	left, right := levels(t, peek(t, g, w, x), w.IsNothing(), "𝔽⎉𝔾")
	t.Leave(combinatorFrame)
	return onCells(t, f, splitAt(w, left), splitAt(x, right), "𝔽⎉𝔾")
}

func longerFrame(w, x split) []int {
	if w.axes > x.axes {
		return w.frame()
	}
	return x.frame()
}

func onCells(t *thread, f Value, w, x split, name string) Value {
	if !sharePrefix(w.frame(), x.frame()) {
		value.Fail("𝕨%s𝕩: frames %s and %s do not agree (the shapes are %s and %s)", name,
			value.ShapeText(w.frame()), value.ShapeText(x.frame()), value.ShapeText(w.Shape()), value.ShapeText(x.Shape()))
	}
	t.Enter(cellsFrame)
	var result Value
	switch frame := longerFrame(w, x); {
	case len(frame) == 0:
		result = toArray(t, value.Call(t, f, w.Value, x.Value)).Value()
	case slices.Contains(frame, 0):
		result = onNoCells(t, f, w, x)
	default:
		var ok bool
		if result, ok = cellsAtOnce(t, f, w, x, 0); !ok {
			result = cellByCell(t, f, w, x, name)
		}
	}
	t.Leave(cellsFrame)
	return result
}

func cellByCell(t *thread, f Value, w, x split, name string) Value {
	frame := longerFrame(w, x)
	n := value.Product(frame)
	results := merger{frame: frame}
	wSize, xSize := value.Product(w.cellShape()), value.Product(x.cellShape())
	switch {
	case w.axes == 0 || x.axes == 0 || w.axes == x.axes:
		for i := range n {
			results.add(t, value.Call(t, f, w.cell(t, i, wSize), x.cell(t, i, xSize)))
		}
	default:
		wRun, xRun := n/value.Product(w.frame()), n/value.Product(x.frame())
		for i := range n {
			results.add(t, value.Call2(t, f, w.cell(t, i/wRun, wSize), x.cell(t, i/xRun, xSize)))
		}
	}
	if results.mismatch != nil {
		value.Fail("%s: 𝔽 must give one shape for every cell, but gave %s and %s", callName(w.Value, name),
			value.ShapeText(results.cellShape), value.ShapeText(results.mismatch))
	}
	t.Release(w.Value)
	t.Release(x.Value)
	return results.finish(t)
}

// onNoCells finds the shape and fill of a result cell by calling f on cells of fills,
// unless f could have effects.
func onNoCells(t *thread, f Value, w, x split) Value {
	var scratch [8]int
	shape := append(scratch[:0], longerFrame(w, x)...)
	sample := value.Nothing()
	if isPure(t, f) {
		_ = t.Try(func() { sample = value.Call(t, f, w.fillCell(t), x.fillCell(t)) })
	}
	result := t.NewShaped(value.General, append(shape, sample.Shape()...))
	result.SetPrototype(prototypeWithin(sample))
	t.Release(sample)
	t.Release(w.Value)
	t.Release(x.Value)
	return result.Value()
}

func (s split) fillCell(t *thread) Value {
	if s.axes == 0 {
		return s.Retain()
	}
	fill := t.Fill(s.Array())
	if fill.IsNothing() {
		fill = Value{}
	}
	cell := repeated(t, fill, value.Product(s.cellShape()))
	cell.SetPrototype(fill)
	t.SetShape(cell, s.cellShape())
	t.Release(fill)
	return cell.Value()
}

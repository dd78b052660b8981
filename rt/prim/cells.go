package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/selection"
	"github.com/bqnc/bqnc/rt/prim/structure"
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

// Cells1 is F˘𝕩.
func Cells1(t *thread, f, x Value) Value {
	return onCells(t, f, split{Value: value.Nothing()}, splitAt(x, -1), "𝔽˘")
}

// Cells2 is 𝕨F˘𝕩.
func Cells2(t *thread, f, w, x Value) Value {
	return onCells(t, f, splitAt(w, -1), splitAt(x, -1), "𝔽˘")
}

// Rank1 is F⎉G𝕩.
func Rank1(t *thread, f, g, x Value) Value { return Rank2(t, f, g, value.Nothing(), x) }

// Rank2 is 𝕨F⎉G𝕩.
func Rank2(t *thread, f, g, w, x Value) Value {
	left, right := levels(t, peek(t, g, w, x), w.IsNothing(), "𝔽⎉𝔾")
	return onCells(t, f, splitAt(w, left), splitAt(x, right), "𝔽⎉𝔾")
}

func longerFrame(w, x split) []int {
	if w.axes > x.axes {
		return w.frame()
	}
	return x.frame()
}

func onCells(t *thread, f Value, w, x split, name string) Value {
	if x.axes > 0 && x.Array().Count() > 0 {
		if w.axes == 0 {
			if result := rearrangeCells(t, f, w.Value, x.Array(), x.axes); result != nil {
				return result.Value()
			}
		} else if glyph := f.Glyph(); glyph != 0 && w.axes == 1 && x.axes == 1 && w.Array().Len() == x.Array().Len() {
			if result, ok := primitiveOnCells(t, f, glyph, w, x); ok {
				return result
			}
			return callOnCells(t, f, w, x, name)
		}
	}
	if result, done := withoutCalls(t, f, w, x, name); done {
		return result
	}
	return callOnCells(t, f, w, x, name)
}

// rearrangeCells is the short way to the commonest whole-array forms: a structural or selecting
// primitive, with the same left argument for each cell. x is not empty. If it gives nil, it has
// consumed nothing.
func rearrangeCells(t *thread, f, w Value, x *array, frame int) *array {
	if !f.IsFunction() {
		return nil
	}
	op := f.Operation()
	if op.Form == value.Derived2 && op.Glyph == '⊸' && w.IsNothing() && !op.F.IsOperation() && op.H.Glyph() != 0 {
		result := rearrangeCells(t, op.H, op.F.Retain(), x, frame)
		if result == nil {
			t.Release(op.F)
		}
		return result
	}
	switch {
	case op.Form == value.Derived1 && op.Glyph == '˝' && op.F.Glyph() == '⊢' && w.IsNothing():
		return selection.Cells(t, '⊏', value.Int(-1), x, frame)
	case op.Form == value.Derived1 && op.Glyph == '˝' && op.F.Glyph() == '⊣' && w.IsNothing():
		return selection.Cells(t, '⊏', w, x, frame)
	case op.Form != value.Primitive:
		return nil
	case isSelecting(op.Glyph):
		return selection.Cells(t, op.Glyph, w, x, frame)
	}
	return structure.Cells(t, op.Glyph, w, x, frame)
}

func isSelecting(glyph rune) bool { return glyph == '⊏' || glyph == '⊑' || glyph == '/' }

func callOnCells(t *thread, f Value, w, x split, name string) Value {
	var loop CellLoop
	loop.start(w, x, name)
	t.Enter(cellsFrame)
	for i := range loop.calls {
		if w.IsNothing() {
			loop.Add(t, value.Call1(t, f, loop.Right(t, i)))
		} else {
			loop.Add(t, value.Call2(t, f, loop.Left(t, i), loop.Right(t, i)))
		}
	}
	t.Leave(cellsFrame)
	return loop.Finish(t)
}

// withoutCalls checks the frames, and finds the result if that takes no call of f for each
// cell. f may be Nothing, for a function that is not known.
func withoutCalls(t *thread, f Value, w, x split, name string) (result Value, done bool) {
	if w.axes > 0 && x.axes > 0 && !sharePrefix(w.frame(), x.frame()) {
		failFrames(w, x, name)
	}
	t.Enter(cellsFrame)
	switch {
	case w.axes+x.axes == 0:
	case w.hasNoCells() || x.hasNoCells():
		result, done = onNoCells(t, f, w, x), true
	case !f.IsNothing() && (!f.IsFunction() || f.Operation().Form != value.Block):
		result, done = cellsAtOnce(t, f, w, x, 0)
	}
	t.Leave(cellsFrame)
	return result, done
}

func failFrames(w, x split, name string) {
	value.Fail("𝕨%s𝕩: frames %s and %s do not agree (the shapes are %s and %s)", name,
		value.ShapeText(w.frame()), value.ShapeText(x.frame()), value.ShapeText(w.Shape()), value.ShapeText(x.Shape()))
}

func (s split) hasNoCells() bool {
	return s.axes > 0 && s.Array().Count() == 0 && slices.Contains(s.frame(), 0)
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

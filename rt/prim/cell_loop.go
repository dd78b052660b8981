package prim

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// CellLoop is F˘ or F⎉k without the calls of F, which compiled code makes itself: for each i
// under Calls, it adds the result for Left and Right.
type CellLoop struct {
	w, x    cellSource
	calls   int
	name    string
	results merger
	result  Value // if there is no merging to do
}

// cellSource cuts the cells of one argument.
type cellSource struct {
	split
	size  int // elements in a cell
	run   int // calls that take the same cell
	shape value.SharedShape
}

// LoopOverCells starts 𝕨F˘𝕩, and consumes the arguments; w may be Nothing. If f is not
// Nothing, the whole result may be found from it at once, with no calls left to make.
func LoopOverCells(t *thread, f, w, x Value) (loop CellLoop) {
	loop.startUnlessDone(t, f, splitAt(w, -1), splitAt(x, -1), "𝔽˘")
	return loop
}

// LoopOverRank is LoopOverCells for 𝕨F⎉ranks𝕩.
func LoopOverRank(t *thread, f, ranks, w, x Value) (loop CellLoop) {
	left, right := levels(t, ranks.Retain(), w.IsNothing(), "𝔽⎉𝔾")
	loop.startUnlessDone(t, f, splitAt(w, left), splitAt(x, right), "𝔽⎉𝔾")
	return loop
}

func (c *CellLoop) startUnlessDone(t *thread, f Value, w, x split, name string) {
	if result, done := withoutCalls(t, f, w, x, name); done {
		c.result = result
	} else {
		c.start(w, x, name)
	}
}

// start takes frames that agree and are not empty.
func (c *CellLoop) start(w, x split, name string) {
	c.name, c.results.frame = name, longerFrame(w, x)
	if c.calls = move.Size(c.results.frame); len(c.results.frame) > 1 {
		c.calls = value.Product(c.results.frame) // the cells may be empty, and too many
	}
	c.w.start(w, len(c.results.frame), c.calls)
	c.x.start(x, len(c.results.frame), c.calls)
}

func (s *cellSource) start(argument split, axes, calls int) {
	if s.split = argument; s.axes == 0 {
		return
	}
	if s.size = move.Size(s.cellShape()); s.axes < axes {
		s.run = calls / move.Size(s.frame())
	}
}

func (s *cellSource) cell(t *thread, i int) Value {
	if s.axes == 0 {
		return s.Retain()
	}
	if s.run > 1 {
		i /= s.run
	}
	cell := t.Slice(s.Array(), i*s.size, s.size)
	if rank := s.cellRank(); rank < 2 || s.shape != nil {
		cell.ShareShape(rank, s.shape)
	} else {
		t.SetShape(cell, s.cellShape())
		s.shape = cell.SharedShape()
	}
	return cell.Value()
}

// Calls is the number of results to add.
func (c *CellLoop) Calls() int { return c.calls }

// Left is 𝕨 for call i.
func (c *CellLoop) Left(t *thread, i int) Value { return c.w.cell(t, i) }

// Right is 𝕩 for call i.
func (c *CellLoop) Right(t *thread, i int) Value { return c.x.cell(t, i) }

// Add consumes the next result.
func (c *CellLoop) Add(t *thread, result Value) {
	if len(c.results.frame) == 0 {
		c.result = toArray(t, result).Value()
	} else {
		c.results.add(t, result)
	}
}

// Arguments is what the cells are cut from.
func (c *CellLoop) Arguments() []Value { return []Value{c.w.Value, c.x.Value} }

// Part is a loop over the same cells that gathers some of the results. It holds no references.
func (c *CellLoop) Part(calls, _ int) CellLoop {
	return CellLoop{w: c.w, x: c.x, results: merger{frame: []int{calls}}}
}

// Absorb consumes the results of the next Part, after the first result, unless their shapes differ.
func (c *CellLoop) Absorb(t *thread, part *CellLoop) bool { return c.results.addAll(t, &part.results) }

// Finish is the merged results.
func (c *CellLoop) Finish(t *thread) Value {
	if c.results.mismatch != nil {
		value.Fail("%s: 𝔽 must give one shape for every cell, but gave %s and %s", callName(c.w.Value, c.name),
			value.ShapeText(c.results.cellShape), value.ShapeText(c.results.mismatch))
	}
	t.Release(c.w.Value)
	t.Release(c.x.Value)
	if len(c.results.frame) == 0 {
		return c.result
	}
	return c.results.finish(t)
}

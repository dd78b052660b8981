package prim

import (
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

// CellLoop is F˘ or F⎉k without the calls of F, which compiled code makes itself: for each i
// under Calls, it adds the result for Left and Right.
type CellLoop struct {
	w, x         split
	wSize, xSize int // elements in a cell
	wRun, xRun   int // calls that take the same cell
	calls        int
	name         string
	results      merger
	result       Value // if there is no merging to do
}

// LoopOverCells starts 𝕨F˘𝕩, and consumes the arguments; w may be Nothing. If f is not
// Nothing, the whole result may be found from it at once, with no calls left to make.
func LoopOverCells(t *thread, f, w, x Value) (loop CellLoop) {
	loop.start(t, f, splitAt(w, -1), splitAt(x, -1), "𝔽˘")
	return loop
}

// LoopOverRank is LoopOverCells for 𝕨F⎉ranks𝕩.
func LoopOverRank(t *thread, f, ranks, w, x Value) (loop CellLoop) {
	left, right := levels(t, ranks.Retain(), w.IsNothing(), "𝔽⎉𝔾")
	loop.start(t, f, splitAt(w, left), splitAt(x, right), "𝔽⎉𝔾")
	return loop
}

func (c *CellLoop) start(t *thread, f Value, w, x split, name string) {
	if !sharePrefix(w.frame(), x.frame()) {
		value.Fail("𝕨%s𝕩: frames %s and %s do not agree (the shapes are %s and %s)", name,
			value.ShapeText(w.frame()), value.ShapeText(x.frame()), value.ShapeText(w.Shape()), value.ShapeText(x.Shape()))
	}
	frame, done := longerFrame(w, x), false
	t.Enter(cellsFrame)
	switch {
	case len(frame) == 0:
	case slices.Contains(frame, 0):
		c.result, done = onNoCells(t, f, w, x), true
	case !f.IsNothing():
		c.result, done = cellsAtOnce(t, f, w, x, 0)
	}
	t.Leave(cellsFrame)
	if done {
		return
	}
	c.w, c.x, c.name, c.results.frame = w, x, name, frame
	c.wSize, c.xSize, c.calls = value.Product(w.cellShape()), value.Product(x.cellShape()), value.Product(frame)
	c.wRun, c.xRun = 1, 1
	if w.axes > 0 && x.axes > 0 && w.axes != x.axes {
		c.wRun, c.xRun = c.calls/value.Product(w.frame()), c.calls/value.Product(x.frame())
	}
}

// Calls is the number of results to add.
func (c *CellLoop) Calls() int { return c.calls }

// Left is 𝕨 for call i.
func (c *CellLoop) Left(t *thread, i int) Value {
	if c.wRun > 1 {
		i /= c.wRun
	}
	return c.w.cell(t, i, c.wSize)
}

// Right is 𝕩 for call i.
func (c *CellLoop) Right(t *thread, i int) Value {
	if c.xRun > 1 {
		i /= c.xRun
	}
	return c.x.cell(t, i, c.xSize)
}

// Add consumes the next result.
func (c *CellLoop) Add(t *thread, result Value) {
	if len(c.results.frame) == 0 {
		c.result = toArray(t, result).Value()
		return
	}
	c.results.add(t, result)
}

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

// InsertLength checks the borrowed arguments of 𝕨F˝𝕩, and is ≠𝕩.
func InsertLength(w, x Value) int {
	if x.Rank() == 0 {
		value.Fail("%s: 𝕩 must have rank at least 1, but is %s", callName(w, "𝔽˝"), value.Describe(x))
	}
	return x.Array().Len()
}

// ScanCount checks the borrowed arguments of 𝕨F`𝕩, and is the number of elements in 𝕩.
func ScanCount(w, x Value) int {
	checkScan(w, x)
	return x.Array().Count()
}

// Scanned is the list of a Scan's results, with the shape and fill of its borrowed argument.
func Scanned(t *thread, results *array, x Value) Value {
	results = withFillOf(t, results, x.Array())
	results.ShapeLike(x.Array())
	return results.Value()
}

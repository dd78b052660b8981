package fast

import (
	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/value"
)

// CellSize is the number of elements in a major cell of an array that is not empty.
func CellSize(x value.Value) int { return Count(x) / x.Array().Len() }

// AddFirst adds the first n elements of x.
func (c *Collector) AddFirst(t *thread, x value.Value, n int) {
	for i := range n {
		c.Add(t, At(x, i))
	}
}

// Above is the left argument for element i of a Scan: the result one cell back, or an element of w.
func (c *Collector) Above(t *thread, w value.Value, i, cellSize int) value.Value {
	if i < cellSize {
		return At(w, i)
	}
	return At(c.List(t).Value(), i-cellSize)
}

// AsScan is the result of F`x.
func (c *Collector) AsScan(t *thread, x value.Value) value.Value {
	return prim.Scanned(t, c.List(t), x)
}

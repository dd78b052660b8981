package search

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// Cells of a few bits are searched as a list with a byte for each.

func (c cells) hasByteRows() bool { return c.Elem() == value.Bit && c.size > 1 && c.size <= 8 }

func haveByteRows(p, q cells) bool {
	return p.hasByteRows() && q.hasByteRows() && q.n > short && sameCellShape(p, q)
}

func (c cells) rowBytes(t *value.Thread) value.Value {
	return move.RowBytes(t, c.Array, c.size).Value()
}

// ofBitRows consumes c.
func (s selfSearch) ofBitRows(t *value.Thread, name string, c cells) value.Value {
	result := s.run(t, name, c.rowBytes(t)).Array()
	if s == deduplicating {
		result = move.BitRows(t, result, c.Shape()[1:])
	}
	return move.Replace(t, c.Array, result).Value()
}

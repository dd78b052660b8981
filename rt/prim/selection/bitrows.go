package selection

import (
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// suitsByteRows reports whether x has short rows of bits, and w selects enough of them
// to pay for giving each a byte.
func suitsByteRows(w, x *value.Array) bool {
	return x.Elem() == value.Bit && w.Elem().IsInteger() && x.Count() > 0 && x.Count() <= 8*x.Len() && w.Count() >= 32+x.Len()/8
}

// selectBitRows consumes w and borrows x.
func selectBitRows(t *value.Thread, w, x *value.Array) *value.Array {
	bytes := move.RowBytes(t, x, x.Count()/x.Len())
	return move.BitRows(t, move.Replace(t, bytes, selectFromList(t, w, bytes)), x.Shape()[1:])
}

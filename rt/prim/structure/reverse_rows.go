package structure

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// reverseRows is ⌽ of a borrowed array whose major cells kernels can move as elements.
func reverseRows(t *value.Thread, x *value.Array) *value.Array {
	result := move.NewLike(t, x)
	switch move.LaneSize(x) {
	case 1:
		reverseRowsAs[uint8](result, x)
	case 2:
		reverseRowsAs[uint16](result, x)
	case 4:
		reverseRowsAs[uint32](result, x)
	default:
		reverseRowsAs[uint64](result, x)
	}
	return result
}

func reverseRowsAs[T kernel.Lane](dst, src *value.Array) {
	kernel.Reverse(move.Lanes[T](dst)[:src.Len()], move.Lanes[T](src)[:src.Len()])
}

package move

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// wordsOf is the memory of a list of bytes that is not a view, to the end of its last word.
func wordsOf(bytes *value.Array) []uint64 {
	return unsafe.Slice((*uint64)(bytes.Pointer()), (bytes.Count()+7)/8)
}

// RowBytes is a new I8 list with a byte for each row of a Bit array. Rows have 1 to 8 bits.
func RowBytes(t *value.Thread, a *value.Array, width int) *value.Array {
	bytes := t.NewList(value.I8, a.Count()/width)
	kernel.WidenBitRows(wordsOf(bytes), a.Words(), width)
	return bytes
}

// BitRows undoes RowBytes, for rows of the given shape. It consumes bytes, which is not a view.
func BitRows(t *value.Thread, bytes *value.Array, row []int) *value.Array {
	rows := t.NewFramed(value.Bit, bytes.Shape(), row)
	kernel.PackBitRows(rows.Words(), wordsOf(bytes), Size(row))
	return Replace(t, bytes, rows)
}

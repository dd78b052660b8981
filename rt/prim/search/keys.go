package search

import (
	"encoding/binary"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// isWhole reports whether each element of type e is its own int32 key.
func isWhole(e value.Elem) bool { return e != value.F64 && e != value.General }

// wholeKeys is the elements of an array of integers or characters, and what to release afterwards.
func wholeKeys(t *value.Thread, a *value.Array) ([]int32, value.Value) {
	if a.Elem().Size() == 4 {
		return value.Data[int32](a), value.Value{}
	}
	keys, storage := scratch[int32](t, a.Count())
	value.Read(keys, a, 0)
	return keys, storage
}

// cellBits is the size of a cell in memory.
func (c cells) cellBits() int { return c.size << c.Elem().LogBits() }

// packedKeys is the memory of each cell, for cells of integers or characters that fit in a K.
func packedKeys[K key](t *value.Thread, c cells) ([]K, value.Value) {
	width, done := c.cellBits(), 0
	if width == 8*int(unsafe.Sizeof(K(0))) {
		return unsafe.Slice((*K)(c.Pointer()), c.n), value.Value{}
	}
	keys, storage := scratch[K](t, c.n)
	if width == 8 || width == 16 {
		kernel.Convert(kernel.I32, unsafe.Pointer(&keys[0]), kernel.Type(width/8), c.Pointer(), 0, c.n)
		return keys, storage
	}
	if c.Elem() == value.Bit {
		packBitCells(keys, c.Words(), width)
		return keys, storage
	}
	if data := c.Bytes(); width%8 == 0 && len(data) >= 8 {
		step, mask := width/8, ^uint64(0)>>(64-width)
		done = (len(data)-8)/step + 1
		for i := range keys[:done] {
			keys[i] = K(binary.LittleEndian.Uint64(data[i*step:]) & mask)
		}
	}
	for i := done; i < c.n; i++ {
		var cell [8]byte
		copy(cell[:width/8], c.Bytes()[i*width/8:])
		keys[i] = K(binary.LittleEndian.Uint64(cell[:]))
	}
	return keys, storage
}

// packBitCells reads as many cells at a time as fit in a word.
func packBitCells[K key](keys []K, words []uint64, width int) {
	mask, each := uint64(1)<<width-1, 64/width
	for from := 0; from < len(keys); from += each {
		part := keys[from:min(from+each, len(keys))]
		word := bitsAt(words, from*width, len(part)*width)
		for i := range part {
			part[i], word = K(word&mask), word>>(width&63)
		}
	}
}

// floatKeys is the kernel.FloatKey of each number in a flat array.
func floatKeys(t *value.Thread, c cells) ([]int64, value.Value) {
	keys, storage := scratch[int64](t, c.n)
	readFloatKeys(keys, c.Array)
	return keys, storage
}

func readFloatKeys(keys []int64, a *value.Array) {
	floats := recast[float64](keys)
	if a.Elem() == value.F64 {
		floats = a.Floats()
	} else {
		value.Read(floats, a, 0)
	}
	kernel.FloatKeys(keys, floats)
}

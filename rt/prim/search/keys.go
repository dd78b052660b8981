package search

import (
	"encoding/binary"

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

// readFloatKeys fills keys with the floatKey of each number in a from a position.
func readFloatKeys(keys []int64, a *value.Array, from int) {
	floats := recast[float64](keys)
	if a.Elem() == value.F64 {
		floats = a.Floats()[from:][:len(keys)]
	} else {
		value.Read(floats, a, from)
	}
	for i, f := range floats {
		keys[i] = floatKey(f)
	}
}

// cellBits is the size of a cell in memory.
func (c cells) cellBits() int { return c.size << c.Elem().LogBits() }

// packedKeys is the memory of each cell, for cells of integers or characters that fit in a K.
func packedKeys[K key](t *value.Thread, c cells) ([]K, value.Value) {
	keys, storage := scratch[K](t, c.n)
	width, done := c.cellBits(), 0
	if data := c.Bytes(); width%8 == 0 && len(data) >= 8 {
		step, mask := width/8, ^uint64(0)>>(64-width)
		done = (len(data)-8)/step + 1
		for i := range keys[:done] {
			keys[i] = K(binary.LittleEndian.Uint64(data[i*step:]) & mask)
		}
	}
	for i := done; i < c.n; i++ {
		if c.Elem() == value.Bit {
			keys[i] = K(bitsAt(c.Words(), i*width, width))
		} else {
			var cell [8]byte
			copy(cell[:width/8], c.Bytes()[i*width/8:])
			keys[i] = K(binary.LittleEndian.Uint64(cell[:]))
		}
	}
	return keys, storage
}

// hashedKeys is a fingerprint of each cell: negative where it is only a hash. Cells of
// several elements get keys that depend on their storage type.
func hashedKeys(t *value.Thread, c cells) ([]int64, value.Value) {
	keys, storage := scratch[int64](t, c.n)
	seed := processSeed
	switch {
	case c.size > 1:
		for i := range keys {
			keys[i] = int64(hashedTag | hashRun(t, c.Array, i*c.size, c.size, seed, seed))
		}
	case c.Elem() == value.General:
		for i, element := range c.Values() {
			keys[i] = int64(fingerprint(t, element, seed))
		}
	default:
		for i := range keys {
			keys[i] = int64(fingerprint(t, c.At(i), seed))
		}
	}
	return keys, storage
}

func floatKeys(t *value.Thread, c cells) ([]int64, value.Value) {
	keys, storage := scratch[int64](t, c.n)
	readFloatKeys(keys, c.Array, 0)
	return keys, storage
}

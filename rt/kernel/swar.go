package kernel

import (
	"encoding/binary"
	"unsafe"
)

// These parts of the Go twins take the narrow elements in a word together. Each goes
// on from start while it has whole words, and returns where it ended.

// wordStream is stream for eight bytes at a time.
type wordStream struct {
	data unsafe.Pointer
	mask int // 0 for a scalar, which fills its word
}

func newWordStream(data unsafe.Pointer, scalar *uint64) wordStream {
	if data == nil {
		return wordStream{unsafe.Pointer(scalar), 0}
	}
	return wordStream{data, -1}
}

func (s wordStream) at(offset int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(s.data, offset&s.mask))[:])
}

const byteSigns = 0x8080808080808080

// addWords is Add or Subtract on I8 or I16. It ends before a word that overflows.
func addWords(op Op, t Type, out, wData, xData unsafe.Pointer, scalar uint64, start, n int) int {
	w, x, size := newWordStream(wData, &scalar), newWordStream(xData, &scalar), t.Size()
	signs, flip := uint64(byteSigns), -uint64(bit(op == Subtract))
	if t == I16 {
		signs = 0x8000800080008000
	}
	offset := start * size
	for ; offset+8 <= n*size; offset += 8 {
		// w-x is the complement of x plus the complement of w.
		a, b := w.at(offset)^flip, x.at(offset)
		sum := (a&^signs + b&^signs) ^ (a^b)&signs
		if (sum^a)&(sum^b)&signs != 0 {
			break
		}
		binary.LittleEndian.PutUint64((*[8]byte)(unsafe.Add(out, offset))[:], sum^flip)
	}
	return offset / size
}

// compareBytes is Compare on I8 or U8, from a multiple of 8.
func compareBytes(op Op, t Type, out, wData, xData unsafe.Pointer, scalar uint64, start, n int) int {
	w, x := newWordStream(wData, &scalar), newWordStream(xData, &scalar)
	if op == Less { // not x≤w
		w, x = x, w
	}
	bias, invert := byteSigns*uint64(bit(t == I8)), -uint8(bit(op == Less || op == Equals))
	i := start
	for ; i+8 <= n; i += 8 {
		a, b := w.at(i)^bias, x.at(i)^bias
		found := (a ^ b) | ((a^b)&^byteSigns + ^uint64(byteSigns))
		if op <= LessOrEqual {
			found = b&^a | ((b|byteSigns)-a&^byteSigns)&^(a^b)
		}
		*(*uint8)(unsafe.Add(out, i>>3)) = uint8(found&byteSigns*0x0002040810204081>>56) ^ invert
	}
	return i
}

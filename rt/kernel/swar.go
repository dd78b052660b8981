package kernel

import (
	"encoding/binary"
	"math/bits"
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

// combineWords is Combine on integers or code points. It ends before a word that overflows.
func combineWords(op Op, t Type, out, wData, xData unsafe.Pointer, scalar uint64, start, n int) int {
	w, x, shift := newWordStream(wData, &scalar), newWordStream(xData, &scalar), bits.TrailingZeros(uint(t.Size()))&3
	top := uint(8<<shift-1) & 63
	signs, offset, last := lanes[t&7].ones<<top, start<<shift, n<<shift-8
	switch op {
	case Add, Subtract, Distance:
		// w-x is the complement of x plus the complement of w. Code points are made signed.
		negate, unsigned := -uint64(bit(op != Add)), signs&-uint64(bit(t >= U8))
		xFlip := unsigned & -uint64(bit(op == Distance))
		offset = addWords(out, w, x, signs, negate^unsigned, xFlip, offset, last)
	case Minimum, Maximum:
		for greatest := signs & -uint64(op-Minimum); offset <= last; offset += 8 {
			a, b := w.at(offset), x.at(offset)
			takeB := notAfter(b^signs, a^signs, signs) ^ greatest
			storeWord(out, offset, a^(a^b)&(takeB<<1-takeB>>top))
		}
	case mask:
		for ; offset <= last; offset += 8 {
			storeWord(out, offset, w.at(offset)&x.at(offset))
		}
	}
	return offset >> shift
}

// addWords flips each operand, and the sum by both flips.
func addWords(out unsafe.Pointer, w, x wordStream, signs, wFlip, xFlip uint64, offset, last int) int {
	for ; offset <= last; offset += 8 {
		a, b := w.at(offset)^wFlip, x.at(offset)^xFlip
		low := a&^signs + b&^signs
		if (low^a)&^(a^b)&signs != 0 {
			break
		}
		storeWord(out, offset, low^(a^b)&signs^wFlip^xFlip)
	}
	return offset
}

// notAfter has the sign bit of each unsigned element in which a≤b.
func notAfter(a, b, signs uint64) uint64 { return (b&^a | ((b|signs)-a&^signs)&^(a^b)) & signs }

func storeWord(out unsafe.Pointer, offset int, word uint64) {
	binary.LittleEndian.PutUint64((*[8]byte)(unsafe.Add(out, offset))[:], word)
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
			found = notAfter(a, b, byteSigns)
		}
		*(*uint8)(unsafe.Add(out, i>>3)) = uint8(found&byteSigns*0x0002040810204081>>56) ^ invert
	}
	return i
}

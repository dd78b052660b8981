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
	store := func(i int, found uint64) {
		*slot[uint8](out, i>>3) = uint8(found&byteSigns*0x0002040810204081>>56) ^ invert
	}
	i := start
	for ; op <= LessOrEqual && i+8 <= n; i += 8 {
		store(i, notAfter(w.at(i)^bias, x.at(i)^bias, byteSigns))
	}
	for ; i+8 <= n; i += 8 {
		differences := w.at(i) ^ x.at(i)
		store(i, differences|(differences&^byteSigns+^uint64(byteSigns)))
	}
	return i
}

// sumWords is the total of the I8 or I16 elements in whole words.
func sumWords(t Type, in unsafe.Pointer, words int) int64 {
	// Elements are made unsigned, and added in lanes of twice their size, which hold a batch's sum.
	const batch = 128
	width := uint(8*t.Size()) & 31
	signs, even, data, total := lanes[t&7].ones<<(width-1), lanes[(t+1)&7].ones*lanes[t&7].mask, wordStream{in, -1}, int64(0)
	for offset := 0; offset < 8*words; {
		sums := uint64(0)
		for end := min(8*words, offset+8*batch); offset < end; offset += 8 {
			word := data.at(offset) ^ signs
			sums += word&even + word>>width&even
		}
		for ; sums != 0; sums >>= 2 * width {
			total += int64(sums & lanes[(t+1)&7].mask)
		}
	}
	return total - int64(8*words>>(t-I8))<<(width-1)
}

// skipWithin is the index of the first word from element i that has an element outside lo to hi, or
// of the elements after the last whole word.
func skipWithin(t Type, in unsafe.Pointer, lo, hi int32, i, n int) int {
	shift := bits.TrailingZeros(uint(t.Size())) & 3
	signs := lanes[t&7].ones << (uint(8<<shift-1) & 63)
	bias := signs & -uint64(bit(t < U8))
	least, greatest, data, offset := t.Fill(float64(lo))^bias, t.Fill(float64(hi))^bias, wordStream{in, -1}, i<<shift
	for ; offset+8 <= n<<shift; offset += 8 {
		if word := data.at(offset) ^ bias; notAfter(least, word, signs)&notAfter(word, greatest, signs) != signs {
			break
		}
	}
	return offset >> shift
}

// widenBytes is Convert from I8 to I16.
func widenBytes(out, in unsafe.Pointer, i, n int) int {
	const ones = 0x0001000100010001
	for ; i+4 <= n; i += 4 {
		word := uint64(binary.LittleEndian.Uint32((*[4]byte)(unsafe.Add(in, i))[:]))
		word = (word | word<<16) & 0x0000FFFF0000FFFF
		word = (word | word<<8) & (0xFF * ones)
		storeWord(out, 2*i, word|word&(0x80*ones)*0x1FE)
	}
	return i
}

// addPairsInWords is FoldPairs for Add on I8 or I16.
func addPairsInWords(t Type, out, in unsafe.Pointer, i, n int) int {
	width, pairBytes := uint(8*t.Size())&31, 2*t.Size()
	ones := lanes[(t+1)&7].ones
	// Unsigned elements have a sum that is 1<<width too great. Their top bits keep its removal from borrowing.
	signs, even, tops, data := lanes[t&7].ones<<(width-1), ones*lanes[t&7].mask, ones<<(2*width-1), wordStream{in, -1}
	offset := i * pairBytes
	for ; offset+8 <= n*pairBytes; offset += 8 {
		word := data.at(offset) ^ signs
		storeWord(out, offset, (word&even+word>>width&even+(tops-ones<<width))^tops)
	}
	return offset >> (t & 3)
}

package kernel

import (
	"encoding/binary"
	"unsafe"
)

// Eight rows of 1 to 8 bits take a whole number of bytes, and move to or from a byte each
// in three steps: by halves, quarters and eighths of a word.

// rowMasks has the low 4, 2 and 1 rows of each half, quarter and eighth of a word.
func rowMasks(width uint) (half, quarters, eighths uint64) {
	return 1<<(4*width) - 1, (1<<(2*width) - 1) * 0x0000000100000001, (1<<width - 1) * 0x0001000100010001
}

func bytesOfWords(words []uint64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
}

// WidenBitRows gives each row of width bits in rows a byte of out, eight to a word.
// Bytes past the last row are arbitrary.
func WidenBitRows(out, rows []uint64, width int) {
	if level >= levelAVX2 && len(out) > 8 {
		done := len(out) - 8
		clear(out)
		var moves rowMoves
		moves.plan(8, width, 8)
		regroupSteps(Walk{unsafe.Pointer(&out[0]), 8}, Walk{unsafe.Pointer(&rows[0]), width}, &moves, lowBits(8*width), ByteOnes*lowBits(width), done)
		widenBitRows(out, rows, width, done)
		return
	}
	widenBitRows(out, rows, width, 0)
}

func widenBitRows(out, rows []uint64, width, start int) {
	in, w := bytesOfWords(rows), uint(width)
	half, quarters, eighths := rowMasks(w)
	for i := start; i < len(out); i++ {
		var word uint64
		if from := i * width; from+8 <= len(in) {
			word = binary.LittleEndian.Uint64(in[from:])
		} else {
			word = rows[len(rows)-1] >> (8 * (from & 7))
		}
		word = word&half | word>>(4*w&63)<<32
		word = word&quarters | word>>(2*w&63)&quarters<<16
		out[i] = word&eighths | word>>(w&63)&eighths<<8
	}
}

// PackBitRows undoes WidenBitRows. It ignores the bits of each byte above width.
func PackBitRows(rows, bytes []uint64, width int) {
	out, w, i := bytesOfWords(rows), uint(width), 0
	if level >= levelAVX2 && len(bytes) > 8 {
		i = len(bytes) - 8
		var moves rowMoves
		moves.plan(width, 8, 8)
		regroupSteps(Walk{unsafe.Pointer(&rows[0]), width}, Walk{unsafe.Pointer(&bytes[0]), 8}, &moves, ByteOnes*lowBits(width), 0, i)
	}
	half, quarters, eighths := rowMasks(w)
	for ; i < len(bytes); i++ {
		word := bytes[i]
		word = word&eighths | word>>8&eighths<<(w&63)
		word = word&quarters | word>>16&quarters<<(2*w&63)
		word = word&half | word>>32<<(4*w&63)
		if to := i * width; to+8 <= len(out) {
			binary.LittleEndian.PutUint64(out[to:], word)
		} else {
			last, shift := &rows[len(rows)-1], 8*(to&7)
			*last = *last&(1<<shift-1) | word<<shift
		}
	}
}

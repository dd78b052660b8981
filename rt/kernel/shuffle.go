package kernel

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// rowsWithin is how many rows of span bytes, step apart, fit in room bytes, up to most.
func rowsWithin(room, step, span, most int) int {
	if span > room {
		return 0
	}
	if (most-1)*step+span <= room {
		return most
	}
	return int(uint32(room-span)/uint32(min(step, room))) + 1
}

// shuffleRows copies up to n rows of width bytes, as many at a time as fit in a vector,
// and returns how many it did. Byte i of a row comes from order[i], which is below span.
// Steps are not negative, and dstStep is at most 64.
func shuffleRows(dst []byte, dstStep int, src []byte, srcStep int, order *[64]byte, width, span, n int) int {
	_, _ = dst[(n-1)*dstStep+width-1], src[(n-1)*srcStep+span-1]
	if level >= levelAVX512 {
		rows := rowsWithin(128, srcStep, span, rowsWithin(64, dstStep, width, n))
		// The second source is the upper half of the 128 bytes. Unless some of it is
		// read, its address need not be valid, so it is not formed.
		second := &src[0]
		if (rows-1)*srcStep+span > 64 {
			second = &src[64]
		}
		shuffleAVX512(&[7]int{rows, dstStep, width, srcStep, span, srcStep, span - 64}, order, &dst[0], &src[0], second, n)
		return n
	}
	rows := rowsWithin(16, srcStep, span, rowsWithin(16, dstStep, width, n))
	if rows == 0 || dstStep != width {
		return 0
	}
	var all [16]byte
	for row := range rows {
		for i, from := range order[:width] {
			all[row*width+i] = byte(row*srcStep) + from
		}
	}
	// Without masks, every step must have 16 bytes of later rows to overwrite and to read.
	steps := n / rows
	for steps > 0 && ((n-(steps-1)*rows)*width < 16 || (steps-1)*rows*srcStep+16 > len(src)) {
		steps--
	}
	shuffleAVX2(&dst[0], rows*width, &src[0], rows*srcStep, &all, steps)
	return rows * steps
}

// Interleave writes n rows to dst, step bytes apart. Each is the next wSize bytes of w
// and then the next xSize of x. Neither size, nor n, is 0.
func Interleave(dst []byte, step int, w []byte, wSize int, x []byte, xSize, n int) {
	width := wSize + xSize
	if level < levelAVX512 || step > 64 || n < fewRows {
		CopyRows(dst, 0, step, w, 0, wSize, wSize, n)
		CopyRows(dst, wSize, step, x, 0, xSize, xSize, n)
		return
	}
	_, _, _ = dst[(n-1)*step+width-1], w[n*wSize-1], x[n*xSize-1]
	var order [64]byte
	for i := range wSize {
		order[i] = byte(i)
	}
	for i := range xSize {
		order[wSize+i] = byte(64 + i)
	}
	shuffleAVX512(&[7]int{rowsWithin(64, step, width, n), step, width, wSize, wSize, xSize, xSize}, &order, &dst[0], &w[0], &x[0], n)
}

// RegroupBits fills dst from up to n rows of src, each of step bits, and returns how many
// it did: a multiple of 8. From each it takes the bits set in pick, of which there are count,
// and repeats each the given number of times. Neither row is over 8 bits.
func RegroupBits(dst, src []uint64, step int, pick uint8, count, times, n int) int {
	width := count * times
	bytes := 8 / max(step, width) // for each bit of a row, in one step
	out, in := laneBytes(dst), laneBytes(src)
	if len(out) < 8 || len(in) < 8 {
		return 0
	}
	steps := min(n/(8*bytes), (len(out)-8)/(bytes*width)+1, (len(in)-8)/(bytes*step)+1)
	pack, spread := everyBit(step, 8*bytes)*uint64(pick), everyBit(times, 8*bytes*count)
	factor := uint64(1)<<times - 1
	if level >= levelAVX2 {
		regroupBitsBMI2(unsafe.SliceData(out), bytes*width, unsafe.SliceData(in), bytes*step, pack, spread, factor, steps)
		return steps * 8 * bytes
	}
	for i := range steps {
		packed, word := extractBits(binary.LittleEndian.Uint64(in[i*bytes*step:]), pack), uint64(0)
		if times == 1 {
			word, packed = packed, 0
		}
		for ; packed != 0; packed &= packed - 1 {
			word |= factor << (bits.TrailingZeros64(packed) * times & 63)
		}
		binary.LittleEndian.PutUint64(out[i*bytes*width:], word)
	}
	return steps * 8 * bytes
}

// everyBit has n bits set, step apart.
func everyBit(step, n int) uint64 {
	word := uint64(1)
	for have := 1; have < n; have *= 2 {
		word |= word << (have * step)
	}
	return word & (1<<((n-1)*step+1) - 1)
}

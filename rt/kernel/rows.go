package kernel

import (
	"math/bits"
	"slices"
	"unsafe"
)

const (
	// fewRows is the number of rows below which a shuffle does not repay planning it.
	fewRows = 48
	// wideRow is the width in bytes from which Go's copy is the fastest.
	wideRow = 2048
)

// CopyRows copies width bytes n times, from src at from to dst at to, and advances
// each position by its step. The rows of dst do not overlap, and width and n are not 0.
func CopyRows(dst []byte, to, toStep int, src []byte, from, fromStep, width, n int) {
	if level >= levelAVX2 && n >= 2*fewRows && toStep <= 16 && uint(fromStep) <= 32 {
		var order [16]byte
		for i := range width {
			order[i] = byte(i)
		}
		done := shuffleRows(dst[to:], toStep, src[from:], fromStep, order[:width], width, n)
		if to, from, n = to+done*toStep, from+done*fromStep, n-done; n == 0 {
			return
		}
	}
	out, in := &dst[to], &src[from]
	_, _ = dst[to+(n-1)*toStep:][width-1], src[from+(n-1)*fromStep:][width-1]
	switch size := 1 << (bits.Len(uint(width)) - 1); {
	case width >= wideRow || level < levelAVX2 && width > 16:
		for ; n > 0; to, from, n = to+toStep, from+fromStep, n-1 {
			copy(dst[to:to+width], src[from:])
		}
	case level >= levelAVX512:
		copyRowsAVX512(min(size, 64), out, toStep, in, fromStep, width, n)
	case level >= levelAVX2:
		copyRowsAVX2(min(size, 32), out, toStep, in, fromStep, width, n)
	case size == 1:
		copyNarrowRows[uint8](out, toStep, in, fromStep, width, n)
	case size == 2:
		copyNarrowRows[uint16](out, toStep, in, fromStep, width, n)
	case size == 4:
		copyNarrowRows[uint32](out, toStep, in, fromStep, width, n)
	default:
		copyNarrowRows[uint64](out, toStep, in, fromStep, width, n)
	}
}

// copyNarrowRows covers each row with two lanes, which may overlap.
func copyNarrowRows[T Lane](out *byte, outStep int, in *byte, inStep, width, n int) {
	last := width - laneSize[T]()
	for i := range n {
		to, from := unsafe.Add(unsafe.Pointer(out), i*outStep), unsafe.Add(unsafe.Pointer(in), i*inStep)
		*(*T)(to) = *(*T)(from)
		*(*T)(unsafe.Add(to, last)) = *(*T)(unsafe.Add(from, last))
	}
}

// CopyPattern fills dst from n places of src, step bytes apart. From each it takes the
// cells, of size bytes, that are the given numbers of cells further on. There is at least one.
func CopyPattern(dst, src []byte, step int, cells []int, size, n int) {
	width := len(cells) * size
	if level >= levelAVX2 && width <= 64 && n*len(cells) >= 2*fewRows {
		if span := (slices.Max(cells) + 1) * size; span <= 128 {
			var order [64]byte
			for i, cell := range cells {
				for j := range size {
					order[i*size+j] = byte(cell*size + j)
				}
			}
			done := shuffleRows(dst, width, src, step, order[:width], span, n)
			if n -= done; n == 0 {
				return
			}
			dst, src = dst[done*width:], src[done*step:]
		}
	}
	switch {
	case step&(size-1) != 0 || size&(size-1) != 0 || size > 8:
		copyCells(dst, src, step, cells, size, n)
	case size == 1:
		copyLanes[uint8](dst, src, step, cells, n)
	case size == 2:
		copyLanes[uint16](dst, src, step, cells, n)
	case size == 4:
		copyLanes[uint32](dst, src, step, cells, n)
	default:
		copyLanes[uint64](dst, src, step, cells, n)
	}
}

func copyLanes[T Lane](dst, src []byte, step int, cells []int, n int) {
	all := asLanes[T](dst)
	for i := range n {
		out, in := all[i*len(cells):][:len(cells)], asLanes[T](src[i*step:])
		for j, cell := range cells {
			out[j] = in[cell]
		}
	}
}

func copyCells(dst, src []byte, step int, cells []int, size, n int) {
	// Moves of a fixed size are quicker than exact ones. The next cell overwrites the excess.
	const fixed = 32
	dst = dst[:n*len(cells)*size]
	for i := range n {
		in := src[i*step:]
		for _, cell := range cells {
			if from := in[cell*size:]; size <= fixed && len(from) >= fixed && len(dst) >= fixed {
				*(*[fixed]byte)(dst) = *(*[fixed]byte)(from)
			} else {
				copy(dst[:size], from)
			}
			dst = dst[size:]
		}
	}
}

// shuffleRows copies up to n rows, as many at a time as fit in a vector, and returns how
// many it did. Byte i of a row comes from order[i], which is below span. Steps are not negative.
func shuffleRows(dst []byte, dstStep int, src []byte, srcStep int, order []byte, span, n int) int {
	outBytes, inBytes := 64, 128
	if level < levelAVX512 {
		outBytes, inBytes = 16, 16
	}
	var all [64]byte
	var masks [3]uint64 // of the two halves read, and of what is written
	rows, rowMask := 0, ^uint64(0)>>(64-len(order))
	for ; rows < n && rows*dstStep+len(order) <= outBytes && rows*srcStep+span <= inBytes; rows++ {
		for i, from := range order {
			all[rows*dstStep+i] = byte(rows*srcStep) + from
		}
		masks[2] |= rowMask << (rows * dstStep)
	}
	switch {
	case rows == 0:
		return 0
	case level >= levelAVX512:
		read := (rows-1)*srcStep + span
		masks[0], masks[1] = 1<<read-1, 1<<max(read-64, 0)-1
		_, _ = dst[(n-1)*dstStep+len(order)-1], src[(n-1)*srcStep+span-1]
		return rows * shuffleAVX512(&dst[0], rows*dstStep, &src[0], rows*srcStep, &all, &masks, n/rows)
	case dstStep != len(order):
		return 0
	}
	// Without masks, every step must have 16 bytes of later rows to overwrite and to read.
	steps := n / rows
	for steps > 0 && ((n-(steps-1)*rows)*dstStep < 16 || (steps-1)*rows*srcStep+16 > len(src)) {
		steps--
	}
	return rows * shuffleAVX2(&dst[0], rows*dstStep, &src[0], rows*srcStep, &all, &masks, steps)
}

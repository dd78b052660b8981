package kernel

import (
	"math/bits"
	"slices"
	"unsafe"
)

const (
	// fewRows is the number of rows below which a shuffle does not repay planning it.
	fewRows = 12
	// Between these sizes in bytes, vectors beat Go's copy, which is slow on some alignments.
	leastVectorCopy, mostVectorCopy = 512, 4 << 20
)

// CopyBytes copies n bytes between places that do not overlap.
func CopyBytes(out, in *byte, n int) {
	switch {
	case n < leastVectorCopy || n > mostVectorCopy || level < levelAVX2:
		copy(unsafe.Slice(out, n), unsafe.Slice(in, n))
	case level >= levelAVX512:
		copyBytesAVX512(out, in, n)
	default:
		copyBytesAVX2(out, in, n)
	}
}

// CopyRows copies width bytes n times, from src at from to dst at to, and advances
// each position by its step. The rows of dst do not overlap, and width and n are not 0.
func CopyRows(dst []byte, to, toStep int, src []byte, from, fromStep, width, n int) {
	if level >= levelAVX2 && n >= 2*fewRows && toStep <= 16 && uint(fromStep) <= 32 {
		order := [64]byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
		done := shuffleRows(dst[to:], toStep, src[from:], fromStep, &order, width, width, n)
		if to, from, n = to+done*toStep, from+done*fromStep, n-done; n == 0 {
			return
		}
	}
	out, in := &dst[to], &src[from]
	_, _ = dst[to+(n-1)*toStep:][width-1], src[from+(n-1)*fromStep:][width-1]
	switch size := 1 << (bits.Len(uint(width)) - 1); {
	case width >= 2*leastVectorCopy || level < levelAVX2 && width > 16:
		for ; n > 0; to, from, n = to+toStep, from+fromStep, n-1 {
			CopyBytes(&dst[to], &src[from], width)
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
	if level >= levelAVX2 && width <= 64 && n >= 4 && n*len(cells) >= 2*fewRows {
		if span := (slices.Max(cells) + 1) * size; span <= 128 {
			var order [64]byte
			for i, cell := range cells {
				for j := range size {
					order[i*size+j] = byte(cell*size + j)
				}
			}
			done := shuffleRows(dst, width, src, step, &order, width, span, n)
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
	_, _ = dst[n*len(cells)*size-1], src[(n-1)*step+(slices.Max(cells)+1)*size-1]
	for i := range n {
		out, in := unsafe.Pointer(&dst[i*len(cells)*size]), unsafe.Pointer(&src[i*step])
		switch {
		case size <= 4:
			copyCellsAs[[2]byte](out, in, cells, size)
		case size <= 8:
			copyCellsAs[[4]byte](out, in, cells, size)
		case size <= 16:
			copyCellsAs[[8]byte](out, in, cells, size)
		case size <= 32:
			copyCellsAs[[16]byte](out, in, cells, size)
		case size <= 64:
			copyCellsAs[[32]byte](out, in, cells, size)
		default:
			for j, cell := range cells {
				CopyBytes((*byte)(unsafe.Add(out, j*size)), (*byte)(unsafe.Add(in, cell*size)), size)
			}
		}
	}
}

// copyCellsAs covers each cell with two parts, which may overlap.
func copyCellsAs[Part [2]byte | [4]byte | [8]byte | [16]byte | [32]byte](out, in unsafe.Pointer, cells []int, size int) {
	var part Part
	last := size - len(part)
	for j, cell := range cells {
		to, from := unsafe.Add(out, j*size), unsafe.Add(in, cell*size)
		*(*Part)(to) = *(*Part)(from)
		*(*Part)(unsafe.Add(to, last)) = *(*Part)(unsafe.Add(from, last))
	}
}

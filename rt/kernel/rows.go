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

// Walk is a sequence of addresses, Step bytes apart. Step may be zero or negative.
type Walk struct {
	Data unsafe.Pointer
	Step int
}

func (w Walk) at(i int) unsafe.Pointer { return unsafe.Add(w.Data, i*w.Step) }
func (w Walk) after(n int) Walk        { return Walk{w.at(n), w.Step} }
func (w Walk) shifted(bytes int) Walk  { return Walk{unsafe.Add(w.Data, bytes), w.Step} }

// CopyBytes copies n bytes between places that do not overlap.
func CopyBytes(out, in *byte, n int) {
	if n < leastVectorCopy {
		copy(unsafe.Slice(out, n), unsafe.Slice(in, n))
	} else {
		copyManyBytes(out, in, n)
	}
}

func copyManyBytes(out, in *byte, n int) {
	switch {
	case n > mostVectorCopy || level < levelAVX2:
		copy(unsafe.Slice(out, n), unsafe.Slice(in, n))
	case level >= levelAVX512:
		copyBytesAVX512(out, in, n)
	default:
		copyBytesAVX2(out, in, n)
	}
}

// inOrder is the order of a shuffle that copies its rows.
var inOrder = [64]byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}

// CopyRows copies width bytes from each of n addresses of src to those of dst. The rows of
// dst do not overlap, and width and n are not 0.
func CopyRows(dst, src Walk, width, n int) {
	if level >= levelAVX2 && n >= 3*fewRows && dst.Step <= 16 && uint(src.Step) <= 32 && (width < 16 || level >= levelAVX512) {
		done := shuffleRows(dst, src, &inOrder, width, width, n)
		if done == n {
			return
		}
		dst, src, n = dst.after(done), src.after(done), n-done
	}
	switch size := 1 << (bits.Len(uint(width)) - 1); {
	case width >= 2*leastVectorCopy || level < levelAVX2 && width > 32:
		for i := range n {
			CopyBytes((*byte)(dst.at(i)), (*byte)(src.at(i)), width)
		}
	case level >= levelAVX512 && width >= 64:
		copyRowsAVX512(64, (*byte)(dst.Data), dst.Step, (*byte)(src.Data), src.Step, width, n)
	case level >= levelAVX2:
		copyRowsAVX2(min(size, 32), (*byte)(dst.Data), dst.Step, (*byte)(src.Data), src.Step, width, n)
	case size == 1:
		copyNarrowRows[[1]byte](dst, src, width, n)
	case size == 2:
		copyNarrowRows[[2]byte](dst, src, width, n)
	case size == 4:
		copyNarrowRows[[4]byte](dst, src, width, n)
	case size == 8:
		copyNarrowRows[[8]byte](dst, src, width, n)
	default:
		copyNarrowRows[[16]byte](dst, src, width, n)
	}
}

// part is what Go moves with one instruction. Two, which may overlap, cover up to twice its size.
type part interface {
	[1]byte | [2]byte | [4]byte | [8]byte | [16]byte
}

func copyNarrowRows[P part](dst, src Walk, width, n int) {
	last, i := width-len(*new(P)), 0
	for ; last == 0 && i+4 <= n; i += 4 {
		to, from := dst.after(i), src.after(i)
		*(*P)(to.Data), *(*P)(to.at(1)), *(*P)(to.at(2)), *(*P)(to.at(3)) = *(*P)(from.Data), *(*P)(from.at(1)), *(*P)(from.at(2)), *(*P)(from.at(3))
	}
	for ; i < n; i++ {
		to, from := dst.at(i), src.at(i)
		*(*P)(to) = *(*P)(from)
		*(*P)(unsafe.Add(to, last)) = *(*P)(unsafe.Add(from, last))
	}
}

// CopyPattern fills out from n addresses of src. From each it takes the cells, of size bytes,
// that are the given numbers of cells further on. There is at least one.
func CopyPattern(out unsafe.Pointer, src Walk, cells []int, size, n int) {
	dst := Walk{out, len(cells) * size}
	if level >= levelAVX2 && n >= 4 && dst.Step <= 64 && n*len(cells) >= 4*fewRows {
		done := shufflePattern(dst, src, cells, size, n)
		if done == n {
			return
		}
		dst, src, n = dst.after(done), src.after(done), n-done
	}
	switch {
	case size == 1:
		copyLanes[uint8](dst, src, cells, n)
	case size == 2:
		copyLanes[uint16](dst, src, cells, n)
	case size == 4:
		copyLanes[uint32](dst, src, cells, n)
	case size == 8:
		copyLanes[uint64](dst, src, cells, n)
	case size == 3:
		copyCells[[2]byte](dst, src, cells, size, n)
	case size < 8:
		copyCells[[4]byte](dst, src, cells, size, n)
	case size < 16:
		copyCells[[8]byte](dst, src, cells, size, n)
	case size <= 32:
		copyCells[[16]byte](dst, src, cells, size, n)
	case size <= 256:
		copyLongCells(dst, src, cells, size, n)
	default:
		for i := range n {
			for j, cell := range cells {
				CopyBytes((*byte)(unsafe.Add(dst.at(i), j*size)), (*byte)(unsafe.Add(src.at(i), cell*size)), size)
			}
		}
	}
}

// shufflePattern returns how many rows it did.
func shufflePattern(dst, src Walk, cells []int, size, n int) int {
	span := (slices.Max(cells) + 1) * size
	if span > 128 {
		return 0
	}
	var order [64 + 8]byte
	for i, cell := range cells {
		for j := 0; j < size; j += 8 {
			*(*uint64)(unsafe.Pointer(&order[i*size+j])) = countingBytes(cell*size + j)
		}
	}
	return shuffleRows(dst, src, (*[64]byte)(order[:]), dst.Step, span, n)
}

// countingBytes has the eight numbers from first.
func countingBytes(first int) uint64 { return uint64(first)*ByteOnes + 0x0706050403020100 }

func copyLanes[T Lane](dst, src Walk, cells []int, n int) {
	if len(cells) <= 4 && n > 2 {
		copyFewLanes[T](dst, src, cells, n)
		return
	}
	for i := range n {
		out, in, j := dst.at(i), src.at(i), 0
		for ; j < len(cells)-3; j += 4 {
			four, to := (*[4]int)(cells[j:]), (*[4]T)(unsafe.Pointer(laneAt[T](out, j)))
			to[0], to[1], to[2], to[3] = *laneAt[T](in, four[0]), *laneAt[T](in, four[1]), *laneAt[T](in, four[2]), *laneAt[T](in, four[3])
		}
		for ; j < len(cells); j++ {
			*laneAt[T](out, j) = *laneAt[T](in, cells[j])
		}
	}
}

// copyFewLanes keeps up to four positions in registers. Where there are fewer, it copies the last again.
func copyFewLanes[T Lane](dst, src Walk, cells []int, n int) {
	second, third, fourth := min(1, len(cells)-1), min(2, len(cells)-1), len(cells)-1
	a, b, c, d := cells[0], cells[second], cells[third], cells[fourth]
	for out, in := dst.Data, src.Data; ; out, in = unsafe.Add(out, dst.Step), unsafe.Add(in, src.Step) {
		*laneAt[T](out, 0), *laneAt[T](out, second), *laneAt[T](out, third), *laneAt[T](out, fourth) = *laneAt[T](in, a), *laneAt[T](in, b), *laneAt[T](in, c), *laneAt[T](in, d)
		if n--; n == 0 {
			return
		}
	}
}

func copyCells[P part](dst, src Walk, cells []int, size, n int) {
	last := size - len(*new(P))
	for i := range n {
		out, in := dst.at(i), src.at(i)
		for j, cell := range cells {
			to, from := unsafe.Add(out, j*size), unsafe.Add(in, cell*size)
			*(*P)(to) = *(*P)(from)
			*(*P)(unsafe.Add(to, last)) = *(*P)(unsafe.Add(from, last))
		}
	}
}

// copyLongCells spares cells of over 32 bytes a call each.
func copyLongCells(dst, src Walk, cells []int, size, n int) {
	move := func(to, from unsafe.Pointer, at int) {
		out, in := (*[2][16]byte)(unsafe.Add(to, at)), (*[2][16]byte)(unsafe.Add(from, at))
		out[0] = in[0]
		out[1] = in[1]
	}
	for i := range n {
		for j, cell := range cells {
			to, from := unsafe.Add(dst.at(i), j*size), unsafe.Add(src.at(i), cell*size)
			for at := 0; at < size-32; at += 32 {
				move(to, from, at)
			}
			move(to, from, size-32)
		}
	}
}

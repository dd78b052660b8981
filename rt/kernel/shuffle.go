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
// Steps are not negative, that of dst is at most 64, and span is at most 128.
func shuffleRows(dst, src Walk, order *[64]byte, width, span, n int) int {
	if level >= levelAVX512 {
		rows := rowsWithin(128, src.Step, span, rowsWithin(64, dst.Step, width, n))
		// The second source is the upper half of the 128 bytes. Unless some of it is
		// read, its address need not be valid, so it is not formed.
		second := src.Data
		if (rows-1)*src.Step+span > 64 {
			second = unsafe.Add(second, 64)
		}
		shuffleAVX512(&[7]int{rows, dst.Step, width, src.Step, span, src.Step, span - 64}, order, (*byte)(dst.Data), (*byte)(src.Data), (*byte)(second), n)
		return n
	}
	if width >= 16 {
		return shuffleStrips(dst, src, order, width, span, n)
	}
	if dst.Step != width {
		return 0
	}
	rows := rowsWithin(128, src.Step, span, min(int(rowsInWord[4*width]), n))
	all := groupOrder(order, width, src.Step, rows)
	// Without masks, every step must have bytes of later rows to overwrite and to read.
	windows, steps := ((rows-1)*src.Step+span+15)>>4, n/rows
	for steps > 0 && ((n-(steps-1)*rows)*width < 16 || (n-1-(steps-1)*rows)*src.Step+span < 16*windows) {
		steps--
	}
	shuffleAVX2(windows, (*byte)(dst.Data), rows*width, (*byte)(src.Data), rows*src.Step, (*[16]byte)(unsafe.Pointer(&all)), steps)
	return rows * steps
}

// groupOrder is the order of up to 16 bytes of rows, from that of the first. It doubles them in registers.
func groupOrder(order *[64]byte, width, step, rows int) [2]uint64 {
	low, high := binary.LittleEndian.Uint64(order[:]), binary.LittleEndian.Uint64(order[8:])
	for have := 1; have < rows; have *= 2 {
		used, further := uint(8*have*width), uint64(have*step)*ByteOnes
		if used < 64 {
			low &= 1<<used - 1
			low, high = low|(low+further)<<used, (low+further)>>(64-used)
		} else {
			high = high&(1<<(used-64)-1) | (low+further)<<(used-64)
		}
	}
	return [2]uint64{low, high}
}

// shuffleStrips is shuffleRows for AVX2 and rows of at least 16 bytes, which it fills 16 at a time.
func shuffleStrips(dst, src Walk, order *[64]byte, width, span, n int) int {
	const piece = 256 // rows that stay in the cache from one strip to the next
	var strips [4]struct {
		order    [2]uint64
		to, from int
		windows  int
	}
	count := (width + 15) >> 4
	for k := range count {
		s := &strips[k]
		s.to = min(16*k, width-16)
		some := order[s.to:][:16]
		first, last := span, 0
		for _, from := range some {
			first, last = min(first, int(from)), max(last, int(from))
		}
		s.windows = (last-first)>>4 + 1
		if s.from = min(first, span-16*s.windows); s.from < 0 {
			return 0
		}
		for i, words := 0, asLanes[uint64](some); i < len(words); i++ {
			s.order[i] = words[i] - uint64(s.from)*ByteOnes
		}
	}
	for done := 0; done < n; done += piece {
		for k := range count {
			s := &strips[k]
			shuffleAVX2(s.windows, (*byte)(dst.after(done).shifted(s.to).Data), dst.Step, (*byte)(src.after(done).shifted(s.from).Data), src.Step, (*[16]byte)(unsafe.Pointer(&s.order)), min(piece, n-done))
		}
	}
	return n
}

// Interleave writes a row at each of n addresses of dst: the next cell of w, and then that
// of x. Their cells are packed, and neither a step nor n is 0.
func Interleave(dst, w, x Walk, n int) {
	width := w.Step + x.Step
	switch {
	case w.Step == x.Step && dst.Step == width && canZip(2, w.Step, n):
		zipAVX2(2<<4+w.Step, (*byte)(dst.Data), &[mostWays]*byte{(*byte)(w.Data), (*byte)(x.Data)}, n*w.Step)
	case w.Step == x.Step && w.Step <= 8 && w.Step&(w.Step-1) == 0 && (n < 2*fewRows || level < levelAVX512):
		interleavePairs(dst, w, x, n)
	case level >= levelAVX512 && dst.Step <= 64 && n >= 2*fewRows:
		var order [64 + 8]byte
		for i := 0; i < w.Step; i += 8 {
			*(*uint64)(unsafe.Pointer(&order[i])) = countingBytes(i)
		}
		for i := 0; i < x.Step; i += 8 {
			*(*uint64)(unsafe.Pointer(&order[w.Step+i])) = countingBytes(64 + i)
		}
		plan := [7]int{rowsWithin(64, dst.Step, width, n), dst.Step, width, w.Step, w.Step, x.Step, x.Step}
		shuffleAVX512(&plan, (*[64]byte)(order[:]), (*byte)(dst.Data), (*byte)(w.Data), (*byte)(x.Data), n)
	default:
		CopyRows(dst, w, w.Step, n)
		CopyRows(dst.shifted(w.Step), x, x.Step, n)
	}
}

func interleavePairs(dst, w, x Walk, n int) {
	switch w.Step {
	case 1:
		interleaveLanes[uint8](dst, w, x, n)
	case 2:
		interleaveLanes[uint16](dst, w, x, n)
	case 4:
		interleaveLanes[uint32](dst, w, x, n)
	default:
		interleaveLanes[uint64](dst, w, x, n)
	}
}

func interleaveLanes[T Lane](dst, w, x Walk, n int) {
	for i := range n {
		pair := (*[2]T)(dst.at(i))
		pair[0], pair[1] = *(*T)(w.at(i)), *(*T)(x.at(i))
	}
}

// canZip reports whether there is a kernel to take lanes in turn from a number of lists, and back.
func canZip(ways, size, n int) bool {
	return level >= levelAVX2 && ways >= 2 && ways <= mostWays>>bit(size == 8) && size <= 8 && size&(size-1) == 0 && n*size >= 32
}

// mostWays is the most lists that a kernel zips.
const mostWays = 8

// zipLists zips n lanes of each of a number of lists, or else unzips into them. The first few
// lists are at the addresses of a walk, and any others all at a spare one.
func zipLists(unzip bool, ways, size int, zipped unsafe.Pointer, first Walk, few int, spare unsafe.Pointer, n int) {
	var lists [mostWays]*byte
	for i := range lists[:ways] {
		if lists[i] = (*byte)(spare); i < few {
			lists[i] = (*byte)(first.at(i))
		}
	}
	if unzip {
		unzipAVX2(ways<<4+size, (*byte)(zipped), &lists, n*size)
	} else {
		zipAVX2(ways<<4+size, (*byte)(zipped), &lists, n*size)
	}
}

// RepeatCells fills out with each of n cells of in, of size bytes, the given number of
// times. None of these is 0.
func RepeatCells(out, in unsafe.Pointer, size, times, n int) {
	const patterned = 32
	src, run := Walk{in, size}, size*times
	switch {
	case times >= 2 && times <= 8<<bit(size == 1) && canZip(2, size, n):
		repeatLanesAVX2(times<<4+size, (*byte)(out), (*byte)(in), n*size)
	case size > 8 || size&(size-1) != 0 || level >= levelAVX2 && n >= 4*fewRows && run <= 8<<level:
		if times <= patterned {
			var zeros [patterned]int
			CopyPattern(out, src, zeros[:times], size, n)
			return
		}
		for i := range n {
			CopyRows(Walk{unsafe.Add(out, i*run), size}, Walk{Data: src.at(i)}, size, times)
		}
	case level >= levelAVX2 && n >= fewRows && run > 16:
		Spread(Type(bits.Len(uint(size))), out, in, times, n, false)
	case size == 1:
		repeatLanes(out, unsafe.Slice((*uint8)(in), n), times)
	case size == 2:
		repeatLanes(out, unsafe.Slice((*uint16)(in), n), times)
	case size == 4:
		repeatLanes(out, unsafe.Slice((*uint32)(in), n), times)
	default:
		repeatLanes(out, unsafe.Slice((*uint64)(in), n), times)
	}
}

func repeatLanes[T Lane](out unsafe.Pointer, lanes []T, times int) {
	run, i := times*laneSize[T](), 0
	// Words are stored past the end of a run, for the next to overwrite.
	ones := ^uint64(0) / uint64(^T(0))
	for ; run <= 8 && i < len(lanes)-4-8; i += 4 {
		four, to := (*[4]T)(lanes[i:]), Walk{unsafe.Add(out, i*run), run}
		*(*uint64)(to.Data), *(*uint64)(to.at(1)), *(*uint64)(to.at(2)), *(*uint64)(to.at(3)) =
			uint64(four[0])*ones, uint64(four[1])*ones, uint64(four[2])*ones, uint64(four[3])*ones
	}
	for last := len(lanes)*run - (run+7)&^7; run <= 128 && i*run <= last; i++ {
		word, to := uint64(lanes[i])*ones, unsafe.Add(out, i*run)
		for j := 0; j < run; j += 8 {
			*(*uint64)(unsafe.Add(to, j)) = word
		}
	}
	for ; i < len(lanes); i++ {
		copies := unsafe.Slice((*T)(unsafe.Add(out, i*run)), times)
		if run > 8 {
			Broadcast(copies, lanes[i])
			continue
		}
		for j := range copies {
			copies[j] = lanes[i]
		}
	}
}

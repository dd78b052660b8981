package kernel

import (
	"math"
	"unsafe"
)

// Spread stores each of n elements of type t, one of I8 to F64, repeat times. Both are
// positive. padded says whether out is.
func Spread(t Type, out, in unsafe.Pointer, repeat, n int, padded bool) {
	size, done := t.Size(), 0
	switch rowBytes := repeat * size; {
	case level == levelGo || repeat == 1:
	case rowBytes < 32:
		rows := n
		if !overreadable(unsafe.Add(in, n*size-1)) {
			rows, padded = max(0, n-16), false
		}
		if done = spreadShortAVX2(int(t), (*byte)(out), (*byte)(in), repeat, rows*repeat, padded); done == n*repeat {
			return
		}
		done /= repeat
	case level == levelAVX512:
		done = spreadAVX512(int(t), (*byte)(out), (*byte)(in), rowBytes, n)
	default:
		done = spreadAVX2(int(t), (*byte)(out), (*byte)(in), rowBytes, n)
	}
	switch {
	case done == n:
	case t == I8:
		spreadEach[uint8](out, in, repeat, done, n)
	case t == I16:
		spreadEach[uint16](out, in, repeat, done, n)
	case t == I32:
		spreadEach[uint32](out, in, repeat, done, n)
	default:
		spreadEach[uint64](out, in, repeat, done, n)
	}
}

// spreadEach stores whole words while it can, so that each row is cut short by the next.
func spreadEach[T Lane](out, in unsafe.Pointer, repeat, i, n int) {
	rowBytes := repeat * laneSize[T]()
	for start := i * rowBytes; i < n; i, start = i+1, start+rowBytes {
		element := unsafe.Slice((*T)(in), n)[i]
		if start+rowBytes+7 > n*rowBytes {
			for j, row := 0, unsafe.Slice((*T)(unsafe.Add(out, start)), repeat); j < repeat; j++ {
				row[j] = element
			}
			continue
		}
		for offset, word := start, uint64(element)*(math.MaxUint64/uint64(^T(0))); offset < start+rowBytes; offset += 8 {
			storeWord(out, offset, word)
		}
	}
}

// Cycle fills n bytes of a padded out with the period bytes of in. n is a positive multiple of that.
func Cycle(out, in unsafe.Pointer, period, n int) {
	const cachedBytes = 8 << 10
	if level != levelGo && period <= 32 && (period >= 16 || overreadable(in)) {
		cycleAVX2(bit(period > 16), (*byte)(out), (*byte)(in), period, n)
		return
	}
	all := sliceAt[uint8](out, n)
	for done := copy(all, sliceAt[uint8](in, period)); done < n; {
		if done += copy(all[done:], all[:period]); period < cachedBytes {
			period = done
		}
	}
}

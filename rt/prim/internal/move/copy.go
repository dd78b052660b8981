package move

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Lanes is the memory of a flat array as elements of T, whatever its own type.
func Lanes[T kernel.Lane](a *value.Array) []T {
	var lane T
	return unsafe.Slice((*T)(a.Pointer()), uint(a.Elem().Bytes(a.Count()))/uint(unsafe.Sizeof(lane)))
}

// LaneSize is the size in bytes of a major cell of a, if it is that of a kernel.Lane, or else 0.
func LaneSize(a *value.Array) int {
	if cell := Size(a.Shape()[1:]); uint(cell) <= 64 && a.Count() > 0 {
		switch bits := cell << a.Elem().LogBits(); bits {
		case 8, 16, 32, 64:
			return bits / 8
		}
	}
	return 0
}

// Copy is value.Copy for ranges that do not overlap, and is quicker within one flat type.
func Copy(dst *value.Array, to int, src *value.Array, from, n int) {
	e := dst.Elem()
	if e == value.General && src.Elem() == e && n > 8 {
		out := dst.Values()[to : to+n]
		copy(out, src.Values()[from:])
		value.RetainAll(out)
		return
	}
	if e != src.Elem() || e-value.I8 >= value.General-value.I8 || n == 0 {
		value.Copy(dst, to, src, from, n)
		return
	}
	size := e.Size()
	out, in := (*byte)(unsafe.Add(dst.Pointer(), to*size)), (*byte)(unsafe.Add(src.Pointer(), from*size))
	kernel.CopyBytes(out, in, n*size)
}

// Put copies all of v, an array or an atom, to position to, and returns the next position.
func Put(dst *value.Array, to int, v value.Value) int {
	if !v.IsArray() {
		dst.Init(to, v)
		return to + 1
	}
	n := v.Array().Count()
	Copy(dst, to, v.Array(), 0, n)
	return to + n
}

// Fill stores n copies of the borrowed v, which dst's type must hold.
func Fill(dst *value.Array, to, n int, v value.Value) {
	if n == 0 {
		return
	}
	switch dst.Elem() {
	case value.Bit:
		fillBits(dst.Words(), to, n, -uint64(v.Float()))
	case value.General:
		v.RetainN(n)
		slots := dst.Values()[to : to+n]
		for i := range slots {
			slots[i] = v
		}
	case value.F64:
		dst.Init(to, v)
		lanes := Lanes[uint64](dst)[to : to+n]
		fillLanes(lanes, lanes[0])
	case value.I32, value.C32:
		fillLanes(Lanes[uint32](dst)[to:to+n], uint32(v.Rune()))
	case value.I16, value.C16:
		fillLanes(Lanes[uint16](dst)[to:to+n], uint16(v.Rune()))
	default:
		fillLanes(Lanes[uint8](dst)[to:to+n], uint8(v.Rune()))
	}
}

func fillLanes[T kernel.Lane](lanes []T, v T) {
	if len(lanes) > 12 {
		kernel.Broadcast(lanes, v)
		return
	}
	for i := range lanes {
		lanes[i] = v
	}
}

func fillBits(words []uint64, to, n int, word uint64) {
	if head := min(n, -to&63); head > 0 {
		putBits(words, to, head, word)
		to, n = to+head, n-head
	}
	fillLanes(words[to>>6:][:n>>6], word)
	if n&63 != 0 {
		putBits(words, to+n&^63, n&63, word)
	}
}

// Cycle repeats the first period elements of a through the rest of it.
func Cycle(a *value.Array, period int) {
	// Doubling stops at a source that stays in the first-level cache, and that keeps
	// bits on word boundaries.
	const cachedBytes = 8 << 10
	if a.Elem() == value.Bit && period < 64 {
		word := a.Words()[0] & (1<<period - 1)
		for have := period; have < 64; have *= 2 {
			word |= word << have
		}
		// Each word starts further into the period, and they repeat after that many.
		advance, words := 64%period, a.Words()
		for i := range words[:min(len(words), period)] {
			words[i] = word
			word = word>>advance | word<<(period-advance)
		}
		period *= 64
	}
	for done := period; done < a.Count(); {
		n := min(period, a.Count()-done)
		Copy(a, done, a, 0, n)
		done += n
		if a.Elem().Bytes(period) < cachedBytes || period&63 != 0 && a.Elem() == value.Bit {
			period = done
		}
	}
}

// getBits is a word whose low n bits, from 1 to 64, are those at position from.
func getBits(words []uint64, from, n int) uint64 {
	shift := uint(from) & 63
	return words[from>>6]>>shift | words[(from+n-1)>>6]<<1<<(63-shift)
}

// putBits stores the low n bits of word, from 1 to 64, and leaves all others as they are.
func putBits(words []uint64, to, n int, word uint64) {
	mask := ^uint64(0) >> (uint(-n) & 63)
	word &= mask
	i, shift := to>>6, uint(to)&63
	words[i] = words[i]&^(mask<<shift) | word<<shift
	if int(shift)+n > 64 {
		words[i+1] = words[i+1]&^(mask>>(-shift&63)) | word>>(-shift&63)
	}
}

package move

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Lanes is the memory of a flat array as elements of T, whatever its own type.
func Lanes[T kernel.Lane](a *value.Array) []T {
	var lane T
	return unsafe.Slice((*T)(a.Pointer()), uint(a.Elem().Bytes(a.Count()))/uint(unsafe.Sizeof(lane)))
}

// LaneOf is the size in bytes of a cell of elements, if it is that of a kernel.Lane, or else 0.
func LaneOf(e value.Elem, cell int) int {
	if size := cell << e.LogBits(); uint(cell) <= 64 && size <= 64 && size&(size-1) == 0 {
		return size >> 3
	}
	return 0
}

// LaneSize is LaneOf for the major cells of a.
func LaneSize(a *value.Array) int {
	if a.Count() == 0 {
		return 0
	}
	return LaneOf(a.Elem(), CellSize(a))
}

// Copy is value.Copy for ranges that do not overlap, and is quicker within one type.
func Copy(dst *value.Array, to int, src *value.Array, from, n int) {
	switch e := dst.Elem(); {
	case n == 0:
	case e != src.Elem():
		value.Copy(dst, to, src, from, n)
	case e == value.General:
		value.CopyValues(dst.Values()[to:], src.Values()[from:from+n])
	case e != value.Bit:
		size := e.Size()
		kernel.CopyBytes((*byte)(unsafe.Add(dst.Pointer(), to*size)), (*byte)(unsafe.Add(src.Pointer(), from*size)), n*size)
	case n <= 64:
		kernel.PutBits(Bits(dst), to, n, kernel.GetBits(Bits(src), from, n))
	case n < 3*longBitRun:
		kernel.CopyBitRows(Walk{dst, to, n}.inBits(), Walk{src, from, n}.inBits(), n, 1)
	default:
		value.CopyBits(dst.Words(), to, src.Words(), from, n)
	}
}

// Concatenate is the Thread's Concatenate, and is quicker for bits.
func Concatenate(t *value.Thread, dst *value.Array, parts []value.Value, spent bool) {
	if dst.Elem() == value.Bit && dst.Count() > 0 {
		concatenateBits(dst, parts)
	} else {
		t.Concatenate(dst, parts, spent)
	}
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

// FilledWord is copies of v as elements of the flat type e.
func FilledWord(e value.Elem, v value.Value) uint64 {
	switch e {
	case value.Bit:
		return -uint64(v.Rune())
	case value.I8, value.C8:
		return uint64(uint8(v.Rune())) * kernel.ByteOnes
	case value.I16, value.C16:
		return uint64(uint16(v.Rune())) * 0x0001000100010001
	case value.F64:
		return math.Float64bits(v.Float())
	default:
		return uint64(uint32(v.Rune())) * 0x0000000100000001
	}
}

// Filled is a list of n copies of the borrowed v, which the type e holds. It has no fill of its own.
func Filled(t *value.Thread, e value.Elem, n int, v value.Value) *value.Array {
	list := t.NewList(e, n)
	if e == value.General {
		Fill(list, 0, n, v)
		return list
	}
	// A new buffer extends to a multiple of 32 bytes.
	word, size := FilledWord(e, v), e.Bytes(n)
	if size > 256 {
		kernel.Broadcast(unsafe.Slice(Bits(list), (size+7)>>3), word)
		return list
	}
	for i := 0; i < size; i += 32 {
		words := (*[4]uint64)(unsafe.Add(list.Pointer(), i))
		words[0], words[1], words[2], words[3] = word, word, word, word
	}
	return list
}

// Fill stores n copies of the borrowed v, which dst's type must hold.
func Fill(dst *value.Array, to, n int, v value.Value) {
	switch e := dst.Elem(); {
	case n == 1 && e != value.General:
		dst.Init(to, v)
	case n == 0:
	case e == value.General:
		v.RetainN(n)
		value.FillValues(dst.Values()[to:to+n], v)
	case e == value.Bit:
		fillBits(dst.Words(), to, n, FilledWord(e, v))
	default:
		kernel.FillBytes(dst.Bytes()[to*e.Size():][:n*e.Size()], FilledWord(e, v))
	}
}

// Cycle fills the new array dst with the elements of src, which are fewer, over and over.
func Cycle(dst, src *value.Array) {
	// Doubling stops at a source that stays in the first-level cache, and that keeps
	// bits on word boundaries.
	const cachedBytes = 8 << 10
	period := src.Count()
	switch e := dst.Elem(); {
	case e == value.Bit && period < 64:
		period = cycleWord(dst.Words(), *Bits(src), period) * 64
	case e != value.Bit && e != value.General && e.Bytes(period) < 8:
		word := uint64(0)
		for i, b := range src.Bytes() {
			word |= uint64(b) << (8 * i & 63)
		}
		period = cycleWord(unsafe.Slice(Bits(dst), (len(dst.Bytes())+7)>>3), word, 8*e.Bytes(period)) * 64 >> e.LogBits()
	case e != value.Bit && e != value.General && e.Bytes(period) <= 16:
		period = cycleShort(dst, src)
	default:
		Copy(dst, 0, src, 0, period)
	}
	for done := period; done < dst.Count(); {
		n := min(period, dst.Count()-done)
		Copy(dst, done, dst, 0, n)
		done += n
		if dst.Elem().Bytes(period) < cachedBytes || period&63 != 0 && dst.Elem() == value.Bit {
			period = done
		}
	}
}

// cycleWord starts a Cycle of under 64 bits, and returns a period in words.
func cycleWord(words []uint64, word uint64, period int) int {
	word &= 1<<(period&63) - 1
	for have := period; have < 64; have *= 2 {
		word |= word << (have & 63)
	}
	if period&(period-1) == 0 || len(words) == 1 {
		kernel.Broadcast(words, word)
		return len(words)
	}
	// Each word starts further into the period, and they repeat after its odd part.
	n, advance := period>>bits.TrailingZeros(uint(period)), int(64%uint32(period))
	for n < 24 {
		n *= 2
	}
	for i := range words[:min(len(words), n)] {
		words[i], word = word, word>>(advance&63)|word<<((period-advance)&63)
	}
	return n
}

// cycleShort starts a Cycle of up to 16 bytes, and returns a longer period. It writes from
// the source each time, since reading back small stores is slow.
func cycleShort(dst, src *value.Array) (period int) {
	out, in := dst.Bytes(), src.Bytes()
	for to := 0; to < min(len(out), 256); to, period = to+len(in), period+src.Count() {
		if to+16 <= dst.Room() && src.Room() >= 16 {
			*(*[16]byte)(unsafe.Pointer(&out[to])) = *(*[16]byte)(src.Pointer())
		} else {
			copy(out[to:], in)
		}
	}
	return period
}

package search

import (
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// countRun sets ends to where each element's ties would end if a short flat run, not Bit, were sorted up.
func countRun(ends []int8, a *value.Array, from int) {
	run := unsafe.Add(a.Pointer(), from*a.Elem().Size())
	kernel.CountUpTo(a.Elem().Kernel(), false, ends, run, len(ends), run)
}

var shortIndices = [short]uint8{
	0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
	16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
}

// gradeShort grades a short run of a flat array.
func (o ordering) gradeShort(out []int8, a *value.Array, from int) {
	if a.Elem() == value.Bit {
		gradeShortBits(out, a, from, uint64(o.flip()))
		return
	}
	var ends [short]int8
	countRun(ends[:len(out)], a, from)
	place(recast[uint8](out), shortIndices[:], &ends, o.down)
}

func gradeShortBits(out []int8, a *value.Array, from int, flip uint64) {
	if len(out) == 0 {
		return
	}
	late := (bitsAt(a.Words(), from, len(out)) ^ flip) & (1<<len(out) - 1)
	// Both halves of next are positions: for the early bits, and for the late.
	next := uint64(len(out)-bits.OnesCount64(late)) << 32
	for i := range out {
		half := late >> (i & 63) & 1 << 5
		out[uint32(next>>half)] = int8(i)
		next += 1 << half
	}
}

// sortShort sorts a short run of a flat array, not Bit, into the same run of out.
func (o ordering) sortShort(out, a *value.Array, from, n int) {
	var ends [short]int8
	countRun(ends[:n], a, from)
	switch a.Elem().Size() {
	case 1:
		place(value.Data[uint8](out)[from:from+n], value.Data[uint8](a)[from:], &ends, o.down)
	case 2:
		place(value.Data[uint16](out)[from:from+n], value.Data[uint16](a)[from:], &ends, o.down)
	case 4:
		place(value.Data[uint32](out)[from:from+n], value.Data[uint32](a)[from:], &ends, o.down)
	default:
		place(value.Data[uint64](out)[from:from+n], value.Data[uint64](a)[from:], &ends, o.down)
	}
}

// place moves each element to where countRun says, keeping ties in order.
func place[T kernel.Lane](out, in []T, ends *[short]int8, down bool) {
	var ties [short]uint8
	in = in[:len(out)]
	if down {
		for i, element := range in {
			last := int(ends[i&(short-1)]-1) & (short - 1)
			out[len(out)-1-last+int(ties[last])] = element
			ties[last]++
		}
		return
	}
	for i := len(in) - 1; i >= 0; i-- {
		last := int(ends[i&(short-1)]-1) & (short - 1)
		out[last-int(ties[last])] = in[i]
		ties[last]++
	}
}

// sortFewBytes sorts at most 8 bytes up. Each is inserted into a word, without a branch.
func sortFewBytes(data []int8) {
	const high = 0x80 * eachByte
	sorted := ^uint64(0) // biased to be unsigned, with the greatest byte in the free places
	for _, element := range data {
		b := uint64(uint8(element)^0x80) * eachByte
		low := (sorted | high) - b&^high
		notLess := (sorted&^b | ^(sorted^b)&low) & high
		later := -(notLess & -notLess >> 7)
		sorted = sorted&^later | sorted&later<<8 | b&later&^(later<<8)
	}
	for i := range data {
		data[i], sorted = int8(sorted^0x80), sorted>>8
	}
}

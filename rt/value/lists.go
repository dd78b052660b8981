package value

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
)

// prefetchedLists is how far along the pool NewShortLists asks for memory.
const prefetchedLists = 48

// NewShortLists fills out, whose slots own nothing, with new flat lists of n elements,
// which take at most 32 bytes.
func (t *Thread) NewShortLists(out []Value, e Elem, n int) {
	for len(out) > 0 {
		a, taken := t.spare[0][0], 0
		for ; a != nil && taken < len(out); taken++ {
			next := a.link
			a.object = object{refs: 1, elem: e, rank: 1}
			a.count, a.room, a.link = n, shortBytes, nil
			out[taken].ptr, out[taken].num = &a.object, 0
			// Each link would otherwise wait for memory. Spare arrays mostly lie in
			// order, so those further along the list can be guessed.
			if here := uintptr(unsafe.Pointer(a)); taken%8 == 7 {
				kernel.Prefetch(here + prefetchedLists*(uintptr(unsafe.Pointer(next))-here))
			}
			a = next
		}
		t.spare[0][0] = a
		t.pooled -= taken * (shortBytes + headerBytes)
		if out = out[taken:]; len(out) > 0 {
			out[0], out = t.NewList(e, n).Value(), out[1:]
		}
	}
}

// NewRoomyList is NewList for a General list. Rather than allocate, it takes a spare buffer
// up to four times too large: a loop over tables of many sizes then needs few buffers.
func (t *Thread) NewRoomyList(n int) *Array {
	const smallest, classesToQuadruple = 1 << 12, 8
	if n >= smallest && uint64(n) <= maxCount {
		first := int(classOf(General.Bytes(n)))
		for class := first; class <= first+classesToQuadruple; class++ {
			if t.spare[1][class] != nil {
				list := t.newList(General, classBytes(uint8(class))/General.Size())
				list.count = n
				return list
			}
		}
	}
	return t.NewList(General, n)
}

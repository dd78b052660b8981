package value

import (
	"math/bits"
	"unsafe"
)

// Buffers come in size classes: 32, 64 and 128 bytes inside the array's own
// allocation, then four sizes to each power of two. Flat and General buffers are
// pooled apart, because the collector scans only the latter.
const (
	inlineClasses = 3
	inlineBytes   = 128
	viewClass     = 255 // a header without a buffer

	headerBytes     = int(unsafe.Sizeof(Array{}))
	largeBytes      = 256 << 10
	smallPoolBytes  = 16 << 20 // the most kept in buffers under largeBytes
	largePoolBytes  = 1 << 30  // the most kept in the rest
	largeSlackBytes = 16 << 20 // the most of that kept while the heap has to grow

	// maxReleaseDepth bounds recursion in free; deeper data is left to the collector.
	maxReleaseDepth = 200
)

type pool struct {
	spare      [2][256]*Array // by General or not, then by class
	smallBytes int
	largeBytes int
	// spareOperation starts a list, linked by Env, of discarded operations.
	spareOperation *Operation
}

func classOf(size int) uint8 {
	if size <= inlineBytes {
		return uint8(BoolInt(size > 32) + BoolInt(size > 64))
	}
	shift := bits.Len(uint(size-1)) - 3
	return uint8(inlineClasses + (shift-5)*4 + (size-1)>>shift&3)
}

func classBytes(class uint8) int {
	if class < inlineClasses {
		return 32 << class
	}
	step := int(class - inlineClasses)
	return (5 + step&3) << (5 + step>>2)
}

// NewList makes a list of n elements with one reference and no fill of its own.
// Flat elements are arbitrary, and General ones are arbitrary numbers. The buffer
// extends to a multiple of 32 bytes.
func (t *Thread) NewList(e Elem, n int) *Array {
	if uint64(n) > maxCount {
		Fail("Out of memory: an array of %d elements is too large", uint64(n))
	}
	class := classOf(e.Bytes(n))
	list := &t.spare[BoolInt(e == General)][class]
	a := *list
	size := classBytes(class)
	if a == nil {
		a = t.allocate(e == General, class)
	} else {
		*list, a.link = a.link, nil
		if size < largeBytes {
			t.smallBytes -= size + headerBytes
		} else {
			t.largeBytes -= size
		}
	}
	a.object = object{refs: 1, elem: e, class: class, rank: 1}
	a.count, a.room = n, size
	return a
}

func inline[Buffer [4]uint64 | [8]uint64 | [16]uint64 | [2]Value | [4]Value | [8]Value]() *Array {
	whole := new(struct {
		Array
		buffer Buffer
	})
	whole.base = unsafe.Pointer(&whole.buffer)
	return &whole.Array
}

func (t *Thread) allocate(general bool, class uint8) *Array {
	size := classBytes(class)
	if size >= largeBytes && t.largeBytes > largeSlackBytes {
		t.dropLargeBuffers()
	}
	t.Reserve(size + headerBytes)
	var a *Array
	switch {
	case general && class == 0:
		a = inline[[2]Value]()
	case general && class == 1:
		a = inline[[4]Value]()
	case general && class == 2:
		a = inline[[8]Value]()
	case general:
		a = &Array{base: unsafe.Pointer(unsafe.SliceData(make([]Value, size/16)))}
	case class == 0:
		a = inline[[4]uint64]()
	case class == 1:
		a = inline[[8]uint64]()
	case class == 2:
		a = inline[[16]uint64]()
	default:
		a = &Array{base: unsafe.Pointer(unsafe.SliceData(make([]uint64, size/8)))}
	}
	t.adviseHugePages(a.base, size)
	a.data, a.fill = a.base, &nothingTag
	return a
}

func (t *Thread) dropLargeBuffers() {
	for i := range t.spare {
		clear(t.spare[i][classOf(largeBytes):viewClass])
	}
	t.largeBytes = 0
}

// newView makes a header with one reference and no buffer.
func (t *Thread) newView(e Elem) *Array {
	a := t.spare[0][viewClass]
	if a == nil {
		t.Reserve(headerBytes)
		a = &Array{fill: &nothingTag}
	} else {
		t.spare[0][viewClass], a.link = a.link, nil
		t.smallBytes -= headerBytes
	}
	a.object = object{refs: 1, elem: e, class: viewClass, rank: 1}
	return a
}

// free recycles an array whose last reference is gone. A pooled array has no fill,
// no pointer in its buffer, and its data at the start of the buffer.
func (t *Thread) free(a *Array, depth int) {
	if a.fill != &nothingTag {
		t.releasePart(a.fill, depth)
		a.fill = &nothingTag
	}
	general, size := 0, 0
	if a.class == viewClass {
		t.releasePart(&a.link.object, depth)
	} else {
		size = classBytes(a.class)
		if a.elem == General {
			general = 1
			elements := a.Values()
			for i := range elements {
				if part := elements[i].ptr; part != nil {
					elements[i].ptr = nil
					t.releasePart(part, depth)
				}
			}
		}
	}
	switch {
	case Poisoned:
		poison(a)
		return
	case size < largeBytes && t.smallBytes < smallPoolBytes:
		t.smallBytes += size + headerBytes
	case size >= largeBytes && t.largeBytes <= largePoolBytes-size:
		t.largeBytes += size
	default:
		return
	}
	list := &t.spare[general][a.class]
	a.data, a.link, *list = a.base, *list, a
}

func (t *Thread) releasePart(o *object, depth int) {
	if o == nil {
		return
	}
	checkLive(o)
	if o.refs > 1 {
		o.refs--
	} else if o.refs == 1 && depth < maxReleaseDepth {
		t.free((*Array)(unsafe.Pointer(o)), depth+1)
	}
}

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
	smallClasses  = 15 // those whose sizes are looked up
	smallBytes    = 1024
	viewClass     = 255 // a header without a buffer

	headerBytes = int(unsafe.Sizeof(Array{}))

	// A pool keeps at most maxPoolBytes. One over slackBytes is emptied when the heap has
	// had to grow by half as much all the same, since it then holds the wrong sizes.
	maxPoolBytes = 1 << 30
	slackBytes   = 16 << 20

	// maxReleaseDepth bounds recursion in free; deeper data is left to the collector.
	maxReleaseDepth = 200
)

type pool struct {
	spare  [2][256]*Array // by General or not, then by class
	pooled int            // bytes
	missed int            // bytes allocated while more than slackBytes were pooled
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
	if size := uint(n) << e.LogBits(); uint(n)|size < 8*smallBytes {
		// A branch is foreseen, where the look-up would have to be waited for.
		if a := t.spare[0][0]; size <= 8*shortBytes && e != General && a != nil {
			t.takeShort(a, e, n)
			return a
		}
		class := smallClassOf[(size+255)>>8]
		list := &t.spare[BoolInt(e == General)][class]
		if a := *list; a != nil {
			room := smallClassBytes(class)
			a.refs, a.elem, a.rank, a.count, a.room = 1, e, 1, n, room
			t.pooled -= room + headerBytes
			*list, a.link = a.link, nil
			return a
		}
	}
	return t.newList(e, n)
}

// NewShort is NewList for flat elements that take at most 32 bytes.
func (t *Thread) NewShort(e Elem, n int) *Array {
	a := t.spare[0][0]
	if a == nil {
		return t.newList(e, n)
	}
	t.takeShort(a, e, n)
	return a
}

// takeShort makes a list of the first spare flat array of the smallest class.
func (t *Thread) takeShort(a *Array, e Elem, n int) {
	a.refs, a.elem, a.rank, a.count, a.room = 1, e, 1, n, shortBytes
	t.pooled -= shortBytes + headerBytes
	t.spare[0][0], a.link = a.link, nil
}

// smallClassOf is classOf for each size up to smallBytes, in units of 32 bytes.
var smallClassOf = [smallBytes/32 + 1]uint8{
	0, 0, 1, 2, 2, 3, 4, 5, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11, 11, 11, 12, 12, 12, 12, 13, 13, 13, 13, 14, 14, 14, 14,
}

var smallSizes = [16]uint16{32, 64, 128, 160, 192, 224, 256, 320, 384, 448, 512, 640, 768, 896, smallBytes}

// smallClassBytes is classBytes for one of the smallClasses.
func smallClassBytes(class uint8) int { return int(smallSizes[class&15]) }

func (t *Thread) newList(e Elem, n int) *Array {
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
		t.pooled -= size + headerBytes
	}
	a.object = object{refs: 1, elem: e, class: class, rank: 1}
	a.count, a.room = n, size
	return a
}

func inline[Buffer [8]uint64 | [16]uint64 | [8]Value]() *Array {
	whole := new(struct {
		Array
		buffer Buffer
	})
	whole.base = unsafe.Pointer(&whole.buffer)
	return &whole.Array
}

// several is inline for the smallest arrays. It makes four in one object, which spares
// the allocator and the collector most of their work, and pools three.
func several[Buffer [4]uint64 | [2]Value | [4]Value](t *Thread, general bool, class uint8) *Array {
	group := new([4]struct {
		Array
		buffer Buffer
	})
	list := &t.spare[BoolInt(general)][class]
	for i := len(group) - 1; i > 0; i-- {
		a, buffer := &group[i].Array, unsafe.Pointer(&group[i].buffer)
		a.class, a.base, a.data, a.fill = class, buffer, buffer, &nothingTag
		a.link, *list = *list, a
	}
	pooled := (len(group) - 1) * int(unsafe.Sizeof(group[0]))
	t.pooled, t.unchecked = t.pooled+pooled, t.unchecked-pooled
	group[0].base = unsafe.Pointer(&group[0].buffer)
	return &group[0].Array
}

// empty leaves the pool to the collector. An array from several is kept alive by the
// others of its group, and must not keep the rest of its list alive in turn.
func (p *pool) empty() {
	for _, a := range [...]*Array{p.spare[0][0], p.spare[1][0], p.spare[1][1]} {
		for a != nil {
			next := a.link
			a.link, a = nil, next
		}
	}
	*p = pool{}
}

func (t *Thread) allocate(general bool, class uint8) *Array {
	size := classBytes(class)
	if t.pooled > slackBytes {
		if t.missed += size + headerBytes; t.missed > max(slackBytes, t.pooled/2) {
			t.empty()
		}
	}
	t.Reserve(size + headerBytes)
	var a *Array
	switch {
	case general && class == 0:
		a = several[[2]Value](t, general, class)
	case general && class == 1:
		a = several[[4]Value](t, general, class)
	case general && class == 2:
		a = inline[[8]Value]()
	case general:
		a = &Array{base: unsafe.Pointer(unsafe.SliceData(make([]Value, size/16)))}
	case class == 0:
		a = several[[4]uint64](t, general, class)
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

// newView makes a header with one reference and no buffer.
func (t *Thread) newView(e Elem) *Array {
	a := t.spare[0][viewClass]
	if a == nil {
		t.Reserve(headerBytes)
		a = &Array{fill: &nothingTag}
	} else {
		t.spare[0][viewClass], a.link = a.link, nil
		t.pooled -= headerBytes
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
			t.releaseElements(a.Values(), depth)
		}
	}
	if Poisoned {
		poison(a)
	} else if t.pooled+size < maxPoolBytes {
		t.keep(a, general, size)
	}
}

func (t *Thread) keep(a *Array, general, size int) {
	list := &t.spare[general&1][a.class]
	a.data, a.link, *list = a.base, *list, a
	t.pooled += size + headerBytes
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

// releaseElements leaves numbers in place of the elements.
func (t *Thread) releaseElements(elements []Value, depth int) {
	for rest := releaseShared(elements); len(rest) > 0; rest = releaseShared(rest[1:]) {
		if a := rest[0].Array(); a.class < smallClasses && a.elem != General && t.pooled < maxPoolBytes && !Poisoned {
			t.keep(a, 0, smallClassBytes(a.class))
		} else if depth < maxReleaseDepth {
			t.free(a, depth+1)
		}
	}
	if len(elements) > 4 {
		clear(elements)
		return
	}
	for i := range elements {
		elements[i].ptr = nil
	}
}

// releaseShared releases elements up to the first that must be freed. Its loop makes
// no call, which keeps it in registers.
func releaseShared(elements []Value) []Value {
	for i := range elements {
		if part := elements[i].ptr; part != nil {
			checkLive(part)
			if refs := part.refs; refs > 1 {
				part.refs = refs - 1
			} else if refs == 1 {
				return elements[i:]
			}
		}
	}
	return nil
}

package value

import "unsafe"

// NewList makes a list of n elements with one reference and no fill of its own.
// Flat elements are arbitrary, and General ones are arbitrary numbers. The buffer
// extends to a multiple of 32 bytes.
func (t *Thread) NewList(e Elem, n int) *Array {
	// A branch is foreseen, where the class would have to be waited for.
	if s := &t.spare[shortClass]; e.isShort(n) && len(s.top) > 0 {
		return s.popLeaf().asList(e, n)
	}
	if s := t.inlineSpares(e, n); len(s.top) > 0 {
		return s.pop().asList(e, n)
	}
	return t.newList(e, n)
}

// isShort reports whether n elements are flat and fit the short class.
func (e Elem) isShort(n int) bool { return uint(n) <= uint(elemShortCounts[e&15]) && e != General }

// inlineSpares is the stack for an inline list, or an empty one if n is too many for that.
func (t *Thread) inlineSpares(e Elem, n int) *stack {
	c, bits := hugeClass, e.bits(n)
	if uint(n|bits) < 8*inlineBytes {
		c = inlineClassOf(e, bits)
	}
	return &t.spare[c]
}

// NewListLike is NewList with the type and fill of model.
func (t *Thread) NewListLike(model *Array, n int) (a *Array) {
	e := model.elem
	if s := &t.spare[shortClass]; e.isShort(n) && len(s.top) > 0 {
		return s.popLeaf().asList(e, n)
	}
	if s := t.inlineSpares(e, n); len(s.top) > 0 {
		a = s.pop().asList(e, n)
	} else {
		a = t.newList(e, n)
	}
	if e == General {
		a.filled().fill = model.filled().fill.retain()
	}
	return a
}

// NewShort is NewList for flat elements that take at most 32 bytes.
func (t *Thread) NewShort(e Elem, n int) (a *Array) {
	a = t.popShort((*Thread).stockShort)
	a.elem, a.rank, a.count = e, 1, n
	return
}

// popShort takes stock as a parameter because Go counts such a call as cheap. So does
// it the named results, and NewShort is just small enough to be inlined.
func (t *Thread) popShort(stock func(*Thread)) (a *Array) {
	top := &t.spare[shortClass].top
	if len(*top) == 0 {
		stock(t)
	}
	a, *top = (*top)[len(*top)-1], (*top)[:len(*top)-1]
	return
}

func (t *Thread) stockShort() { t.stock(shortClass) }

// stock sees to it that the top of an inline class, or of the views, has an array.
func (t *Thread) stock(c class) {
	if !t.restock(c) {
		t.addSlab(c)
	}
}

func (a *Array) asList(e Elem, n int) *Array {
	a.elem, a.rank, a.count = e, 1, n
	return a
}

func (t *Thread) newList(e Elem, n int) *Array {
	if uint64(n) > maxCount {
		Fail("Out of memory: an array of %d elements is too large", uint64(n))
	}
	size := e.Bytes(n)
	if size <= inlineBytes {
		c := inlineClassOf(e, 8*size)
		t.stock(c)
		return t.spare[c].pop().asList(e, n)
	}
	t.CheckInterrupt()
	c, room := bufferClassOf(e, size)
	if !t.restock(c) {
		// Fresh pages cost more than any use of them, so a large array settles for a roomier buffer.
		if room >= largeBytes {
			c, room = t.roomierClass(e, c, room, 2)
		}
		if !t.restock(c) {
			return t.newBuffer(e, c, room).asList(e, n)
		}
	}
	t.pooled -= room + remoteBytes
	return t.spare[c].pop().asList(e, n)
}

func (t *Thread) newBuffer(e Elem, c class, room int) *Array {
	t.missBuffer(c, room+remoteBytes)
	t.Reserve(room + remoteBytes)
	r := &remote{room: room}
	if e == General {
		r.base = unsafe.Pointer(unsafe.SliceData(make([]Value, room/General.Size())))
	} else {
		r.base = unsafe.Pointer(unsafe.SliceData(make([]uint64, room/8)))
	}
	t.adviseHugePages(r.base, room)
	r.refs, r.class, r.data, r.fill = 1, c, r.base, &nothingTag
	return &r.Array
}

// leaf is a flat inline array as the collector sees it. The data pointer is hidden, since
// it leads nowhere else.
type leaf[Buffer [32]byte | [64]byte | [128]byte | [256]byte] struct {
	_ [unsafe.Offsetof(Array{}.shape)]byte
	_ *int
	_ Buffer
}

// branch is a General inline array as the collector sees it.
type branch[Buffer [2]Value | [4]Value | [8]Value | [16]Value] struct {
	_ [unsafe.Offsetof(Array{}.shape)]byte
	_ *int
	_ *object
	_ Buffer
}

// Arrays without a buffer are made a slab at a time, which spares the allocator and the
// collector most of their work. Any array of a slab keeps the others alive, so a slab is
// small: the most that Go allocates without a header, which would shift it off the cache lines.
const slabBytes = 512

func newSlab(c class) unsafe.Pointer {
	switch c {
	case shortClass:
		return unsafe.Pointer(new([8]leaf[[32]byte]))
	case shortClass + 1:
		return unsafe.Pointer(new([5]leaf[[64]byte]))
	case shortClass + 2:
		return unsafe.Pointer(new([3]leaf[[128]byte]))
	case shortClass + 3:
		return unsafe.Pointer(new([1]leaf[[256]byte]))
	case generalClass:
		return unsafe.Pointer(new([7]branch[[2]Value]))
	case generalClass + 1:
		return unsafe.Pointer(new([4]branch[[4]Value]))
	case generalClass + 2:
		return unsafe.Pointer(new([3]branch[[8]Value]))
	case generalClass + 3:
		return unsafe.Pointer(new([1]branch[[16]Value]))
	}
	return unsafe.Pointer(new([8]remote))
}

// cellBytes is the size of an array in a slab.
func cellBytes(c class) int {
	switch {
	case c.isLeaf():
		return int(unsafe.Sizeof(Array{})) + c.inlineRoom()
	case c.isInline():
		return int(unsafe.Sizeof(filled{})) + c.inlineRoom()
	}
	return remoteBytes
}

// addSlab pools new arrays of an inline class, or views.
func (t *Thread) addSlab(c class) {
	t.miss(slabBytes)
	t.Reserve(slabBytes)
	slab, size := newSlab(c), cellBytes(c)
	t.adviseHugePages(slab, slabBytes)
	for at := (slabBytes/size - 1) * size; at >= 0; at -= size {
		a := (*Array)(unsafe.Add(slab, at))
		a.refs, a.class = 1, c
		if c.isInline() {
			a.data = unsafe.Add(slab, at+size-c.inlineRoom())
		}
		if !c.isLeaf() {
			a.filled().fill = &nothingTag
		}
		t.keep(a)
	}
}

// NewShortLists fills out, whose slots own nothing, with new flat lists of n elements,
// which take at most 32 bytes.
func (t *Thread) NewShortLists(out []Value, e Elem, n int) {
	for s := &t.spare[shortClass]; len(out) > 0; {
		t.stockShort()
		left := max(len(s.top)-len(out), 0)
		taken := s.top[left:]
		for i := range taken {
			out[i] = taken[len(taken)-1-i].asList(e, n).Value()
		}
		s.top, out = s.top[:left], out[len(taken):]
	}
}

// NewRoomyList is NewList for a General list of new short lists. Rather than allocate, it takes a
// spare buffer up to four times too large: a loop over tables of many sizes then needs few buffers.
func (t *Thread) NewRoomyList(n int) *Array {
	const smallest = 1 << 12
	if n >= smallest && uint64(n) <= maxCount {
		if n*t.workers.team > mostForDelegate/(General.Size()+cellBytes(shortClass)) {
			t.declineIfDelegate()
		}
		c, room := bufferClassOf(General, General.Bytes(n))
		if c, room = t.roomierClass(General, c, room, 4); t.restock(c) {
			return t.newList(General, room/General.Size()).asList(General, n)
		}
	}
	return t.NewList(General, n)
}

// roomierClass is the first class from c on that has a spare buffer, up to some times as large, or else c.
func (t *Thread) roomierClass(e Elem, c class, room, times int) (class, int) {
	for other, size := c, room; size <= times*room; other, size = bufferClassOf(e, size+1) {
		if t.restock(other) {
			return other, size
		}
	}
	return c, room
}

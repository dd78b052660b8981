package value

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
)

// A part of at most this many bytes is copied: that is about as cheap as a view, and
// neither keeps the whole alive nor stops its holder from writing in place.
const copiedBytes = 128

// A buffer of at most this many bytes is kept, however little of it is in use.
const keptBytes = 1024

// Slice is a new list of the n elements of a from start, with a's fill. It borrows a,
// and shares a's data unless a copy is as cheap.
func (t *Thread) Slice(a *Array, start, n int) *Array { return t.slice(a, start, n, copiedBytes) }

// ViewValues is Slice for a General array, and shares its data however short the part.
func (t *Thread) ViewValues(a *Array, start, n int) *Array { return t.slice(a, start, n, 0) }

func (t *Thread) slice(a *Array, start, n, mostCopied int) *Array {
	e := a.elem
	size, offset := n*e.Size(), start*e.Size()
	switch {
	case size > mostCopied:
	case e == General:
		// Each copied element has its count visited twice, so a view pays sooner.
		if n > 2 && 2*n >= a.whole().count {
			break
		}
		part := t.NewListLike(a, n)
		for i, out, in := 0, part.Values(), a.Values()[start:start+n]; i < len(in); i++ {
			out[i] = in[i].Retain()
		}
		return part
	case e == Bit && uint(n-1) < 64:
		part := t.NewShort(Bit, n)
		*(*uint64)(part.data) = kernel.GetBits((*uint64)(a.data), start, n)
		return part
	case e == Bit:
		if n <= 8*copiedBytes || start&63 != 0 {
			return t.copyOfBits(a, start, n)
		}
		offset = start >> 3
	case n == 0:
		return t.NewShort(e, 0)
	case size <= shortBytes:
		part := t.NewShort(e, n)
		moveShort(part.data, unsafe.Add(a.data, offset), size, a.readable()-offset)
		return part
	default:
		part := t.NewList(e, n)
		kernel.CopyBytes((*byte)(part.data), (*byte)(unsafe.Add(a.data, offset)), size)
		return part
	}
	s := &t.spare[viewClass]
	if len(s.top) == 0 {
		t.stock(viewClass)
	}
	view := s.pop().asList(e, n).remote()
	view.owner, view.data = a.whole().retain().array(), unsafe.Add(a.data, offset)
	if e == General {
		view.fill = a.filled().fill.retain()
	}
	return &view.Array
}

func (t *Thread) copyOfBits(a *Array, start, n int) *Array {
	part := t.NewList(Bit, n)
	if n > 0 && n < 1536 {
		kernel.CopyBitRows(kernel.BitWalk{Words: (*uint64)(part.data)}, kernel.BitWalk{Words: (*uint64)(a.data), Start: start}, n, 1)
	} else {
		CopyBits(part.Words(), 0, a.Words(), start, n)
	}
	return part
}

// Narrow consumes a and returns the Unique list of its n elements from start.
// When a is Unique it costs only what is dropped, amortised.
func (t *Thread) Narrow(a *Array, start, n int) *Array {
	if size := a.elem.Size(); a.class.isLeaf() && size > 0 && n*size <= 16 && start*size+16 <= a.class.inlineRoom() {
		part, elements := a, (*[16]byte)(unsafe.Add(a.data, start*size))
		if a.refs != 1 {
			part = t.NewShort(a.elem, n)
			a.drop()
		}
		*(*[16]byte)(part.data), part.count, part.rank = *elements, n, 1
		return part
	}
	if !a.Unique() || n == 0 && start > 0 || a.elem == Bit && start&63 != 0 {
		part := t.Slice(a, start, n)
		t.ReleaseArray(a)
		return part
	}
	// A large buffer is given up once little of it is in use.
	if a.class >= bufferClass && a.remote().capacity() > max(keptBytes, 8*a.elem.Bytes(n)) {
		part := t.NewList(a.elem, n)
		Copy(part, 0, a, start, n)
		part.FillLike(a)
		t.ReleaseArray(a)
		return part
	}
	if a.elem == General && a.class != viewClass {
		for i, elements := 0, a.Values(); i < len(elements); i++ {
			if i == start {
				if i += n; i == len(elements) {
					break
				}
			}
			if dropped := elements[i].ptr; dropped != nil {
				elements[i].ptr = nil
				t.release(dropped)
			}
		}
	}
	if start > 0 {
		a.dropFront(start, n)
	}
	a.count, a.rank = n, 1
	return a
}

// dropFront makes element start, and the n from there, come first.
func (a *Array) dropFront(start, n int) {
	skipped := a.elem.Bytes(start)
	switch {
	case !a.class.isInline():
		a.data = unsafe.Add(a.data, skipped)
		a.remote().room = max(a.remote().room-skipped, 0)
	case a.elem == General:
		for i, out, in := 0, a.Values(), a.Values()[start:start+n]; i < len(in); i++ {
			out[i], in[i].ptr = in[i], nil
		}
	default:
		copy(a.Bytes()[:a.elem.Bytes(n)], a.Bytes()[skipped:])
	}
}

// dequeued marks a Bit array, in its otherwise unused fill, with how many times in a
// row it has lost a few elements from the front.
var dequeued [8]object

// Dequeue is Narrow, but may change the type. Bits must all move to lose the first
// few, so an array to which that keeps happening becomes bytes, which need not.
func (t *Thread) Dequeue(a *Array, start, n int) *Array {
	if !a.Unique() {
		part := t.Slice(a, start, n)
		a.drop()
		return part
	}
	if a.elem != Bit || start&63 == 0 || n < 1024*start || a.class.isInline() {
		return t.Narrow(a, start, n)
	}
	times := 0
	for i := range dequeued {
		if a.remote().fill == &dequeued[i] {
			times = i + 1
		}
	}
	if times == len(dequeued) {
		return t.Narrow(t.Convert(a, I8), start, n)
	}
	if a = t.Narrow(a, start, n); !a.class.isInline() {
		a.remote().fill = &dequeued[times]
	}
	return a
}

// Reshaped consumes a and returns its elements in a shape of equal count.
func (t *Thread) Reshaped(a *Array, shape []int) *Array {
	reshaped := a
	if !a.Unique() {
		reshaped = t.Slice(a, 0, a.count)
	}
	if len(shape) == 2 {
		t.ShapeMatrix(reshaped, shape[0], shape[1])
	} else {
		t.SetShape(reshaped, shape)
	}
	if reshaped != a {
		t.ReleaseArray(a)
	}
	return reshaped
}

// Extend consumes a and returns a Writable list of type e, which must hold a's
// elements, with extra more that the caller must Init. Repeated use takes constant
// time an element. If it fails, a is unchanged.
func (t *Thread) Extend(a *Array, e Elem, extra int) *Array {
	n := a.count + extra
	if a.Unique() && e == a.elem && e.Bytes(n) <= a.Room() {
		a.count, a.rank = n, 1
		return a
	}
	capacity := n
	if a.Unique() && extra < a.count {
		capacity += n / 2
	}
	longer := t.NewList(e, capacity)
	longer.count = n
	switch size := e.Bytes(a.count); {
	case e == a.elem && e != General && size <= shortBytes:
		moveShort(longer.data, a.data, size, a.Room())
	case e == a.elem && e != General:
		kernel.CopyBytes((*byte)(longer.data), (*byte)(a.data), size)
	case e == a.elem:
		takeValues(longer.Values(), a)
	default:
		Copy(longer, 0, a, 0, a.count)
	}
	longer.FillLike(a)
	t.ReleaseArray(a)
	return longer
}

// Foreign wraps n flat elements that the runtime does not own as a list. They are
// never written or recycled.
func Foreign(e Elem, data unsafe.Pointer, n int) *Array {
	r := new(remote)
	r.class, r.data, r.fill, r.owner = viewClass, data, &nothingTag, &r.Array
	return r.asList(e, n)
}

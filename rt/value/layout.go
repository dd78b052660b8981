package value

import (
	"math/bits"
	"unsafe"
)

// An Array is the start of one of three layouts, and its class tells which:
//
//	flat, up to inlineBytes      Array, elements
//	General, up to inlineBytes   filled, elements
//	a larger array, or a view    remote, with the elements elsewhere
//
// So a short string or a pair of numbers takes one cache line in all.

// filled is the header of any General array.
type filled struct {
	Array
	fill *object // see Prototype
}

// remote is the header of an array whose elements are not in its own allocation.
type remote struct {
	filled
	owner *Array         // of a view's data; a Foreign array is its own
	base  unsafe.Pointer // the start of the buffer, nil in a view
	room  int            // bytes from data to the end of the buffer, 0 in a view
}

func (a *Array) filled() *filled { return (*filled)(unsafe.Pointer(a)) }
func (a *Array) remote() *remote { return (*remote)(unsafe.Pointer(a)) }

// class is a layout and a size of buffer. Arrays of one class can replace each other.
// Flat and General ones are apart, because the collector scans only the latter.
type class uint8

const (
	shortClass   class = 0 // flat: 32, 64, 128 and 256 bytes
	generalClass class = 4 // General: the same sizes
	viewClass    class = 8
	bufferClass  class = 9 // flat and General in turn, four sizes to each power of two
	hugeClass    class = 254

	// Every buffer has at least shortBytes, and one move of them all is much quicker than
	// a move of some.
	shortBytes  = 32
	inlineBytes = 256
	remoteBytes = int(unsafe.Sizeof(remote{}))
)

// isInline reports whether the elements follow the header. They always start right after it.
func (c class) isInline() bool { return c < viewClass }

// isLeaf reports whether an array of the class refers to no other.
func (c class) isLeaf() bool { return c < generalClass }

func (c class) inlineRoom() int { return shortBytes << (c & 3) }

// inlineClassOf is the class for elements that take at most inlineBytes.
func inlineClassOf(e Elem, bits int) class {
	const doublings = "\x00\x00\x01\x02\x02\x03\x03\x03\x03......." // by size, in units of shortBytes
	c := class(doublings[uint(bits+8*shortBytes-1)/(8*shortBytes)&15])
	if e == General {
		c += generalClass
	}
	return c
}

// bufferClassOf is the class for more than inlineBytes, and the size of its buffers.
func bufferClassOf(e Elem, size int) (c class, room int) {
	shift := bits.Len(uint(size-1)) - 3
	quarters := (size - 1) >> shift
	room = (quarters + 1) << shift
	if room > maxPoolBytes {
		return hugeClass, room
	}
	return bufferClass + class(8*(shift-6)+2*(quarters&3)+BoolInt(e == General)), room
}

// Room is how many bytes of its own a has from its first element on. It is 0 for a view.
func (a *Array) Room() int {
	if a.class.isInline() {
		return a.class.inlineRoom()
	}
	return a.remote().room
}

// capacity is the size of the whole buffer.
func (r *remote) capacity() int { return r.room + int(uintptr(r.data)-uintptr(r.base)) }

// readable is the number of bytes from a's data to the end of its buffer, if known.
func (a *Array) readable() int {
	whole := a.whole()
	return whole.Room() - int(uintptr(a.data)-uintptr(whole.data))
}

// whole is the array that a is a view of, or else a.
func (a *Array) whole() *Array {
	if a.class == viewClass {
		return a.remote().owner
	}
	return a
}

// OwnsElements reports whether the caller alone holds a, and a is no view.
func (a *Array) OwnsElements() bool { return a.refs == 1 && a.class != viewClass }

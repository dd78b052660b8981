package value

import (
	"bytes"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
)

// Equal reports whether two borrowed values match (≡).
func (t *Thread) Equal(a, b Value) bool {
	if a.ptr == nil || b.ptr == nil || a.ptr.kind != b.ptr.kind {
		return a.Same(b)
	}
	switch {
	case a.IsArray():
		return t.equalArrays(a.Array(), b.Array())
	case a.IsOperation():
		return t.equalOperations(a.Operation(), b.Operation())
	}
	return a.Same(b)
}

func (t *Thread) equalArrays(a, b *Array) bool {
	switch {
	case a.count != b.count || a.rank != b.rank || a.rank > 1 && !a.SameShape(b):
		return false
	case a.elem == b.elem && a.elem != F64 && (a.class | b.class).isLeaf() && a.elem.bits(a.count) <= 128:
		return equalShort(a, b)
	case a.elem == General && b.elem == General:
		return t.equalValues(a.Values(), b.Values())
	case a.elem == General:
		return equalAtoms(a.Values(), b)
	case b.elem == General:
		return equalAtoms(b.Values(), a)
	}
	return equalFlat(a, b)
}

// equalShort compares up to two words of bits, which both arrays have room for.
func equalShort(a, b *Array) bool {
	p, q, n := (*[2]uint64)(a.data), (*[2]uint64)(b.data), a.elem.bits(a.count)
	low, high := p[0]^q[0], p[1]^q[1]
	first := bits.TrailingZeros64(low)
	if low == 0 {
		first = 64 + bits.TrailingZeros64(high)
	}
	return first >= n
}

func (t *Thread) equalValues(a, b []Value) bool {
	t.Enter(WalkFrame)
	i := 0
	for b = b[:len(a)]; i < len(a); i++ {
		if p, q := a[i], b[i]; p.IsArray() && q.IsArray() {
			if !t.equalArrays(p.Array(), q.Array()) {
				break
			}
		} else if !p.Same(q) && !t.Equal(p, q) {
			break
		}
	}
	t.Leave(WalkFrame)
	return i == len(a)
}

func equalAtoms(elements []Value, flat *Array) bool {
	for i, element := range elements {
		if !element.Same(flat.At(i)) {
			return false
		}
	}
	return true
}

// equalFlat compares the elements of two flat arrays of one count.
func equalFlat(a, b *Array) bool {
	n := a.count
	switch {
	case n == 0:
		return true
	case a.elem == Bit && b.elem == Bit:
		last := (n - 1) >> 6
		return (a.Words()[last]^b.Words()[last])<<(-n&63) == 0 && bytes.Equal(a.Bytes()[:8*last], b.Bytes()[:8*last])
	case a.elem == b.elem && a.elem != F64:
		return bytes.Equal(a.Bytes(), b.Bytes())
	case a.elem == F64 && b.elem == F64 && n <= 32:
		return slices.Equal(a.Floats(), b.Floats())
	case !a.At(0).Same(b.At(0)):
		return false
	case n > 8:
		return equalBlocks(a, b)
	}
	for i := 1; i < n; i++ {
		if a.At(i).num != b.At(i).num {
			return false
		}
	}
	return true
}

// equalBlocks compares numbers with numbers, or characters with characters, in the wider type.
func equalBlocks(a, b *Array) bool {
	if a.elem < b.elem {
		a, b = b, a
	}
	const block = 512
	var (
		widened     [block / 2]uint64
		differences [block / 64]uint64
	)
	size, step := a.elem.Size(), block
	if a.elem == F64 && b.elem != F64 {
		step = len(widened)
	}
	for start := 0; start < a.count; start += step {
		n, other := min(step, a.count-start), unsafe.Pointer(&widened)
		if a.elem == b.elem {
			other = unsafe.Add(b.data, start*size)
		} else {
			kernel.Convert(signedType(size), other, b.elem.Kernel(), b.data, start, n)
		}
		kernel.Compare(kernel.NotEquals, signedType(size), &differences[0],
			kernel.Operand{Data: unsafe.Add(a.data, start*size)}, kernel.Operand{Data: other}, n)
		if kernel.CountOnes(differences[:], 0, n) != 0 {
			return false
		}
	}
	return true
}

func (t *Thread) equalOperations(a, b *Operation) bool {
	if a == b {
		return true
	}
	if a.Form != b.Form || a.Form < Derived1 {
		return false
	}
	t.Enter(WalkFrame)
	equal := t.Equal(a.G, b.G) && t.Equal(a.F, b.F) && t.Equal(a.H, b.H)
	t.Leave(WalkFrame)
	return equal
}

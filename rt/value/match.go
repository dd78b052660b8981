package value

import (
	"bytes"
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
	if !a.SameShape(b) {
		return false
	}
	if a.elem != General && b.elem != General {
		return equalFlat(a, b)
	}
	t.Enter(WalkFrame)
	i := 0
	for i < a.count && t.Equal(a.At(i), b.At(i)) {
		i++
	}
	t.Leave(WalkFrame)
	return i == a.count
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

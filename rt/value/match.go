package value

import (
	"bytes"
	"slices"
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
	if a.count != b.count || !slices.Equal(a.Shape(), b.Shape()) {
		return false
	}
	if a.elem == b.elem && a.elem != Bit && a.elem != F64 && a.elem != General {
		return bytes.Equal(a.Bytes(), b.Bytes())
	}
	t.Enter(WalkFrame)
	i := 0
	for i < a.count && t.Equal(a.At(i), b.At(i)) {
		i++
	}
	t.Leave(WalkFrame)
	return i == a.count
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

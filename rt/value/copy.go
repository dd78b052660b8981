package value

import (
	"math/bits"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
)

// Kernel is the type as which kernels take the elements of a flat array.
func (e Elem) Kernel() kernel.Type {
	if e == C32 {
		return kernel.I32
	}
	return kernel.Type(e)
}

// signedType is the kernel type of the numbers of a size in bytes.
func signedType(size int) kernel.Type { return kernel.Type(bits.Len(uint(size))) }

// Copy copies n elements from src at from into dst at to. dst's type must hold them,
// and its slots must own nothing yet. General elements gain a reference.
func Copy(dst *Array, to int, src *Array, from, n int) {
	if n == 0 {
		return
	}
	checkIndex(dst, to+n-1)
	checkIndex(src, from+n-1)
	switch size := dst.elem.Size(); {
	case dst.elem == General && src.elem == General:
		CopyValues(dst.Values()[to:], src.Values()[from:from+n])
	case dst.elem == src.elem && size > 0:
		copy(dst.Bytes()[to*size:(to+n)*size], src.Bytes()[from*size:])
	case dst.elem == src.elem:
		CopyBits(dst.Words(), to, src.Words(), from, n)
	case src.elem == General:
		unbox(dst, to, src.Values()[from:from+n])
	case src.elem == Bit && dst.elem == I8 && n <= 16:
		out, words := Data[int8](dst)[to:to+n], src.Words()
		word := words[from>>6]>>(from&63) | words[(from+n-1)>>6]<<1<<(^from&63)
		for i := range out {
			out[i], word = int8(word&1), word>>1
		}
	case dst.elem == General:
		box(dst.Values()[to:to+n], src, from)
	case n <= 2:
		for i := range n {
			dst.Init(to+i, src.At(from+i))
		}
	case dst.elem == Bit:
		pack(dst, to, src, from, n)
	default:
		_, _ = dst.Bytes()[(to+n)*size-1], src.Bytes()[src.elem.Bytes(from+n)-1]
		kernel.Convert(signedType(size), unsafe.Add(dst.data, to*size), src.elem.Kernel(), src.data, from, n)
	}
}

func box(out []Value, src *Array, from int) {
	switch src.elem {
	case Bit:
		for i, words := 0, src.Words(); i < len(out); i++ {
			out[i] = Int(int(words[(from+i)>>6] >> ((from + i) & 63) & 1))
		}
	case I8:
		boxLanes(out, Data[int8](src)[from:], nil)
	case I16:
		boxLanes(out, Data[int16](src)[from:], nil)
	case I32:
		boxLanes(out, Data[int32](src)[from:], nil)
	case F64:
		boxLanes(out, src.Floats()[from:], nil)
	case C8:
		boxLanes(out, Data[uint8](src)[from:], &characterTag)
	case C16:
		boxLanes(out, Data[uint16](src)[from:], &characterTag)
	default:
		boxLanes(out, Data[uint32](src)[from:], &characterTag)
	}
}

func unbox(dst *Array, to int, elements []Value) {
	switch dst.elem.Size() {
	case 0:
		for ; len(elements) > 0; to += 64 {
			var word [1]uint64
			n := min(64, len(elements))
			for i, element := range elements[:n] {
				word[0] |= uint64(int(element.num)) << (i & 63)
			}
			CopyBits(dst.Words(), to, word[:], 0, n)
			elements = elements[n:]
		}
	case 1:
		unboxIntegers(Data[int8](dst)[to:], elements)
	case 2:
		unboxIntegers(Data[int16](dst)[to:], elements)
	case 4:
		unboxIntegers(Data[int32](dst)[to:], elements)
	default:
		out := dst.Floats()[to:][:len(elements)]
		for i, element := range elements {
			out[i] = element.num
		}
	}
}

func unboxIntegers[T int8 | int16 | int32](out []T, elements []Value) {
	out = out[:len(elements)]
	for i, element := range elements {
		out[i] = T(int32(element.num))
	}
}

// pack copies numbers that are all 0 or 1 into a Bit array.
func pack(dst *Array, to int, src *Array, from, n int) {
	numbers := src.Bytes()[from*src.elem.Size() : (from+n)*src.elem.Size()]
	nonzero := func(out *uint64, start, n int) {
		in := kernel.Operand{Data: unsafe.Pointer(&numbers[start*src.elem.Size()])}
		kernel.Compare(kernel.NotEquals, src.elem.Kernel(), out, in, kernel.Operand{}, n)
	}
	start := 0
	if to&63 == 0 && n >= 64 {
		start = n &^ 63
		nonzero(&dst.Words()[to>>6 : (to+start)>>6][0], 0, start)
	}
	var block [16]uint64
	for ; start < n; start += 64 * len(block) {
		count := min(64*len(block), n-start)
		nonzero(&block[0], start, count)
		CopyBits(dst.Words(), to+start, block[:], 0, count)
	}
}

// Read fills out with the numbers or code points of a flat array, starting at from.
func Read[T Numeric | int](out []T, src *Array, from int) {
	if len(out) == 0 {
		return
	}
	_ = src.Bytes()[src.elem.Bytes(from+len(out))-1]
	data, size := unsafe.Pointer(&out[0]), int(unsafe.Sizeof(out[0]))
	if isInt := size == 8 && T(1)/2 == 0; isInt {
		kernel.ConvertToInts(unsafe.Slice((*int)(data), len(out)), src.elem.Kernel(), src.data, from)
	} else {
		kernel.Convert(signedType(size), data, src.elem.Kernel(), src.data, from, len(out))
	}
}

// CopyBits copies n bits and leaves the others in dst as they are. If the two
// overlap, to must not be after from.
func CopyBits(dst []uint64, to int, src []uint64, from, n int) {
	if n == 0 {
		return
	}
	if to&63 != 0 || n < 64 {
		head := min(n, 64-to&63)
		copyWithinWord(dst, to, src, from, head)
		to, from, n = to+head, from+head, n-head
	}
	if whole := n &^ 63; whole > 0 {
		kernel.ShiftWords(dst[to>>6:(to+whole)>>6], src[from>>6:], uint(from&63))
		to, from, n = to+whole, from+whole, n-whole
	}
	if n > 0 {
		copyWithinWord(dst, to, src, from, n)
	}
}

func copyWithinWord(dst []uint64, to int, src []uint64, from, n int) {
	word := src[from>>6] >> (from & 63)
	if from&63+n > 64 {
		word |= src[from>>6+1] << (-from & 63)
	}
	mask := ^uint64(0) >> (-n & 63) << (to & 63)
	dst[to>>6] = dst[to>>6]&^mask | word<<(to&63)&mask
}

// Convert consumes a and returns it stored as type e, which must hold its elements.
func (t *Thread) Convert(a *Array, e Elem) *Array {
	if a.elem == e {
		return a
	}
	return t.copyAs(a, e)
}

func (t *Thread) copyAs(a *Array, e Elem) *Array {
	clone := t.NewLike(e, a)
	Copy(clone, 0, a, 0, a.count)
	clone.FillLike(a)
	t.Release(a.Value())
	return clone
}

// NarrowestElem is the narrowest type that holds a's elements; for an empty array, a's own.
func NarrowestElem(a *Array) Elem {
	switch {
	case a.count == 0 || a.elem == Bit || a.elem == C8:
		return a.elem
	case a.elem == General:
		return narrowestOf(a.Values())
	}
	e := ElemOf(a.At(0))
	if a.count <= 4 {
		for i := 1; i < a.count; i++ {
			e = max(e, ElemOf(a.At(i)))
		}
		return e
	}
	// Blocks grow, since an array that needs its type tends to show it early.
	for start, n := 0, 256; start < a.count && e != a.elem; start, n = start+n, min(4*n, 1<<14) {
		e = max(e, narrowestPart(a, start, min(n, a.count-start)))
	}
	return e
}

func narrowestPart(a *Array, start, n int) Elem {
	if a.elem == F64 {
		lo, hi, ok := kernel.IntegerBounds(a.Floats()[start : start+n])
		if !ok {
			return F64
		}
		return ElemOfRange(int(lo), int(hi))
	}
	lo, hi := kernel.Bounds(a.elem.Kernel(), unsafe.Add(a.data, start*a.elem.Size()), n)
	if a.elem.IsChar() {
		return ElemOf(Char(rune(hi)))
	}
	return ElemOfRange(int(lo), int(hi))
}

// narrowestOf is the narrowest type that holds one or more values.
func narrowestOf(elements []Value) Elem {
	tag := elements[0].ptr
	if tag != nil && tag != &characterTag {
		return General
	}
	// Flipping the negatives leaves the bits that decide the width.
	magnitudes, signs, fractional := int32(0), int32(0), false
	for _, element := range elements {
		if element.ptr != tag {
			return General
		}
		i := int32(element.num)
		if float64(i) != element.num {
			fractional = true
		}
		magnitudes, signs = magnitudes|(i^i>>31), signs|i
	}
	switch {
	case fractional:
		return F64
	case tag != nil:
		return ElemOf(Value{tag, float64(magnitudes)})
	}
	return ElemOfRange(int(signs>>31), int(magnitudes))
}

// Squeeze consumes a and returns it in the narrowest type that holds it.
func (t *Thread) Squeeze(a *Array) *Array { return t.Convert(a, NarrowestElem(a)) }

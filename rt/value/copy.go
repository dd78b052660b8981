package value

// Copy copies n elements from src at from into dst at to. dst's type must hold them,
// and its slots must own nothing yet. General elements gain a reference.
func Copy(dst *Array, to int, src *Array, from, n int) {
	switch {
	case dst.elem == General && src.elem == General:
		out := dst.Values()[to : to+n]
		for i, element := range src.Values()[from : from+n] {
			out[i] = element.Retain()
		}
	case dst.elem == General || src.elem == General || dst.elem == Bit && src.elem != Bit:
		for i := range n {
			dst.Init(to+i, src.At(from+i))
		}
	case dst.elem == Bit:
		CopyBits(dst.Words(), to, src.Words(), from, n)
	case dst.elem == src.elem:
		size := dst.elem.Size()
		copy(dst.Bytes()[to*size:(to+n)*size], src.Bytes()[from*size:])
	case dst.elem == F64:
		Read(dst.Floats()[to:to+n], src, from)
	case dst.elem.Size() == 4:
		Read(Data[int32](dst)[to:to+n], src, from)
	case dst.elem.Size() == 2:
		Read(Data[int16](dst)[to:to+n], src, from)
	default:
		Read(Data[int8](dst)[to:to+n], src, from)
	}
}

// Read fills out with the numbers or code points of a flat array, starting at from.
func Read[T Numeric | int](out []T, src *Array, from int) {
	switch src.elem {
	case Bit:
		words := src.Words()
		for i := range out {
			out[i] = T(int(words[(from+i)>>6] >> ((from + i) & 63) & 1))
		}
	case I8:
		convert(out, Data[int8](src)[from:])
	case I16:
		convert(out, Data[int16](src)[from:])
	case I32, C32:
		convert(out, Data[int32](src)[from:])
	case F64:
		convert(out, src.Floats()[from:])
	case C8:
		convert(out, Data[uint8](src)[from:])
	default:
		convert(out, Data[uint16](src)[from:])
	}
}

func convert[To Numeric | int, From Flat](out []To, in []From) {
	for i, element := range in[:len(out)] {
		out[i] = To(element)
	}
}

// CopyBits copies n bits and leaves the others in dst as they are.
func CopyBits(dst []uint64, to int, src []uint64, from, n int) {
	for n > 0 {
		take := min(n, 64-to&63)
		word := src[from>>6] >> (from & 63)
		if from&63+take > 64 {
			word |= src[from>>6+1] << (64 - from&63)
		}
		mask := ^uint64(0) >> (64 - take) << (to & 63)
		dst[to>>6] = dst[to>>6]&^mask | word<<(to&63)&mask
		to, from, n = to+take, from+take, n-take
	}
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
	if a.count == 0 || a.elem == Bit || a.elem == C8 {
		return a.elem
	}
	e := ElemOf(a.At(0))
	for i := 1; i < a.count && e != a.elem; i++ {
		e = Wider(e, ElemOf(a.At(i)))
	}
	return e
}

// Squeeze consumes a and returns it in the narrowest type that holds it.
func (t *Thread) Squeeze(a *Array) *Array { return t.Convert(a, NarrowestElem(a)) }

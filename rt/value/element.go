package value

import "unsafe"

// TryStore stores n as element i, if a is of a numeric type that holds it.
func (a *Array) TryStore(i int, n float64) bool {
	checkIndex(a, i)
	whole := int32(n)
	switch {
	case a.elem == F64:
		*slot[float64](a, i) = n
	case float64(whole) != n:
		return false
	case a.elem == I32:
		*slot[int32](a, i) = whole
	case a.elem == I16 && int32(int16(whole)) == whole:
		*slot[int16](a, i) = int16(whole)
	case a.elem == I8 && int32(int8(whole)) == whole:
		*slot[int8](a, i) = int8(whole)
	case a.elem == Bit && uint32(whole) <= 1:
		word := slot[uint64](a, i>>6)
		*word = *word&^(1<<(i&63)) | uint64(whole)<<(i&63)
	default:
		return false
	}
	return true
}

// TryAppend adds n to the end of a list, if that takes no more than storing it.
func (a *Array) TryAppend(n float64) bool {
	if a.refs != 1 || a.elem.Bytes(a.count+1) > a.Room() {
		return false
	}
	a.count++
	if !a.TryStore(a.count-1, n) {
		a.count--
		return false
	}
	return true
}

// AddNumber is Add for a number.
func (b *Builder) AddNumber(t *Thread, n float64) {
	if b.array == nil || !b.array.TryStore(b.next, n) {
		b.Add(t, Number(n))
		return
	}
	b.next++
}

// Aim points a Foreign array at n elements of the flat array a, as a list. For bits,
// start is a multiple of 64. No count changes, so the caller keeps a alive.
func (a *Array) Aim(at *Array, start, n int) {
	a.elem, a.count, a.rank = at.elem, n, 1
	a.data = unsafe.Add(at.data, at.elem.Bytes(start))
}

// LaneLength is the longest list that fits in a lane.
const LaneLength = 16

// Lanes holds several short lists of numbers: the inputs of a loop, and its output.
type Lanes [7][LaneLength]float64

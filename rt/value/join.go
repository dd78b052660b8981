package value

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
)

// JoinAlike consumes two arrays of one type other than Bit, neither of them empty, and returns
// the list of the elements of both. It grows front as Extend does. If it fails, nothing has changed.
func (t *Thread) JoinAlike(front, back *Array) *Array {
	e := front.elem
	if e == General {
		return t.joinValues(front, back)
	}
	used, added := front.count*e.Size(), back.count*e.Size()
	joined := front
	switch {
	case front.refs == 1 && used+added <= front.Room():
		front.count, front.rank = front.count+back.count, 1
	case used+added <= shortBytes:
		joined = t.NewShort(e, front.count+back.count)
		moveShort(joined.data, front.data, used, front.Room())
		t.ReleaseArray(front)
	default:
		joined = t.Extend(front, e, back.count)
	}
	if end := unsafe.Add(joined.data, used); added <= shortBytes {
		moveShort(end, back.data, added, min(back.Room(), joined.Room()-used))
	} else {
		kernel.CopyBytes((*byte)(end), (*byte)(back.data), added)
	}
	t.ReleaseArray(back)
	return joined
}

// Prepend consumes a flat array and returns the list of its elements after v, a number or character like them.
func (t *Thread) Prepend(v Value, a *Array) *Array {
	e := max(a.elem, ElemOf(v))
	list := t.NewList(e, 1+a.count)
	list.Init(0, v)
	switch size := e.Size(); {
	case e != a.elem || e == Bit:
		Copy(list, 1, a, 0, a.count)
	case a.count*size <= shortBytes:
		moveShort(unsafe.Add(list.data, size), a.data, a.count*size, min(a.Room(), list.Room()-size))
	default:
		kernel.CopyBytes((*byte)(unsafe.Add(list.data, size)), (*byte)(a.data), a.count*size)
	}
	t.ReleaseArray(a)
	return list
}

func (t *Thread) joinValues(front, back *Array) *Array {
	n, joined := front.count, front
	if front.refs == 1 && General.Bytes(n+back.count) <= front.Room() {
		front.count, front.rank = n+back.count, 1
	} else {
		joined = t.Extend(front, General, back.count)
	}
	if !SameFill(Value{ptr: joined.filled().fill}, Value{ptr: back.filled().fill}) {
		t.DropFill(joined)
	}
	takeValues(joined.Values()[n:], back)
	t.ReleaseArray(back)
	return joined
}

// takeValues copies the elements of a General array that is about to be released. If no one
// else has them they move, with no visit to their counts, and leave the array empty.
func takeValues(out []Value, a *Array) {
	if a.OwnsElements() {
		MoveValues(out, a.Values())
		a.count = 0
	} else {
		CopyValues(out, a.Values())
	}
}

package search

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// IndexOf is 𝕨⊐𝕩.
func IndexOf(t *value.Thread, w, x value.Value) value.Value {
	if w.IsList() && x.Rank() == 0 {
		return unit(t, IndexOfElement(t, w.Array(), unitElement(x)), w, x)
	}
	if p, q, ok := shortLists(w, x); ok {
		result := t.NewList(value.I8, q.n)
		matchPairs(t, value.Data[int8](result), p, q)
		return finishList(t, result, w, x)
	}
	p := majorCells("𝕨⊐𝕩", "𝕨", w)
	q, frame := queryCells(t, "𝕨⊐𝕩", "𝕩", p, x)
	var result *value.Array
	switch {
	case haveByteRows(p, q):
		result = IndexOf(t, p.rowBytes(t), q.rowBytes(t)).Array()
	case alike(p, q) && pairsAreCheap(p.n, q.n) && (q.Elem().Size() > 1 || q.n <= 4*short):
		result = t.NewList(value.I8, q.n)
		matchPairs(t, value.Data[int8](result), p, q)
	case q.n <= short && p.n < 128:
		var room [short]int32
		locateAny(t, room[:q.n], p, q)
		result = shortList(t, room[:q.n])
	case fewPossible(p, q):
		result = indexOfBytes(t, p, q)
	default:
		result = t.NewList(value.I32, q.n)
		locateAny(t, value.Data[int32](result), p, q)
		result = t.Convert(result, indexElem(p.n))
	}
	return finish(t, result, frame, p, q)
}

// MemberOf is 𝕨∊𝕩.
func MemberOf(t *value.Thread, w, x value.Value) value.Value {
	if x.IsList() && w.Rank() == 0 {
		found := IndexOfElement(t, x.Array(), unitElement(w)) < x.Array().Count()
		return unit(t, value.BoolInt(found), w, x)
	}
	if p, q, ok := shortLists(x, w); ok {
		result := t.NewList(value.Bit, q.n)
		if p.Elem() == q.Elem() && isByte(p.Elem()) {
			result.Words()[0] = memberOfShortBytes(value.Data[uint8](p.Array), value.Data[uint8](q.Array))
		} else {
			result.Words()[0] = memberOfShort(t, p, q)
		}
		return finishList(t, result, w, x)
	}
	p := majorCells("𝕨∊𝕩", "𝕩", x)
	q, frame := queryCells(t, "𝕨∊𝕩", "𝕨", p, w)
	if haveByteRows(p, q) {
		return finish(t, MemberOf(t, q.rowBytes(t), p.rowBytes(t)).Array(), frame, p, q)
	}
	result := t.NewList(value.Bit, q.n)
	switch {
	case p.Rank() == 1 && q.Elem() == value.Bit:
		memberOfBits(t, result.Words(), p, q)
	case fewPossible(p, q):
		memberOfBytes(t, result.Words(), p, q)
	case p.Rank() == 1 && p.n <= fewMembers && q.n > short && q.Elem() != value.General:
		memberOfFew(t, result.Words(), p, q)
	case q.n <= short:
		var room [short]int32
		locateAny(t, room[:q.n], p, q)
		markBelow(result.Words(), room[:q.n], int32(p.n))
	case memberByFlags(t, result.Words(), p, q):
	default:
		indices, storage := scratch[int32](t, q.n)
		locateAny(t, indices, p, q)
		markBelow(result.Words(), indices, int32(p.n))
		t.Release(storage)
	}
	return finish(t, result, frame, p, q)
}

// fewMembers is the longest list whose elements are each compared with all the queries.
const fewMembers = 8

func memberOfFew(t *value.Thread, out []uint64, p, q cells) {
	var room [stretchWords]uint64
	clear(out)
	for done := 0; done < q.n; done += 64 * stretchWords {
		count := min(q.n-done, 64*stretchWords)
		found := out[done/64:][:(count+63)/64]
		for i := range p.n {
			markEqual(t, room[:len(found)], q.Array, done, count, p.At(i))
			kernel.Logic(kernel.TruthOr, found, found, room[:])
		}
	}
}

// ProgressiveIndexOf is 𝕨⊒𝕩.
func ProgressiveIndexOf(t *value.Thread, w, x value.Value) value.Value {
	if p, q, ok := shortLists(w, x); ok {
		result := t.NewList(value.I8, q.n)
		progressShort(t, value.Data[int8](result), p, q)
		return finishList(t, result, w, x)
	}
	p := majorCells("𝕨⊒𝕩", "𝕨", w)
	q, frame := queryCells(t, "𝕨⊒𝕩", "𝕩", p, x)
	result := t.NewList(value.I32, q.n)
	out := value.Data[int32](result)
	links, storage := scratch[int32](t, 2*(p.n+1))
	head, next := links[:p.n+1], links[p.n+1:]
	if !sameCellShape(p, q) {
		fill(out, int32(p.n))
	} else {
		if !locateBoth(t, out, next[:p.n], p, q) {
			locateFirsts(t, next[:p.n], p)
		}
		progress(out, head, next)
	}
	t.Release(storage)
	return finish(t, t.Convert(result, indexElem(p.n)), frame, p, q)
}

// progress turns 𝕨⊐𝕩 in out into 𝕨⊒𝕩. next starts as 𝕨⊐𝕨, and it and head have one more entry.
// Matching cells are chained in order; head, at the first of them, is the next to give out.
//
//go:noinline
func progress[I int8 | int32](out, head, next []I) {
	missing := len(next) - 1
	fill(head, I(missing))
	next[missing] = I(missing)
	for i := missing - 1; i >= 0; i-- {
		first := &head[next[i]]
		next[i], *first = *first, I(i)
	}
	for i, first := range out {
		given := head[first]
		out[i], head[first] = given, next[given]
	}
}

// locateAny is locate for cells that may differ in shape.
func locateAny(t *value.Thread, out []int32, p, q cells) {
	if sameCellShape(p, q) {
		locate(t, out, p, q)
	} else {
		fill(out, int32(p.n))
	}
}

// unitElement is the element of a unit array, or an atom itself.
func unitElement(v value.Value) value.Value {
	if v.IsArray() {
		return v.Array().At(0)
	}
	return v
}

// unit is <n. It releases the arguments.
func unit(t *value.Thread, n int, w, x value.Value) value.Value {
	t.Release(w)
	t.Release(x)
	if n <= 1 {
		return value.BitUnit(n)
	}
	result := t.NewList(indexElem(n), 1)
	result.Init(0, value.Int(n))
	t.SetShape(result, nil)
	return result.Value()
}

// finishList releases the arguments.
func finishList(t *value.Thread, result *value.Array, w, x value.Value) value.Value {
	t.Release(w)
	t.Release(x)
	return result.Value()
}

// finish gives the result of a dyadic search its shape, and releases the arguments.
func finish(t *value.Thread, result *value.Array, frame []int, p, q cells) value.Value {
	t.SetShape(result, frame)
	t.Release(p.Value())
	t.Release(q.Value())
	return result.Value()
}

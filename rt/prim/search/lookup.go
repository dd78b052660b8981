package search

import (
	"math"
	"unsafe"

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
	case alike(p, q) && scansList(p, q):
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
	if w.IsList() && x.IsList() && uint(w.Array().Count()-1) < fewQueries && x.Array().Count() > math.MaxInt8 && x.Array().Elem() != value.General {
		return finishList(t, memberOfEach(t, w.Array(), x.Array()), w, x)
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
	case p.Rank() == 1 && (p.n <= fewMembers || p.n <= 3*fewMembers && p.Elem() > q.Elem()) && q.n > short && q.Elem() != value.General:
		memberOfFew(t, result.Words(), p, q)
	case alike(p, q) && scansList(p, q):
		first, storage := scratch[int8](t, q.n)
		matchPairs(t, first, p, q)
		kernel.Compare(kernel.Less, kernel.I8, &result.Words()[0], kernel.Operand{Data: unsafe.Pointer(&first[0])}, kernel.Operand{Number: float64(p.n)}, q.n)
		t.Release(storage)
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

// memberOfEach is queries∊list by a scan for each of a few queries.
func memberOfEach(t *value.Thread, queries, list *value.Array) *value.Array {
	found := uint64(0)
	for i := queries.Count() - 1; i >= 0; i-- {
		found += found + uint64(value.BoolInt(IndexOfElement(t, list, queries.At(i)) < list.Count()))
	}
	result := t.NewShort(value.Bit, queries.Count())
	result.Words()[0] = found
	return result
}

// fewMembers is the longest list whose elements are each compared with all the queries.
// That spares widening the queries, so it also suits a longer list of a wider type.
const fewMembers = 3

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
	result := t.NewShort(indexElem(n), 1)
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

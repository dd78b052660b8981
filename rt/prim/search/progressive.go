package search

import "github.com/bqnc/bqnc/rt/value"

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
	switch {
	case !sameCellShape(p, q):
		fill(out, int32(p.n))
	case !progressInRange(t, out, p, q):
		links, storage := scratch[int32](t, 2*(p.n+1))
		head, next := links[:p.n+1], links[p.n+1:]
		if !locateBoth(t, out, next[:p.n], p, q) {
			locateFirsts(t, next[:p.n], p)
		}
		progress(out, head, next)
		t.Release(storage)
	}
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

// progressInRange is 𝕨⊒𝕩 for lists of integers or characters, if p suits a table, which then has
// the head of the chain for each value.
func progressInRange(t *value.Thread, out []int32, p, q cells) bool {
	if !alike(p, q) || !isWhole(p.Elem()) || !isWhole(q.Elem()) {
		return false
	}
	list, listStorage := wholeKeys(t, p.Array)
	lo, size, ok := tableRange(list, p.n+q.n)
	if ok {
		keys, keyStorage := wholeKeys(t, q.Array)
		links, storage := scratch[int32](t, size+p.n+2)
		prepare(links[:size+1], int32(p.n), lo, list, keys)
		chainValues(links[:size+1], links[size+1:], list, int(lo))
		followChains(out, keys, links[:size+1], links[size+1:], int(lo))
		t.Release(keyStorage)
		t.Release(storage)
	}
	t.Release(listStorage)
	return ok
}

//go:noinline
func chainValues(head, next, list []int32, lo int) {
	next[len(list)] = int32(len(list))
	for i := len(list) - 1; i >= 0; i-- {
		first := entryOf(head, int(list[i])-lo)
		next[i], *first = *first, int32(i)
	}
}

// followChains gives keys outside the table its last entry.
//
//go:noinline
func followChains(out, keys, head, next []int32, lo int) {
	last := uint(len(head) - 1)
	for i, key := range keys[:len(out)] {
		offset := uint(int(key) - lo)
		first := entryOf(head, int(last+(offset-last)&-uint(value.BoolInt(offset < last))))
		out[i], *first = *first, *entryOf(next, int(*first))
	}
}

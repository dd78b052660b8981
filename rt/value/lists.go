package value

// NewShortLists fills out, whose slots own nothing, with new flat lists of n elements,
// which take at most 32 bytes.
func (t *Thread) NewShortLists(out []Value, e Elem, n int) {
	for len(out) > 0 {
		a, taken := t.spare[0][0], 0
		for ; a != nil && taken < len(out); taken++ {
			next := a.link
			a.object = object{refs: 1, elem: e, rank: 1}
			a.count, a.room, a.link = n, shortBytes, nil
			out[taken].ptr, out[taken].num = &a.object, 0
			a = next
		}
		t.spare[0][0] = a
		t.pooled -= taken * (shortBytes + headerBytes)
		if out = out[taken:]; len(out) > 0 {
			out[0], out = t.NewList(e, n).Value(), out[1:]
		}
	}
}

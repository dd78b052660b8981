package value

// Reinterpret consumes a flat array and returns the same bits as a Unique list of the
// flat type e. They must make a whole number of its elements.
func (t *Thread) Reinterpret(a *Array, e Elem) *Array {
	count := a.count << a.elem.LogBits() >> e.LogBits()
	alignment := uintptr(e.Size())
	if e == Bit {
		alignment = 8
	}
	// Bits are read by whole words, which only an array's own buffer is sure to have.
	overhangs := e == Bit && count&63 != 0 && (a.class == viewClass || !a.Unique())
	source := a
	switch {
	case uintptr(a.data)&(alignment-1) != 0 || overhangs:
		a = t.NewList(e, count)
		copy(a.Bytes(), source.Bytes())
		t.Release(source.Value())
	case !a.Unique():
		a = t.Slice(source, 0, source.count)
		t.Release(source.Value())
	}
	a.elem, a.count, a.rank = e, count, 1
	return a
}

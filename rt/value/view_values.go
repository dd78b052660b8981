package value

// ViewValues is Slice for a General array, and shares its data however short the part.
func (t *Thread) ViewValues(a *Array, start, n int) *Array {
	view := t.newView(a, start*General.Size(), n)
	view.filled().fill = a.filled().fill.retain()
	return view
}

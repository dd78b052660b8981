package prim

import "github.com/bqnc/bqnc/rt/value"

// Repeat1 is F⍟G𝕩.
func Repeat1(t *thread, f, g, x Value) Value { return Repeat2(t, f, g, value.Nothing(), x) }

// Repeat2 is 𝕨F⍟G𝕩.
func Repeat2(t *thread, f, g, w, x Value) Value {
	t.Enter(loopFrame)
	if counts := peek(t, g, w, x); counts.IsArray() {
		x = repeatEach(t, f, counts, w, x)
	} else {
		x = repeat(t, f, repeatCount(counts), w, x)
	}
	t.Leave(loopFrame)
	t.Release(w)
	return x
}

func repeatCount(count Value) int {
	n, whole := count.AsInt()
	if !whole {
		value.Fail("𝔽⍟𝔾: a repetition count must be an integer, but is %s", value.Describe(count))
	}
	return n
}

// repeat applies f, or its inverse, n times. It borrows w.
func repeat(t *thread, f Value, n int, w, x Value) Value {
	for ; n > 0; n-- {
		t.CheckInterrupt()
		x = value.Call(t, f, w.Retain(), x)
	}
	for ; n < 0; n++ {
		t.CheckInterrupt()
		x = Undo2(t, f, w.Retain(), x)
	}
	return x
}

// repeatEach runs once in each direction, forwards first.
func repeatEach(t *thread, f, counts, w, x Value) Value {
	least, largest := countBounds(t, counts)
	history, start := NewHistory(t, counts), x
	if least < 0 {
		start.Retain()
	}
	for n := range largest {
		history.Remember(t, n, x)
		x = repeat(t, f, 1, w, x)
	}
	for n := -1; n >= least; n-- {
		start = repeat(t, f, -1, w, start)
		history.Remember(t, n, start)
	}
	if least < 0 {
		t.Release(start)
	}
	result := history.recall(t, counts, largest, x)
	t.Release(counts)
	return result
}

package prim

import (
	"maps"
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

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

// repeatEach runs once in each direction, and keeps only the results that counts asks for.
func repeatEach(t *thread, f, counts, w, x Value) Value {
	const entryBytes = 96
	results := map[int]Value{0: x}
	t.Release(mapAtoms(t, counts, func(count Value) Value {
		if n := repeatCount(count); n != 0 {
			t.Reserve(entryBytes)
			results[n] = Value{}
		}
		return Value{}
	}))
	wanted := slices.Sorted(maps.Keys(results))
	zero, _ := slices.BinarySearch(wanted, 0)
	for i := zero + 1; i < len(wanted); i++ {
		results[wanted[i]] = repeat(t, f, wanted[i]-wanted[i-1], w, results[wanted[i-1]].Retain())
	}
	for i := zero - 1; i >= 0; i-- {
		results[wanted[i]] = repeat(t, f, wanted[i]-wanted[i+1], w, results[wanted[i+1]].Retain())
	}
	result := mapAtoms(t, counts, func(count Value) Value { return results[repeatCount(count)].Retain() })
	for _, v := range results {
		t.Release(v)
	}
	t.Release(counts)
	return result
}

// mapAtoms replaces each atom of a borrowed value.
func mapAtoms(t *thread, v Value, replace func(Value) Value) Value {
	if !v.IsArray() {
		return replace(v)
	}
	t.Enter(value.WalkFrame)
	a := v.Array()
	results := value.NewBuilder(a.Count())
	for i := range a.Count() {
		results.Add(t, mapAtoms(t, a.At(i), replace))
	}
	t.Leave(value.WalkFrame)
	result := results.List(t)
	result.ShapeLike(a)
	return result.Value()
}

// Package amend stores new elements into part of an array, at a cost that follows the
// part: in place when the array is Writable and its type holds them.
//
// Its functions consume the array and the new elements, whose shapes and indices the
// caller has checked. When one fails or declines, the array is neither changed nor released.
package amend

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

type (
	thread = value.Thread
	array  = value.Array
)

// Element replaces the ith element of x.
func Element(t *thread, x *array, i int, v value.Value) *array {
	if x = fitFor(t, x, v); x.Elem() == value.General {
		t.Release(x.Values()[i])
	}
	x.Init(i, v)
	return x
}

func clone(t *thread, x *array, e value.Elem) *array {
	copied := t.NewLike(e, x)
	move.Copy(copied, 0, x, 0, x.Count())
	copied.FillLike(x)
	return copied
}

// update is a store under way, from source to target, which have one type.
type update struct {
	original, target, source *array
	keepSource               bool // it is read again afterwards
	lent                     bool // see Selected
}

func begin(t *thread, x, v *array) update {
	if v.Count() == 0 || v.Elem() == x.Elem() && x.Writable() {
		return update{original: x, target: x, source: v}
	}
	if !x.Writable() && v.Unique() {
		v = t.Own(v) // v may be the view that shares x
	}
	e := x.Elem()
	if value.Wider(e, v.Elem()) != e {
		e = value.Wider(e, value.NarrowestElem(v))
	}
	u := update{original: x, target: x, source: t.Convert(v, e)}
	if e != x.Elem() || !x.Writable() {
		u.target = clone(t, x, e)
	}
	return u
}

func (u *update) finish(t *thread) *array {
	if u.target != u.original {
		t.ReleaseArray(u.original)
	}
	t.ReleaseArray(u.source)
	return u.target
}

// run stores n consecutive elements.
func (u *update) run(t *thread, to, from, n int) {
	if u.target.Elem() != value.General {
		move.Copy(u.target, to, u.source, from, n)
		return
	}
	target, source, swaps := u.target.Values()[to:to+n], u.source.Values()[from:from+n], u.swaps()
	for i := range target {
		replace(t, &target[i], &source[i], swaps)
	}
}

// swaps reports whether General elements can change places, which touches no count
// until the source is released with the old ones in it.
func (u *update) swaps() bool { return !u.keepSource && u.source.Writable() }

func replace(t *thread, slot, element *value.Value, swaps bool) {
	old := *slot
	if *slot = *element; swaps {
		*element = old
		return
	}
	element.Retain()
	t.Release(old)
}

// Run replaces consecutive elements of x, from start.
func Run(t *thread, x *array, start int, v *array) *array {
	n := v.Count()
	if v.Elem() == x.Elem() && !x.Unique() && v.Room() > 0 {
		// x is shared, and not just with a view of it, so only the rest is worth copying.
		result := t.NewTwin(x)
		move.Copy(result, 0, x, 0, start)
		move.Copy(result, start, v, 0, n)
		move.Copy(result, start+n, x, start+n, x.Count()-start-n)
		t.ReleaseArray(v)
		return move.Replace(t, x, result)
	}
	u := begin(t, x, v)
	if n > 0 {
		u.run(t, start, 0, n)
	}
	return u.finish(t)
}

// Block replaces a rectangle of x. v has x's rank, and starts gives its corner on the leading axes.
func Block(t *thread, x *array, starts []int, v *array) *array {
	if len(starts) == 1 && v.Count() > 0 {
		return Run(t, x, starts[0]*move.Size(x.Shape()[1:]), v)
	}
	u := begin(t, x, v)
	var scratch [4]axis
	axes := scratch[:0]
	for k, start := range starts {
		axes = append(axes, axis{start: start, count: u.source.Shape()[k]})
	}
	u.region(t, axes, u.target.Shape())
	return u.finish(t)
}

// Masked replaces the elements of the list x where a Bit list has ones.
func Masked(t *thread, x, mask, v *array) *array {
	u := begin(t, x, v)
	words, n := mask.Words(), u.source.Count()
	switch e := u.target.Elem(); {
	case n == 0:
	case e == value.Bit:
		kernel.ExpandBits(u.target.Words(), u.source.Words(), words, n)
	case e == value.General:
		target, source, swaps := u.target.Values(), u.source.Values(), u.swaps()
		for k, from := 0, 0; from < n; k++ {
			for word := words[k]; word != 0 && from < n; word, from = word&(word-1), from+1 {
				replace(t, &target[k<<6+bits.TrailingZeros64(word)], &source[from], swaps)
			}
		}
	case e.Size() == 1:
		expand[uint8](&u, words)
	case e.Size() == 2:
		expand[uint16](&u, words)
	case e.Size() == 4:
		expand[uint32](&u, words)
	default:
		expand[uint64](&u, words)
	}
	return u.finish(t)
}

func expand[T kernel.Lane](u *update, mask []uint64) {
	kernel.Expand(move.Lanes[T](u.target), move.Lanes[T](u.source), mask)
}

package amend

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/prim/internal/move"
	"github.com/bqnc/bqnc/rt/value"
)

// axis is the positions chosen along one axis: indices, or else count of them from start.
type axis struct {
	indices      []int
	given        []int32 // in place of indices, as the program has them; only for single elements
	start, count int
}

// region stores the source, in index order, over every combination of the positions
// on the leading axes of an array of the given shape.
func (u *update) region(t *thread, axes []axis, shape []int) {
	if u.source.Count() > 0 {
		u.within(t, axes, shape, 0, u.target.Count(), 0, u.source.Count())
	}
}

// within fills one cell of the target, of toSize elements at to, from one of the source.
func (u *update) within(t *thread, axes []axis, shape []int, to, toSize, from, fromSize int) {
	if len(axes) == 0 {
		u.run(t, to, from, fromSize)
		return
	}
	a, last := &axes[0], len(axes) == 1
	toStep, fromStep := toSize/shape[0], fromSize/a.count
	switch {
	case a.given != nil:
		scatter(t, u, a.given, to, toSize, from)
	case last && a.indices == nil:
		u.run(t, to+a.start*toStep, from, fromSize)
	case last && toStep == 1:
		scatter(t, u, a.indices, to, toSize, from)
	case len(axes) == 2 && a.indices == nil && axes[1].indices == nil && u.target.Elem() != value.General:
		corner := to + a.start*toStep + axes[1].start*(toStep/shape[1])
		move.Rows(t, move.Walk{Array: u.target, Start: corner, Step: toStep}, move.Walk{Array: u.source, Start: from, Step: fromStep}, fromStep, a.count)
	default:
		for i := range a.count {
			position := a.start + i
			if a.indices != nil {
				position = a.indices[i]
			}
			u.within(t, axes[1:], shape[1:], to+position*toStep, toStep, from+i*fromStep, fromStep)
		}
	}
}

// scatter stores single elements at indices into the n elements of the target from to.
func scatter[I int32 | int](t *thread, u *update, indices []I, to, n, from int) {
	switch e := u.target.Elem(); {
	case e == value.Bit:
		target, source := u.target.Words(), u.source.Words()
		for i, index := range indices {
			at := to + placeOf(index, n)
			bit := source[(from+i)>>6] >> ((from + i) & 63) & 1
			target[at>>6] = target[at>>6]&^(1<<(at&63)) | bit<<(at&63)
		}
	case e == value.General:
		target, source, swaps := u.target.Values()[to:], u.source.Values()[from:], u.swaps()
		for i, index := range indices {
			replace(t, &target[placeOf(index, n)], &source[i], swaps)
		}
	case e.Size() == 1:
		kernel.Scatter(move.Lanes[uint8](u.target)[to:to+n], move.Lanes[uint8](u.source)[from:], indices)
	case e.Size() == 2:
		kernel.Scatter(move.Lanes[uint16](u.target)[to:to+n], move.Lanes[uint16](u.source)[from:], indices)
	case e.Size() == 4:
		kernel.Scatter(move.Lanes[uint32](u.target)[to:to+n], move.Lanes[uint32](u.source)[from:], indices)
	default:
		kernel.Scatter(move.Lanes[uint64](u.target)[to:to+n], move.Lanes[uint64](u.source)[from:], indices)
	}
}

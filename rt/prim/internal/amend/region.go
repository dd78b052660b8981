package amend

import "github.com/bqnc/bqnc/rt/value"

// axis is the positions chosen along one axis: indices, or else count of them from start.
type axis struct {
	indices      []int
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
	case last && a.indices == nil:
		u.run(t, to+a.start*toStep, from, fromSize)
	case last && toStep == 1:
		u.scatter(t, a.indices, to, from)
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

func (u *update) scatter(t *thread, indices []int, to, from int) {
	switch e := u.target.Elem(); {
	case e == value.Bit:
		target, source := u.target.Words(), u.source.Words()
		for i, index := range indices {
			index, i = index+to, i+from
			bit := source[i>>6] >> (i & 63) & 1
			target[index>>6] = target[index>>6]&^(1<<(index&63)) | bit<<(index&63)
		}
	case e == value.General:
		target, source := u.target.Values()[to:], u.source.Values()[from:]
		for i, index := range indices {
			t.Release(target[index])
			target[index] = source[i].Retain()
		}
	case e.Size() == 1:
		scatter(value.Data[int8](u.target)[to:], indices, value.Data[int8](u.source)[from:])
	case e.Size() == 2:
		scatter(value.Data[int16](u.target)[to:], indices, value.Data[int16](u.source)[from:])
	case e.Size() == 4:
		scatter(value.Data[int32](u.target)[to:], indices, value.Data[int32](u.source)[from:])
	default:
		scatter(u.target.Floats()[to:], indices, u.source.Floats()[from:])
	}
}

func scatter[T value.Numeric](target []T, indices []int, source []T) {
	source = source[:len(indices)]
	for i, index := range indices {
		target[index] = source[i]
	}
}

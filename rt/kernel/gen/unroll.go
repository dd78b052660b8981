package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// With AVX2, the counting in a loop of one cheap step takes longer than the step. Such loops
// first take a group of vectors at a time. AVX-512 goes without.

const groupVectors = 4

// group is the state of an unrolled loop.
type group struct {
	active  bool
	ahead   int // elements from the emitter's i to the current vector
	vectors int // that a dyadic loop has taken from each argument

	// Where a group is tested as a whole, stopIfAny gathers its vectors in suspects.
	suspects, bits reg.VecPhysical
}

// groups runs body on each whole group of vectors of so many lanes.
func (e *emitter) groups(lanes int, body func()) {
	if !e.avx512 {
		e.wholeLoop(groupVectors*lanes, func() {
			e.group.active = true
			body()
			e.group = group{}
		})
	}
}

// steps runs step for each part of a group, with at giving the addresses in that part.
func (e *emitter) steps(count, lanes int, step func(k int)) {
	for k := range count {
		e.group.ahead = k * lanes
		e.scope(func() { step(k) })
	}
	e.group.ahead = 0
}

// unrolledLoop is loop for a step that never stops it.
func (e *emitter) unrolledLoop(lanes int, step func()) {
	e.groups(lanes, func() { e.steps(groupVectors, lanes, func(int) { step() }) })
	e.loop(lanes, step)
}

// loadGroup reads the vectors of a group.
func (e *emitter) loadGroup(in reg.Register, size int) (v [groupVectors]reg.VecPhysical) {
	for k := range v {
		v[k] = e.load(e.at(in, size).Offset(k*e.bytes), size)
	}
	return v
}

// foldGroup leaves in to the result of combine over a group, which it keeps.
func (e *emitter) foldGroup(combine instruction, v [groupVectors]reg.VecPhysical, to reg.VecPhysical) {
	e.scope(func() {
		upper := e.vector()
		combine(v[0], v[1], to)
		combine(v[2], v[3], upper)
		combine(to, upper, to)
	})
}

func (e *emitter) suspect(v, bits reg.VecPhysical) {
	if e.group.bits == nil {
		e.move(v, e.group.suspects)
	} else {
		e.or(v, e.group.suspects, e.group.suspects)
	}
	e.group.bits = bits
}

// leaveIfSuspect jumps if any stopIfAny in the group would have stopped.
func (e *emitter) leaveIfSuspect(to LabelRef) {
	if e.group.bits != nil {
		VPTEST(e.group.suspects, e.group.bits)
		JNZ(to)
	}
}

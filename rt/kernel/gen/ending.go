package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// ending is what a loop for AVX2, which has no masks for narrow elements, does with the
// elements that do not fill a vector. Whatever it leaves undone is for Go.
type ending int

const (
	leftToGo ending = iota
	// overlapping takes the last whole vector, for a step that may be repeated.
	overlapping
	// padded reads past the end unless that crosses a page, sees zeros there, and stores a whole vector.
	padded
	// careless is padded for a step to which it does not matter what lies past the end.
	careless
)

const pageBytes = 4096

// tail is the state of a padded ending.
type tail struct {
	allowed    reg.Register // if set, the step is skipped where this is 0
	unreadable LabelRef     // if set, the function returns the complement of done at the end of a page

	// These are set during the step.
	lanes int
	left  reg.GPVirtual
	mask  reg.VecPhysical // nil if what lies past the end does no harm
	skip  LabelRef
}

// padIfAllowed chooses a padded or careless ending for calls whose parameter padded is true.
func (e *emitter) padIfAllowed(kind ending) {
	if !e.avx512 {
		e.ending, e.tail.allowed = kind, Load(Param("padded"), GP8())
	}
}

func (e *emitter) loopAVX2(lanes int, step func()) {
	if e.ending == leftToGo {
		e.wholeLoop(lanes, step)
		return
	}
	again, end := e.label("again"), e.label("end")
	Label(string(again))
	e.wholeLoop(lanes, step)
	left := GP64()
	MOVQ(e.n, left)
	SUBQ(e.i, left)
	JZ(end)
	if e.ending == overlapping {
		TESTQ(e.i, e.i)
		JZ(end)
		LEAQ(Mem{Base: e.n, Disp: -lanes}, e.i)
		JMP(again)
	} else {
		e.scope(func() { e.paddedStep(lanes, left, end, step) })
	}
	Label(string(end))
}

func (e *emitter) paddedStep(lanes int, left reg.GPVirtual, end LabelRef, step func()) {
	outside := e.tail
	if e.tail.allowed != nil {
		TESTB(e.tail.allowed, e.tail.allowed)
		JZ(end)
	}
	e.tail.lanes, e.tail.left, e.tail.skip = lanes, left, end
	if e.tail.unreadable != "" {
		e.tail.skip = e.tail.unreadable
	}
	if e.ending == padded {
		e.tail.mask = e.vector()
		VMOVD(left.As32(), e.tail.mask.AsX())
		VPBROADCASTB(e.tail.mask.AsX(), e.tail.mask)
		VPCMPGTB(e.tableAddress(func(i int) int { return i * lanes / e.bytes }), e.tail.mask, e.tail.mask)
	}
	step()
	MOVQ(e.n, e.i)
	e.tail = outside
}

// checkReach leaves a padded step that would read elements of the given size from another page.
func (e *emitter) checkReach(from Mem, size int) {
	if e.tail.lanes == 0 {
		return
	}
	offset := GP64()
	LEAQ(from, offset)
	ANDL(U32(pageBytes-1), offset.As32())
	CMPL(offset.As32(), U32(pageBytes-e.tail.lanes*size))
	JHI(e.tail.skip)
}

// clearPastEnd zeroes the elements of v that a padded step has no use for.
func (e *emitter) clearPastEnd(v reg.VecPhysical) {
	if e.tail.mask != nil {
		e.and(e.tail.mask, v, v)
	}
}

package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// dyadic is a loop over two arguments. One with a nil address is a scalar: it is
// spread over a vector on the stack, and its address does not advance.
type dyadic struct {
	*emitter
	out, w, x, wStep, xStep reg.Register
	scalar                  reg.VecPhysical
	room                    Mem // for copies of the scalar
	wStored, xStored        int
}

// How an argument is stored, beside the type of the result.
const (
	asResult = iota
	asNarrower
	asBits
)

func newDyadic(e *emitter) dyadic {
	d := dyadic{emitter: e, out: Load(Param("out"), GP64()), scalar: e.broadcast(Load(Param("scalar"), GP64()))}
	d.room = AllocLocal(either(e, groupVectors+1, 2) * e.bytes)
	slot := d.slot()
	e.move(d.scalar, Mem{Base: slot})
	argument := func(name string) (address, step reg.Register) {
		address, step = Load(Param(name), GP64()), GP64()
		MOVQ(U32(e.bytes), step)
		TESTQ(address, address)
		CMOVQEQ(address, step)
		CMOVQEQ(slot, address)
		return address, step
	}
	d.w, d.wStep = argument("w")
	d.x, d.xStep = argument("x")
	return d
}

func (d dyadic) slot() reg.Register {
	slot := GP64()
	LEAQ(d.room.Offset(d.bytes), slot)
	ANDQ(I8(-d.bytes), slot)
	return slot
}

// groups is the emitter's, for a body that calls next for each vector. The body may jump to
// single, before it has stored anything, to leave its group to the loop that follows.
func (d dyadic) groups(lanes int, body func(single LabelRef)) {
	if d.avx512 {
		return
	}
	single := d.label("single")
	CMPQ(d.n, U32(groupVectors*lanes))
	JL(single)
	for k, slot := 1, d.slot(); k < groupVectors; k++ {
		d.move(d.scalar, Mem{Base: slot, Disp: k * d.bytes})
	}
	d.emitter.groups(lanes, func() {
		body(single)
		LEAQ(Mem{Base: d.w, Index: d.wStep, Scale: groupVectors}, d.w)
		LEAQ(Mem{Base: d.x, Index: d.xStep, Scale: groupVectors}, d.x)
	})
	Label(string(single))
}

// next loads a vector of each argument.
func (d dyadic) next(t elem) (w, x reg.VecPhysical) {
	w, x = d.argument(d.w, d.wStored, t), d.argument(d.x, d.xStored, t)
	if d.group.active {
		d.group.vectors++
	} else if !d.masked {
		ADDQ(d.wStep, d.w)
		ADDQ(d.xStep, d.x)
	}
	return w, x
}

func (d dyadic) argument(address reg.Register, stored int, t elem) reg.VecPhysical {
	if stored != asBits {
		return d.loadWide(Mem{Base: address, Disp: d.group.vectors * d.bytes >> stored}, t-elem(stored), t)
	}
	if !d.avx512 {
		return d.expandBits(address, t)
	}
	v, size := d.vector(), t.size()
	bySize(size, KMOVQ, KMOVD, KMOVW, KMOVB)(Mem{Base: address}, reg.K3)
	if d.masked {
		KANDQ(reg.K1, reg.K3, reg.K3)
	}
	bySize(size, VMOVDQU8_Z, VMOVDQU16_Z, VMOVDQU32_Z, VMOVDQU64_Z)(d.ones(size), reg.K3, v)
	return v
}

func (e *emitter) ones(size int) Mem {
	return e.words(bySize(size, 0x0101010101010101, 0x0001000100010001, 1<<32|1, math.Float64bits(1)))
}

// expandBits is a vector of 0 and 1, for AVX2. Each element gets a copy of the bits, and tests its own.
func (d dyadic) expandBits(address reg.Register, t elem) reg.VecPhysical {
	v, size := d.vector(), t.size()
	first := d.group.vectors * d.bytes / size
	bits := Mem{Base: address, Disp: first / 8}
	// The table has a second vector for floats, of which two take their bits from one byte.
	selectors := bytesInMemory(2*d.bytes, func(i int) int {
		if size == 1 {
			return 1 << (i % 8)
		}
		return 1 << (i / size) >> (i % size * 8)
	}).Offset(first % 8 * size)
	if t == elemF64 { // its address does not advance
		bits.Index, bits.Scale = GP64(), 1
		MOVQ(d.i, bits.Index)
		SHRQ(U8(3), bits.Index)
		if !d.group.active {
			table, half := GP64(), GP64()
			LEAQ(selectors, table)
			MOVQ(d.i, half)
			ANDQ(U8(4), half)
			selectors = Mem{Base: table, Index: half, Scale: 8}
		}
	}
	bySize(size, VPBROADCASTD, VPBROADCASTW, VPBROADCASTB, VPBROADCASTB)(bits, v)
	if size == 1 {
		VPSHUFB(d.tableAddress(func(i int) int { return i / 8 }), v, v)
	}
	d.and(selectors, v, v)
	if t == elemF64 {
		VPCMPEQQ(selectors, v, v)
		d.and(d.ones(size), v, v)
	} else {
		bySize(size, VPMINUB, VPMINUW, VPMINUD)(d.ones(size), v, v)
	}
	d.clearPastEnd(v)
	return v
}

// each stores what compute leaves in r, for each vector of the arguments. It may stop by stopIfAny alone.
func (d dyadic) each(t elem, compute func(w, x, r reg.VecPhysical)) {
	size := t.size()
	d.groups(d.bytes/size, func(single LabelRef) {
		var results [groupVectors]reg.VecPhysical
		for k := range results {
			results[k] = d.vector()
		}
		d.group.suspects = d.vector()
		d.steps(groupVectors, d.bytes/size, func(k int) {
			w, x := d.next(t)
			compute(w, x, results[k])
		})
		d.leaveIfSuspect(single)
		d.steps(groupVectors, d.bytes/size, func(k int) { d.store(results[k], d.at(d.out, size), size) })
	})
	d.singly(t, compute)
}

// singly is each for a step that is too slow to be worth unrolling.
func (d dyadic) singly(t elem, compute func(w, x, r reg.VecPhysical)) {
	d.loop(d.bytes/t.size(), func() {
		w, x := d.next(t)
		r := d.vector()
		compute(w, x, r)
		d.store(r, d.at(d.out, t.size()), t.size())
	})
}

func (d dyadic) plain(t elem, op instruction) {
	d.each(t, func(w, x, r reg.VecPhysical) { op(x, w, r) })
}

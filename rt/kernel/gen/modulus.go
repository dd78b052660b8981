package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Integer remainders go through floats that hold every quotient: f32 for i8 and i16,
// and f64 for i32.
type quotientFloats struct {
	*emitter
	wide elem // the type that has the floats' size
}

func (e *emitter) quotientFloats(t elem) quotientFloats {
	if t == elemI32 {
		return quotientFloats{e, elemF64}
	}
	return quotientFloats{e, elemI32}
}

func (q quotientFloats) pick(single, double instruction) instruction {
	return bySize(q.wide.size(), nil, nil, single, double)
}

func (q quotientFloats) number(n float64) reg.VecPhysical {
	return q.constant(q.wide.size(), bySize(q.wide.size(), 0, 0, uint64(math.Float32bits(float32(n))), math.Float64bits(n)))
}

func (q quotientFloats) read(address Mem, t elem) reg.VecPhysical {
	v := q.loadWide(address, t, q.wide)
	if q.wide == elemI32 {
		VCVTDQ2PS(v, v)
	}
	return v
}

// remainder replaces x with x-w×⌊quotient, in the form that narrower takes.
func (q quotientFloats) remainder(w, x, quotient reg.VecPhysical) {
	switch {
	case q.wide == elemF64:
		q.round(roundDown, quotient, quotient)
	case q.avx512:
		VRNDSCALEPS(U8(roundDown), quotient, quotient)
	default:
		VROUNDPS(U8(roundDown), quotient, quotient)
	}
	q.pick(VFNMADD231PS, VFNMADD231PD)(w, quotient, x)
	if q.wide == elemI32 {
		VCVTTPS2DQ(x, x)
	}
}

func (d dyadic) modulusIntegers(t elem) {
	q := d.quotientFloats(t)
	lanes, storeNarrow, zero := d.bytes/q.wide.size(), d.narrower(q.wide, t), d.zero()
	for _, step := range []reg.Register{d.wStep, d.xStep} {
		SHRQ(U8(bySize(q.wide.size()/t.size(), 0, 1, 2)), step)
	}
	d.loop(lanes, func() {
		w, x, quotient := q.read(Mem{Base: d.w}, t), q.read(Mem{Base: d.x}, t), d.vector()
		ADDQ(d.wStep, d.w)
		ADDQ(d.xStep, d.x)
		if d.avx512 {
			q.pick(VCMPPS, VCMPPD)(d.underMask(U8(floatEqual), zero, w, reg.K2)...)
			KORTESTW(reg.K2, reg.K2)
		} else {
			q.pick(VCMPPS, VCMPPD)(U8(floatEqual), zero, w, quotient)
			d.clearPastEnd(quotient)
			VPTEST(quotient, quotient)
		}
		JNZ(LabelRef("done"))
		q.pick(VDIVPS, VDIVPD)(w, x, quotient)
		q.remainder(w, x, quotient)
		storeNarrow(x, d.at(d.out, t.size()))
	})
}

// modulusByScalar takes ⌊(x+0.5)×÷w as the quotient: the half outweighs the rounding.
func (d dyadic) modulusByScalar(t elem) {
	if t == elemI16 {
		d.modulusByShort()
		return
	}
	q := d.quotientFloats(t)
	w, reciprocal, offset := q.read(Mem{Base: d.w}, t), q.number(1), q.number(0.5)
	q.pick(VDIVPS, VDIVPD)(w, reciprocal, reciprocal)
	q.pick(VMULPS, VMULPD)(reciprocal, offset, offset)
	storeNarrow := d.narrower(q.wide, t)
	d.loop(d.bytes/q.wide.size(), func() {
		x, quotient := q.read(d.at(d.x, t.size()), t), d.vector()
		d.move(offset, quotient)
		q.pick(VFMADD231PS, VFMADD231PD)(reciprocal, x, quotient)
		q.remainder(w, x, quotient)
		storeNarrow(x, d.at(d.out, t.size()))
	})
}

// modulusByShort stays in 16 bits, for w of 2 or more. Flipping a negative x gives
// ¯1-x, whose remainder r yields w-1-r. The high product with ⌊65536÷w is the
// quotient or one less, which an unsigned minimum puts right.
func (d dyadic) modulusByShort() {
	w, inverse, all := d.scalar, d.vector(), d.constant(4, uint64(math.Float32bits(65536)))
	VPSRLD(U8(16), w, inverse)
	VCVTDQ2PS(inverse, inverse)
	VDIVPS(inverse, all, inverse)
	VCVTTPS2DQ(inverse, inverse)
	VPBROADCASTW(inverse.AsX(), inverse)
	d.loop(d.bytes/2, func() {
		x, sign, part := d.load(d.at(d.x, 2), 2), d.vector(), d.vector()
		VPSRAW(U8(15), x, sign)
		d.xor(sign, x, x)
		VPMULHUW(inverse, x, part)
		VPMULLW(w, part, part)
		VPSUBW(part, x, x)
		VPSUBW(w, x, part)
		VPMINUW(part, x, x)
		d.xor(sign, x, x)
		d.and(w, sign, sign)
		VPADDW(sign, x, x)
		d.store(x, d.at(d.out, 2), 2)
	})
}

// modulusFloats follows kernel.Mod, and stops where that needs long division.
func (d dyadic) modulusFloats() {
	zero, limit, signs := d.zero(), d.float(1<<52), d.signBits(elemF64)
	d.singly(elemF64, func(w, x, r reg.VecPhysical) {
		quotient, other := d.vector(), d.vector()
		VDIVPD(w, x, quotient)
		d.round(roundDown, quotient, quotient)
		d.move(x, r)
		VFNMADD231PD(w, quotient, r)
		VANDNPD(quotient, signs, quotient)
		VFMADD231PD(r, zero, quotient) // NaN if r is
		d.stopIf(quotient, floatNotLess, limit)
		d.and(w, signs, other)
		d.xor(r, other, other)
		if d.avx512 {
			VCMPPD(U8(floatLess), zero, other, reg.K2)
			VADDPD(w, r, reg.K2, r)
		} else {
			VCMPPD(U8(floatLess), zero, other, other)
			d.and(w, other, other)
			VADDPD(other, r, r)
		}
	})
}

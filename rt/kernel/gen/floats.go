package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The functions, numbered as kernel.Monadic numbers them.
const (
	monadFloor = iota
	monadCeiling
	monadAbsoluteValue
	monadSquareRoot
	monadExponential
	monadNaturalLog

	toIntegers = 16 // added to Floor or Ceiling
)

func init() {
	family("floats", func() {
		atEachLevel("mapFloats", "func(variant int, out *byte, in *float64, table *byte, n int) (done int)", func(e *emitter) {
			out, in := Load(Param("out"), GP64()), Load(Param("in"), GP64())
			each := func(compute func(v reg.VecPhysical)) {
				e.loop(e.bytes/8, func() {
					v := e.load(e.at(in, 8), 8)
					compute(v)
					e.store(v, e.at(out, 8), 8)
				})
			}
			for f, mode := range []uint8{monadFloor: roundDown, monadCeiling: roundUp} {
				name := []string{"floor", "ceiling"}[f]
				e.variant(f, name, func() { each(func(v reg.VecPhysical) { e.round(mode, v, v) }) })
				e.variant(f+toIntegers, name+" as i32", func() { e.roundToIntegers(mode, out, in) })
			}
			e.variant(monadAbsoluteValue, "absolute value", func() {
				signs := e.signBits(elemF64)
				each(func(v reg.VecPhysical) { VANDNPD(v, signs, v) })
			})
			e.variant(monadSquareRoot, "square root", func() { each(func(v reg.VecPhysical) { VSQRTPD(v, v) }) })
			e.variant(monadNaturalLog, "natural logarithm", func() {
				log := e.logarithm(Load(Param("table"), GP64()))
				each(func(v reg.VecPhysical) { log(v, nil) })
			})
			e.variant(monadExponential, "exponential", func() {
				exp := e.exponential(Load(Param("table"), GP64()))
				each(func(v reg.VecPhysical) { exp(v, nil) })
			})
		})
		atLevel(32, "power", "func(variant int, out, w, x, logs, exps *byte, scalar uint64, n int) (done int)", func(e *emitter) {
			d := newDyadic(e)
			e.variant(opPower, "power", func() { d.power(false) })
			e.variant(opRoot, "root", func() { d.power(true) })
		})
	})
}

func (e *emitter) float(n float64) reg.VecPhysical { return e.constant(8, math.Float64bits(n)) }

// words is a vector in memory, for loops with more constants than there are registers.
func (e *emitter) words(word uint64) Mem {
	return e.tableAddress(func(i int) int { return int(word >> (i % 8 * 8)) })
}

func (e *emitter) floats(n float64) Mem { return e.words(math.Float64bits(n)) }

// tableField gathers floats by 64-bit indices.
func (e *emitter) tableField(entries Mem, to reg.VecPhysical) {
	if e.avx512 {
		KXNORB(reg.K0, reg.K0, reg.K3)
		VGATHERQPD(entries, reg.K3, to)
		return
	}
	e.scope(func() {
		all := e.vector()
		VPCMPEQD(all, all, all)
		VGATHERQPD(all, entries, to)
	})
}

// roundToIntegers stops at a result of magnitude 2⋆31 or more.
func (e *emitter) roundToIntegers(mode uint8, out, in reg.Register) {
	signs, limit := e.signBits(elemF64), e.float(1<<31)
	e.loop(e.bytes/8, func() {
		v, magnitude := e.load(e.at(in, 8), 8), e.vector()
		e.round(mode, v, v)
		VANDNPD(v, signs, magnitude)
		e.stopIf(magnitude, floatNotLess, limit)
		e.store(e.truncate(v, v), e.at(out, 4), 4)
	})
}

// exponential follows kernel.expOfSum operation for operation, and stops outside expLimit. tiny may be nil.
func (e *emitter) exponential(table reg.Register) func(x, tiny reg.VecPhysical) {
	words, number := e.words, e.floats
	high, low := expStep()
	perStep, rounder, stepHigh, stepLow := number(128/math.Ln2), number(3<<51), number(high), number(low)
	c2, c3, c4, c5, c6 := number(0.5), number(1.0/6), number(1.0/24), number(1.0/120), number(1.0/720)
	unsigned, index, limit := words(1<<63-1), words(tableSize-1), e.float(700)
	return func(x, tiny reg.VecPhysical) {
		k, a, b, r2, scale, tail := e.vector(), e.vector(), e.vector(), e.vector(), e.zero(), e.zero()
		e.and(unsigned, x, a)
		e.stopIf(a, floatNotLess, limit)
		VMULPD(perStep, x, k)
		VADDPD(rounder, k, k)
		e.and(index, k, a)
		VPADDQ(a, a, a)
		for i, field := range []reg.VecPhysical{scale, tail} {
			e.tableField(Mem{Base: table, Index: a, Scale: 8, Disp: 8 * i}, field)
		}
		VSUBPD(rounder, k, a)
		VMULPD(stepHigh, a, b)
		VSUBPD(b, x, x)
		VMULPD(stepLow, a, b)
		VSUBPD(b, x, x)
		if tiny != nil {
			VADDPD(tiny, x, x)
		}
		VMULPD(x, x, r2)

		VMULPD(c5, x, a)
		VADDPD(c4, a, a)
		VMULPD(c6, r2, b)
		VADDPD(b, a, a)
		VMULPD(r2, r2, b)
		VMULPD(b, a, a)
		VMULPD(c3, x, b)
		VADDPD(c2, b, b)
		VMULPD(r2, b, b)
		VADDPD(b, a, a)
		VADDPD(tail, a, a)
		VADDPD(a, x, x)

		VPSLLQ(U8(45), k, k)
		VPADDQ(k, scale, scale)
		VMULPD(scale, x, x)
		VADDPD(scale, x, x)
	}
}

// logarithm follows kernel.logParts operation for operation, and stops at anything but a
// positive, normal float. low may be nil.
func (e *emitter) logarithm(table reg.Register) func(x, low reg.VecPhysical) {
	ln2High, ln2Low := split(preciseLog(2), 42)
	least, infinity, number := e.float(0x1p-1022), e.float(math.Inf(1)), e.floats
	return func(x, low reg.VecPhysical) {
		e.stopIf(x, floatNotGreaterOrEqual, least)
		e.stopIf(x, floatEqual, infinity)
		exponent, a, b, c := e.vector(), e.vector(), e.vector(), e.vector()
		r, base, errors := e.zero(), e.zero(), e.zero()
		VPSUBQ(e.words(logOrigin), x, exponent)
		VPSRLQ(U8(45), exponent, a)
		e.and(e.words(tableSize-1), a, a)
		VPADDQ(a, a, b)
		VPADDQ(b, a, a)
		for i, field := range []reg.VecPhysical{r, base, errors} {
			e.tableField(Mem{Base: table, Index: a, Scale: 8, Disp: 8 * i}, field)
		}
		e.and(e.words(0xFFF<<52), exponent, a)
		VPSUBQ(a, x, x)
		VFMSUB213PD(number(1), x, r)
		// The twelve bits of the exponent, made unsigned, become the low bits of a float.
		VPSRLQ(U8(52), exponent, exponent)
		e.xor(e.words(math.Float64bits(1<<52)|1<<11), exponent, exponent)
		VSUBPD(number(1<<52+1<<11), exponent, exponent)

		VMULPD(number(ln2High), exponent, a)
		VADDPD(a, base, base)
		VMULPD(number(ln2Low), exponent, a)
		VADDPD(a, errors, errors)
		linear, square := exponent, c
		VADDPD(r, base, linear)
		VSUBPD(linear, base, a)
		VADDPD(r, a, a)
		VADDPD(a, errors, errors)
		VMULPD(number(-0.5), r, a)
		VMULPD(r, a, square)
		VFMSUB213PD(square, r, a)
		VADDPD(a, errors, errors)
		VADDPD(square, linear, x)
		VSUBPD(x, linear, a)
		VADDPD(square, a, a)
		VADDPD(a, errors, errors)

		r2 := c
		VMULPD(r, r, r2)
		for i, pair := range [][2]float64{{1.0 / 9, 0.1}, {1.0 / 7, 0.125}, {0.2, 1.0 / 6}, {1.0 / 3, 0.25}} {
			VMULPD(number(-pair[1]), r, b)
			if i == 0 {
				VADDPD(number(pair[0]), b, a)
				continue
			}
			VADDPD(number(pair[0]), b, b)
			VMULPD(r2, a, a)
			VADDPD(b, a, a)
		}
		VMULPD(r, r2, b)
		VMULPD(b, a, a)
		VADDPD(a, errors, errors)
		if low == nil {
			VADDPD(errors, x, x)
			return
		}
		e.move(x, low)
		VADDPD(errors, x, x)
		VSUBPD(x, low, low)
		VADDPD(errors, low, low)
	}
}

// power follows the general case of kernel.Pow, and stops where another might apply.
func (d dyadic) power(root bool) {
	log, exp := d.logarithm(Load(Param("logs"), GP64())), d.exponential(Load(Param("exps"), GP64()))
	d.loop(d.bytes/8, func() {
		base, exponent := d.next(elemF64)
		low := d.vector()
		if root {
			base, exponent = exponent, base
			VADDPD(d.floats(0), exponent, exponent)
			d.move(d.floats(1), low)
			VDIVPD(exponent, low, exponent)
		}
		d.scope(func() { d.stopAtSimplePower(base, exponent) })
		d.scope(func() { log(base, low) })
		d.scope(func() {
			product := d.vector()
			VMULPD(exponent, base, product)
			VFMSUB213PD(product, exponent, base)
			VMULPD(exponent, low, low)
			VADDPD(base, low, low)
			d.move(product, base)
		})
		exp(base, low)
		d.store(base, d.at(d.out, 8), 8)
	})
}

// stopAtSimplePower stops at a square root, and at a whole exponent unless it is over 2 and the base has
// too many digits for kernel.exactPow.
func (d dyadic) stopAtSimplePower(base, exponent reg.VecPhysical) {
	simple, other := d.vector(), d.vector()
	d.and(d.words(1<<20-1), base, simple)
	VPCMPEQQ(d.floats(0), simple, simple)
	d.and(d.words(1<<63-1), exponent, other)
	VCMPPD(U8(floatLessOrEqual), d.floats(2), other, other)
	d.or(other, simple, simple)
	d.round(roundDown, exponent, other)
	VCMPPD(U8(floatEqual), exponent, other, other)
	d.and(other, simple, simple)
	VCMPPD(U8(floatEqual), d.floats(0.5), exponent, other)
	d.or(other, simple, simple)
	d.stopIfAny(simple, simple)
}

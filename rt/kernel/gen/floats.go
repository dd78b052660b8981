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
			e.variant(monadExponential, "exponential", func() { each(e.exponential(Load(Param("table"), GP64()))) })
		})
	})
}

func (e *emitter) float(n float64) reg.VecPhysical { return e.constant(8, math.Float64bits(n)) }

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

// exponential follows kernel.Exp operation for operation, and stops outside expLimit.
func (e *emitter) exponential(table reg.Register) func(x reg.VecPhysical) {
	// AVX2 has too few registers for the constants, so they are read from memory.
	words := func(bits uint64) Op {
		at := func(i int) int { return int(bits >> (i % 8 * 8)) }
		if e.avx512 {
			return e.table(at)
		}
		return e.tableAddress(at)
	}
	number := func(n float64) Op { return words(math.Float64bits(n)) }
	high, low := expStep()
	perStep, rounder, stepHigh, stepLow := number(128/math.Ln2), number(3<<51), number(high), number(low)
	c2, c3, c4, c5, c6 := number(0.5), number(1.0/6), number(1.0/24), number(1.0/120), number(1.0/720)
	unsigned, index, limit := words(1<<63-1), words(tableSize-1), e.float(700)
	return func(x reg.VecPhysical) {
		k, a, b, r2, scale, tail := e.vector(), e.vector(), e.vector(), e.vector(), e.zero(), e.zero()
		e.and(unsigned, x, a)
		e.stopIf(a, floatNotLess, limit)
		VMULPD(perStep, x, k)
		VADDPD(rounder, k, k)
		e.and(index, k, a)
		VPADDQ(a, a, a)
		for i, field := range []reg.VecPhysical{scale, tail} {
			entries := Mem{Base: table, Index: a, Scale: 8, Disp: 8 * i}
			if e.avx512 {
				KXNORB(reg.K0, reg.K0, reg.K3)
				VGATHERQPD(entries, reg.K3, field)
			} else {
				VPCMPEQD(b, b, b)
				VGATHERQPD(b, entries, field)
			}
		}
		VSUBPD(rounder, k, a)
		VMULPD(stepHigh, a, b)
		VSUBPD(b, x, x)
		VMULPD(stepLow, a, b)
		VSUBPD(b, x, x)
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

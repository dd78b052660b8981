package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The functions, numbered as kernel.Op numbers them.
const (
	opAdd = iota
	opSubtract
	opMultiply
	opMinimum
	opMaximum
	opModulus
	opDivide
	opPower
	opRoot
	opSpan        = 10
	opOr          = 12
	opLess        = 13
	opLessOrEqual = 14
	opEquals      = 15
	opNotEquals   = 16
	opGreater     = 17

	opMagnitude       = 19
	opSignum          = 20
	opDistance        = 21
	opModulusByScalar = 22
	opMask            = 23
	opDivideByInteger = 24
)

func init() {
	family("combine", func() {
		atEachLevel("combine", "func(variant int, out, w, x *byte, scalar uint64, n int, padded bool) (done int)", func(e *emitter) {
			d := newDyadic(e)
			e.padIfAllowed(padded)
			e.tail.unreadable = "unreadable"
			add := func(op int, name string, t elem, emit func()) {
				e.variant(op<<3|int(t), fmt.Sprint(name, " ", t), emit)
			}
			for t := elemI8; t <= elemI32; t++ {
				add(opAdd, "add", t, func() { d.addIntegers(t) })
				add(opSubtract, "subtract", t, func() { d.subtractIntegers(t) })
				add(opMultiply, "multiply", t, func() { d.multiplyIntegers(t) })
				add(opMinimum, "minimum", t, func() { d.plain(t, minimum(t)) })
				add(opMaximum, "maximum", t, func() { d.plain(t, maximum(t)) })
				add(opMagnitude, "magnitude", t, func() { d.magnitude(t) })
				add(opSignum, "signum", t, func() { d.signum(t) })
				add(opModulus, "modulus", t, func() { d.modulusIntegers(t) })
				add(opModulusByScalar, "modulus by a positive scalar", t, func() { d.modulusByScalar(t) })
				add(opMask, "mask", t, func() { d.plain(t, VANDPS) })
			}
			for t := elemU8; t <= elemU16; t++ {
				add(opAdd, "add integers to", t, func() { d.characters(opAdd, t) })
				add(opSubtract, "subtract integers from", t, func() { d.characters(opSubtract, t) })
				add(opDistance, "distance", t, func() { d.characters(opDistance, t) })
			}
			add(opMagnitude, "magnitude", elemF64, func() { d.magnitude(elemF64) })
			add(opSignum, "signum", elemF64, d.signumOfFloats)
			add(opAdd, "add", elemF64, func() { d.plain(elemF64, VADDPD) })
			add(opSubtract, "subtract", elemF64, func() { d.plain(elemF64, VSUBPD) })
			add(opMultiply, "multiply", elemF64, func() { d.plain(elemF64, VMULPD) })
			add(opMinimum, "minimum", elemF64, func() { d.extreme(elemF64, VMINPD) })
			add(opMaximum, "maximum", elemF64, func() { d.extreme(elemF64, VMAXPD) })
			add(opModulus, "modulus", elemF64, d.modulusFloats)
			add(opDivide, "divide", elemF64, d.divide)
			for t := elemI8; t <= elemF64; t++ {
				d.widening(t)
			}
			add(opSpan, "span", elemF64, d.span)
			add(opOr, "or", elemF64, d.disjunction)
			add(opDivideByInteger, "divide integers by a scalar, in", elemF64, d.divideByInteger)
		})
	})
}

// widening adds the loops for arguments narrower than t: those that kernel.Widens knows.
func (d dyadic) widening(t elem) {
	for op := opAdd; op <= opDivide; op++ {
		add := func(w, x int) {
			names := []string{t.String(), (t - 1).String(), "bit"}
			d.variant(w<<10|x<<8|op<<3|int(t), fmt.Sprint(opName(op), " ", names[w], " and ", names[x], " into ", t), func() {
				d.wStored, d.xStored = w, x
				d.mixed(op, t)
			})
		}
		ordered := op == opSubtract || op == opDivide
		if t > elemI8 && (op <= opMaximum || op == opDivide && t == elemF64) {
			add(asResult, asNarrower)
			add(asNarrower, asNarrower)
			if ordered {
				add(asNarrower, asResult)
			}
		}
		if op <= opMultiply {
			add(asResult, asBits)
			if ordered {
				add(asBits, asResult)
			}
			if t == elemI8 {
				add(asBits, asBits)
			}
		}
	}
}

func (d dyadic) mixed(op int, t elem) {
	for i, step := range []reg.Register{d.wStep, d.xStep} {
		switch []int{d.wStored, d.xStored}[i] {
		case asNarrower:
			SHRQ(U8(1), step)
		case asBits:
			SHRQ(U8(bySize(t.size(), 3, 4, 5, 6)), step)
		}
	}
	switch {
	case op == opDivide:
		d.divide()
	case op == opMinimum || op == opMaximum:
		d.extreme(t, []instruction{minimum(t), maximum(t)}[op-opMinimum])
	case op == opMultiply && d.xStored == asBits && t != elemF64 && !d.avx512:
		d.each(t, func(w, x, r reg.VecPhysical) { bySize(t.size(), VPSIGNB, VPSIGNW, VPSIGND)(x, w, r) })
	case op == opMultiply && d.xStored == asBits && t != elemF64:
		zero := d.zero()
		d.each(t, func(w, x, r reg.VecPhysical) {
			subtraction(t)(x, zero, x)
			d.and(x, w, r)
		})
	case op == opAdd && d.wStored == asResult && d.xStored == asBits && t != elemF64 && d.avx512:
		d.increment(t)
	case t == elemF64 || d.wStored == d.xStored: // no overflow is possible
		d.plain(t, []instruction{addition(t), subtraction(t), bySize(t.size(), nil, VPMULLW, VPMULLD, VMULPD)}[op])
	default:
		[]func(elem){d.addIntegers, d.subtractIntegers, d.multiplyIntegers}[op](t)
	}
}

// increment adds bits by using them as a mask.
func (d dyadic) increment(t elem) {
	size := t.size()
	greatest, one := d.constant(size, 1<<(8*size-1)-1), d.constant(size, 1)
	d.loop(d.bytes/size, func() {
		w := d.load(Mem{Base: d.w}, size)
		bySize(size, KMOVQ, KMOVD, KMOVW)(Mem{Base: d.x}, reg.K3)
		ADDQ(d.wStep, d.w)
		ADDQ(d.xStep, d.x)
		bySize(size, VPCMPEQB, VPCMPEQW, VPCMPEQD)(greatest, w, reg.K3, reg.K2)
		KORTESTQ(reg.K2, reg.K2)
		JNZ(LabelRef("done"))
		addition(t)(one, w, reg.K3, w)
		d.store(w, d.at(d.out, size), size)
	})
}

// stopOnOverflow ends the function unless sum, which is a+b, has the sign of a or b.
func (e *emitter) stopOnOverflow(a, b, sum, signs reg.VecPhysical) {
	e.scope(func() {
		wrong := e.vector()
		if e.avx512 {
			e.move(a, wrong)
			VPTERNLOGQ(U8(0x42), sum, b, wrong)
		} else {
			other := e.vector()
			e.xor(a, sum, wrong)
			e.xor(b, sum, other)
			e.and(other, wrong, wrong)
		}
		e.stopIfAny(wrong, signs)
	})
}

// addOrStop sets r to w+x, or to w-x for any other op, unless that overflows. It may destroy w.
func (e *emitter) addOrStop(op int, t elem, w, x, r, signs reg.VecPhysical) {
	wrapping, saturating := addition(t), bySize(t.size(), VPADDSB, VPADDSW, nil)
	if op != opAdd {
		wrapping, saturating = subtraction(t), bySize(t.size(), VPSUBSB, VPSUBSW, nil)
	}
	switch wrapping(x, w, r); {
	case !e.avx512 && saturating != nil:
		saturating(x, w, w)
		e.xor(r, w, w)
		e.stopIfAny(w, signs)
	case op == opAdd:
		e.stopOnOverflow(w, x, r, signs)
	default:
		e.stopOnOverflow(r, x, w, signs)
	}
}

func (d dyadic) addIntegers(t elem) {
	signs := d.signBits(t)
	d.each(t, func(w, x, r reg.VecPhysical) {
		d.addOrStop(opAdd, t, w, x, r, signs)
	})
}

func (d dyadic) subtractIntegers(t elem) {
	signs := d.signBits(t)
	d.each(t, func(w, x, r reg.VecPhysical) {
		d.addOrStop(opSubtract, t, w, x, r, signs)
	})
}

func (d dyadic) magnitude(t elem) {
	signs := d.signBits(t)
	d.each(t, func(_, x, r reg.VecPhysical) {
		if t == elemF64 {
			VANDNPS(x, signs, r)
			return
		}
		bySize(t.size(), VPABSB, VPABSW, VPABSD)(x, r)
		d.stopIfAny(r, signs)
	})
}

func (d dyadic) signum(t elem) {
	one, minusOne := d.constant(t.size(), 1), d.constant(1, 0xFF)
	d.each(t, func(_, x, r reg.VecPhysical) {
		minimum(t)(one, x, r)
		maximum(t)(minusOne, r, r)
	})
}

// signumOfFloats scales all but zero past 1, and clamps. NaN becomes ¯1.
func (d dyadic) signumOfFloats() {
	one, minusOne, large := d.float(1), d.float(-1), d.float(0x1p600)
	d.each(elemF64, func(_, x, r reg.VecPhysical) {
		VMULPD(large, x, r)
		VMULPD(large, r, r)
		VMAXPD(minusOne, r, r)
		VMINPD(one, r, r)
	})
}

// characters flips the top bit of each code point, so that leaving its range is a signed overflow.
func (d dyadic) characters(op int, t elem) {
	signs := d.signBits(t)
	d.each(t, func(w, x, r reg.VecPhysical) {
		d.xor(signs, w, w)
		if op == opDistance {
			d.xor(signs, x, x)
		}
		d.addOrStop(op, t, w, x, r, signs)
		if op != opDistance {
			d.xor(signs, r, r)
		}
	})
}

func (d dyadic) multiplyIntegers(t elem) {
	if t == elemI16 {
		all := d.constant(1, 0xFF)
		d.each(t, func(w, x, r reg.VecPhysical) {
			VPMULLW(x, w, r)
			VPMULHW(x, w, w)
			VPSRAW(U8(15), r, x)
			d.xor(x, w, w)
			d.stopIfAny(w, all)
		})
		return
	}
	// Even and odd elements are multiplied apart, at twice the width.
	bits, double := 8*t.size(), 2*t.size()
	bias, high := d.constant(double, 1<<(bits-1)), d.constant(double, (1<<bits-1)<<bits)
	d.each(t, func(w, x, r reg.VecPhysical) {
		odd, other := d.vector(), d.vector()
		if t == elemI8 {
			VPSRAW(U8(8), w, odd)
			VPSRAW(U8(8), x, other)
			VPMULLW(other, odd, odd)
			VPSLLW(U8(8), w, w)
			VPSLLW(U8(8), x, x)
			VPMULHW(x, w, r)
		} else {
			VPSRLQ(U8(32), w, odd)
			VPSRLQ(U8(32), x, other)
			VPMULDQ(other, odd, odd)
			VPMULDQ(x, w, r)
		}
		add := bySize(double, nil, VPADDW, nil, VPADDQ)
		add(bias, r, w)
		add(bias, odd, x)
		d.or(x, w, w)
		d.stopIfAny(w, high)
		bySize(double, nil, VPSLLW, nil, VPSLLQ)(U8(bits), odd, odd)
		VANDNPS(r, high, r)
		d.or(odd, r, r)
	})
}

// extreme puts w where the instruction takes its result from if either is NaN.
func (d dyadic) extreme(t elem, op instruction) {
	d.each(t, func(w, x, r reg.VecPhysical) { op(w, x, r) })
}

func (d dyadic) divide() {
	zero := d.zero()
	d.singly(elemF64, func(w, x, r reg.VecPhysical) {
		VADDPD(zero, x, x)
		VDIVPD(x, w, r)
	})
}

// divideByInteger multiplies by the reciprocal and corrects once. The result is the
// rounded quotient, because a ratio of 32-bit integers is never close to a tie.
func (d dyadic) divideByInteger() {
	reciprocal := d.float(1)
	VDIVPD(d.scalar, reciprocal, reciprocal)
	d.each(elemF64, func(w, _, r reg.VecPhysical) {
		VMULPD(reciprocal, w, r)
		VFNMADD231PD(d.scalar, r, w)
		VFMADD231PD(reciprocal, w, r)
	})
}

func (d dyadic) span() {
	one := d.float(1)
	d.each(elemF64, func(w, x, r reg.VecPhysical) {
		VSUBPD(x, w, r)
		VADDPD(one, r, r)
	})
}

func (d dyadic) disjunction() {
	d.each(elemF64, func(w, x, r reg.VecPhysical) {
		VADDPD(x, w, r)
		VMULPD(x, w, w)
		VSUBPD(w, r, r)
	})
}

package main

import (
	"fmt"
	"math"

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

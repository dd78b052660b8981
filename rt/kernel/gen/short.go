package main

import (
	"fmt"
	"maps"
	"math"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// More functions, numbered as kernel.Op numbers them.
const (
	opAnd            = 11
	opGreater        = 17
	opGreaterOrEqual = 18
	opMonadic        = 32 // added to a kernel.Monadic

	monadSign = 6
)

// The fields of kernel.ShortOperand.
const (
	shortData = 8 * iota
	shortNumber
	shortCount
	shortRepeat
	shortType
)

// floats16 is sixteen floats.
type floats16 [2]reg.VecPhysical

// short is the one loop for short arguments. It chooses how to load, what to compute
// and how to store anew for every sixteen elements, which costs less than converting
// the arguments first.
type short struct {
	*emitter
	halves [2]reg.Register // the masks of the elements left, for each half
}

func init() {
	family("short", func() {
		TEXT("shortAVX512", NOSPLIT, "func(op, to int, out, w, x *byte, n int) (done int)")
		Pragma("noescape")
		e := &emitter{avx512: true, bytes: 64, n: Load(Param("n"), GP64()), i: GP64()}
		s := short{e, [2]reg.Register{reg.K1, reg.K3}}
		op, to, out := Load(Param("op"), GP64()), Load(Param("to"), GP64()), Load(Param("out"), GP64())
		XORQ(e.i, e.i)
		Label("group")
		s.maskFor(e.n, e.i, reg.K1, reg.K3)
		w, x := s.operand(Load(Param("w"), GP64())), s.operand(Load(Param("x"), GP64()))
		s.compute(op, w, x)
		s.storeAs(to, out, x)
		Label("next")
		ADDQ(U8(16), e.i)
		CMPQ(e.i, e.n)
		JL(LabelRef("group"))
		MOVQ(e.n, e.i)
		Label("done")
		Store(e.i, Return("done"))
		VZEROUPPER()
		RET()
	})
}

// choose runs the case for the value of selector, and continues after them all.
func (e *emitter) choose(selector reg.Register, cases map[int]func()) {
	end := e.label("chosen")
	var search func(keys []int)
	search = func(keys []int) {
		if len(keys) == 1 {
			e.scope(cases[keys[0]])
			JMP(end)
			return
		}
		half, upper := len(keys)/2, e.label("above")
		CMPQ(selector, U8(keys[half]))
		JGE(upper)
		search(keys[:half])
		Label(string(upper))
		search(keys[half:])
	}
	search(slices.Sorted(maps.Keys(cases)))
	Label(string(end))
}

// maskFor sets a mask of the elements from start to end, and one of its upper eight.
func (s short) maskFor(end Op, start reg.Register, all, upper reg.Register) {
	left, mask := GP64(), GP64()
	MOVQ(end, left)
	SUBQ(start, left)
	MOVQ(I32(-1), mask)
	BZHIQ(left, mask, mask)
	KMOVW(mask.As32(), all)
	KSHIFTRW(U8(8), all, upper)
}

func (s short) operand(fields reg.Register) floats16 {
	v, data := floats16{s.vector(), s.vector()}, GP64()
	array, repeated, end := s.label("array"), s.label("repeated"), s.label("loaded")
	field := func(offset int) Mem { return Mem{Base: fields, Disp: offset} }
	MOVQ(field(shortData), data)
	TESTQ(data, data)
	JNZ(array)
	VBROADCASTSD(field(shortNumber), v[0])
	VBROADCASTSD(field(shortNumber), v[1])
	JMP(end)

	Label(string(array))
	typ := GP64()
	MOVBQZX(field(shortType), typ)
	CMPQ(s.n, field(shortCount))
	JNE(repeated)
	s.loadAs(typ, data, s.i, reg.K1, reg.K3, v)
	JMP(end)

	Label(string(repeated))
	s.scope(func() {
		start, indices := s.sourceIndices(field(shortCount), field(shortRepeat))
		s.maskFor(field(shortCount), start, reg.K4, reg.K5)
		window := floats16{s.vector(), s.vector()}
		s.loadAs(typ, data, start, reg.K4, reg.K5, window)
		VPMOVZXDQ(indices.AsY(), v[0])
		VEXTRACTI64X4(U8(1), indices, indices.AsY())
		VPMOVZXDQ(indices.AsY(), v[1])
		for _, half := range v {
			VPERMI2PD(window[1], window[0], half)
		}
	})
	Label(string(end))
	return v
}

// sourceIndices is where the next sixteen elements of a repeated or cycled operand
// come from, as a start and sixteen offsets from it.
func (s short) sourceIndices(count, repeat Mem) (reg.Register, reg.VecPhysical) {
	start, divisor, cycled, end := GP64(), GP64(), s.label("cycled"), s.label("indexed")
	indices, divisors, quotients := s.vector(), s.vector(), s.vector()
	MOVQ(repeat, divisor)
	CMPQ(divisor, U8(1))
	CMOVQEQ(count, divisor)
	VPBROADCASTD(s.i.(reg.GPVirtual).As32(), indices)
	VPADDD(s.tableAddress(func(i int) int { return i / 4 * (1 - min(1, i%4)) }), indices, indices)
	VPBROADCASTD(divisor.As32(), divisors)
	s.scope(func() {
		floats := s.vector()
		VCVTDQ2PS(indices, quotients)
		VCVTDQ2PS(divisors, floats)
		VDIVPS(floats, quotients, quotients)
		VCVTTPS2DQ(quotients, quotients)
	})
	JEQ(cycled)
	VMOVD(quotients.AsX(), start.As32())
	VPBROADCASTD(quotients.AsX(), indices)
	VPSUBD(indices, quotients, indices)
	JMP(end)
	Label(string(cycled))
	XORQ(start, start)
	VPMULLW(divisors, quotients, quotients)
	VPSUBD(quotients, indices, indices)
	Label(string(end))
	return start, indices
}

func (s short) loadAs(typ, data, start, all, upper reg.Register, v floats16) {
	at := func(t elem) Mem { return Mem{Base: data, Index: start, Scale: uint8(t.size())} }
	cases := map[int]func(){
		int(elemBit): func() {
			word := GP64()
			MOVQ(start, word)
			SHRQ(U8(6), word)
			SHRXQ(start, Mem{Base: data, Index: word, Scale: 8}, word)
			KMOVW(word.As32(), reg.K2)
			VMOVDQU64_Z(s.words(math.Float64bits(1)), reg.K2, v[0])
			KSHIFTRW(U8(8), reg.K2, reg.K2)
			VMOVDQU64_Z(s.words(math.Float64bits(1)), reg.K2, v[1])
		},
		int(elemF64): func() {
			VMOVDQU64_Z(at(elemF64), all, v[0])
			VMOVDQU64_Z(at(elemF64).Offset(64), upper, v[1])
		},
	}
	for t, extend := range map[elem]func(from, mask, to Op){
		elemI8: VPMOVSXBD_Z, elemI16: VPMOVSXWD_Z, elemI32: VMOVDQU32_Z, elemU8: VPMOVZXBD_Z, elemU16: VPMOVZXWD_Z,
	} {
		cases[int(t)] = func() {
			extend(at(t), all, v[1])
			VCVTDQ2PD(v[1].AsY(), v[0])
			VEXTRACTI64X4(U8(1), v[1], v[1].AsY())
			VCVTDQ2PD(v[1].AsY(), v[1])
		}
	}
	s.choose(typ, cases)
}

// compute leaves w op x in x. A comparison gives 0 or 1 like any other function.
func (s short) compute(op reg.Register, w, x floats16) {
	one, zero, unsigned := s.words(math.Float64bits(1)), s.words(0), s.words(1<<63-1)
	cases := map[int]func(){}
	add := func(key int, name string, half func(w, x reg.VecPhysical, mask reg.Register)) {
		cases[key] = func() {
			Comment(name)
			for i, mask := range s.halves {
				s.scope(func() { half(w[i], x[i], mask) })
			}
		}
	}
	add(opAdd, "add", func(w, x reg.VecPhysical, _ reg.Register) { VADDPD(x, w, x) })
	add(opSubtract, "subtract", func(w, x reg.VecPhysical, _ reg.Register) { VSUBPD(x, w, x) })
	add(opMultiply, "multiply", func(w, x reg.VecPhysical, _ reg.Register) { VMULPD(x, w, x) })
	add(opAnd, "and", func(w, x reg.VecPhysical, _ reg.Register) { VMULPD(x, w, x) })
	add(opMinimum, "minimum", func(w, x reg.VecPhysical, _ reg.Register) { VMINPD(w, x, x) })
	add(opMaximum, "maximum", func(w, x reg.VecPhysical, _ reg.Register) { VMAXPD(w, x, x) })
	add(opDivide, "divide", func(w, x reg.VecPhysical, _ reg.Register) {
		VADDPD(zero, x, x)
		VDIVPD(x, w, x)
	})
	add(opSpan, "span", func(w, x reg.VecPhysical, _ reg.Register) {
		VSUBPD(x, w, x)
		VADDPD(one, x, x)
	})
	add(opOr, "or", func(w, x reg.VecPhysical, _ reg.Register) {
		product := s.vector()
		VMULPD(x, w, product)
		VADDPD(x, w, x)
		VSUBPD(product, x, x)
	})
	add(opModulus, "modulus", s.modulus)
	for key, predicate := range map[int]U8{
		opLess: floatLess, opLessOrEqual: floatLessOrEqual, opEquals: floatEqual, opNotEquals: floatNotEqual,
		opGreater: floatGreater, opGreaterOrEqual: floatGreaterOrEqual,
	} {
		add(key, fmt.Sprint("comparison ", key), func(w, x reg.VecPhysical, _ reg.Register) {
			VCMPPD(predicate, x, w, reg.K2)
			VMOVDQU64_Z(one, reg.K2, x)
		})
	}
	add(opMonadic+monadFloor, "floor", func(_, x reg.VecPhysical, _ reg.Register) { s.round(roundDown, x, x) })
	add(opMonadic+monadCeiling, "ceiling", func(_, x reg.VecPhysical, _ reg.Register) { s.round(roundUp, x, x) })
	add(opMonadic+monadAbsoluteValue, "absolute value", func(_, x reg.VecPhysical, _ reg.Register) { VANDPD(unsigned, x, x) })
	add(opMonadic+monadSquareRoot, "square root", func(_, x reg.VecPhysical, _ reg.Register) { VSQRTPD(x, x) })
	add(opMonadic+monadSign, "sign", func(_, x reg.VecPhysical, _ reg.Register) {
		VCMPPD(U8(floatGreater), zero, x, reg.K2)
		VCMPPD(U8(floatNotGreaterOrEqual), zero, x, reg.K4)
		VMOVDQU64_Z(one, reg.K2, x)
		VSUBPD(one, x, reg.K4, x)
	})
	s.choose(op, cases)
}

// modulus is modulusFloats for half a group.
func (s short) modulus(w, x reg.VecPhysical, mask reg.Register) {
	quotient, zero := s.vector(), s.words(0)
	VDIVPD(w, x, quotient)
	s.round(roundDown, quotient, quotient)
	VFNMADD231PD(w, quotient, x)
	VANDPD(s.words(1<<63-1), quotient, quotient)
	VFMADD231PD(zero, x, quotient)
	VCMPPD(U8(floatNotLess), s.words(math.Float64bits(1<<52)), quotient, mask, reg.K2)
	KORTESTB(reg.K2, reg.K2)
	JNZ(LabelRef("done"))
	VANDPD(s.words(1<<63), w, quotient)
	VXORPD(x, quotient, quotient)
	VCMPPD(U8(floatLess), zero, quotient, reg.K2)
	VADDPD(w, x, reg.K2, x)
}

// storeAs stops unless the type holds all the results.
func (s short) storeAs(to, out reg.Register, v floats16) {
	CMPQ(to, U8(elemF64))
	JNE(LabelRef("integers"))
	VMOVDQU64(v[0], reg.K1, s.at(out, 8))
	VMOVDQU64(v[1], reg.K3, s.at(out, 8).Offset(64))
	JMP(LabelRef("next"))

	Label("integers")
	integers, back := floats16{s.vector(), s.vector()}, s.vector()
	for i, wrong := range []reg.Register{reg.K4, reg.K5} {
		VCVTDQ2PD(s.truncate(v[i], integers[i]), back)
		VCMPPD(U8(floatNotEqual), back, v[i], s.halves[i], wrong)
	}
	KORTESTB(reg.K4, reg.K5)
	JNZ(LabelRef("done"))
	all := integers[0]
	VINSERTI64X4(U8(1), integers[1].AsY(), all, all)
	within := func(lo, count int32) {
		twice := func(n int32) Mem { return s.words(uint64(uint32(n)) * (1<<32 + 1)) }
		VPSUBD(twice(lo), all, back)
		VPTESTMD(twice(-count), back, reg.K1, reg.K2)
		KORTESTW(reg.K2, reg.K2)
		JNZ(LabelRef("done"))
	}
	narrow := func(t elem, lo int32) func() {
		return func() {
			within(lo, 1<<(8*t.size()))
			bySize(t.size(), VPMOVDB, VPMOVDW)(all, reg.K1, s.at(out, t.size()))
		}
	}
	s.choose(to, map[int]func(){
		int(elemBit): func() {
			within(0, 2)
			offset := GP64()
			MOVQ(s.i, offset)
			SHRQ(U8(3), offset)
			VPTESTMD(all, all, reg.K2)
			KMOVW(reg.K2, Mem{Base: out, Index: offset, Scale: 1})
		},
		int(elemI8): narrow(elemI8, math.MinInt8), int(elemI16): narrow(elemI16, math.MinInt16),
		int(elemU8): narrow(elemU8, 0), int(elemU16): narrow(elemU16, 0),
		int(elemI32): func() { VMOVDQU32(all, reg.K1, s.at(out, 4)) },
	})
}

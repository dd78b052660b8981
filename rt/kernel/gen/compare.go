package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("compare", func() {
		atEachLevel("compare", dyadicLoopVariants, func(e *emitter) {
			d := newDyadic(e)
			for op := opLess; op <= opNotEquals; op++ {
				for t := elemI8; t <= elemU16; t++ {
					name := []string{"less", "less or equal", "equals", "not equals"}[op-opLess]
					e.variant(op<<3|int(t), fmt.Sprint(name, " ", t), func() { either(e, d.compareAVX2, d.compareAVX512)(op, t) })
				}
			}
		})
		atEachLevel("logic", "func(terms *[4]uint64, out, w, x *uint64, n int) (done int)", func(e *emitter) {
			e.variant(0, "a^w&b ^ x&(c^w&d)", e.logic)
		})
		atEachLevel("shiftWords", "func(out, in *uint64, shift uint, n int) (done int)", func(e *emitter) {
			e.variant(0, "each word from two", e.shiftWords)
		})
	})
}

func floatPredicate(op int) U8 {
	return []U8{floatLess, floatLessOrEqual, floatEqual, floatNotEqual}[op-opLess]
}

func (d dyadic) compareAVX512(op int, t elem) {
	lanes := d.bytes / t.size()
	d.loop(lanes, func() {
		w, x := d.next(t)
		if t == elemF64 {
			VCMPPD(floatPredicate(op), x, w, reg.K2)
		} else {
			compare := []instruction{nil, VPCMPB, VPCMPW, VPCMPD, nil, VPCMPUB, VPCMPUW}[t]
			compare([]U8{1, 2, 0, 4}[op-opLess], x, w, reg.K2)
		}
		bySize(t.size(), KMOVQ, KMOVD, KMOVW, KMOVB)(reg.K2, Mem{Base: d.out})
		ADDQ(U8(lanes/8), d.out)
	})
}

func (d dyadic) compareAVX2(op int, t elem) {
	equal := bySize(t.size(), VPCMPEQB, VPCMPEQW, VPCMPEQD, nil)
	greater := bySize(t.size(), VPCMPGTB, VPCMPGTW, VPCMPGTD, nil)
	inverted := t != elemF64 && (op == opNotEquals || op == opLessOrEqual && !t.unsigned() || op == opLess && t.unsigned())
	test := func() reg.VecPhysical {
		w, x := d.next(t)
		switch {
		case t == elemF64:
			VCMPPD(floatPredicate(op), x, w, w)
		case op >= opEquals:
			equal(x, w, w)
		case t.unsigned():
			[]instruction{maximum(t), minimum(t)}[op-opLess](x, w, x)
			equal(x, w, w)
		case op == opLess:
			greater(w, x, w)
		default:
			greater(x, w, w)
		}
		return w
	}
	lanes := bySize(t.size(), 32, 32, 16, 8)
	d.loop(lanes, func() {
		bits, first := GP32(), test()
		switch t.size() {
		case 1:
			VPMOVMSKB(first, bits)
		case 2:
			VPACKSSWB(test(), first, first)
			VPERMQ(U8(0b11011000), first, first)
			VPMOVMSKB(first, bits)
		default:
			upper, signs := GP32(), bySize(t.size(), nil, nil, VMOVMSKPS, VMOVMSKPD)
			signs(first, bits)
			signs(test(), upper)
			SHLL(U8(lanes/2), upper)
			ORL(upper, bits)
		}
		if inverted {
			NOTL(bits)
		}
		bySize(lanes/8, MOVB, MOVW, MOVL)(bySize(lanes/8, bits.As8(), bits.As16(), bits.As32()), Mem{Base: d.out})
		ADDQ(U8(lanes/8), d.out)
	})
}

func (e *emitter) logic() {
	out, w, x := Load(Param("out"), GP64()), Load(Param("w"), GP64()), Load(Param("x"), GP64())
	address := Load(Param("terms"), GP64())
	var terms [4]reg.VecPhysical
	for i := range terms {
		terms[i] = e.vector()
		VPBROADCASTQ(Mem{Base: address, Disp: 8 * i}, terms[i])
	}
	// multiplyAdd sets v to v&factor ^ addend.
	multiplyAdd := func(v, factor, addend reg.VecPhysical) {
		if e.avx512 {
			VPTERNLOGQ(U8(0x6A), addend, factor, v)
		} else {
			e.and(factor, v, v)
			e.xor(addend, v, v)
		}
	}
	e.loop(e.bytes/8, func() {
		without, with := e.load(e.at(w, 8), 8), e.vector()
		e.move(without, with)
		multiplyAdd(without, terms[1], terms[0])
		multiplyAdd(with, terms[3], terms[2])
		multiplyAdd(with, e.load(e.at(x, 8), 8), without)
		e.store(with, e.at(out, 8), 8)
	})
}

func (e *emitter) shiftWords() {
	out, in := Load(Param("out"), GP64()), Load(Param("in"), GP64())
	right, left := e.broadcast(Load(Param("shift"), GP64())), e.constant(8, 64)
	VPSUBQ(right, left, left)
	e.loop(e.bytes/8, func() {
		low, high := e.load(e.at(in, 8), 8), e.load(e.at(in, 8).Offset(8), 8)
		VPSRLVQ(right, low, low)
		VPSLLVQ(left, high, high)
		e.or(high, low, low)
		e.store(low, e.at(out, 8), 8)
	})
}

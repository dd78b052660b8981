package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("compare", func() {
		atEachLevel("compare", "func(variant int, out, w, x *byte, scalar uint64, n int) (done int)", func(e *emitter) {
			d := newDyadic(e)
			e.ending = careless
			d.mirrorGreater()
			for op := opLess; op <= opNotEquals; op++ {
				for t := elemI8; t <= elemU16; t++ {
					name := []string{"less", "less or equal", "equals", "not equals"}[op-opLess]
					e.variant(op<<3|int(t), fmt.Sprint(name, " ", t), func() { either(e, d.compareAVX2, d.compareAVX512)(op, t) })
				}
			}
		})
		atEachLevel("logic", "func(variant int, out, w, x *uint64, n int) (done int)", func(e *emitter) {
			out, w, x := Load(Param("out"), GP64()), Load(Param("w"), GP64()), Load(Param("x"), GP64())
			for truth := range 16 {
				e.variant(truth, fmt.Sprintf("truth table %04b", truth), func() { e.logic(truth, out, w, x) })
			}
		})
		atEachLevel("shiftWords", "func(out, in *uint64, shift uint, n int) (done int)", func(e *emitter) {
			e.variant(0, "each word from two", e.shiftWords)
		})
	})
}

// mirrorGreater turns > and ≥ into < and ≤ with the arguments swapped.
func (d dyadic) mirrorGreater() {
	less := d.label("less")
	d.selector = Load(Param("variant"), GP64())
	CMPQ(d.selector, U32(opGreater<<3))
	JL(less)
	SUBQ(U8((opGreater-opLess)<<3), d.selector)
	for _, pair := range [][2]reg.Register{{d.w, d.x}, {d.wStep, d.xStep}} {
		XCHGQ(pair[0], pair[1])
	}
	Label(string(less))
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
	step := func() {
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
		bySize(lanes/8, MOVB, MOVW, MOVL)(bySize(lanes/8, bits.As8(), bits.As16(), bits.As32()), Mem{Base: d.out, Disp: d.group.ahead / 8})
	}
	groupLanes := groupVectors * d.bytes / t.size()
	d.groups(d.bytes/t.size(), func(LabelRef) {
		d.steps(groupLanes/lanes, lanes, func(int) { step() })
		ADDQ(U8(groupLanes/8), d.out)
	})
	d.loop(lanes, func() {
		step()
		ADDQ(U8(lanes/8), d.out)
	})
}

// logic is the function with the given truth table.
func (e *emitter) logic(truth int, out, w, x reg.Register) {
	ones := e.constant(1, 0xFF)
	e.unrolledLoop(e.bytes/8, func() {
		a, b := e.load(e.at(w, 8), 8), e.load(e.at(x, 8), 8)
		if e.avx512 {
			VPTERNLOGQ(U8(truth*0x11), b, a, a)
			e.store(a, e.at(out, 8), 8)
			return
		}
		// Half the tables are the complements of those that give 0 for two zeros.
		switch truth ^ truth&1*0b1111 {
		case 0b0000:
			e.xor(a, a, a)
		case 0b0010:
			VANDNPS(b, a, a)
		case 0b0100:
			VANDNPS(a, b, a)
		case 0b0110:
			e.xor(b, a, a)
		case 0b1000:
			e.and(b, a, a)
		case 0b1010:
			a = b
		case 0b1110:
			e.or(b, a, a)
		}
		if truth&1 != 0 {
			e.xor(ones, a, a)
		}
		e.store(a, e.at(out, 8), 8)
	})
}

func (e *emitter) shiftWords() {
	out, in := Load(Param("out"), GP64()), Load(Param("in"), GP64())
	right, left := e.broadcast(Load(Param("shift"), GP64())), e.constant(8, 64)
	VPSUBQ(right, left, left)
	e.unrolledLoop(e.bytes/8, func() {
		low, high := e.load(e.at(in, 8), 8), e.load(e.at(in, 8).Offset(8), 8)
		VPSRLVQ(right, low, low)
		VPSLLVQ(left, high, high)
		e.or(high, low, low)
		e.store(low, e.at(out, 8), 8)
	})
}

package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of a kernel.Step: an address, then a word with the action below the stride.
const (
	stepWord = 8
	stepSize = 16
)

// formula is a machine whose one register is twelve vectors of floats.
type formula struct {
	*emitter
	running          [12]reg.VecPhysical
	zeros, ones      reg.VecPhysical
	step, end, round reg.Register
}

func init() {
	family("formula", func() {
		TEXT("formulaAVX2", NOSPLIT, "func(steps *byte, count, rounds int)")
		Pragma("noescape")
		f := formula{emitter: &emitter{bytes: 32}, step: GP64(), end: Load(Param("count"), GP64()), round: GP64()}
		for i := range f.running {
			f.running[i] = f.vector()
		}
		f.zeros, f.ones = f.zero(), f.float(1)
		first, rounds := Load(Param("steps"), GP64()), Load(Param("rounds"), GP64())
		IMUL3Q(U8(stepSize), f.end, f.end)
		ADDQ(first, f.end)
		MOVQ(I32(-1), f.round)
		Label("round")
		INCQ(f.round)
		MOVQ(first, f.step)
		CMPQ(f.round, rounds)
		JLT(LabelRef("step"))
		VZEROUPPER()
		RET()
		Label("step")
		action, data := GP64(), GP64()
		MOVQ(Mem{Base: f.step, Disp: stepWord}, action)
		MOVQ(action, data)
		SHRQ(U8(32), data)
		IMULQ(f.round, data)
		ADDQ(Mem{Base: f.step}, data)
		f.choose(action.As32(), 0, f.actions(Mem{Base: data}))
	})
}

// choose runs one of the actions, which are numbered from first. Early ones take fewer tests.
func (f formula) choose(action reg.Register, first int, actions []variantCode) {
	if len(actions) == 1 {
		Comment(actions[0].name)
		f.scope(actions[0].emit)
		ADDQ(U8(stepSize), f.step)
		CMPQ(f.step, f.end)
		JNE(LabelRef("step"))
		JMP(LabelRef("round"))
		return
	}
	const common = 8
	half, upper := len(actions)/2, f.label("above")
	if first == 0 {
		half = min(half, common)
	}
	CMPL(action, U8(first+half))
	JGE(upper)
	f.choose(action, first, actions[:half])
	Label(string(upper))
	f.choose(action, first+half, actions[half:])
}

// actions are in the order of kernel.Action.
func (f formula) actions(data Mem) []variantCode {
	var list []variantCode
	add := func(name string, size int, emit func(m Mem, r, spare reg.VecPhysical)) {
		list = append(list, variantCode{name, func() {
			spare := f.vector()
			for i, r := range f.running {
				emit(data.Offset(4*size*i), r, spare)
			}
		}})
	}
	forwards := func(name string, op instruction) {
		add(name, 8, func(m Mem, r, _ reg.VecPhysical) { op(m, r, r) })
	}
	backwards := func(name string, op instruction) {
		add(name, 8, func(m Mem, r, spare reg.VecPhysical) {
			f.move(m, spare)
			op(r, spare, r)
		})
	}
	withNumber := func(name string, op instruction) {
		add(name, 0, func(m Mem, r, number reg.VecPhysical) {
			if r == f.running[0] {
				VBROADCASTSD(m, number)
			}
			op(number, r, r)
		})
	}
	compare := func(name string, predicate uint8) {
		add(name, 8, func(m Mem, r, _ reg.VecPhysical) {
			VCMPPD(U8(predicate), m, r, r)
			f.and(f.ones, r, r)
		})
	}
	add("load", 8, func(m Mem, r, _ reg.VecPhysical) { f.move(m, r) })
	forwards("multiply", VMULPD)
	forwards("add", VADDPD)
	forwards("subtract", VSUBPD)
	backwards("subtract from", VSUBPD)
	add("store", 8, func(m Mem, r, _ reg.VecPhysical) { f.move(r, m) })
	withNumber("scale", VMULPD)
	withNumber("offset", VADDPD)
	add("square", 0, func(_ Mem, r, _ reg.VecPhysical) { VMULPD(r, r, r) })
	add("divide", 8, func(m Mem, r, spare reg.VecPhysical) {
		VADDPD(m, f.zeros, spare)
		VDIVPD(spare, r, r)
	})
	backwards("divide into", func(operands ...Op) {
		VADDPD(f.zeros, operands[0], operands[0])
		VDIVPD(operands...)
	})
	// With a NaN these give their first operand here, which must be the left argument.
	backwards("minimum", VMINPD)
	forwards("minimum with", VMINPD)
	backwards("maximum", VMAXPD)
	forwards("maximum with", VMAXPD)
	compare("less", floatLess)
	compare("greater", floatGreater)
	compare("less or equal", floatLessOrEqual)
	compare("greater or equal", floatGreaterOrEqual)
	compare("equals", floatEqual)
	compare("not equals", floatNotEqual)
	add("magnitude", 0, func(_ Mem, r, _ reg.VecPhysical) { f.and(f.words(1<<63-1), r, r) })
	add("root", 0, func(_ Mem, r, _ reg.VecPhysical) { VSQRTPD(r, r) })
	add("floor", 0, func(_ Mem, r, _ reg.VecPhysical) { f.emitter.round(roundDown, r, r) })
	add("ceiling", 0, func(_ Mem, r, _ reg.VecPhysical) { f.emitter.round(roundUp, r, r) })
	list = append(list, variantCode{"store bits", func() { f.storeBits(data) }}, variantCode{"load bits", func() { f.loadBits(data) }})
	for i, extend := range []instruction{VPMOVSXBD, VPMOVSXWD, VMOVUPS} {
		t := elemI8 + elem(i)
		add("load "+t.String(), t.size(), func(m Mem, r, _ reg.VecPhysical) {
			extend(m, r.AsX())
			VCVTDQ2PD(r.AsX(), r)
		})
	}
	return list
}

func (f formula) storeBits(to Mem) {
	low, high := GP32(), GP32()
	for i, r := range f.running {
		VCMPPD(U8(floatNotEqual), f.zeros, r, r)
		if i%2 == 0 {
			VMOVMSKPD(r, low)
			continue
		}
		VMOVMSKPD(r, high)
		SHLL(U8(4), high)
		ORL(high, low)
		MOVB(low.As8(), to.Offset(i/2))
	}
}

// loadBits moves each bit to the sign of its lane.
func (f formula) loadBits(from Mem) {
	for i, r := range f.running {
		VPBROADCASTB(from.Offset(i/2), r)
		VPSLLVQ(f.tableAddress(func(at int) int { return []int{63 - 4*(i%2) - at/8, 0}[min(at%8, 1)] }), r, r)
		VBLENDVPD(r, f.ones, f.zeros, r)
	}
}

package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// fourRows is the addresses of a column in four rows.
func fourRows(column, rowBytes, threeRows reg.Register) [4]Mem {
	return [4]Mem{
		{Base: column}, {Base: column, Index: rowBytes, Scale: 1},
		{Base: column, Index: rowBytes, Scale: 2}, {Base: column, Index: threeRows, Scale: 1},
	}
}

// foldRows takes four rows at a time.
func (e *emitter) foldRows(op int, t elem, out, in, rowBytes reg.Register) {
	column, threeRows := GP64(), GP64()
	LEAQ(Mem{Base: rowBytes, Index: rowBytes, Scale: 2}, threeRows)
	f := rowFold{e, op, t, out, in, rowBytes, column, fourRows(column, rowBytes, threeRows)}
	if t == elemF64 {
		f.inOrder()
	} else {
		f.regrouped()
	}
}

type rowFold struct {
	*emitter
	op                        int
	t                         elem
	out, in, rowBytes, column reg.Register
	rows                      [4]Mem
}

// inOrder transposes two columns at a time, from the last to the first. Rows have at least two.
func (f rowFold) inOrder() {
	combine := folding(f.op, elemF64)
	identity := f.constant(8, map[int]uint64{opMinimum: 0x7FF << 52, opMaximum: 0xFFF << 52}[f.op])
	f.wholeLoop(4, func() {
		total, even, odd, part, top, end := f.vector(), f.vector(), f.vector(), f.vector(), f.label("columns"), f.label("end")
		add := func(unpacks ...instruction) {
			for i, v := range []reg.VecPhysical{even, odd} {
				f.move(f.rows[i], v.AsX())
				VINSERTF128(U8(1), f.rows[i+2], v, v)
			}
			for _, unpack := range unpacks {
				unpack(odd, even, part)
				combine(part, total, total)
			}
		}
		f.move(identity, total)
		LEAQ(Mem{Base: f.in, Index: f.rowBytes, Scale: 1, Disp: -16}, f.column)
		Label(string(top))
		add(VUNPCKHPD, VUNPCKLPD)
		SUBQ(U8(16), f.column)
		CMPQ(f.column, f.in)
		JCC(top)
		TESTQ(U32(8), f.rowBytes)
		JZ(end)
		MOVQ(f.in, f.column)
		add(VUNPCKLPD)
		Label(string(end))
		f.store(total, f.at(f.out, 8), 8)
		LEAQ(Mem{Base: f.in, Index: f.rowBytes, Scale: 4}, f.in)
	})
}

// regrouped folds each row of integers into a vector, and then the four vectors together. It reads
// up to a vector past the last row.
func (f rowFold) regrouped() {
	step, combine, inFloats := f.bytes, folding(f.op, f.t), f.op == opAdd && f.t == elemI32
	if inFloats {
		step, combine = step/2, VADDPD
	} else if f.op == opAdd {
		combine = VPADDD
	}
	last, kept := GP64(), GP64() // the offset of the last step in a row, and its bytes less one
	LEAQ(Mem{Base: f.rowBytes, Disp: -1}, last)
	MOVQ(last, kept)
	ANDQ(I8(-step), last)
	SUBQ(last, kept)
	past := f.broadcast(kept)
	VPBROADCASTB(past.AsX(), past)
	f.scope(func() { VPCMPGTB(past, f.table(func(i int) int { return i }), past) })
	size := f.t.size()
	neutral := f.constant(size, map[int]uint64{opMinimum: 1<<(8*size-1) - 1, opMaximum: 1 << (8*size - 1)}[f.op])
	f.and(past, neutral, neutral)
	bytes, shorts := f.constant(1, 1), f.constant(2, 1)
	read := func(row Mem, v reg.VecPhysical, isLast bool) {
		if part := sized(v, step); isLast {
			VANDNPS(row, sized(past, step), part)
		} else {
			f.move(row, part)
		}
		switch {
		case f.op != opAdd && isLast:
			f.or(neutral, v, v)
		case inFloats:
			VCVTDQ2PD(v.AsX(), v)
		case f.op == opAdd:
			if f.t == elemI8 {
				VPMADDUBSW(v, bytes, v)
			}
			VPMADDWD(v, shorts, v)
		}
	}
	f.wholeLoop(4, func() {
		var totals [4]reg.VecPhysical
		LEAQ(Mem{Base: f.in, Index: last, Scale: 1}, f.column)
		for i := range totals {
			totals[i] = f.vector()
			read(f.rows[i], totals[i], true)
		}
		v, top, test := f.vector(), f.label("columns"), f.label("test")
		JMP(test)
		Label(string(top))
		SUBQ(U8(step), f.column)
		for i, total := range totals {
			read(f.rows[i], v, false)
			combine(v, total, total)
		}
		Label(string(test))
		CMPQ(f.column, f.in)
		JHI(top)
		f.storeAcross(totals, combine, inFloats)
		LEAQ(Mem{Base: f.in, Index: f.rowBytes, Scale: 4}, f.in)
	})
}

// storeAcross stores the fold of each of four vectors, as a float or as an i32.
func (f rowFold) storeAcross(v [4]reg.VecPhysical, combine instruction, floats bool) {
	other := f.vector()
	merge := func(low, high instruction, a, b reg.VecPhysical) {
		high(b, a, other)
		low(b, a, a)
		combine(other, a, a)
	}
	if floats {
		merge(VUNPCKLPD, VUNPCKHPD, v[0], v[1])
		merge(VUNPCKLPD, VUNPCKHPD, v[2], v[3])
		VPERM2F128(U8(0x21), v[2], v[0], other)
		VBLENDPD(U8(0b1100), v[2], v[0], v[0])
		combine(other, v[0], v[0])
		f.store(v[0], f.at(f.out, 8), 8)
		return
	}
	merge(VPUNPCKLDQ, VPUNPCKHDQ, v[0], v[1])
	merge(VPUNPCKLDQ, VPUNPCKHDQ, v[2], v[3])
	merge(VPUNPCKLQDQ, VPUNPCKHQDQ, v[0], v[2])
	total, half := v[0].AsX(), other.AsX()
	VEXTRACTI128(U8(1), v[0], half)
	combine(half, total, total)
	if bits := 8 * f.t.size(); f.op != opAdd && bits < 32 { // the result gathers at the top of each i32
		for shift := 16; shift >= bits; shift /= 2 {
			VPSLLD(U8(shift), total, half)
			combine(half, total, total)
		}
		VPSRAD(U8(32-bits), total, total)
	}
	f.move(total, f.at(f.out, 4))
}

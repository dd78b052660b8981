package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("spread", func() {
		atEachLevel("spread", "func(variant int, out, in *byte, rowBytes, n int) (done int)", func(e *emitter) {
			out, in, rowBytes := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("rowBytes"), GP64())
			for t := elemI8; t <= elemF64; t++ {
				e.variant(int(t), t.String(), func() { e.spreadRows(t.size(), out, in, rowBytes) })
			}
		})
		atLevel(32, "spreadShort", "func(variant int, out, in *byte, repeat, n int, padded bool) (done int)", func(e *emitter) {
			e.padIfAllowed(careless)
			out, in, repeat := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("repeat"), GP64())
			for t := elemI8; t <= elemF64; t++ {
				e.variant(int(t), t.String(), func() { e.spreadShortRows(t.size(), out, in, repeat) })
			}
		})
		atLevel(32, "cycle", "func(variant int, out, in *byte, period, n int) (done int)", func(e *emitter) {
			e.ending = careless
			out, in, period := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("period"), GP64())
			e.variant(0, "up to 16 bytes", func() { e.cycleShort(out, in, period) })
			e.variant(1, "up to 32 bytes", func() { e.cycleByHalves(out, in, period) })
		})
	})
}

// spreadRows is for rows of 32 bytes or more. The store that ends a row is masked, or overlaps.
func (e *emitter) spreadRows(size int, out, in, rowBytes reg.Register) {
	last, offset := GP64(), GP64()
	LEAQ(Mem{Base: rowBytes, Disp: -1}, last)
	ANDQ(I8(-e.bytes), last)
	if e.avx512 {
		mask := GP64()
		MOVQ(rowBytes, offset)
		SUBQ(last, offset)
		MOVQ(I32(-1), mask)
		BZHIQ(offset, mask, mask)
		KMOVQ(mask, reg.K2)
	}
	e.wholeLoop(1, func() {
		v, more, end := e.vector(), e.label("more"), e.label("end")
		bySize(size, VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)(e.at(in, size), v)
		MOVQ(last, offset)
		address := Mem{Base: out, Index: offset, Scale: 1}
		if e.avx512 {
			VMOVDQU8(v, reg.K2, address)
		} else {
			e.move(v, Mem{Base: out, Index: rowBytes, Scale: 1, Disp: -e.bytes})
		}
		SUBQ(U8(e.bytes), offset)
		JL(end)
		Label(string(more))
		e.move(v, address)
		SUBQ(U8(e.bytes), offset)
		JGE(more)
		Label(string(end))
		ADDQ(rowBytes, out)
	})
}

// divisions is the address of 64 bytes, the results of divide for 0 to 63 and a divisor under limit.
func divisions(divisor reg.Register, limit int, divide func(k, divisor int) int) reg.Register {
	row, offset := GP64(), GP64()
	LEAQ(bytesInMemory(64*limit, func(i int) int { return divide(i%64, max(1, i/64)) }), row)
	IMUL3Q(U32(64), divisor, offset)
	ADDQ(offset, row)
	return row
}

// spreadShortRows makes each vector of the n results by a shuffle of 16 bytes, for rows of
// under 32 bytes. phase is how many results of the current row have been stored.
func (e *emitter) spreadShortRows(size int, out, in, repeat reg.Register) {
	lanes, quotients := e.bytes/size, divisions(repeat, 32, func(k, divisor int) int { return k / divisor })
	phase, rows, extra, next := GP64(), GP64(), GP64(), GP64()
	XORQ(phase, phase)
	MOVBQZX(Mem{Base: quotients, Disp: lanes}, rows)
	MOVQ(rows, extra)
	IMULQ(repeat, extra)
	e.loop(lanes, func() {
		indices, v := e.vector(), e.vector()
		if sources := (Mem{Base: quotients, Index: phase, Scale: 1}); size == 1 {
			e.move(sources, indices)
		} else {
			VBROADCASTI128(sources, indices)
			VPSHUFB(e.tableAddress(func(i int) int { return i / size }), indices, indices)
			VPSLLW(bySize[U8](size, 0, 1, 2, 3), indices, indices)
			e.or(e.tableAddress(func(i int) int { return i % size }), indices, indices)
		}
		VBROADCASTI128(Mem{Base: in}, v)
		VPSHUFB(indices, v, v)
		e.move(v, e.at(out, size))
		LEAQ(Mem{Base: in, Index: rows, Scale: uint8(size)}, in)
		ADDQ(U8(lanes), phase)
		SUBQ(extra, phase)
		further := GP64()
		LEAQ(Mem{Base: in, Disp: size}, further)
		MOVQ(phase, next)
		SUBQ(repeat, next)
		CMOVQGE(next, phase)
		CMOVQGE(further, in)
	})
}

// cycleShort shuffles 16 bytes by indices that advance modulo the period.
func (e *emitter) cycleShort(out, in, period reg.Register) {
	remainders := divisions(period, 17, func(k, divisor int) int { return k % divisor })
	source, indices, advance, modulus := e.vector(), e.load(Mem{Base: remainders}, 1), e.vector(), e.vector()
	VBROADCASTI128(Mem{Base: in}, source)
	VPBROADCASTB(Mem{Base: remainders, Disp: e.bytes}, advance)
	VMOVQ(period, modulus.AsX())
	VPBROADCASTB(modulus.AsX(), modulus)
	e.loop(e.bytes, func() {
		v := e.vector()
		VPSHUFB(indices, source, v)
		e.move(v, e.at(out, 1))
		VPADDB(advance, indices, indices)
		VPSUBB(modulus, indices, v)
		VPMINUB(v, indices, indices)
	})
}

// cycleByHalves stores the first and the last 16 bytes of each turn.
func (e *emitter) cycleByHalves(out, in, period reg.Register) {
	first, last, top := e.vector().AsX(), e.vector().AsX(), e.label("turn")
	e.move(Mem{Base: in}, first)
	e.move(Mem{Base: in, Index: period, Scale: 1, Disp: -16}, last)
	Label(string(top))
	e.move(first, e.at(out, 1))
	ADDQ(period, e.i)
	e.move(last, e.at(out, 1).Offset(-16))
	CMPQ(e.i, e.n)
	JL(top)
}

package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("transpose", func() {
		// One vector's worth of rows, and n columns of at least 16 bytes. Steps are in bytes.
		atEachLevel("transpose", "func(variant int, out *byte, outStep int, in *byte, inStep, n int) (done int)", func(e *emitter) {
			e.eachLane(laneSizes, e.transpose)
		})
		atEachLevel("transposeBits", "func(tile *[64]uint64, n int) (done int)", func(e *emitter) {
			e.variant(0, "64 by 64", e.transposeBits)
		})
	})
}

func interleavers(size int) [2]instruction {
	return [2]instruction{
		bySize(size, VPUNPCKLBW, VPUNPCKLWD, VPUNPCKLDQ, VPUNPCKLQDQ),
		bySize(size, VPUNPCKHBW, VPUNPCKHWD, VPUNPCKHDQ, VPUNPCKHQDQ),
	}
}

// transposeSquares transposes the square that the vectors form in each of their
// 16-byte parts. It overwrites them and the spare, and returns the columns.
func transposeSquares(rows []reg.VecPhysical, spare reg.VecPhysical, size int) ([]reg.VecPhysical, reg.VecPhysical) {
	half, interleave := len(rows)/2, interleavers(size)
	for stage := 1; stage < len(rows); stage *= 2 {
		var next []reg.VecPhysical
		for i, a := range rows[:half] {
			b := rows[half+i]
			interleave[0](b, a, spare)
			interleave[1](b, a, b)
			next, spare = append(next, spare, b), a
		}
		rows = next
	}
	return rows, spare
}

func (e *emitter) transpose(size int) {
	out, outStep := Load(Param("out"), GP64()), Load(Param("outStep"), GP64())
	in, inStep := Load(Param("in"), GP64()), Load(Param("inStep"), GP64())
	side := 16 / size
	partStep, threeParts := GP64(), GP64()
	IMUL3Q(U8(side), inStep, partStep)
	LEAQ(Mem{Base: partStep, Index: partStep, Scale: 2}, threeParts)
	e.coveringLoop(side, func() {
		from, to := GP64(), GP64()
		// Each part of a vector comes from another square, further down.
		nextRow := func(v reg.VecPhysical) {
			e.move(Mem{Base: from}, v.AsX())
			if e.avx512 {
				VINSERTI32X4(U8(1), Mem{Base: from, Index: partStep, Scale: 1}, v, v)
				VINSERTI32X4(U8(2), Mem{Base: from, Index: partStep, Scale: 2}, v, v)
				VINSERTI32X4(U8(3), Mem{Base: from, Index: threeParts, Scale: 1}, v, v)
			} else {
				VINSERTI128(U8(1), Mem{Base: from, Index: partStep, Scale: 1}, v, v)
			}
			ADDQ(inStep, from)
		}
		MOVQ(e.i, to)
		IMULQ(outStep, to)
		ADDQ(out, to)
		// AVX2 has too few registers for 16 rows, so it pairs their bytes, half at a time.
		paired := side == 16 && !e.avx512
		passes := 1
		if paired {
			passes = 2
		}
		rows, spare := make([]reg.VecPhysical, side/passes), e.vector()
		for i := range rows {
			rows[i] = e.vector()
		}
		for pass := range passes {
			LEAQ(e.at(in, size), from)
			for _, v := range rows {
				if nextRow(v); paired {
					nextRow(spare)
					interleavers(1)[pass](spare, v, v)
				}
			}
			rows, spare = transposeSquares(rows, spare, size*passes)
			for _, v := range rows {
				e.move(v, Mem{Base: to})
				ADDQ(outStep, to)
			}
		}
	})
}

// transposeBits swaps ever smaller corners, between vectors and then within them.
func (e *emitter) transposeBits() {
	tile, lanes := Mem{Base: Load(Param("tile"), GP64())}, e.bytes/8
	a, b, swap := e.vector(), e.vector(), e.vector()
	mask := uint64(1)<<32 - 1
	for size := 32; size > 0; size, mask = size/2, mask^mask<<(size/2) {
		e.scope(func() {
			low := e.constant(8, mask)
			if size < lanes {
				e.swapWithinVectors(tile, size, low)
				return
			}
			for i := 0; i < 64; i = (i + size + lanes) &^ size {
				e.move(tile.Offset(8*i), a)
				e.move(tile.Offset(8*(i+size)), b)
				VPSRLQ(U8(size), a, swap)
				e.xor(b, swap, swap)
				e.and(low, swap, swap)
				e.xor(swap, b, b)
				VPSLLQ(U8(size), swap, swap)
				e.xor(swap, a, a)
				e.move(a, tile.Offset(8*i))
				e.move(b, tile.Offset(8*(i+size)))
			}
		})
	}
}

func (e *emitter) swapWithinVectors(tile Mem, size int, low reg.VecPhysical) {
	partner := e.table(func(i int) int { return i/4 ^ 2*size })
	e.and(e.constant(4, 0xFF), partner, partner)
	firsts := e.table(func(i int) int { return -(i/8/size&1 ^ 1) })
	e.and(firsts, low, low)
	v, swap, other := e.vector(), e.vector(), e.vector()
	for i := 0; i < 64*8; i += e.bytes {
		e.move(tile.Offset(i), v)
		VPERMD(v, partner, other)
		VPSRLQ(U8(size), v, swap)
		e.xor(other, swap, swap)
		e.and(low, swap, swap)
		VPERMD(swap, partner, other)
		VPSLLQ(U8(size), swap, swap)
		e.xor(other, v, v)
		e.xor(swap, v, v)
		e.move(v, tile.Offset(i))
	}
}

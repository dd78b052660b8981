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
		loadTiles()
		transposeTiles()
		storeTileRows()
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

// loadTiles reads n rows of 256 bits, and the word after each.
func loadTiles() {
	e := begin("loadTilesAVX2", "func(tiles, in *uint64, from, fromStep, n int)", 32)
	tiles, in, from, step := parameter("tiles"), parameter("in"), parameter("from"), parameter("fromStep")
	shift, advance, low, whole := e.broadcast(from), e.broadcast(step), e.constant(8, 63), e.constant(8, 64)
	e.wholeLoop(1, func() {
		words, count := wordAt(in, from, 0), e.vector()
		v, next := e.load(words, 8), e.load(words.Offset(8), 8)
		e.and(low, shift, count)
		VPSRLVQ(count, v, v)
		VPSUBQ(count, whole, count)
		VPSLLVQ(count, next, next)
		e.or(next, v, v)
		e.move(v, Mem{Base: tiles})
		VPADDQ(advance, shift, shift)
		ADDQ(step, from)
		ADDQ(U8(32), tiles)
	})
	VZEROUPPER()
	RET()
}

// transposeTiles transposes a square of bits in each lane of 64 vectors. It swaps ever smaller
// corners, three sizes at a time within eight registers.
func transposeTiles() {
	e := begin("transposeTilesAVX2", "func(tiles *uint64, n int)", 32)
	for _, apart := range []int{8, 1} {
		e.scope(func() {
			masks, first, top := map[int]reg.VecPhysical{}, parameter("tiles"), e.label("eight")
			for size := 4; size > 0; size /= 2 {
				masks[size] = e.constant(8, ^uint64(0)/(1<<(size*apart)+1))
			}
			MOVQ(U32(8), e.i)
			Label(string(top))
			var rows []reg.VecPhysical
			for i := range 8 {
				rows = append(rows, e.load(Mem{Base: first, Disp: 32 * i * apart}, 8))
			}
			swap := e.vector()
			for size := 4; size > 0; size /= 2 {
				for i := 0; i < 8; i = (i + size + 1) &^ size {
					VPSRLQ(U8(size*apart), rows[i], swap)
					e.xor(rows[i+size], swap, swap)
					e.and(masks[size], swap, swap)
					e.xor(swap, rows[i+size], rows[i+size])
					VPSLLQ(U8(size*apart), swap, swap)
					e.xor(swap, rows[i], rows[i])
				}
			}
			for i, row := range rows {
				e.move(row, Mem{Base: first, Disp: 32 * i * apart})
			}
			ADDQ(U32(32*8/apart), first)
			DECQ(e.i)
			JG(top)
		})
	}
	VZEROUPPER()
	RET()
}

// storeTileRows is kernel.storeTileRows.
func storeTileRows() {
	const rowBytes, bandBytes = 32, 64 * 32
	TEXT("storeTileRowsBMI2", NOSPLIT, "func(out *uint64, to, toStep int, square *uint64, width, n int)")
	Pragma("noescape")
	out, to, square, n := parameter("out"), parameter("to"), parameter("square"), parameter("n")
	Label("row")
	next, pending, shift, back, source := GP64(), GP64(), derived(to), derived(to), derived(square)
	LEAQ(wordAt(out, to, 0), next)
	ANDQ(U8(63), shift)
	NOTQ(back)
	BZHIQ(shift, Mem{Base: next}, pending)
	left, word := derived(argument("width")), GP64()
	ADDQ(shift, left)
	Label("word")
	Comment("left counts from the start of the next word.")
	CMPQ(left, shift)
	JLE(LabelRef("last"))
	SHLXQ(shift, Mem{Base: source}, word)
	ORQ(word, pending)
	CMPQ(left, U8(64))
	JL(LabelRef("last"))
	MOVQ(pending, Mem{Base: next})
	SHRXQ(back, Mem{Base: source}, pending)
	SHRQ(U8(1), pending)
	ADDQ(U8(8), next)
	ADDQ(U32(bandBytes), source)
	SUBQ(U8(64), left)
	JG(LabelRef("word"))
	JMP(LabelRef("stored"))
	Label("last")
	XORQ(Mem{Base: next}, pending)
	BZHIQ(left, pending, pending)
	XORQ(pending, Mem{Base: next})
	Label("stored")
	ADDQ(argument("toStep"), to)
	ADDQ(U8(rowBytes), square)
	DECQ(n)
	JG(LabelRef("row"))
	RET()
}

package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	family("expand", func() {
		expand()
		expandVectors()
		fillMasked()
		scatter()
	})
}

// expand handles a positive number of whole words of the mask. It touches only the
// elements that the mask names, on both sides.
func expand() {
	TEXT("expandAVX512", NOSPLIT, "func(size int, out, in *byte, mask *uint64, words int) (read int)")
	Pragma("noescape")
	laneSize, out, in := Load(Param("size"), GP64()), Load(Param("out"), GP64()), Load(Param("in"), GP64())
	mask, words := Load(Param("mask"), GP64()), Load(Param("words"), GP64())
	read, count := GP64(), GP64()
	XORQ(read, read)
	for _, size := range laneSizes {
		loop, other := fmt.Sprint("lanes", size), fmt.Sprint("not", size)
		CMPQ(laneSize, U8(size))
		JNE(LabelRef(other))
		Label(loop)
		for part := range size {
			bits := Mem{Base: mask, Disp: part * 8 / size}
			bySize(size, KMOVQ, KMOVD, KMOVW, KMOVB)(bits, reg.K2)
			bySize(size, MOVQ, MOVLQZX, MOVWQZX, MOVBQZX)(bits, count)
			bySize(size, VPEXPANDB_Z, VPEXPANDW_Z, VPEXPANDD_Z, VPEXPANDQ_Z)(Mem{Base: in, Index: read, Scale: uint8(size)}, reg.K2, reg.Z0)
			storeMasked(reg.Z0, Mem{Base: out, Disp: 64 * part}, size)
			POPCNTQ(count, count)
			ADDQ(count, read)
		}
		ADDQ(U8(8), mask)
		ADDQ(U32(64*size), out)
		DECQ(words)
		JNE(LabelRef(loop))
		Label(other)
	}
	Store(read, Return("read"))
	VZEROUPPER()
	RET()
}

// ranksTable has a row of 8 bytes for each mask of 8/parts bits, with that many parts to a bit.
// The parts of the 1s count up, and those of the 0s are negative.
func ranksTable(parts int) Mem {
	address := GLOBL(fmt.Sprint("ranks", parts), RODATA|NOPTR)
	for mask := range uint(1) << (8 / parts) {
		row := uint64(0)
		for i := range 8 {
			rank := uint64(0xC0)
			if lane := i / parts; mask>>lane&1 != 0 {
				rank = uint64(bits.OnesCount(mask&(1<<lane-1))*parts + i%parts)
			}
			row |= rank << (8 * i)
		}
		DATA(int(8*mask), U64(row))
	}
	return address
}

// expandVectors handles up to n words of the mask, while there are 64 elements left to read.
func expandVectors() {
	e := begin("expandAVX2", "func(variant int, out, in *byte, mask *uint64, n, length int) (done, read int)", 32)
	out, in, masks, limit, read := parameter("out"), parameter("in"), parameter("mask"), parameter("length"), GP64()
	SUBQ(U8(64), limit)
	XORQ(read, read)
	tables := [2]Mem{ranksTable(1), ranksTable(2)}
	e.eachLane(laneSizes, func(size int) {
		table, lanes, end := GP64(), min(8, 32/size), e.label("short")
		LEAQ(tables[size/8], table)
		order, v, old := sized(e.vector(), lanes*size), sized(e.vector(), lanes*size), sized(e.vector(), lanes*size)
		odd := e.constant(2, 0x100)
		move := e.move
		if size == 1 {
			move = func(from, to Op) { VMOVQ(from, to) }
		}
		e.wholeLoop(1, func() {
			CMPQ(read, limit)
			JG(end)
			word, mask := derived(e.at(masks, 8)), GP64()
			for part := range 64 / lanes {
				MOVQ(word, mask)
				ANDQ(U32(1<<lanes-1), mask)
				SHRQ(U8(lanes), word)
				row, from, to := Mem{Base: table, Index: mask, Scale: 8}, Mem{Base: in, Index: read, Scale: uint8(size)}, Mem{Base: out, Disp: part * lanes * size}
				if size >= 4 {
					VPMOVSXBD(row, order)
					VPERMD(from, order, v)
					VBLENDVPS(order, to, v, v)
				} else {
					if VMOVQ(row, order); size == 2 {
						VPADDB(order, order, order)
						VPUNPCKLBW(order, order, order)
						VPADDB(odd.AsX(), order, order)
					}
					move(from, v)
					move(to, old)
					VPSHUFB(order, v, v)
					VPBLENDVB(order, old, v, v)
				}
				move(v, to)
				POPCNTQ(mask, mask)
				ADDQ(mask, read)
			}
			ADDQ(U32(64*size), out)
		})
		Label(string(end))
		Store(e.i, Return("done"))
		Store(read, Return("read"))
	})
	e.finishVariants()
}

// fillMasked handles n words of the mask.
func fillMasked() {
	e := begin("fillMaskedAVX2", "func(variant int, out *byte, word uint64, mask *uint64, n int)", 32)
	out, masks, filled := parameter("out"), parameter("mask"), e.broadcast(parameter("word"))
	e.eachLane(laneSizes, func(size int) {
		word, v := e.vector(), e.vector()
		e.wholeLoop(1, func() {
			VPBROADCASTQ(e.at(masks, 8), word)
			for part := range 2 * size {
				lane := func(i int) int { return (32*part + i) / size }
				selected := e.tableAddress(func(i int) int { return 1 << (lane(i) % 8) })
				VPSHUFB(e.tableAddress(func(i int) int { return lane(i) / 8 }), word, v)
				e.and(selected, v, v)
				VPCMPEQB(selected, v, v)
				e.scope(func() { VPBLENDVB(v, filled, e.load(Mem{Base: out, Disp: 32 * part}, 1), v) })
				e.move(v, Mem{Base: out, Disp: 32 * part})
			}
			ADDQ(U32(64*size), out)
		})
	})
	e.finishVariants()
}

// scatter handles a positive number of groups of eight indices. It reads four groups
// further, to fetch their places early: stores that miss the cache wait in line.
func scatter() {
	const ahead = 4
	TEXT("scatterPrefetching", NOSPLIT, "func(size int, out, in *byte, indices *int32, groups, length int)")
	Pragma("noescape")
	laneSize, out, in := Load(Param("size"), GP64()), Load(Param("out"), GP64()), Load(Param("in"), GP64())
	indices, groups, length := Load(Param("indices"), GP64()), Load(Param("groups"), GP64()), Load(Param("length"), GP64())
	index, wrapped, element := GP64(), GP64(), GP64()
	for _, size := range laneSizes {
		loop, other := fmt.Sprint("lanes", size), fmt.Sprint("not", size)
		CMPQ(laneSize, U8(size))
		JNE(LabelRef(other))
		Label(loop)
		for i := range 8 {
			MOVLQSX(Mem{Base: indices, Disp: 4 * (8*ahead + i)}, index)
			PREFETCHT0(Mem{Base: out, Index: index, Scale: uint8(size)})
			MOVLQSX(Mem{Base: indices, Disp: 4 * i}, index)
			MOVQ(index, wrapped)
			ADDQ(length, wrapped)
			CMOVQCS(wrapped, index)
			bySize(size, MOVBQZX, MOVWQZX, MOVLQZX, MOVQ)(Mem{Base: in, Disp: size * i}, element)
			bySize(size, MOVB, MOVW, MOVL, MOVQ)(bySize(size, element.As8(), element.As16(), element.As32(), element.As64()), Mem{Base: out, Index: index, Scale: uint8(size)})
		}
		ADDQ(U8(32), indices)
		ADDQ(U8(8*size), in)
		DECQ(groups)
		JNE(LabelRef(loop))
		Label(other)
	}
	RET()
}

package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func (g gatherer) gatherTableAVX512(indexSize, size int) {
	wide := max(indexSize, size)
	next, lanes := g.positions(indexSize, wide), 64/wide
	var table [4]reg.VecPhysical
	read := func(i int) {
		ones, count, mask := GP64(), GP64(), GP64()
		MOVQ(I32(-1), ones)
		XORQ(mask, mask)
		IMUL3Q(U8(size), g.length, count)
		SUBQ(U32(64*i), count)
		CMOVQLT(mask, count)
		BZHIQ(count, ones, mask)
		if i == 0 {
			Comment("BZHI takes a count of 256 as 0.")
			CMPQ(count, U8(64))
			CMOVQGE(ones, mask)
		}
		KMOVQ(mask, reg.K2)
		table[i] = g.vector()
		VMOVDQU8_Z(Mem{Base: g.in, Disp: 64 * i}, reg.K2, table[i])
	}
	read(0)
	read(1)
	upperHalf := g.constant(size, uint64(128/size))
	permute := bySize(size, VPERMI2B, VPERMI2W, VPERMI2D, VPERMI2Q)
	store := func(v reg.VecPhysical) { g.move(sized(v, lanes*size), g.at(g.out, size)) }
	load := func() reg.VecPhysical {
		v := next()
		if wide > size {
			map[int]instruction{21: VPMOVWB, 41: VPMOVDB, 42: VPMOVDW}[10*wide+size](v, sized(v, lanes*size))
		}
		return v
	}
	long := g.label("long")
	CMPQ(g.length, U32(128/size))
	JG(long)
	g.coveringLoop(lanes, func() {
		v := load()
		permute(table[1], table[0], v)
		store(v)
	})
	JMP(LabelRef("done"))
	Label(string(long))
	read(2)
	read(3)
	g.coveringLoop(lanes, func() {
		v, upper := load(), g.vector()
		g.move(v, upper)
		bySize(size, VPTESTMB, VPTESTMW, VPTESTMD, VPTESTMQ)(upperHalf, v, reg.K2)
		permute(table[1], table[0], v)
		permute(table[3], table[2], upper)
		bySize(size, VMOVDQU8, VMOVDQU16, VMOVDQU32, VMOVDQU64)(upper, reg.K2, v)
		store(v)
	})
}

// bytePositions is positions for a list of at most 128 elements, or 127 if the indices are
// wider than bytes: those saturate. The step takes an offset in elements.
func (g gatherer) bytePositions(indexSize int) func(offset int) reg.VecPhysical {
	length, last := g.spread(g.length, 0, 1), g.spread(g.length, -1, 1)
	var unpack reg.VecPhysical
	if indexSize == 4 {
		unpack = g.table(func(i int) int { return []int{i/4%2*4 + i/8, 0, 0, 0}[i%4] })
	}
	return func(offset int) reg.VecPhysical {
		v, from := g.vector(), g.at(g.indices, indexSize).Offset(offset*indexSize)
		g.scope(func() {
			other := g.vector()
			switch g.move(from, v); indexSize {
			case 2:
				VPACKSSWB(from.Offset(32), v, v)
				VPERMQ(U8(0xD8), v, v)
			case 4:
				g.move(from.Offset(64), other)
				VPACKSSDW(from.Offset(32), v, v)
				VPACKSSDW(from.Offset(96), other, other)
				VPACKSSWB(other, v, v)
				VPERMD(v, unpack, v)
			}
			// As unsigned bytes, a negative index is the greater unless it is out of range.
			VPADDB(length, v, other)
			VPMINUB(other, v, v)
			VPSUBUSB(last, v, other)
			VPTEST(other, other)
			JNZ(LabelRef("done"))
		})
		return v
	}
}

// gatherTableAVX2 takes 16 elements of the list at a time, and shuffles each plane of their
// bytes. Positions before those are negative by then, and give 0. There are at least 128 bytes to write.
func (g gatherer) gatherTableAVX2(indexSize, size int) {
	next, sixteen, vectors := g.bytePositions(indexSize), g.constant(1, 16), max(1, 4/size)
	g.coveringLoop(32*vectors, func() {
		var positions, planes []reg.VecPhysical
		for k := range vectors {
			positions = append(positions, next(32*k))
		}
		part, start, top := g.vector(), GP64(), g.label("part")
		if size > 1 {
			for _, v := range positions {
				g.dealToHalves(v, 16/size)
			}
		}
		for range vectors * size {
			planes = append(planes, g.zero())
		}
		XORQ(start, start)
		Label(string(top))
		for k, plane := range planes {
			VBROADCASTI128(Mem{Base: g.in, Index: start, Scale: uint8(size), Disp: k % size * 16}, part)
			VPSHUFB(positions[k/size], part, part)
			g.xor(part, plane, plane)
		}
		for _, v := range positions {
			VPSUBB(sixteen, v, v)
		}
		ADDQ(U8(16), start)
		CMPQ(start, g.length)
		JL(top)
		for k := range vectors {
			var lanes []reg.VecPhysical
			lanes, part = transposeSquares(planes[k*size:][:size], part, 1)
			for i, v := range lanes {
				g.move(v, g.at(g.out, size).Offset(32*(k*size+i)))
			}
		}
	})
}

// dealToHalves puts the runs of the given number of bytes in the halves of v by turns.
func (e *emitter) dealToHalves(v reg.VecPhysical, run int) {
	if run < 8 {
		VPSHUFB(e.tableAddress(func(i int) int { return i%8/run*2*run + i%16/8*run + i%run }), v, v)
	}
	VPERMQ(U8(0xD8), v, v)
}

// gatherFew selects up to 64 bytes from up to 128, with no loop.
func gatherFew() {
	e := begin("gatherFewAVX512", "func(out, in, indices *byte, length, n int) (wrong uint64)", 64)
	g, ones, mask := newGatherer(e), GP64(), GP64()
	MOVQ(I32(-1), ones)
	low, high, v, length := e.vector(), e.vector(), e.vector(), e.vector()
	read := func(count reg.Register, from Mem, to reg.VecPhysical) {
		BZHIQ(count, ones, mask)
		KMOVQ(mask, reg.K1)
		VMOVDQU8_Z(from, reg.K1, to)
	}
	VPBROADCASTB(g.length.(reg.GPVirtual).As32(), length)
	read(g.length, Mem{Base: g.in}, low)
	SUBQ(U8(64), g.length)
	JLE(LabelRef("indices"))
	read(g.length, Mem{Base: g.in, Disp: 64}, high)
	Label("indices")
	read(e.n, Mem{Base: g.indices}, v)
	VPMOVB2M(v, reg.K2)
	VPADDB(length, v, reg.K2, v)
	VPCMPUB(U8(5), length, v, reg.K1, reg.K2)
	VPERMI2B(high, low, v)
	VMOVDQU8(v, reg.K1, Mem{Base: g.out})
	KMOVQ(reg.K2, mask)
	Store(mask, Return("wrong"))
	VZEROUPPER()
	RET()
}

// gatherFewBits selects a multiple of 32 bits from up to 128, by byte indices.
func gatherFewBits() {
	e := begin("gatherFewBitsAVX2", "func(out, in, indices *byte, length, n int) (done int)", 32)
	g, table := newGatherer(e), e.vector()
	VBROADCASTI128(Mem{Base: g.in}, table)
	next, nibble := g.positions(1, 1), g.constant(1, 0x0F)
	powers := g.table(func(i int) int { return 1 << (i % 8) })
	g.wholeLoop(32, func() {
		positions, v, found := next(), g.vector(), GP32()
		VPSRLW(U8(3), positions, v)
		g.and(nibble, v, v)
		VPSHUFB(v, table, v)
		VPSHUFB(positions, powers, positions)
		g.and(positions, v, v)
		VPCMPEQB(positions, v, v)
		VPMOVMSKB(v, found)
		MOVL(found, Mem{Base: g.out})
		ADDQ(U8(4), g.out)
	})
	Label("done")
	Store(e.i, Return("done"))
	VZEROUPPER()
	RET()
}

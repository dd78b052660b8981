package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// sparseWhere is added to the variant of Where for a mask with few 1s.
const sparseWhere = 16

// storeLead is how many bytes ahead to prefetch a destination. Stores that straddle cache
// lines are about half as fast without it.
const storeLead = 512

// compressor writes a loop that keeps the elements whose bit is set in mask.
type compressor struct {
	*emitter
	out, mask, room reg.Register
	written         reg.Register
	in              reg.Register // nil if the elements are their own indices
}

func newCompressor(e *emitter, in reg.Register) compressor {
	c := compressor{e, Load(Param("out"), GP64()), Load(Param("mask"), GP64()), Load(Param("room"), GP64()), GP64(), in}
	XORQ(c.written, c.written)
	return c
}

func init() {
	family("compress", func() {
		// AVX2 stops at a multiple of 32 elements, once there is not room for 32 more.
		atEachLevel("compress", "func(variant int, out, in *byte, mask *uint64, n, room int) (done, written int)", func(e *emitter) {
			c := newCompressor(e, Load(Param("in"), GP64()))
			e.eachLane(laneSizes, c.compress)
		})
		atEachLevel("where", "func(variant int, out *byte, mask *uint64, n, room int) (done, written int)", func(e *emitter) {
			c := newCompressor(e, nil)
			e.eachLane(laneSizes, c.compress)
			for _, size := range either(e, nil, laneSizes[1:3]) {
				e.variant(sparseWhere+size, fmt.Sprint("sparse, ", size, "-byte lanes"), func() { c.whereSparse(size) })
			}
		})
		extractBits()
		atEachLevel("repeat", "func(variant int, out, in, counts *byte, n, room int) (done, written int)", func(e *emitter) {
			for _, countSize := range laneSizes[:3] {
				for _, size := range laneSizes {
					e.variant(countSize*16+size, fmt.Sprint(countSize, "-byte counts, ", size, "-byte lanes"), func() { e.repeat(countSize, size) })
				}
			}
		})
	})
}

func (c compressor) next(size int) Mem { return Mem{Base: c.out, Index: c.written, Scale: uint8(size)} }

// maskByte is the address of the bit for the current element.
func (c compressor) maskByte() Mem {
	index := GP64()
	MOVQ(c.i, index)
	SHRQ(U8(3), index)
	return Mem{Base: c.mask, Index: index, Scale: 1}
}

// whileRoom runs step on each whole group of elements while out has room for all of them.
func (c compressor) whileRoom(group int, step func()) {
	limit, end := GP64(), c.label("full")
	LEAQ(Mem{Base: c.room, Disp: -group}, limit)
	c.wholeLoop(group, func() {
		CMPQ(c.written, limit)
		JG(end)
		step()
	})
	Label(string(end))
}

// eachWord runs step on each word of the mask that is left, without the bits past the end.
func (c compressor) eachWord(step func(word reg.GPVirtual)) {
	top, whole, end := c.label("word"), c.label("whole"), c.label("words")
	word, left := GP64(), GP64()
	Label(string(top))
	CMPQ(c.written, c.room)
	JGE(end)
	MOVQ(c.maskByte(), word)
	MOVQ(c.n, left)
	SUBQ(c.i, left)
	CMPQ(left, U8(64))
	JGE(whole)
	BZHIQ(left, word, word)
	Label(string(whole))
	c.scope(func() { step(word) })
	ADDQ(U8(64), c.i)
	JMP(top)
	Label(string(end))
}

// firstLanes sets K2 to the first count lanes.
func firstLanes(count reg.Register) {
	mask := GP64()
	MOVQ(I32(-1), mask)
	BZHIQ(count, mask, mask)
	KMOVQ(mask, reg.K2)
}

func storeMasked(v reg.VecPhysical, to Mem, size int) {
	bySize(size, VMOVDQU8, VMOVDQU16, VMOVDQU32, VMOVDQU64)(v, reg.K2, to)
}

func (c compressor) compress(size int) {
	if c.avx512 {
		c.compressAVX512(size)
	} else {
		c.compressAVX2(size)
	}
	Store(c.written, Return("written"))
}

func (c compressor) compressAVX512(size int) {
	lanes := 64 / size
	var indices, step reg.VecPhysical
	if c.in == nil {
		indices, step = c.laneNumbers(size), c.constant(size, uint64(lanes))
	}
	v, count := c.vector(), GP64()
	// keep leaves in v those elements of one vector that K1 names.
	keep := func(part int, masked bool) {
		switch {
		case c.in == nil:
			c.move(indices, v)
			laneAddition(size)(step, indices, indices)
		case masked:
			bySize(size, VMOVDQU8_Z, VMOVDQU16_Z, VMOVDQU32_Z, VMOVDQU64_Z)(c.at(c.in, size).Offset(64*part), reg.K1, v)
		default:
			c.move(c.at(c.in, size).Offset(64*part), v)
		}
		bySize(size, VPCOMPRESSB, VPCOMPRESSW, VPCOMPRESSD, VPCOMPRESSQ)(v, reg.K1, v)
	}
	c.whileRoom(64, func() {
		address := c.maskByte()
		for part := range size {
			bits := address.Offset(part * lanes / 8)
			bySize(size, KMOVQ, KMOVD, KMOVW, KMOVB)(bits, reg.K1)
			bySize(size, MOVQ, MOVLQZX, MOVWQZX, MOVBQZX)(bits, count)
			keep(part, false)
			POPCNTQ(count, count)
			PREFETCHT0(c.next(size).Offset(storeLead))
			c.move(v, c.next(size))
			ADDQ(count, c.written)
		}
	})
	c.eachWord(func(word reg.GPVirtual) {
		for part := range size {
			KMOVQ(word, reg.K1)
			MOVQ(word, count)
			if size > 1 {
				SHLQ(U8(64-lanes), count)
				SHRQ(U8(lanes), word)
			}
			POPCNTQ(count, count)
			keep(part, true)
			firstLanes(count)
			storeMasked(v, c.next(size), size)
			ADDQ(count, c.written)
		}
	})
}

// whereSparse compresses a whole word to byte offsets, and widens as many as there are.
func (c compressor) whereSparse(size int) {
	lanes := 64 / size
	offsets, base, step := c.laneNumbers(1), c.zero(), c.constant(size, 64)
	found, v := c.vector(), c.vector()
	c.eachWord(func(word reg.GPVirtual) {
		to, more, end := GP64(), c.label("more"), c.label("enough")
		KMOVQ(word, reg.K1)
		c.move(offsets, found)
		VPCOMPRESSB(found, reg.K1, found)
		POPCNTQ(word, word)
		LEAQ(c.next(size), to)
		ADDQ(word, c.written)
		Label(string(more))
		bySize(size, nil, VPMOVZXBW, VPMOVZXBD)(sized(found, lanes), v)
		laneAddition(size)(base, v, v)
		firstLanes(word)
		storeMasked(v, Mem{Base: to}, size)
		SUBQ(U8(lanes), word)
		JLE(end)
		VALIGND(U8(lanes/4), found, found, found)
		ADDQ(U8(64), to)
		JMP(more)
		Label(string(end))
		laneAddition(size)(step, base, base)
	})
	Store(c.written, Return("written"))
}

var onesTables = map[int]Mem{}

// onesTable has a row of 8 bytes for each mask of 8/parts bits. It lists the
// positions of the 1s, each as that many consecutive parts.
func onesTable(parts int) reg.Register {
	address, ok := onesTables[parts]
	if !ok {
		address = GLOBL(fmt.Sprint("ones", parts), RODATA|NOPTR)
		for mask := range 1 << (8 / parts) {
			row, shift := uint64(0), 0
			for rest := uint(mask); rest != 0; rest &= rest - 1 {
				for part := range parts {
					row, shift = row|uint64(bits.TrailingZeros(rest)*parts+part)<<shift, shift+8
				}
			}
			DATA(8*mask, U64(row))
		}
		onesTables[parts] = address
	}
	table := GP64()
	LEAQ(address, table)
	return table
}

func (c compressor) compressAVX2(size int) {
	if size == 8 && c.in == nil {
		return
	}
	table := onesTable(max(size/4, 1))
	order := sized(c.vector(), 8*min(size, 4))
	v := sized(c.vector(), 8*min(size, 4))
	base, step := c.zero(), c.constant(size, 8)
	odd := c.constant(2, 0x100)
	move := c.move
	if size == 1 {
		move = func(from, to Op) { VMOVQ(from, to) }
	}
	keep := func(mask reg.Register, from Mem) {
		row := Mem{Base: table, Index: mask, Scale: 8}
		switch {
		case c.in == nil:
			if size == 1 {
				VMOVQ(row, v)
			} else {
				bySize(size, nil, VPMOVZXBW, VPMOVZXBD)(row, v)
			}
			laneAddition(size)(sized(base, 8*size), v, v)
			laneAddition(size)(step, base, base)
		case size >= 4:
			VPMOVZXBD(row, order)
			VPERMD(from, order, v)
		default:
			VMOVQ(row, order)
			if size == 2 {
				VPADDB(order, order, order)
				VPUNPCKLBW(order, order, order)
				VPADDB(odd.AsX(), order, order)
			}
			move(from, v)
			VPSHUFB(order, v, v)
		}
		move(v, c.next(size))
		POPCNTQ(mask, mask)
		ADDQ(mask, c.written)
	}
	c.whileRoom(32, func() {
		word, mask := GP64(), GP64()
		MOVLQZX(c.maskByte(), word)
		lanes := min(8, 32/size)
		for part := range 32 / lanes {
			MOVQ(word, mask)
			ANDQ(U32(1<<lanes-1), mask)
			SHRQ(U8(lanes), word)
			keep(mask, c.at(c.in, size).Offset(part*lanes*size))
		}
	})
}

// extractBits compresses n whole words. It stores the words that it completes, and
// returns the bits left over.
func extractBits() {
	TEXT("compressBitsBMI2", NOSPLIT, "func(out, in, mask *uint64, n int) (written int, pending uint64)")
	Pragma("noescape")
	out, in, mask, n := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("mask"), GP64()), Load(Param("n"), GP64())
	i, written, pending, word, count, shifted, index := GP64(), GP64(), GP64(), GP64(), GP64(), GP64(), GP64()
	XORQ(i, i)
	XORQ(written, written)
	XORQ(pending, pending)
	Label("loop")
	MOVQ(Mem{Base: mask, Index: i, Scale: 8}, count)
	MOVQ(Mem{Base: in, Index: i, Scale: 8}, word)
	PEXTQ(count, word, word)
	POPCNTQ(count, count)
	SHLXQ(written, word, shifted)
	ORQ(shifted, pending)
	MOVQ(written, index)
	SHRQ(U8(6), index)
	MOVQ(pending, Mem{Base: out, Index: index, Scale: 8})
	Comment("What did not fit starts the next word.")
	MOVQ(written, shifted)
	NOTQ(shifted)
	SHRQ(U8(1), word)
	SHRXQ(shifted, word, word)
	ADDQ(count, written)
	MOVQ(written, count)
	SHRQ(U8(6), count)
	CMPQ(count, index)
	CMOVQNE(word, pending)
	INCQ(i)
	CMPQ(i, n)
	JL(LabelRef("loop"))
	Store(written, Return("written"))
	Store(pending, Return("pending"))
	RET()
}

// repeat overwrites whole vectors, so it stops at an element without a vector of room after it.
func (e *emitter) repeat(countSize, size int) {
	out, in, counts := Load(Param("out"), GP64()), Load(Param("in"), GP64()), Load(Param("counts"), GP64())
	limit, written, end, count := Load(Param("room"), GP64()), GP64(), GP64(), GP64()
	bytes := min(e.bytes, max(16, 8*size))
	v := sized(e.vector(), bytes)
	SUBQ(U8(bytes/size), limit)
	XORQ(written, written)
	more, stop := e.label("more"), e.label("stop")
	e.wholeLoop(1, func() {
		bySize(countSize, MOVBQSX, MOVWQSX, MOVLQSX)(e.at(counts, countSize), count)
		LEAQ(Mem{Base: written, Index: count, Scale: 1}, end)
		CMPQ(end, limit)
		JG(stop)
		bySize(size, VPBROADCASTB, VPBROADCASTW, VPBROADCASTD, VPBROADCASTQ)(e.at(in, size), v)
		Label(string(more))
		e.move(v, Mem{Base: out, Index: written, Scale: uint8(size)})
		ADDQ(U8(bytes/size), written)
		CMPQ(written, end)
		JL(more)
		MOVQ(end, written)
	})
	Label(string(stop))
	Store(written, Return("written"))
}

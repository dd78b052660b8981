package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Zipping two to eight lists takes a vector from each, and gives as many vectors of their
// lanes in turn. Shuffles stay within 16 bytes, so each half of a vector does its own block.

func init() {
	family("zip", func() {
		defineZip("zipAVX2", (*zipper).zip)
		defineZip("unzipAVX2", (*zipper).unzip)
		repeatLanes()
	})
}

type zipper struct {
	*emitter
	ways, size int
	zipped     reg.Register
	lists      []reg.Register
	spare      reg.VecPhysical
}

// defineZip writes a function for lists of n bytes, at least a vector. The variant is 16×ways+size.
func defineZip(name string, step func(*zipper)) {
	e := begin(name, "func(variant int, zipped *byte, lists *[8]*byte, n int)", 32)
	zipped, addresses := parameter("zipped"), parameter("lists")
	for ways := 2; ways <= 8; ways++ {
		for _, size := range laneSizes {
			if ways > 4 && size == 8 {
				break // squares do as well
			}
			e.variant(16*ways+size, fmt.Sprint(ways, " lists of ", size, "-byte lanes"), func() {
				z := &zipper{emitter: e, ways: ways, size: size, zipped: GP64(), spare: e.vector()}
				for i := range ways {
					z.lists = append(z.lists, derived(Mem{Base: addresses, Disp: 8 * i}))
				}
				e.coveringLoop(32, func() {
					IMUL3Q(U8(ways), e.i, z.zipped)
					ADDQ(zipped, z.zipped)
					step(z)
				})
			})
		}
	}
	e.finishVariants()
}

// combine is a new vector in which byte i of each half comes from the given byte of the given part.
func (z *zipper) combine(parts []Op, source func(i int) (part, at int)) reg.VecPhysical {
	v, other := z.vector(), z.spare
	target := v
	for k, from := range parts {
		used := false
		order := func(i int) int {
			if part, at := source(i % 16); part == k {
				used = true
				return at
			}
			return 0x80
		}
		for i := range 16 {
			order(i)
		}
		if !used {
			continue
		}
		if IsMem(from) {
			z.move(from, target)
			from = target
		}
		if VPSHUFB(z.tableAddress(order), from, target); target == other {
			z.or(other, v, v)
		}
		target = other
	}
	return v
}

// half is the address of 16 bytes in the lower or upper block of zipped lanes.
func (z *zipper) half(block, k int) Mem { return Mem{Base: z.zipped, Disp: 16 * (block*z.ways + k)} }

func (z *zipper) zip() {
	var parts []Op
	var results []reg.VecPhysical
	for _, list := range z.lists {
		// Parts for which there is no register are read each time.
		if len(parts)+z.ways < 14 {
			parts = append(parts, z.load(z.at(list, 1), 1))
		} else {
			parts = append(parts, z.at(list, 1))
		}
	}
	for k := range z.ways {
		results = append(results, z.combine(parts, func(i int) (int, int) {
			lane := (16*k + i) / z.size
			return lane % z.ways, lane/z.ways*z.size + i%z.size
		}))
	}
	// Halves are paired up, so that every store is of a whole vector.
	v := z.spare
	for k := 0; k < 2*z.ways; k += 2 {
		VPERM2I128(U8(k/z.ways|(2+(k+1)/z.ways)<<4), results[(k+1)%z.ways], results[k%z.ways], v)
		z.move(v, z.half(0, k))
	}
}

func (z *zipper) unzip() {
	var parts []Op
	for k := range z.ways {
		v := z.vector()
		z.move(z.half(0, k), v.AsX())
		VINSERTI128(U8(1), z.half(1, k), v, v)
		parts = append(parts, v)
	}
	for k, list := range z.lists {
		z.scope(func() {
			z.move(z.combine(parts, func(i int) (int, int) {
				at := (i/z.size*z.ways+k)*z.size + i%z.size
				return at / 16, at % 16
			}), z.at(list, 1))
		})
	}
}

// repeatLanes stores each lane of n bytes, at least a vector, 2 to 8 times, or a byte up to 16.
// The variant is 16×times+size.
func repeatLanes() {
	e := begin("repeatLanesAVX2", "func(variant int, out, in *byte, n int)", 32)
	out, in := parameter("out"), parameter("in")
	for times := 2; times <= 16; times++ {
		for _, size := range laneSizes {
			if times > 8 && size > 1 {
				break
			}
			e.variant(16*times+size, fmt.Sprint(size, "-byte lanes ", times, " times"), func() {
				v, to := e.vector(), GP64()
				source := func(at int) int { return at/size/times*size + at%size }
				start := func(k int) int { return min(source(32*k), 16) }
				var orders []Op
				for k := range times {
					if order := func(i int) int { return source(32*k+i) - start(k) }; k < 12 {
						orders = append(orders, e.table(order))
					} else {
						orders = append(orders, e.tableAddress(order))
					}
				}
				e.coveringLoop(32, func() {
					IMUL3Q(U8(times), e.i, to)
					for k, order := range orders {
						VBROADCASTI128(e.at(in, 1).Offset(start(k)), v)
						VPSHUFB(order, v, v)
						e.move(v, Mem{Base: out, Index: to, Scale: 1, Disp: 32 * k})
					}
				})
			})
		}
	}
	e.finishVariants()
}

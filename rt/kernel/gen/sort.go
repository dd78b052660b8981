package main

import (
	"fmt"
	"math/bits"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The two halves of a quicksort. AVX2 has no minimum of 64-bit keys, and leaves them to the radix sort.
func init() {
	family("sort", func() {
		for _, size := range []int{4, 8} {
			partitionKeys(size)
			sortNetworks(size)
		}
		partitionKeysAVX2()
		sortNetworksAVX2()
	})
}

func partitionKeys(size int) {
	TEXT(fmt.Sprint("partition", 8*size, "AVX512"), NOSPLIT, "func(keys, highs *byte, pivot int64, n int) (lows int)")
	Pragma("noescape")
	e := &emitter{avx512: true, bytes: 64, n: Load(Param("n"), GP64()), i: GP64()}
	keys, highs, lows := Load(Param("keys"), GP64()), Load(Param("highs"), GP64()), GP64()
	XORQ(e.i, e.i)
	XORQ(lows, lows)
	pivot, number := e.vector(), GP64()
	Load(Param("pivot"), number)
	bySize(size, nil, nil, VPBROADCASTD, VPBROADCASTQ)(bySize(size, nil, nil, number.As32(), number.As64()), pivot)
	compress := bySize(size, nil, nil, VPCOMPRESSD_Z, VPCOMPRESSQ_Z)
	e.loop(64/size, func() {
		v, low, count, at := e.load(e.at(keys, size), size), e.vector(), GP64(), GP64()
		bySize(size, nil, nil, VPCMPGTD, VPCMPGTQ)(e.underMask(v, pivot, reg.K2)...)
		KNOTW(reg.K2, reg.K3)
		KMOVW(reg.K2, count.As32())
		compress(v, reg.K2, low)
		compress(v, reg.K3, v)
		MOVQ(e.i, at)
		SUBQ(lows, at)
		// Neither store reaches past the elements that have been read.
		e.store(low, Mem{Base: keys, Index: lows, Scale: uint8(size)}, size)
		e.store(v, Mem{Base: highs, Index: at, Scale: uint8(size)}, size)
		POPCNTQ(count, count)
		ADDQ(count, lows)
	})
	Store(lows, Return("lows"))
	VZEROUPPER()
	RET()
}

// network is a bitonic sorting network over whole registers.
type network struct {
	avx512      bool
	size, lanes int
	swaps       map[int]reg.VecPhysical // by what to xor a lane's index with
	free        [2]reg.VecPhysical
}

func sortNetworks(size int) {
	TEXT(fmt.Sprint("network", 8*size, "AVX512"), NOSPLIT, "func(keys *byte, n int)")
	Pragma("noescape")
	e := &emitter{avx512: true, bytes: 64}
	keys, n := Load(Param("keys"), GP64()), Load(Param("n"), GP64())
	w := network{avx512: true, size: size, lanes: 64 / size, swaps: map[int]reg.VecPhysical{}, free: [2]reg.VecPhysical{e.vector(), e.vector()}}
	inLanes := func(number func(lane int) int) reg.VecPhysical {
		return e.table(func(i int) int { return number(i/size) >> (8 * (i % size)) })
	}
	for step := 1; step < w.lanes; step *= 2 {
		for _, pattern := range []int{step, 2*step - 1} {
			if w.swaps[pattern] == nil {
				w.swaps[pattern] = inLanes(func(lane int) int { return lane ^ pattern })
			}
		}
		upper := GP32()
		MOVL(U32([]int{0xAAAA, 0xCCCC, 0xF0F0, 0xFF00}[bits.Len(uint(step))-1]), upper)
		KMOVW(upper, upperLanes(step))
	}
	greatest, left, step := e.constant(size, 1<<(8*size-1)-1), e.vector(), e.constant(size, uint64(w.lanes))
	subtract, greater := bySize(size, nil, nil, VPSUBD, VPSUBQ), bySize(size, nil, nil, VPCMPGTD, VPCMPGTQ)
	move, zero := bySize(size, nil, nil, VMOVDQU32, VMOVDQU64), e.zero()
	VMOVQ(n, left.AsX())
	bySize(size, nil, nil, VPBROADCASTD, VPBROADCASTQ)(left.AsX(), left)
	subtract(inLanes(func(lane int) int { return lane }), left, left)
	remaining := e.vector()

	for count := 1; count <= 16; count *= 2 {
		larger := e.label("larger")
		if count < 16 {
			CMPQ(n, U32(count*w.lanes))
			JG(larger)
		}
		Commentf("%d vectors, padded with the greatest key", count)
		vectors := []reg.VecPhysical{
			reg.Z16, reg.Z17, reg.Z18, reg.Z19, reg.Z20, reg.Z21, reg.Z22, reg.Z23,
			reg.Z24, reg.Z25, reg.Z26, reg.Z27, reg.Z28, reg.Z29, reg.Z30, reg.Z31,
		}[:count]
		// The first half is known to be whole. For the rest, K5 gets the lanes in use.
		each := func(whole, partial func(v reg.VecPhysical, at Mem)) {
			e.move(left, remaining)
			for i, v := range vectors {
				if at := (Mem{Base: keys, Disp: 64 * i}); i < count/2 {
					whole(v, at)
				} else {
					greater(zero, remaining, reg.K5)
					partial(v, at)
				}
				subtract(step, remaining, remaining)
			}
		}
		each(func(v reg.VecPhysical, at Mem) { move(at, v) }, func(v reg.VecPhysical, at Mem) {
			move(greatest, v)
			move(at, reg.K5, v)
		})
		saved := w.free
		w.sort(vectors)
		each(func(v reg.VecPhysical, at Mem) { move(v, at) }, func(v reg.VecPhysical, at Mem) { move(v, reg.K5, at) })
		w.free = saved
		VZEROUPPER()
		RET()
		if count < 16 {
			Label(string(larger))
		}
	}
}

// upperLanes masks the lanes whose index has the highest bit of a pattern.
func upperLanes(pattern int) reg.Register {
	return []reg.Register{reg.K1, reg.K2, reg.K3, reg.K4}[bits.Len(uint(pattern))-1]
}

// sort leaves the sorted keys in vectors, whose registers it may exchange for others.
func (w *network) sort(vectors []reg.VecPhysical) {
	for run := 2; run <= w.lanes; run *= 2 {
		w.exchangeLanes(vectors, run-1)
		for step := run / 4; step > 0; step /= 2 {
			w.exchangeLanes(vectors, step)
		}
	}
	for run := 2; run <= len(vectors); run *= 2 {
		for start := 0; start < len(vectors); start += run {
			// With its second half reversed, a run rises and then falls.
			upper := vectors[start+run/2 : start+run]
			slices.Reverse(upper)
			for _, v := range upper {
				w.permute(w.lanes-1, v, v)
			}
		}
		for step := run / 2; step > 0; step /= 2 {
			for i := range vectors {
				if i&step == 0 {
					w.exchange(&vectors[i], vectors[i+step])
				}
			}
		}
		for step := w.lanes / 2; step > 0; step /= 2 {
			w.exchangeLanes(vectors, step)
		}
	}
}

func (w *network) permute(pattern int, from, to reg.VecPhysical) {
	if !w.avx512 {
		permuteAVX2(pattern, from, to)
		return
	}
	bySize(w.size, nil, nil, VPERMD, VPERMQ)(from, w.swaps[pattern], to)
}

// The greater of two keys is the xor of both and the lesser, which spares the one port that compares.
const xorOfThree = U8(0x96)

func (w *network) exchange(low *reg.VecPhysical, high reg.VecPhysical) {
	least := w.free[0]
	bySize(w.size, nil, nil, VPMINSD, VPMINSQ)(*low, high, least)
	if w.avx512 {
		VPTERNLOGD(xorOfThree, *low, least, high)
	} else {
		VPMAXSD(*low, high, high)
	}
	*low, w.free[0] = least, *low
}

func (w *network) exchangeLanes(vectors []reg.VecPhysical, pattern int) {
	for i, v := range vectors {
		least, partners := w.free[0], w.free[1]
		w.permute(pattern, v, partners)
		bySize(w.size, nil, nil, VPMINSD, VPMINSQ)(v, partners, least)
		if w.avx512 {
			bySize(w.size, nil, nil, VPTERNLOGD, VPTERNLOGQ)(xorOfThree, v, partners, upperLanes(pattern), least)
		} else {
			keepUpperAVX2(pattern, v, partners, least)
		}
		vectors[i], w.free[0] = least, v
	}
}

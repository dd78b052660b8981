package kernel

import (
	"fmt"
	"slices"
	"testing"
)

func randomLanes[T Lane](r *trial, n int) []T {
	return buffer(r, n, func() T { return T(r.Uint64()) })
}

func bitAt(words []uint64, i int) bool { return words[i>>6]>>(i&63)&1 != 0 }

func bitsOf(words []uint64, n int) []bool {
	all := make([]bool, n)
	for i := range all {
		all[i] = bitAt(words, i)
	}
	return all
}

// randomMask is r.n bits of a random density, followed by garbage, and the positions of the 1s.
func randomMask(r *trial) (mask []uint64, ones []int) {
	mask = randomLanes[uint64](r, (r.n+63)>>6)
	density := []float64{0.003, 0.05, 0.15, 0.5, 0.9, 1}[r.IntN(6)]
	for i := range r.n {
		mask[i>>6] &^= 1 << (i & 63)
		if r.Float64() < density {
			mask[i>>6] |= 1 << (i & 63)
			ones = append(ones, i)
		}
	}
	return mask, ones
}

func picked[T any](from []T, positions []int) []T {
	result := make([]T, len(positions))
	for i, position := range positions {
		result[i] = from[position]
	}
	return result
}

// same passes on a result for checkKernel, once it has been held against the definition.
func same[T comparable](got, want []T) []T {
	if !slices.Equal(got, want) {
		panic("the result differs from the definition")
	}
	return got
}

var longTrials = []int{2000, 2047, 3001, 4096, 5000, 6000, 7777, 9000, 9001, 9002}

func TestMovingLanes(t *testing.T) {
	t.Run("1 byte", checkMovingLanes[uint8])
	t.Run("2 bytes", checkMovingLanes[uint16])
	t.Run("4 bytes", checkMovingLanes[uint32])
	t.Run("8 bytes", checkMovingLanes[uint64])
}

func checkMovingLanes[T Lane](t *testing.T) {
	checkKernel(t, "Broadcast", func(r *trial) []T {
		dst, v := buffer[T](r, r.n, nil), T(r.Uint64())
		Broadcast(dst, v)
		return same(dst, slices.Repeat([]T{v}, r.n))
	})
	checkKernel(t, "Iota", func(r *trial) []T {
		dst := randomLanes[T](r, r.n)
		Iota(dst)
		return dst
	})
	checkKernel(t, "Reverse", func(r *trial) []T {
		dst, src := buffer[T](r, r.n, nil), randomLanes[T](r, r.n)
		Reverse(dst, src)
		slices.Reverse(src)
		return same(dst, src)
	})
	checkKernel(t, "Compress", func(r *trial) []T {
		mask, ones := randomMask(r)
		dst, src := buffer[T](r, len(ones), nil), randomLanes[T](r, r.n)
		Compress(dst, src, mask)
		return same(dst, picked(src, ones))
	}, longTrials...)
	checkKernel(t, "Where", func(r *trial) []T {
		mask, ones := randomMask(r)
		dst, all := buffer[T](r, len(ones), nil), make([]T, r.n)
		Iota(all)
		Where(dst, mask, r.n)
		return same(dst, picked(all, ones))
	}, longTrials...)
	checkKernel(t, "Transpose", func(r *trial) []T {
		rows, columns := 1+r.n%300, 1+r.IntN([]int{7, 17, 33, 300}[r.IntN(4)])
		if r.IntN(2) == 0 {
			rows, columns = columns, rows
		}
		dstStep, srcStep := rows+r.IntN(2), columns+r.IntN(2)
		dst, src := buffer[T](r, (columns-1)*dstStep+rows, nil), randomLanes[T](r, (rows-1)*srcStep+columns)
		want := slices.Clone(dst)
		for i := range rows * columns {
			want[i%columns*dstStep+i/columns] = src[i/columns*srcStep+i%columns]
		}
		size := laneSize[T]()
		Transpose(size, Walk{address(dst), dstStep * size}, Walk{address(src), srcStep * size}, rows, columns)
		return same(dst, want)
	}, slices.Repeat([]int{64, 65, 130, 299}, 40)...)
	checkIndexed[T, int8](t)
	checkIndexed[T, int16](t)
	checkIndexed[T, int32](t)
}

// randomIndices is r.n indices for a list of a random length. One of them may be out of range.
func randomIndices[I Index](r *trial) (indices []I, length int, positions []int, valid bool) {
	length = []int{1 + r.IntN([]int{4, 16, 32, 64, 128, 256, 1000}[r.IntN(7)]), 127 + r.IntN(3)}[r.IntN(8)/7]
	reach := min(length, 1<<(8*laneSize[I]()-1))
	negatives := reach * r.IntN(2)
	indices = buffer(r, r.n, func() I { return I(r.IntN(reach+negatives) - negatives) })
	for _, index := range indices {
		positions = append(positions, (int(index)+length)%length)
	}
	if wrong := []int{length, -length - 1, 127, -128, 256, 1 << 16}[r.IntN(6)]; r.n > 0 && int(I(wrong)) == wrong && (wrong >= length || wrong < -length) && r.IntN(4) == 0 {
		indices[r.IntN(r.n)] = I(wrong)
		return indices, length, nil, false
	}
	return indices, length, positions, true
}

func checkIndexed[T Lane, I Index](t *testing.T) {
	checkKernel(t, "Gather", func(r *trial) []T {
		indices, length, positions, valid := randomIndices[I](r)
		dst, src := buffer[T](r, r.n, nil), randomLanes[T](r, length)
		same([]bool{Gather(dst, src, indices)}, []bool{valid})
		return same(dst[:len(positions)], picked(src, positions))
	}, slices.Repeat([]int{130, 600, 700}, 20)...)
	checkKernel(t, "GatherBits", func(r *trial) []bool {
		indices, length, positions, valid := randomIndices[I](r)
		dst, src := buffer[uint64](r, (r.n+63)>>6, nil), randomLanes[uint64](r, (length+63)>>6)
		same([]bool{GatherBits(dst, src, length, indices)}, []bool{valid})
		return same(bitsOf(dst, len(positions)), picked(bitsOf(src, length), positions))
	})
	checkKernel(t, "Repeat", func(r *trial) []T {
		most := []int{2, 5, 70}[r.IntN(3)]
		counts, src := buffer(r, r.n, func() I { return I(r.IntN(most)) }), randomLanes[T](r, r.n)
		var want []T
		for i, n := range counts {
			want = append(want, slices.Repeat(src[i:i+1], int(n))...)
		}
		dst := buffer[T](r, len(want), nil)
		Repeat(dst, src, counts)
		return same(dst, want)
	})
}

func TestMovingRows(t *testing.T) {
	for _, widest := range []int{2, 4, 9, 40, 200} {
		checkKernel(t, fmt.Sprint("CopyRows up to ", widest), func(r *trial) []byte {
			n, width := r.n+1, 1+r.IntN(widest)
			toStep, fromStep := width+r.IntN(2)*r.IntN(5), r.IntN(3*width+4)-width
			dst := randomLanes[uint8](r, (n-1)*toStep+width)
			src, from := randomLanes[uint8](r, (n-1)*max(fromStep, -fromStep)+width), (n-1)*max(-fromStep, 0)
			want := slices.Clone(dst)
			for i := range n {
				copy(want[i*toStep:][:width], src[from+i*fromStep:])
			}
			CopyRows(Walk{address(dst), toStep}, Walk{address(src[from:]), fromStep}, width, n)
			return same(dst, want)
		})
	}
	for _, size := range []int{1, 2, 3, 4, 8, 20, 33, 70} {
		checkKernel(t, fmt.Sprint("CopyPattern of size ", size), func(r *trial) []byte {
			n, length := r.n+1, 1+r.IntN(12)
			cells, step := buffer(r, 1+r.IntN(12), func() int { return r.IntN(length) }), size*(1+r.IntN(length))
			src := randomLanes[uint8](r, (n-1)*step+(slices.Max(cells)+1)*size)
			var want []byte
			for i := range n {
				for _, cell := range cells {
					want = append(want, src[i*step+cell*size:][:size]...)
				}
			}
			dst := buffer[uint8](r, len(want), nil)
			CopyPattern(address(dst), Walk{address(src), step}, cells, size, n)
			return same(dst, want)
		})
	}
}

func TestCopyBytes(t *testing.T) {
	checkKernel(t, "CopyBytes", func(r *trial) []byte {
		dst, src := buffer[uint8](r, 9*r.n, nil), randomLanes[uint8](r, 9*r.n)
		CopyBytes(firstByte(dst), firstByte(src), len(src))
		return same(dst, src)
	})
}

func TestInterleave(t *testing.T) {
	checkKernel(t, "Interleave", func(r *trial) []byte {
		most := []int{2, 8, 40}[r.IntN(3)]
		n, wSize, xSize := r.n+1, 1+r.IntN(most), 1+r.IntN(most)
		step := wSize + xSize + r.IntN(3)
		dst, w, x := randomLanes[uint8](r, (n-1)*step+wSize+xSize), randomLanes[uint8](r, n*wSize), randomLanes[uint8](r, n*xSize)
		want := slices.Clone(dst)
		for i := range n {
			copy(want[i*step:], slices.Concat(w[i*wSize:][:wSize], x[i*xSize:][:xSize]))
		}
		Interleave(Walk{address(dst), step}, Walk{address(w), wSize}, Walk{address(x), xSize}, n)
		return same(dst, want)
	})
}

func TestRepeatCells(t *testing.T) {
	for _, size := range []int{1, 2, 3, 4, 8, 20} {
		for _, most := range []int{4, 12, 40} {
			checkKernel(t, fmt.Sprint("RepeatCells of size ", size, " up to ", most), func(r *trial) []byte {
				n, times := r.n+1, 1+r.IntN(most)
				dst, src := buffer[uint8](r, n*size*times, nil), randomLanes[uint8](r, n*size)
				var want []byte
				for cell := range slices.Chunk(src, size) {
					want = append(want, slices.Repeat(cell, times)...)
				}
				RepeatCells(address(dst), address(src), size, times, n)
				return same(dst, want)
			})
		}
	}
}

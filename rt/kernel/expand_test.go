package kernel

import (
	"slices"
	"testing"
)

func TestExpand(t *testing.T) {
	testExpand[uint8](t)
	testExpand[uint16](t)
	testExpand[uint32](t)
	testExpand[uint64](t)
}

func testExpand[T Lane](t *testing.T) {
	checkKernel(t, "Expand", func(r *trial) []T {
		random := func() T { return T(r.Uint64()) }
		mask := buffer(r, (r.n+63)>>6, r.Uint64)
		var places []int32
		for i := range r.n {
			if mask[i>>6]>>(i&63)&1 != 0 {
				places = append(places, int32(i-r.n*r.IntN(2)))
			}
		}
		indices := buffer[int32](r, len(places), nil)
		copy(indices, places)
		dst, src := buffer(r, r.n, random), buffer(r, len(indices), random)
		scattered := slices.Clone(dst)
		Scatter(scattered, src, indices)
		if Expand(dst, src, mask); !slices.Equal(dst, scattered) {
			t.Fatalf("Expand gave %v, and Scatter %v", dst, scattered)
		}
		return dst
	}, longTrials...)
	checkKernel(t, "FillMasked", func(r *trial) []T {
		mask, ones := randomMask(r)
		dst, v := randomLanes[T](r, r.n), T(r.Uint64())
		want := slices.Clone(dst)
		for _, i := range ones {
			want[i] = v
		}
		FillMasked(dst, v, mask)
		return same(dst, want)
	})
}

func TestExpandBits(t *testing.T) {
	checkKernel(t, "ExpandBits", func(r *trial) []bool {
		mask, ones := randomMask(r)
		dst, src := randomLanes[uint64](r, len(mask)), randomLanes[uint64](r, (len(ones)+63)>>6)
		want := bitsOf(dst, 64*len(dst))
		for i, place := range ones {
			want[place] = bitAt(src, i)
		}
		ExpandBits(dst, src, mask, len(ones))
		return same(bitsOf(dst, len(want)), want)
	})
}

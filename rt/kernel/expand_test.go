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
	})
}

package kernel

import (
	"math/rand/v2"
	"testing"
)

func TestBitRowsWidenAndPack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	bit := func(words []uint64, i int) uint64 { return words[i/64] >> (i % 64) & 1 }
	for width := 1; width <= 8; width++ {
		for n := 1; n < 140; n++ {
			rows, bytes := make([]uint64, (n*width+63)/64), make([]uint64, (n+7)/8)
			for i := range rows {
				rows[i] = random.Uint64()
			}
			packed := make([]uint64, len(rows))
			WidenBitRows(bytes, rows, width)
			PackBitRows(packed, bytes, width)
			for i := range 8 * n {
				want, at := uint64(0), i/8*width+i%8
				if i%8 < width {
					if want = bit(rows, at); bit(packed, at) != want {
						t.Fatalf("%d rows of %d: packed bit %d is wrong", n, width, at)
					}
				}
				if bit(bytes, i) != want {
					t.Fatalf("%d rows of %d: widened bit %d is wrong", n, width, i)
				}
			}
		}
	}
}

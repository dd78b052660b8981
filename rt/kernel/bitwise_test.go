package kernel

import (
	"fmt"
	"testing"
)

func TestBitwise(t *testing.T) {
	for op := BitAnd; op <= BitMultiply; op++ {
		for logBits := uint(3); logBits <= 6; logBits++ {
			checkKernel(t, fmt.Sprint("bitwise ", op, logBits), func(r *trial) []byte {
				size := 1 << logBits / 8
				argument := func() BitArgument {
					if r.IntN(3) == 0 {
						return Repeated(new(r.Uint64()))
					}
					return Stream(address(buffer(r, r.n*size, func() byte { return byte(r.Uint32()) })))
				}
				w, x, out := argument(), argument(), buffer[byte](r, r.n*size, nil)
				Bitwise(op, logBits, out, w, x)
				for at := 0; at < len(out); at += size {
					integer := func(a BitArgument) uint64 {
						if a.step == 0 {
							return a.word(0) >> (at % 8 * 8)
						}
						return partialWord(a.bytes(at, size))
					}
					a, b := integer(w), integer(x)
					want := []uint64{a & b, a | b, a ^ b, a + b, a - b, a * b}[op] & (1<<(8*size) - 1)
					if got := partialWord(out[at : at+size]); got != want {
						t.Fatalf("operation %d on %d bytes at %d: got %#x, want %#x", op, size, at, got, want)
					}
				}
				return out
			})
		}
	}
}

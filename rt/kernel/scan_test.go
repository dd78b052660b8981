package kernel

import (
	"fmt"
	"testing"
)

func TestScan(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		for _, op := range []Op{Add, Minimum, Maximum} {
			checkKernel(t, fmt.Sprint("Scan ", op, " type ", typ), func(r *trial) int {
				in, initial := typedBuffer(r, typ, r.n, r.numbers(typ)), r.numbers(typ)()
				out, want, running := in, make([]float64, r.n), initial
				if r.IntN(2) == 0 {
					out = typedBuffer(r, typ, r.n, r.numbers(typ))
				}
				for i := range want {
					running = op.Apply(running, numberAt(typ, in, i))
					want[i] = running
				}
				before := numbersAt(typ, out, r.n)
				done := Scan(op, typ, out, in, initial, r.n)
				checkStop(typ, out, before, done, func(i int) float64 { return want[i] })
				return done
			})
		}
	}
}

func TestScanBits(t *testing.T) {
	for f := range Truth(16) {
		checkKernel(t, fmt.Sprint("ScanBits ", f), func(r *trial) []uint64 {
			n, usual, rarity := r.n%40, -r.Uint64N(2), 1+r.IntN(2)*10
			in := buffer(r, n, func() uint64 { return usual ^ r.Uint64()*uint64(bit(r.IntN(rarity) == 0)) })
			out, running := buffer(r, n, r.Uint64), r.Uint64N(2)
			ScanBits(f, out, in, running)
			for i := range 64 * n {
				running = f.Word(running, in[i>>6]>>(i&63)) & 1
				mustBe(numberAt(Bit, address(out), i), float64(running), i)
			}
			return out
		})
	}
}

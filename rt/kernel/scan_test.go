package kernel

import (
	"fmt"
	"testing"
)

func TestScan(t *testing.T) {
	for to := I8; to <= F64; to++ {
		for from := Bit; from <= to; from++ {
			for _, op := range []Op{Add, Minimum, Maximum} {
				if from != Bit || op == Add && to != I8 {
					checkKernel(t, fmt.Sprint("Scan ", op, " from ", from, " to ", to), func(r *trial) int { return r.scan(op, to, from) })
				}
			}
		}
	}
}

func (r *trial) scan(op Op, to, from Type) int {
	in, initial := typedBuffer(r, from, r.n, r.numbers(from)), r.numbers(to)()
	if from == Bit {
		initial = r.numbers(I8)()
	}
	out, want, running := in, make([]float64, r.n), initial
	if from != to || r.IntN(2) == 0 {
		out = typedBuffer(r, to, r.n, r.numbers(to))
	}
	for i := range want {
		running = op.Apply(running, numberAt(from, in, i))
		want[i] = running
	}
	padded := out != in && r.IntN(2) == 0
	if padded {
		out = paddedBuffer(r, to, r.n)
	}
	before := numbersAt(to, out, r.n)
	done := Scan(op, to, out, from, in, initial, r.n, padded)
	if from != to || padded { // then what follows a stop is arbitrary
		before = numbersAt(to, out, r.n)
	}
	checkStop(to, out, before, done, func(i int) float64 { return want[i] })
	return done
}

func TestScanRows(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		for _, op := range []Op{Add, Minimum, Maximum} {
			checkKernel(t, fmt.Sprint("ScanRows ", op, " type ", typ), func(r *trial) bool {
				length, rows, next := r.n+1, 1+r.IntN(4), r.numbers(typ)
				if op == Add && typ != F64 {
					next = func() float64 { return float64(bit(r.IntN(length) < 50)) }
				}
				in, out := typedBuffer(r, typ, rows*length, next), typedBuffer(r, typ, rows*length, next)
				ScanRows(op, typ, out, in, length, rows)
				for i := range rows * length {
					want := numberAt(typ, in, i)
					if i%length > 0 {
						want = op.Apply(numberAt(typ, out, i-1), want)
					}
					mustBe(numberAt(typ, out, i), want, i)
				}
				return true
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

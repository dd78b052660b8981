package kernel

import (
	"fmt"
	"testing"
	"unsafe"
)

// paddedBuffer has room for n elements of type t, and their padding.
func paddedBuffer(r *trial, t Type, n int) unsafe.Pointer {
	return typedBuffer(r, t, (n*t.Size()+Padding-1)&-Padding/t.Size(), r.numbers(t))
}

// checkPaddedStop checks the results that were stored, and that a stop was near one that t does not hold.
func checkPaddedStop(t Type, out unsafe.Pointer, done, n int, result func(i int) float64) bool {
	for i := range done {
		mustBe(numberAt(t, out, i), result(i), i)
	}
	lo, hi := limits(t)
	for i := done; i < min(n, done+64) && t != F64; i++ {
		if !(result(i) >= lo && result(i) <= hi) {
			return false
		}
	}
	if done != n {
		panic(fmt.Sprint("stopped without cause at ", done))
	}
	return true
}

func TestCombinePadded(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		for op := Add; op <= Modulus || typ == F64 && op <= Or; op++ {
			checkKernel(t, fmt.Sprint("CombinePadded ", op, " type ", typ), func(r *trial) bool {
				r.n++
				form := r.IntN(3)
				args, numbers := r.operands(typ, form)
				out := paddedBuffer(r, typ, r.n)
				done := CombinePadded(op, typ, out, args[0].Data, args[1].Data, args[form&1].Number, r.n)
				return checkPaddedStop(typ, out, done, r.n, func(i int) float64 { return op.Apply(numbers[0][i], numbers[1][i]) })
			})
		}
	}
}

func TestCombineWideningPadded(t *testing.T) {
	for typ := I16; typ <= F64; typ++ {
		for op := Add; op <= Maximum; op++ {
			for _, types := range [][2]Type{{typ, typ - 1}, {typ - 1, typ}, {typ - 1, typ - 1}, {typ, Bit}} {
				checkKernel(t, fmt.Sprint("CombineWidening ", op, " of ", types, " into padded ", typ), func(r *trial) bool {
					r.n++
					w, ws := r.operands(types[0], 1)
					x, xs := r.operands(types[1], 1)
					out := paddedBuffer(r, typ, r.n)
					done := CombineWidening(op, typ, out, w[0], x[0], types[0], types[1], r.n, true)
					return checkPaddedStop(typ, out, done, r.n, func(i int) float64 { return op.Apply(ws[0][i], xs[0][i]) })
				})
			}
		}
	}
}

func TestConvertPadded(t *testing.T) {
	for from := Bit; from <= F64; from++ {
		for to := I8; to <= F64; to++ {
			checkKernel(t, fmt.Sprint("ConvertPadded ", from, " to ", to), func(r *trial) bool {
				n := r.n + 1
				in, out := typedBuffer(r, from, n, r.numbers(min(from, to))), paddedBuffer(r, to, n)
				ConvertPadded(to, out, from, in, n)
				return checkPaddedStop(to, out, n, n, func(i int) float64 { return numberAt(from, in, i) })
			})
		}
	}
}

func TestChoose(t *testing.T) {
	for typ := I8; typ <= U16; typ++ {
		checkKernel(t, fmt.Sprint("Choose ", typ), func(r *trial) bool {
			next := r.numbers(typ)
			both, bits, out := [2]float64{next(), next()}, address(buffer(r, (r.n+63)>>6, r.Uint64)), paddedBuffer(r, typ, r.n)
			Choose(typ, out, bits, both[0], both[1], r.n)
			return checkPaddedStop(typ, out, r.n, r.n, func(i int) float64 { return both[int(numberAt(Bit, bits, i))] })
		})
	}
}

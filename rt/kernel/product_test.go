package kernel

import (
	"testing"
	"unsafe"
)

func TestAddProduct(t *testing.T) {
	checkKernel(t, "AddProduct", func(r *trial) []float64 {
		operand := func() Operand {
			return Operand{Data: unsafe.Pointer(unsafe.SliceData(buffer(r, r.n, r.NormFloat64)))}
		}
		factors := [2]Operand{operand(), operand()}
		if scalar := r.IntN(3); scalar < len(factors) {
			factors[scalar] = Operand{Number: r.NormFloat64()}
		}
		out := buffer[float64](r, r.n, nil)
		AddProduct(out, buffer(r, r.n, r.NormFloat64), factors[0], factors[1])
		return out
	})
}

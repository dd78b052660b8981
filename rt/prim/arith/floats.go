package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
)

// Small vectors and matrices of floats need no choice of type and cannot overflow, so
// plain loops finish sooner than kernels.
const smallMatrix = 128

func isFieldOp(op kernel.Op) bool { return op <= kernel.Multiply || op == kernel.Divide }

func floatAt(data unsafe.Pointer, i int) *float64 { return (*float64)(unsafe.Add(data, 8*i)) }

// pairFloatCells stores a field operation on each cell of w with each of x.
func pairFloatCells(op kernel.Op, out, w, x []float64, cell int) {
	for k, n := 0, uint(len(x)); len(w) > 0; w = w[1:] {
		switch row, left, step := out[:n], w[0], uint(cell); op {
		case kernel.Add:
			for j := uint(k); j < n; j += step {
				row[j] = left + x[j]
			}
		case kernel.Subtract:
			for j := uint(k); j < n; j += step {
				row[j] = left - x[j]
			}
		case kernel.Multiply:
			for j := uint(k); j < n; j += step {
				row[j] = left * x[j]
			}
		default:
			for j := uint(k); j < n; j += step {
				row[j] = Quotient(left, x[j])
			}
		}
		if k++; k == cell {
			k, out = 0, out[n:]
		}
	}
}

// sumCoordinates stores the sum of each row of two or three floats.
func sumCoordinates(out []float64, in unsafe.Pointer, length int) {
	if length == 2 {
		for i := range out {
			out[i] = *floatAt(in, 2*i) + *floatAt(in, 2*i+1)
		}
		return
	}
	for i := range out {
		out[i] = *floatAt(in, 3*i) + (*floatAt(in, 3*i+1) + *floatAt(in, 3*i+2))
	}
}

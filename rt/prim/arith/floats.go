package arith

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Small vectors and matrices of floats need no choice of type and cannot overflow, so
// plain loops finish sooner than kernels.
const (
	fewFloats   = 16  // the most for one loop
	smallMatrix = 128 // the most for nested loops
)

func isFieldOp(op kernel.Op) bool { return op <= kernel.Multiply || op == kernel.Divide }

func floatAt(data unsafe.Pointer, i int) *float64 { return (*float64)(unsafe.Add(data, 8*i)) }

// floatsOf finds a number, or floats in the shape of model, and a mask for indices into
// them. For any other value it returns nil.
func floatsOf(v value.Value, model *value.Array, number *float64) (data unsafe.Pointer, mask int) {
	if v.IsNumber() {
		return unsafe.Pointer(number), 0
	}
	if !v.IsArray() || v.Array().Elem() != value.F64 || !v.Array().SameShape(model) {
		return nil, 0
	}
	return v.Array().Pointer(), -1
}

// floatwise is dyad for a field operation on the floats of a, and a number or floats of
// the same shape. It may decline with nil, consuming nothing.
func floatwise(t *value.Thread, op kernel.Op, w, x value.Value, a *value.Array) *value.Array {
	wNumber, xNumber := w.Float(), x.Float()
	left, wMask := floatsOf(w, a, &wNumber)
	right, xMask := floatsOf(x, a, &xNumber)
	if left == nil || right == nil || wMask&xMask == 0 && a.Count() > fewFloats {
		return nil
	}
	result := a
	if !a.Writable() {
		result = t.NewList(value.F64, a.Count())
	}
	switch out := result.Floats(); {
	case len(out) > fewFloats:
		kernel.Combine(op, kernel.F64, result.Pointer(), kernel.Operand{Data: left}, kernel.Operand{Data: right}, len(out))
	case op == kernel.Add:
		for i := range out {
			out[i] = *floatAt(left, i&wMask) + *floatAt(right, i&xMask)
		}
	case op == kernel.Subtract:
		for i := range out {
			out[i] = *floatAt(left, i&wMask) - *floatAt(right, i&xMask)
		}
	case op == kernel.Multiply:
		for i := range out {
			out[i] = *floatAt(left, i&wMask) * *floatAt(right, i&xMask)
		}
	default:
		for i := range out {
			out[i] = Quotient(*floatAt(left, i&wMask), *floatAt(right, i&xMask))
		}
	}
	if result != a {
		return finishLike(t, result, a, w, x)
	}
	if wMask&xMask != 0 {
		t.ReleaseArray(w.Array())
	}
	return a
}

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

package kernel

import "unsafe"

// AddProduct sets out to addend+w×x, rounding twice. The factors are floats, and at
// most one of them is a scalar. out may be any of the arrays.
func AddProduct(out, addend []float64, w, x Operand) {
	if w.Data == nil {
		w, x = x, w
	}
	done, n := 0, len(out)
	to, from := (*byte)(unsafe.Pointer(unsafe.SliceData(out))), (*byte)(unsafe.Pointer(unsafe.SliceData(addend)))
	switch level {
	case levelAVX512:
		done = addProductAVX512(to, from, (*byte)(w.Data), (*byte)(x.Data), pattern(F64, w, x), n)
	case levelAVX2:
		done = addProductAVX2(to, from, (*byte)(w.Data), (*byte)(x.Data), pattern(F64, w, x), n)
	}
	ws := sliceAt[float64](w.Data, n)
	if x.Data == nil {
		for i := done; i < n; i++ {
			out[i] = addend[i] + float64(ws[i]*x.Number)
		}
		return
	}
	xs := sliceAt[float64](x.Data, n)
	for i := done; i < n; i++ {
		out[i] = addend[i] + float64(ws[i]*xs[i])
	}
}

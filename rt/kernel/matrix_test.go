package kernel

import (
	"fmt"
	"testing"
)

func TestSpread(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		for _, padded := range []bool{false, true} {
			checkKernel(t, fmt.Sprint("Spread ", typ, padded), func(r *trial) bool {
				n, repeat := r.n+1, 1+r.IntN(1+r.IntN(70/typ.Size()))
				in, out := typedBuffer(r, typ, n, r.numbers(typ)), typedBuffer(r, typ, n*repeat, r.numbers(typ))
				if padded {
					out = paddedBuffer(r, typ, n*repeat)
				}
				Spread(typ, out, in, repeat, n, padded)
				for i := range n * repeat {
					mustBe(numberAt(typ, out, i), numberAt(typ, in, i/repeat), i)
				}
				return true
			})
		}
	}
}

func TestCycle(t *testing.T) {
	checkKernel(t, "Cycle", func(r *trial) bool {
		period := r.n%70 + 1
		n := period * (1 + r.IntN(40))
		in, out := typedBuffer(r, I8, period, r.numbers(I8)), paddedBuffer(r, I8, n)
		Cycle(out, in, period, n)
		for i := range n {
			mustBe(numberAt(I8, out, i), numberAt(I8, in, i%period), i)
		}
		return true
	})
}

func TestFoldPairs(t *testing.T) {
	for typ := I8; typ <= I32; typ++ {
		for _, op := range []Op{Add, Minimum, Maximum} {
			checkKernel(t, fmt.Sprint("FoldPairs ", op, " type ", typ), func(r *trial) bool {
				result := PairFoldType(op, typ)
				in, out := typedBuffer(r, typ, 2*r.n, r.numbers(typ)), paddedBuffer(r, result, r.n)
				fits := FoldPairs(op, typ, out, in, r.n)
				for i := range r.n {
					want := op.Apply(numberAt(typ, in, 2*i), numberAt(typ, in, 2*i+1))
					if !fits && want != float64(int32(want)) {
						return false
					}
					mustBe(numberAt(result, out, i), want, i)
				}
				return true
			})
		}
	}
}

func TestScanColumns(t *testing.T) {
	for from := I8; from <= F64; from++ {
		for op, to := range map[Op]Type{Add: min(from+1, F64), Minimum: from, Maximum: from} {
			checkKernel(t, fmt.Sprint("ScanColumns ", op, " from ", from), func(r *trial) bool {
				n, rows := r.n+1, 1+r.IntN(40)
				in, out := typedBuffer(r, from, rows*n, r.numbers(from)), typedBuffer(r, to, rows*n, r.numbers(to))
				Convert(to, out, from, in, 0, n)
				ScanColumns(op, to, out, from, in, rows, n)
				for i := range rows * n {
					want := numberAt(from, in, i)
					if i >= n {
						want = op.Apply(numberAt(to, out, i-n), want)
					}
					mustBe(numberAt(to, out, i), want, i)
				}
				return true
			})
		}
	}
}

func TestFoldRows(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		for _, op := range []Op{Add, Minimum, Maximum} {
			checkKernel(t, fmt.Sprint("FoldRows ", op, " type ", typ), func(r *trial) bool {
				length, result := 1+r.IntN(1+r.IntN(100)), RowFoldType(op, typ)
				in, out := typedBuffer(r, typ, r.n*length, r.numbers(typ)), typedBuffer(r, result, r.n, r.numbers(result))
				FoldRows(op, typ, out, in, length, r.n)
				for i := range r.n {
					want := numberAt(typ, in, (i+1)*length-1)
					for j := length - 2; j >= 0; j-- {
						want = op.Apply(numberAt(typ, in, i*length+j), want)
					}
					mustBe(numberAt(result, out, i), want, i)
				}
				return true
			})
		}
	}
}

func TestProductTile(t *testing.T) {
	checkKernel(t, "ProductTile", func(r *trial) bool {
		terms, columns := r.n+1, TileColumns()
		w, panel := buffer(r, TileRows*terms, r.NormFloat64), buffer(r, terms*columns, r.NormFloat64)
		out := buffer(r, TileRows*columns, r.NormFloat64)
		want := append([]float64(nil), out...)
		var outRows, wRows [TileRows]*float64
		for i := range TileRows {
			outRows[i], wRows[i] = &out[i*columns], &w[i*terms]
		}
		ProductTile(&outRows, &wRows, panel, terms)
		for i := range out {
			for k := terms - 1; k >= 0; k-- {
				want[i] += float64(w[i/columns*terms+k] * panel[k*columns+i%columns])
			}
			mustBe(out[i], want[i], i)
		}
		return true
	})
}

func TestFoldColumns(t *testing.T) {
	for from := I8; from <= F64; from++ {
		for to := from; to <= F64; to++ {
			for _, op := range []Op{Add, Minimum, Maximum} {
				if to == from != (op != Add) && from != F64 {
					continue
				}
				checkKernel(t, fmt.Sprint("FoldColumns ", op, " from ", from, " to ", to), func(r *trial) bool {
					n, rows := r.n+1, 1+r.IntN([]int{20, 20, 100}[r.IntN(3)])
					if from == I8 && to == I32 {
						rows *= 5
					}
					step := n + r.IntN(3)
					in, totals := typedBuffer(r, from, (rows-1)*step+n, r.numbers(from)), typedBuffer(r, to, n, r.numbers(from))
					want := make([]float64, n)
					for j := range want {
						want[j] = numberAt(to, totals, j)
						for i := rows - 1; i >= 0; i-- {
							want[j] = op.Apply(numberAt(from, in, i*step+j), want[j])
						}
					}
					FoldColumns(op, to, totals, from, in, step, rows, n)
					for j := range want {
						mustBe(numberAt(to, totals, j), want[j], j)
					}
					return true
				})
			}
		}
	}
}

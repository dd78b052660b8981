package kernel

import (
	"fmt"
	"testing"
)

func TestSpread(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		checkKernel(t, fmt.Sprint("Spread ", typ), func(r *trial) bool {
			repeat := 1 + r.IntN(1+r.IntN(70))
			in, out := typedBuffer(r, typ, r.n, r.numbers(typ)), typedBuffer(r, typ, r.n*repeat, r.numbers(typ))
			Spread(typ, out, in, repeat, r.n)
			for i := range r.n * repeat {
				mustBe(numberAt(typ, out, i), numberAt(typ, in, i/repeat), i)
			}
			return true
		})
	}
}

func TestFoldRows(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		for _, op := range []Op{Add, Minimum, Maximum} {
			checkKernel(t, fmt.Sprint("FoldRows ", op, " type ", typ), func(r *trial) bool {
				length, result := 1+r.IntN(13), RowFoldType(op, typ)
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
					n, rows := r.n+1, 1+r.IntN(20)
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

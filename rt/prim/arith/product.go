package arith

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// panelTerms is how many rows of x are packed at a time, to stay in the second cache.
const panelTerms = 512

// product is a matrix product in floats: out[i][j] is +´ w[i][k]×x[k][j] over k.
type product struct {
	out, w, x            []float64
	rows, terms, columns int

	// panels has rows first to first+count of x, cut into strips a tile wide.
	panels       []float64
	first, count int
}

// MatrixProduct is w +˝∘×⎉1‿∞ x, and declines as Fold does. Each sum is taken from
// its last term to its first, as Insert takes it.
func MatrixProduct(t *value.Thread, w, x value.Value) (value.Value, bool) {
	left, ok := numbers(w)
	right, numeric := numbers(x)
	if !ok || !numeric || left.Shape()[left.Rank()-1] != right.Len() || left.Rank()+right.Rank()-2 > value.MaxRank {
		return value.Value{}, false
	}
	var scratch [8]int
	result := t.NewShaped(value.F64, append(append(scratch[:0], left.Shape()[:left.Rank()-1]...), right.Shape()[1:]...))
	widest := max(left.Elem(), right.Elem())
	// The arguments are kept until nothing more can fail.
	left, right = t.Convert(w.Retain().Array(), value.F64), t.Convert(x.Retain().Array(), value.F64)
	p := product{out: result.Floats(), w: left.Floats(), x: right.Floats(), terms: right.Len()}
	p.rows, p.columns = len(p.w)/p.terms, len(p.x)/p.terms
	switch {
	case p.columns < 4 || len(p.out)*p.terms <= 128:
		split(t, p.rows, 8*len(p.x), p, product.byElements)
	default:
		p.byTiles(t)
	}
	for _, v := range [...]value.Value{left.Value(), right.Value(), w, x} {
		t.Release(v)
	}
	return narrowed(t, kernel.Add, widest, result).Value(), true
}

// byElements does four rows at once where it can, since each sum waits on itself.
func (p product) byElements(lo, hi int) bool {
	row := func(i int) []float64 { return p.w[i*p.terms:][:p.terms] }
	for ; lo+4 <= hi; lo += 4 {
		w0, w1, w2, w3 := row(lo), row(lo+1), row(lo+2), row(lo+3)
		for j := range p.columns {
			var a, b, c, d float64
			for k := p.terms - 1; k >= 0; k-- {
				x := p.x[k*p.columns+j]
				a, b, c, d = a+float64(w0[k]*x), b+float64(w1[k]*x), c+float64(w2[k]*x), d+float64(w3[k]*x)
			}
			out := p.out[lo*p.columns+j:]
			out[0], out[p.columns], out[2*p.columns], out[3*p.columns] = a, b, c, d
		}
	}
	for ; lo < hi; lo++ {
		w := row(lo)
		for j := range p.columns {
			sum := 0.0
			for k := len(w) - 1; k >= 0; k-- {
				sum += float64(w[k] * p.x[k*p.columns+j])
			}
			p.out[lo*p.columns+j] = sum
		}
	}
	return true
}

func (p product) byTiles(t *value.Thread) {
	width := kernel.TileColumns()
	strips, bands := (p.columns+width-1)/width, (p.rows+kernel.TileRows-1)/kernel.TileRows
	panels := t.NewList(value.F64, strips*width*min(p.terms, panelTerms))
	p.panels = panels.Floats()
	clear(p.out)
	for end := p.terms; end > 0; end -= panelTerms {
		p.first = max(0, end-panelTerms)
		p.count = end - p.first
		split(t, strips, 8*width*p.count, p, product.pack)
		split(t, strips*bands, 2*width*p.count, p, product.tiles)
	}
	t.Release(panels.Value())
}

func (p product) pack(lo, hi int) bool {
	width := kernel.TileColumns()
	for strip := lo; strip < hi; strip++ {
		for k := range p.count {
			row := p.panels[(strip*p.count+k)*width:][:width]
			clear(row[copy(row, p.x[(p.first+k)*p.columns:][:p.columns][strip*width:]):])
		}
	}
	return true
}

// tiles adds the packed terms to tiles lo to hi, numbered down each strip in turn.
func (p product) tiles(lo, hi int) bool {
	width, bands := kernel.TileColumns(), (p.rows+kernel.TileRows-1)/kernel.TileRows
	var edge [kernel.TileRows][kernel.MaxTileColumns]float64 // stands in for rows that stick out
	for tile := lo; tile < hi; tile++ {
		strip, top := tile/bands, tile%bands*kernel.TileRows
		var outs, ws [kernel.TileRows]*float64
		var partial [kernel.TileRows][]float64
		for i := range outs {
			outs[i], ws[i] = &edge[i][0], &p.w[min(top+i, p.rows-1)*p.terms+p.first]
			if top+i >= p.rows {
				continue
			}
			if row := p.out[(top+i)*p.columns:][:p.columns][strip*width:]; len(row) >= width {
				outs[i] = &row[0]
			} else {
				partial[i] = row
				copy(edge[i][:], row)
			}
		}
		kernel.ProductTile(&outs, &ws, p.panels[strip*p.count*width:], p.count)
		for i, row := range partial {
			copy(row, edge[i][:])
		}
	}
	return true
}

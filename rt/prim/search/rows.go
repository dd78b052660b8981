package search

import (
	"bytes"
	"slices"
	"strings"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Cells applies the primitive with the given glyph to each cell of x of the given rank, in
// one pass. w is Nothing, or is used whole for each cell. When it declines, with false,
// it has consumed nothing.
func Cells(t *value.Thread, glyph rune, w, x value.Value, rank int) (value.Value, bool) {
	if rank >= x.Rank() || x.Array().Count() == 0 {
		return value.Value{}, false
	}
	if w.IsNothing() {
		return eachRow(t, glyph, x.Array(), rank)
	}
	// These already work on each cell of 𝕩, whatever is around it.
	fits := w.Rank() >= 1 && rank >= w.Rank()-1
	switch {
	case glyph == '⊐' && fits:
		return IndexOf(t, w, x), true
	case glyph == '⍋' && fits:
		return BinsUp(t, w, x), true
	case glyph == '⍒' && fits:
		return BinsDown(t, w, x), true
	case glyph == '⍷' && rank >= w.Rank():
		return Find(t, w, x), true
	case glyph == '≡' || glyph == '≢':
		return matchEachCell(t, w, x.Array(), rank, glyph == '≢'), true
	}
	return value.Value{}, false
}

func matchEachCell(t *value.Thread, w value.Value, x *value.Array, rank int, negate bool) value.Value {
	frame := x.Rank() - rank
	result := t.NewShaped(value.Bit, x.Shape()[:frame])
	words := result.Words()
	clear(words)
	if w.IsArray() && slices.Equal(w.Shape(), x.Shape()[frame:]) {
		size := w.Array().Count()
		indices, storage := scratch[int32](t, result.Count())
		p, q := cells{w.Array(), 1, size}, cells{x, result.Count(), size}
		if e := value.Wider(p.Elem(), q.Elem()); isWhole(e) && size<<e.LogBits() <= 64 {
			locate(t, indices, p, q)
		} else {
			p = p.as(t, e)
			for i := range indices {
				indices[i] = int32(value.BoolInt(!equalCells(t, p, 0, q, i)))
			}
			t.Release(p.Value())
		}
		markBelow(words, indices, 1)
		t.Release(storage)
	}
	if negate {
		for i := range words {
			words[i] = ^words[i]
		}
	}
	t.Release(w)
	t.Release(x.Value())
	return result.Value()
}

// MatchCells is w≡⎉rank x, or ≢ if negate, for arrays of one shape with more axes than
// rank and some elements. It consumes both.
func MatchCells(t *value.Thread, w, x *value.Array, rank int, negate bool) value.Value {
	result := t.NewShaped(value.Bit, x.Shape()[:x.Rank()-rank])
	n, words := result.Count(), result.Words()
	e, size := value.Wider(w.Elem(), x.Elem()), x.Count()/n
	a, b := cells{t.Convert(w, e), n, size}, cells{t.Convert(x, e), n, size}
	switch {
	case e != value.Bit && isWhole(e) && size > 64:
		clear(words)
		for i, width, left, right := 0, size*e.Size(), a.Bytes(), b.Bytes(); i < n; i, left, right = i+1, left[width:], right[width:] {
			equal := word(left) == word(right) && bytes.Equal(left[:width], right[:width])
			words[i>>6] |= uint64(value.BoolInt(equal != negate)) << (i & 63)
		}
	case e == value.Bit || e == value.General || size > 64 || n < 4:
		for i := range n {
			result.Init(i, value.Bool(equalCells(t, a, i, b, i) != negate))
		}
	default:
		differing, storage := scratch[uint64](t, (n*size+63)/64)
		kernel.Compare(kernel.NotEquals, e.Kernel(), &differing[0], kernel.Operand{Data: a.Pointer()}, kernel.Operand{Data: b.Pointer()}, n*size)
		rows, rowStorage := scratch[int64](t, n)
		packBitCells(rows, differing, size)
		op := [...]kernel.Op{kernel.Equals, kernel.NotEquals}[value.BoolInt(negate)]
		narrow := recast[int32](rows)
		for i, row := range rows {
			narrow[i] = int32(row | row>>32)
		}
		kernel.Compare(op, kernel.I32, &words[0], kernel.Operand{Data: unsafe.Pointer(&narrow[0])}, kernel.Operand{}, n)
		t.Release(storage)
		t.Release(rowStorage)
	}
	return finishList(t, result, a.Value(), b.Value())
}

// eachRow handles short rows of flat elements, where a call for each would be most of the cost.
func eachRow(t *value.Thread, glyph rune, x *value.Array, rank int) (value.Value, bool) {
	width := x.Shape()[x.Rank()-1]
	if rank != 1 || width > short || x.Elem() == value.General || !strings.ContainsRune("∧∨⍋⍒∊⊐⊒", glyph) {
		return value.Value{}, false
	}
	if x.Elem() == value.Bit {
		x = t.Convert(x, value.I8)
	}
	e, o := value.I8, ordering{t: t, down: glyph == '∨' || glyph == '⍒'}
	if glyph == '∧' || glyph == '∨' {
		e = x.Elem()
	}
	result := t.NewLike(e, x)
	for from := 0; from < x.Count(); from += width {
		switch glyph {
		case '∧', '∨':
			o.sortShort(result, x, from, width)
		case '⍋', '⍒':
			o.gradeShort(value.Data[int8](result)[from:from+width], x, from)
		default:
			searchRow(glyph, value.Data[int8](result)[from:from+width], x, from)
		}
	}
	t.Release(x.Value())
	if glyph == '∊' {
		result = t.Convert(result, value.Bit)
	}
	return result.Value(), true
}

func searchRow(glyph rune, out []int8, x *value.Array, from int) {
	var room [short]int8
	first := room[:len(out)]
	firstsOfRun(first, x, from)
	switch glyph {
	case '⊐':
		numberClasses(out, first)
	case '⊒':
		countClasses(out, first, make([]int8, short))
	default:
		for i, f := range first {
			out[i] = int8(value.BoolInt(int(f) == i))
		}
	}
}

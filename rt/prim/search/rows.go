package search

import (
	"slices"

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
		return matchCells(t, w, x.Array(), rank, glyph == '≢'), true
	}
	return value.Value{}, false
}

func matchCells(t *value.Thread, w value.Value, x *value.Array, rank int, negate bool) value.Value {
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

// eachRow handles short rows of flat elements, where a call for each would be most of the cost.
func eachRow(t *value.Thread, glyph rune, x *value.Array, rank int) (value.Value, bool) {
	width := x.Shape()[x.Rank()-1]
	if rank != 1 || width > short || x.Elem() == value.General || x.Count() >= 1<<31 {
		return value.Value{}, false
	}
	var result *value.Array
	switch glyph {
	case '∧', '∨', '⍋', '⍒':
		result = ordering{t: t, down: glyph == '∨' || glyph == '⍒'}.orderRows(x, width, glyph == '∧' || glyph == '∨')
	case '∊', '⊐', '⊒':
		if !isWhole(x.Elem()) {
			return value.Value{}, false
		}
		result = searchRows(t, glyph, x, width)
	default:
		return value.Value{}, false
	}
	result.ShapeLike(x)
	t.Release(x.Value())
	return result.Value(), true
}

func (o ordering) orderRows(x *value.Array, width int, sorting bool) *value.Array {
	list := o.t.NewList(value.I32, x.Count())
	indices := value.Data[int32](list)
	for from := 0; from < len(indices); from += width {
		row := indices[from : from+width]
		o.gradeShort(row, x, from)
		if sorting {
			for i := range row {
				row[i] += int32(from)
			}
		}
	}
	if !sorting {
		return o.t.Convert(list, value.I8)
	}
	ravel := o.t.Slice(x, 0, x.Count())
	result := gather(o.t, cells{ravel, x.Count(), 1}, indices)
	o.t.Release(ravel.Value())
	o.t.Release(list.Value())
	return result
}

func searchRows(t *value.Thread, glyph rune, x *value.Array, width int) *value.Array {
	keys, storage := wholeKeys(t, x)
	list := t.NewList(value.I32, len(keys))
	for from := 0; from < len(keys); from += width {
		first, row := value.Data[int32](list)[from:from+width], keys[from:from+width]
		kernel.FirstMatches(first, row, row)
		switch glyph {
		case '⊐':
			numberClasses(first)
		case '⊒':
			var counts [short]int32
			countClasses(first, counts[:])
		default:
			for i, f := range first {
				first[i] = int32(i) - f
			}
		}
	}
	t.Release(storage)
	if glyph != '∊' {
		return t.Convert(list, value.I8)
	}
	marks := t.NewList(value.Bit, len(keys))
	markBelow(marks.Words(), value.Data[int32](list), 1)
	t.Release(list.Value())
	return marks
}

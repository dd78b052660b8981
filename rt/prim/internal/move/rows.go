package move

import (
	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Walk is a sequence of evenly spaced positions in an array. Step may be zero or negative.
type Walk struct {
	Array       *value.Array
	Start, Step int
}

// Rows copies width elements from each of n positions of src to those of dst,
// whose type must hold all of src's elements.
func Rows(t *value.Thread, dst, src Walk, width, n int) {
	e := dst.Array.Elem()
	switch {
	case width == 0 || n == 0:
	case n == 1 || dst.Step == width && src.Step == width:
		Copy(dst.Array, dst.Start, src.Array, src.Start, width*n)
	case e != src.Array.Elem():
		src.Array = t.Convert(src.Array.Value().Retain().Array(), e)
		Rows(t, dst, src, width, n)
		t.ReleaseArray(src.Array)
	case e == value.General && width > 8:
		valueRows(dst, src, width, n)
	case e == value.General:
		out, in := dst.Array.Values(), src.Array.Values()
		for to, from := dst.Start, src.Start; n > 0; to, from, n = to+dst.Step, from+src.Step, n-1 {
			for i := range width {
				out[to+i] = in[from+i].Retain()
			}
		}
	case e == value.Bit && regroupRows(dst, src, width, n):
	case e == value.Bit && max(uint(dst.Step), uint(src.Step)) <= shortBitRun && n >= manyBits:
		rowsAsBytes(t, dst, src, width, n)
	case e == value.Bit:
		bitRows(dst, src, width, n)
	default:
		size := e.Size()
		kernel.CopyRows(dst.Array.Bytes(), dst.Start*size, dst.Step*size,
			src.Array.Bytes(), src.Start*size, src.Step*size, width*size, n)
	}
}

// valueRows copies General rows whole. Where they overlap, as windows do, each element's
// count is visited once.
func valueRows(dst, src Walk, width, n int) {
	out, in := dst.Array.Values(), src.Array.Values()
	overlap := src.Step > 0 && 2*src.Step <= width
	for i := range n {
		row := in[src.Start+i*src.Step:][:width]
		if copy(out[dst.Start+i*dst.Step:], row); !overlap {
			value.RetainAll(row)
		}
	}
	if !overlap {
		return
	}
	rows, nextStart, nextEnd, lastStart := 0, 0, width, (n-1)*src.Step
	for i, element := range in[src.Start:][:lastStart+width] {
		if i == nextStart && i <= lastStart {
			rows, nextStart = rows+1, nextStart+src.Step
		}
		if i == nextEnd {
			rows, nextEnd = rows-1, nextEnd+src.Step
		}
		element.RetainN(rows)
	}
}

func bitRows(dst, src Walk, width, n int) {
	out, in := dst.Array.Words(), src.Array.Words()
	to, from := dst.Start, src.Start
	switch {
	case (to|from|dst.Step|src.Step|width)&7 == 0:
		kernel.CopyRows(Lanes[uint8](dst.Array), to>>3, dst.Step>>3, Lanes[uint8](src.Array), from>>3, src.Step>>3, width>>3, n)
	case width > 64:
		for ; n > 0; to, from, n = to+dst.Step, from+src.Step, n-1 {
			value.CopyBits(out, to, in, from, width)
		}
	default:
		for ; n > 0; to, from, n = to+dst.Step, from+src.Step, n-1 {
			putBits(out, to, width, getBits(in, from, width))
		}
	}
}

// FillRows stores width copies of the borrowed v at each of n positions.
func FillRows(t *value.Thread, dst Walk, v value.Value, width, n int) {
	if n == 1 {
		Fill(dst.Array, dst.Start, width, v)
		return
	}
	row := t.NewList(dst.Array.Elem(), width)
	Fill(row, 0, width, v)
	Rows(t, dst, Walk{Array: row}, width, n)
	t.ReleaseArray(row)
}

// Slide gives each element of dst the one that is offset further on in the same block
// of src, where there is one. What is left in the other slots of dst owns nothing.
func Slide(t *value.Thread, dst, src *value.Array, block, offset int) {
	to, from := max(-offset, 0), max(offset, 0)
	switch {
	case to+from >= block:
	case dst.Elem() == value.General:
		Rows(t, Walk{dst, to, block}, Walk{src, from, block}, block-to-from, src.Count()/block)
	default:
		Copy(dst, to, src, from, src.Count()-to-from)
	}
}

// Interleave fills dst with n rows, each the next cell of w and then that of x.
// A Walk with a step of 0 gives the same cell each time.
func Interleave(t *value.Thread, dst *value.Array, w Walk, wSize int, x Walk, xSize, n int) {
	e, width := dst.Elem(), wSize+xSize
	switch {
	case w.Step == 0 || x.Step == 0 || e == value.General || e == value.Bit && (n < manyBits || width > shortBitRun):
		Rows(t, Walk{dst, 0, width}, w, wSize, n)
		Rows(t, Walk{dst, wSize, width}, x, xSize, n)
	case e == value.Bit && width == 2 && wSize == 1 && alternateBits(t, dst, w, x, n):
	case e == value.Bit:
		bytes := t.NewList(value.I8, dst.Count())
		Interleave(t, bytes, w, wSize, x, xSize, n)
		pack(t, dst, 0, bytes)
	default:
		first, second := t.Convert(w.Array.Value().Retain().Array(), e), t.Convert(x.Array.Value().Retain().Array(), e)
		kernel.Interleave(dst.Bytes(), width*e.Size(), first.Bytes(), wSize*e.Size(), second.Bytes(), xSize*e.Size(), n)
		t.ReleaseArray(first)
		t.ReleaseArray(second)
	}
}

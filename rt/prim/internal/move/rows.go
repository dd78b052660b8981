package move

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// Walk is a sequence of evenly spaced positions in an array. Step may be zero or negative.
type Walk struct {
	Array       *value.Array
	Start, Step int
}

// inBytes is w for elements of the given size.
func (w Walk) inBytes(size int) kernel.Walk {
	return kernel.Walk{Data: unsafe.Add(w.Array.Pointer(), w.Start*size), Step: w.Step * size}
}

func (w Walk) inBits() kernel.BitWalk {
	return kernel.BitWalk{Words: Bits(w.Array), Start: w.Start, Step: w.Step}
}

// Rows copies width elements from each of n positions of src to those of dst,
// whose type must hold all of src's elements.
func Rows(t *value.Thread, dst, src Walk, width, n int) {
	switch e := dst.Array.Elem(); {
	case width == 0 || n == 0:
	case n == 1 || dst.Step == width && src.Step == width:
		Copy(dst.Array, dst.Start, src.Array, src.Start, width*n)
	case e != src.Array.Elem():
		convertedRows(t, dst, src, width, n)
	case e == value.General:
		valueRows(dst, src, width, n)
	case e == value.Bit:
		bitRows(dst, src, width, n)
	default:
		size := e.Size()
		kernel.CopyRows(dst.inBytes(size), src.inBytes(size), width*size, n)
	}
}

func convertedRows(t *value.Thread, dst, src Walk, width, n int) {
	src.Array = t.Convert(src.Array.Value().Retain().Array(), dst.Array.Elem())
	Rows(t, dst, src, width, n)
	t.ReleaseArray(src.Array)
}

func bitRows(dst, src Walk, width, n int) {
	switch {
	case (dst.Start|src.Start|dst.Step|src.Step|width)&7 == 0:
		kernel.CopyRows(Walk{dst.Array, dst.Start >> 3, dst.Step >> 3}.inBytes(1), Walk{src.Array, src.Start >> 3, src.Step >> 3}.inBytes(1), width>>3, n)
	case width >= longBitRun:
		for i := range n {
			value.CopyBits(dst.Array.Words(), dst.Start+i*dst.Step, src.Array.Words(), src.Start+i*src.Step, width)
		}
	default:
		kernel.CopyBitRows(dst.inBits(), src.inBits(), width, n)
	}
}

// FillRows stores width copies of the borrowed v at each of n positions.
func FillRows(dst Walk, v value.Value, width, n int) {
	switch e := dst.Array.Elem(); {
	case width == 0 || n == 0:
	case n == 1 || dst.Step == width:
		Fill(dst.Array, dst.Start, width*n, v)
	case e == value.General:
		v.RetainN(width * n)
		for to, out := dst.Start, dst.Array.Values(); n > 0; to, n = to+dst.Step, n-1 {
			for i := range width {
				out[to+i] = v
			}
		}
	case e == value.Bit && width <= 64:
		kernel.FillBitRows(dst.inBits(), FilledWord(e, v), width, n)
	case e != value.Bit && e.Bytes(width) <= 32:
		word := FilledWord(e, v)
		row := [4]uint64{word, word, word, word}
		kernel.CopyRows(dst.inBytes(e.Size()), kernel.Walk{Data: unsafe.Pointer(&row)}, e.Bytes(width), n)
	default:
		for i := range n {
			Fill(dst.Array, dst.Start+i*dst.Step, width, v)
		}
	}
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
	switch size := e.Size(); {
	case e == value.Bit && wSize == 1 && xSize == 1 && w.Step == 1 && x.Step == 1:
		kernel.ZipBits(dst.Words(), w.inBits(), x.inBits(), n)
	case w.Step == 0 || x.Step == 0 || e == value.General || e == value.Bit:
		Rows(t, Walk{dst, 0, width}, w, wSize, n)
		Rows(t, Walk{dst, wSize, width}, x, xSize, n)
	case w.Array.Elem() == x.Array.Elem():
		kernel.Interleave(Walk{dst, 0, width}.inBytes(size), w.inBytes(size), x.inBytes(size), n)
	default:
		w.Array, x.Array = t.Convert(w.Array.Value().Retain().Array(), e), t.Convert(x.Array.Value().Retain().Array(), e)
		Interleave(t, dst, w, wSize, x, xSize, n)
		t.ReleaseArray(w.Array)
		t.ReleaseArray(x.Array)
	}
}

// Repeat fills dst, which is not empty, with each cell of src the given number of times.
func Repeat(t *value.Thread, dst, src *value.Array, cell, times, cells int) {
	switch e := dst.Elem(); {
	case e == value.General:
		repeatValues(dst.Values(), src.Values(), cell, times)
	case e != value.Bit:
		kernel.RepeatCells(dst.Pointer(), src.Pointer(), cell*e.Size(), times, cells)
	case cell == 1:
		kernel.RepeatBits(dst.Words(), src.Words(), times, cells)
	case times <= cells:
		for i := range times {
			Rows(t, Walk{dst, i * cell, times * cell}, Walk{src, 0, cell}, cell, cells)
		}
	default:
		for i := range cells {
			Rows(t, Walk{dst, i * times * cell, cell}, Walk{src, i * cell, 0}, cell, times)
		}
	}
}

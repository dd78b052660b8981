package move

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// These move General elements. Runs of up to fewValues are not worth a call each.
const fewValues = 8

// valueAt is element i of a General array, with no check.
func valueAt(values unsafe.Pointer, i int) *value.Value {
	return (*value.Value)(unsafe.Add(values, i*int(unsafe.Sizeof(value.Value{}))))
}

func valueRows(dst, src Walk, width, n int) {
	out, in := dst.Array.Pointer(), src.Array.Pointer()
	to, from := dst.Start, src.Start
	switch {
	case width == 1:
		for ; n > 0; to, from, n = to+dst.Step, from+src.Step, n-1 {
			*valueAt(out, to) = valueAt(in, from).Retain()
		}
	case width <= fewValues:
		for ; n > 0; to, from, n = to+dst.Step, from+src.Step, n-1 {
			for i := range width {
				*valueAt(out, to+i) = valueAt(in, from+i).Retain()
			}
		}
	case src.Step > 0 && 2*src.Step <= width:
		overlappingRows(dst, src, width, n)
	default:
		for ; n > 0; to, from, n = to+dst.Step, from+src.Step, n-1 {
			value.CopyValues(dst.Array.Values()[to:], src.Array.Values()[from:from+width])
		}
	}
}

// overlappingRows visits each element's count once, however many windows have it.
func overlappingRows(dst, src Walk, width, n int) {
	out, in := dst.Array.Values(), src.Array.Values()
	for i := range n {
		copy(out[dst.Start+i*dst.Step:], in[src.Start+i*src.Step:][:width])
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

func valuePattern(dst *value.Array, to int, src Walk, cells []int, cell, n int) {
	out, in := dst.Pointer(), src.Array.Pointer()
	for from := src.Start; n > 0; from, n = from+src.Step, n-1 {
		switch row := unsafe.Pointer(valueAt(in, from)); {
		case cell == 1:
			for _, position := range cells {
				*valueAt(out, to) = valueAt(row, position).Retain()
				to++
			}
		case cell <= fewValues:
			for _, position := range cells {
				for i := position * cell; i < (position+1)*cell; i, to = i+1, to+1 {
					*valueAt(out, to) = valueAt(row, i).Retain()
				}
			}
		default:
			for _, position := range cells {
				value.CopyValues(dst.Values()[to:], src.Array.Values()[from+position*cell:][:cell])
				to += cell
			}
		}
	}
}

func repeatValues(out, in []value.Value, cell, times int) {
	for _, element := range in {
		element.RetainN(times)
	}
	if cell == 1 {
		for i, element := range in {
			value.FillValues(out[i*times:][:times], element)
		}
		return
	}
	for ; len(in) > 0; in = in[cell:] {
		for range times {
			out = out[copy(out, in[:cell]):]
		}
	}
}

// transposeValues goes down a band of rows at a time, which stays in cache.
func transposeValues(dst, src Walk, rows, columns int) {
	const band = 32
	out, in := dst.Array.Pointer(), src.Array.Pointer()
	for row := 0; row < rows; row += band {
		for column := range columns {
			to, from := dst.Start+column*dst.Step+row, src.Start+row*src.Step+column
			for end := to + min(band, rows-row); to < end; to, from = to+1, from+src.Step {
				*valueAt(out, to) = valueAt(in, from).Retain()
			}
		}
	}
}

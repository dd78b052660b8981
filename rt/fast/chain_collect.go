package fast

import (
	"math/bits"

	"github.com/bqnc/bqnc/rt/value"
)

// collect is the whole result, or nil with the inputs unchanged.
func (p *plan) collect(t *thread) *array {
	r := &reader{plan: p}
	first, took := r.probe(t)
	if first == nil {
		return nil
	}
	defer t.Release(first.Value())
	width, e := first.Count()/p.rows, first.Elem()
	if e == value.Bit && first.Count()%64 != 0 {
		return p.collectWholeWords(t, width)
	}
	for again := true; again && e != value.General; {
		out := &output{array: p.destination(t, e, width, first.Rank())}
		out.put(0, first)
		if r.rest(t, took, func(worker *thread, r *reader, lo, hi int) bool {
			ok := true
			for k := lo; k < hi && ok; k++ {
				block, start := r.block(worker, k), k*p.rows*width
				// An ordered plan cannot start again.
				ok = out.put(start, block) || p.ordered && out.widen(t, start) && out.put(start, block)
				worker.Release(block.Value())
			}
			return ok
		}) {
			withLength(t, out.array, first, p.length)
			return out.array
		}
		t.Release(out.array.Value())
		e, again = out.widened()
		again = again && !p.ordered
	}
	return nil
}

// collectWholeWords is collect for rows of bits, in blocks that share no word of the result.
func (p *plan) collectWholeWords(t *thread, width int) *array {
	step := 64 >> min(bits.TrailingZeros(uint(width)), 6)
	if p.rows = (p.rows + step - 1) / step * step; p.length < 2*p.rows {
		return nil
	}
	return p.collect(t)
}

// destination is an array for the result. It is an input, if no block can fail or need more room.
func (p *plan) destination(t *thread, e value.Elem, width, rank int) *array {
	count := TableCount(p.length, width)
	for i, role := range []byte(p.layout) {
		if v := p.in[i]; role == byRows && v.IsArray() && p.regular && e == value.F64 {
			if a := v.Array(); a.Elem() == e && a.Count() == count && a.Rank() == rank && a.Writable() {
				return v.Retain().Array()
			}
		}
	}
	return t.NewList(e, count)
}

package fast

import (
	"strings"
	"time"

	"github.com/bqnc/bqnc/rt/value"
)

// Chain is a run of array operations in which each row of the result comes from the same
// row of the inputs. It consumes the inputs that it has, and has no effect but to fail.
//
// Its layout has a letter for each input: r if rows go with rows, or an atom with all of
// them; a if it is an atom; R if it must have rows; e if every row needs all of it. A final ! marks a chain
// whose cost is not in proportion to its inputs, or that can fail on any row.
type Chain func(t *thread, a, b, c, d, e, f value.Value) value.Value

type inputs [6]value.Value

func (in *inputs) apply(t *thread, chain Chain) value.Value {
	return chain(t, in[0], in[1], in[2], in[3], in[4], in[5])
}

const (
	// shortChain is the most elements that are never worth dividing.
	shortChain = 4096
	// blockBytes is the size of a block's widest array, so that a few fit in L1 or L2.
	blockBytes = 16 << 10
	minBlocks  = 4
)

// RunChain consumes the inputs and applies chain to them. Long flat arrays go through it a
// block of rows at a time, so that no intermediate result leaves the cache.
func RunChain(t *thread, chain Chain, short ShortChain, layout string, list ...value.Value) value.Value {
	if model := loadLanes(t, short, layout, list); model != nil {
		result := fromLane(t, runLanes(t, short, model))
		result.ShapeLike(model)
		releaseAll(t, list)
		return result.Value()
	}
	in, long := gather(layout, list)
	if long {
		if plan := newPlan(chain, layout, &in); plan != nil {
			if result := plan.collect(t); result != nil {
				releaseAll(t, list)
				return result.Value()
			}
		}
	}
	return in.apply(t, chain)
}

func gather(layout string, list []value.Value) (in inputs, long bool) {
	longest, width := 0, 1
	for i, v := range list {
		in[i] = v
		switch {
		case !v.IsArray() || layout == "":
		case layout[i] == 'e':
			width = max(width, Count(v))
		default:
			longest = max(longest, Count(v))
		}
	}
	return in, float64(longest)*float64(width) > shortChain
}

// plan is the division of a chain's inputs into blocks.
type plan struct {
	chain   Chain
	in      inputs
	divided [len(inputs{})]bool
	length  int // rows in all
	rows    int // in a block
	width   int // elements in the longest row of an intermediate result
	// regular is set if an error can only come from types and shapes, and so on the first block.
	regular bool
}

func newPlan(chain Chain, layout string, in *inputs) *plan {
	p := &plan{chain: chain, in: *in, length: -1, width: 1, regular: !strings.HasSuffix(layout, "!")}
	rowBits, entire, hasBits := 1, 1, false
	for i, role := range []byte(strings.TrimRight(layout, "!")) {
		v := in[i]
		if !v.IsArray() {
			if p.regular = p.regular && v.IsNumber(); role == 'R' {
				return nil
			}
			continue
		}
		a := v.Array()
		if a.Elem() == value.General || a.Count() == 0 || role != 'e' && (a.Rank() == 0 || p.length >= 0 && a.Len() != p.length) {
			return nil
		}
		p.regular = p.regular && a.Elem().IsNumeric()
		if role == 'e' {
			entire = max(entire, a.Count())
			continue
		}
		p.divided[i], p.length, hasBits = true, a.Len(), hasBits || a.Elem() == value.Bit
		p.width = max(p.width, a.Count()/a.Len())
		rowBits = max(rowBits, a.Count()/a.Len()<<max(a.Elem().LogBits(), 3))
	}
	if entire > 1 {
		p.width *= entire
		rowBits = p.width << value.I32.LogBits()
	}
	// Whole words of bits keep blocks apart, for reading and for writing.
	if p.rows = max(8*blockBytes/rowBits, 1); p.rows >= 64 || hasBits {
		p.rows = (p.rows + 63) &^ 63
	}
	if p.length < minBlocks*p.rows {
		return nil
	}
	return p
}

func (p *plan) blocks() int { return (p.length + p.rows - 1) / p.rows }

func releaseAll(t *thread, list []value.Value) {
	for _, v := range list {
		t.Release(v)
	}
}

// reader is one goroutine's uncounted views of the inputs.
type reader struct {
	*plan
	views [len(inputs{})]*array
}

// block is the chain's result for block k.
func (r *reader) block(t *thread, k int) *array {
	in := r.in
	first := k * r.rows
	rows := min(r.rows, r.length-first)
	for i, v := range in {
		if !v.IsArray() {
			continue
		}
		if r.views[i] == nil {
			r.views[i] = value.Foreign(value.Bit, nil, 0)
		}
		view, a := r.views[i], v.Array()
		if in[i] = view.Value(); r.divided[i] {
			width := a.Count() / r.length
			view.Aim(a, first*width, rows*width)
			withLength(t, view, a, rows)
		} else {
			view.Aim(a, 0, a.Count())
			view.ShapeLike(a)
		}
	}
	return in.apply(t, r.chain).Array()
}

// withLength gives a the shape of model, but for its length.
func withLength(t *thread, a, model *array, length int) {
	if model.Rank() > 1 {
		var scratch [8]int
		t.SetShape(a, append(append(scratch[:0], length), model.Shape()[1:]...))
	}
}

// probe is block k and the time that it takes, or nil if the chain fails there or gives
// nothing flat. The caller then runs the whole chain, for its own error.
func (p *plan) probe(t *thread, k int) (block *array, took time.Duration) {
	began := time.Now()
	if t.Try(func() { block = (&reader{plan: p}).block(t, k) }) != nil || block.Elem() == value.General {
		return nil, 0
	}
	return block, time.Since(began)
}

// collect is the whole result, or nil with the inputs unchanged.
func (p *plan) collect(t *thread) *array {
	first, took := p.probe(t, 0)
	if first == nil {
		return nil
	}
	defer t.Release(first.Value())
	width, e := first.Count()/p.rows, first.Elem()
	if e == value.Bit && first.Count()%64 != 0 {
		e = value.I8
	}
	for again := true; again && e != value.General; {
		out := &output{array: p.destination(t, e, width, first.Rank())}
		out.put(0, first)
		if share(t, p.blocks(), took, func(worker *thread, lo, hi int) bool {
			r, ok := reader{plan: p}, true
			for k := lo; k < hi && ok; k++ {
				block := r.block(worker, k)
				ok = out.put(k*p.rows*width, block)
				worker.Release(block.Value())
			}
			return ok
		}) {
			withLength(t, out.array, first, p.length)
			return out.array
		}
		t.Release(out.array.Value())
		e, again = out.widened()
	}
	return nil
}

// destination is an array for the result. It is an input, if no block can fail or need more room.
func (p *plan) destination(t *thread, e value.Elem, width, rank int) *array {
	count := TableCount(p.length, width)
	for i, v := range p.in {
		if p.divided[i] && p.regular && e == value.F64 {
			if a := v.Array(); a.Elem() == e && a.Count() == count && a.Rank() == rank && a.Writable() {
				return v.Retain().Array()
			}
		}
	}
	return t.NewList(e, count)
}

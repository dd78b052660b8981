package fast

import (
	"strings"
	"time"

	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

const (
	minBlocks = 4
	// longestRange is the most indices that a chain goes through without building them.
	longestRange = 1 << 36
	// largestTable is the same for the elements of a Table. One past it is more likely a mistake,
	// which should fail at once, than worth minutes of work.
	largestTable = 1 << 39
)

// blockBytes is the size of a block's widest array, so that a few fit in L1 or L2. A checking
// build divides whatever it can, so that small tests reach this code.
func blockBytes() int {
	if value.Poisoned {
		return 128
	}
	return 32 << 10
}

// worthDividing is the least size of a chain's widest array, in bytes, from which blocks
// repay their own cost. Below it, whole arrays stay in a cache that is nearly as fast.
func worthDividing(layout string) float64 {
	if value.Poisoned {
		return 0
	}
	switch layout[len(layout)-1] {
	case '0':
		return 16 << 20
	case '1':
		return 512 << 10
	case '2':
		return 256 << 10
	}
	return 0
}

// plan is the division of a chain's inputs into blocks.
type plan struct {
	chain  Chain
	layout string // without its final mark
	in     inputs
	length int // rows in all
	rows   int // in a block
	// regular is set if a block reads only its own rows, and an error can only come from
	// types and shapes, and so on the first block.
	regular bool
	// ordered is set if each block needs the one before it.
	ordered bool
}

// newPlan divides the inputs into blocks of at least fewestRows, or is nil if they do not suit that.
func newPlan(chain Chain, layout string, in *inputs, fewestRows int) *plan {
	p := &plan{
		chain: chain, layout: layout[:len(layout)-1], in: *in, length: -1,
		regular: !strings.ContainsAny(layout, "!<>se"), ordered: strings.ContainsRune(layout, carried),
	}
	rowBits, entireCount, leftWidth, hasBits := 1, 1, 1, false
	for i, role := range []byte(p.layout) {
		v := in[i]
		if role == counted {
			if v.Float() > longestRange || !p.hasLength(int(v.Float())) {
				return nil
			}
			rowBits = max(rowBits, 32)
		}
		if !v.IsArray() {
			if p.regular = p.regular && v.IsNumber(); role == onlyByRows {
				return nil
			}
			continue
		}
		a := v.Array()
		if a.Elem() == value.General || a.Count() == 0 || role == rowBefore || role == rowAfter {
			return nil
		}
		p.regular = p.regular && a.Elem().IsNumeric()
		if role == entire {
			entireCount = max(entireCount, a.Count())
			continue
		}
		if a.Rank() == 0 || !p.hasLength(a.Len()) {
			return nil
		}
		if role == onlyByRows {
			leftWidth = max(leftWidth, a.Count()/a.Len())
		}
		hasBits = hasBits || a.Elem() == value.Bit
		rowBits = max(rowBits, a.Count()/a.Len()<<a.Elem().LogBits())
	}
	if float64(p.length)*float64(leftWidth)*float64(entireCount) > largestTable {
		return nil
	}
	if entireCount > 1 {
		rowBits = max(rowBits, leftWidth*entireCount<<value.I16.LogBits())
	}
	// Whole words of bits keep blocks apart, for reading and for writing.
	if p.rows = max(8*blockBytes()/rowBits, fewestRows); p.rows >= 64 || hasBits {
		p.rows = (p.rows + 63) &^ 63
	}
	if p.length < minBlocks*p.rows || float64(p.length)*float64(rowBits) < 8*worthDividing(layout) {
		return nil
	}
	return p
}

// hasLength records the length of an input, and reports whether the others share it.
func (p *plan) hasLength(n int) bool {
	if p.length < 0 {
		p.length = n
	}
	return p.length == n
}

func (p *plan) blocks() int { return (p.length + p.rows - 1) / p.rows }

// reader is one goroutine's uncounted views of the inputs, and the state of its scans.
type reader struct {
	*plan
	views [len(inputs{})]*array
}

// block is the chain's result for block k.
func (r *reader) block(t *thread, k int) *array {
	in := r.in
	first := k * r.rows
	rows := min(r.rows, r.length-first)
	var shifted *array
	for i, role := range []byte(r.layout) {
		switch v := in[i]; {
		case role == counted:
			in[i] = arith.Add(t, value.Int(first), structure.Range(t, value.Int(rows)))
		case role == rowBefore && first > 0:
			in[i] = rowOf(t, shifted, first-1)
		case role == rowAfter && first+rows < r.length:
			in[i] = rowOf(t, shifted, first+rows)
		case role == carried:
			in[i] = r.state(t, i)
		case !v.IsArray():
		case role == entire:
			in[i] = r.view(t, i, 0, v.Array().Len())
		default:
			in[i], shifted = r.view(t, i, first, rows), v.Array()
		}
	}
	return r.chain(t, in[0], in[1], in[2], in[3], in[4], in[5]).Array()
}

func (r *reader) view(t *thread, i, first, rows int) value.Value {
	if r.views[i] == nil {
		r.views[i] = value.Foreign(value.Bit, nil, 0)
	}
	view, a := r.views[i], r.in[i].Array()
	width := a.Count() / a.Len()
	view.Aim(a, first*width, rows*width)
	if rows == a.Len() {
		view.ShapeLike(a)
	} else {
		withLength(t, view, a, rows)
	}
	return view.Value()
}

func (r *reader) state(t *thread, i int) value.Value {
	if r.views[i] == nil {
		r.views[i] = t.NewList(value.General, 1)
		r.views[i].Values()[0] = value.Nothing()
	}
	return r.views[i].Value().Retain()
}

// rowOf is a copy of a major cell, or an element of a list. It changes no count of a flat a.
func rowOf(t *thread, a *array, i int) value.Value {
	if a.Rank() == 1 {
		return At(a.Value(), i)
	}
	row := t.NewShaped(a.Elem(), a.Shape()[1:])
	value.Copy(row, 0, a, i*row.Count(), row.Count())
	return row.Value()
}

// withLength gives a the shape of model, but for its length.
func withLength(t *thread, a, model *array, length int) {
	if model.Rank() > 1 {
		var scratch [8]int
		t.SetShape(a, append(append(scratch[:0], length), model.Shape()[1:]...))
	}
}

// probe is the first block and the time that it takes, or nil if the chain fails there or
// gives nothing flat. The caller then runs the whole chain, for its own error.
func (r *reader) probe(t *thread) (block *array, took time.Duration) {
	began := time.Now()
	if t.Try(func() { block = r.block(t, 0) }) != nil || block.Elem() == value.General {
		return nil, 0
	}
	return block, time.Since(began)
}

// rest gives body readers for the blocks after the first, as share does. An ordered plan
// goes on with r itself.
func (r *reader) rest(t *thread, took time.Duration, body func(t *thread, r *reader, lo, hi int) bool) bool {
	if r.ordered {
		took = 0
	}
	return share(t, r.blocks(), took, func(worker *thread, lo, hi int) bool {
		if worker == t {
			return body(t, r, lo, hi)
		}
		return body(worker, &reader{plan: r.plan}, lo, hi)
	})
}

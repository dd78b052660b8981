package fast

import (
	"github.com/bqnc/bqnc/rt/prim"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

const (
	fewestPieces = 256 // below this, keeping each result is as cheap
	longestPiece = 127 // above this, one Join at the end copies less
)

// pieces is the results of Each, joined as they come. It can still give them back one by
// one, for when a later result is not a short flat list of the same kind.
type pieces struct {
	joined    value.Value // Nothing until there is an element
	empty     value.Value // the first empty result, which stands for all
	lengths   *array
	n         int
	abandoned bool
}

// AddPiece is Add, for results that are only going to be joined.
func (c *Collector) AddPiece(t *thread, v value.Value) {
	if c.pieces == nil && c.count >= fewestPieces {
		c.pieces = &pieces{joined: value.Nothing(), empty: value.Nothing(), lengths: t.NewList(value.I8, c.count)}
	}
	if p := c.pieces; p != nil && !p.abandoned {
		if p.add(t, v) {
			return
		}
		c.separate(t)
	}
	c.Add(t, v)
}

// add consumes v if it can be joined on.
func (p *pieces) add(t *thread, v value.Value) bool {
	if !v.IsList() || Count(v) > longestPiece {
		return false
	}
	value.Data[int8](p.lengths)[p.n] = int8(Count(v))
	joins := p.join(t, v)
	p.n += value.BoolInt(joins)
	return joins
}

// join is add for a list of any length, which it does not record.
func (p *pieces) join(t *thread, v value.Value) bool {
	n, e := Count(v), v.Array().Elem()
	switch {
	case n == 0 && p.empty.IsNothing():
		p.empty = v
	case n == 0 && v.Array().Prototype().Same(p.empty.Array().Prototype()):
		t.Release(v)
	case n == 0 || e == value.General:
		return false
	case p.joined.IsNothing():
		p.joined = v
	case e.IsChar() != p.joined.Array().Elem().IsChar():
		return false
	default:
		p.joined = structure.JoinTo(t, p.joined, v)
	}
	return true
}

// Absorb consumes the results of the next Part, and always can.
func (c *Collector) Absorb(t *thread, part *Collector) bool {
	p, more := c.pieces, part.pieces
	switch {
	case p == nil || p.abandoned:
		part.separate(t)
		c.Append(t, part.List(t))
	case more != nil && !more.abandoned &&
		(more.empty.IsNothing() || p.join(t, more.empty.Retain())) && (more.joined.IsNothing() || p.join(t, more.joined)):
		p.n += copy(value.Data[int8](p.lengths)[p.n:], value.Data[int8](more.lengths))
		more.abandon(t)
	default:
		part.separate(t)
		list := part.List(t).Value()
		for i := range Count(list) {
			c.AddPiece(t, Take(list, i))
		}
		t.Release(list)
	}
	return true
}

// separate turns the pieces so far into ordinary results.
func (c *Collector) separate(t *thread) {
	p := c.pieces
	if p == nil || p.abandoned {
		return
	}
	start := 0
	for _, n := range value.Data[int8](p.lengths)[:p.n] {
		if n == 0 {
			c.Add(t, p.empty.Retain())
			continue
		}
		c.Add(t, t.Slice(p.joined.Array(), start, int(n)).Value())
		start += int(n)
	}
	t.Release(p.joined)
	p.abandon(t)
}

func (p *pieces) abandon(t *thread) {
	t.Release(p.empty)
	t.Release(p.lengths.Value())
	p.abandoned = true
}

// joined is the join of the results, if they make a list and are already joined.
// Otherwise it leaves them ready to be finished in the usual way.
func (c *Collector) joined(t *thread, rank int) (value.Value, bool) {
	if p := c.pieces; p != nil && !p.abandoned && rank == 1 && !p.joined.IsNothing() {
		p.abandon(t)
		return p.joined, true
	}
	c.separate(t)
	return value.Value{}, false
}

// JoinEachOf is ∾w F¨ x, for a function that the runtime calls; w may be Nothing.
func JoinEachOf(t *thread, f, w, x value.Value) value.Value {
	// Below this, keeping each result is cheaper, since the runtime's Each has short paths.
	const fewestJoined = 1 << 15
	paired := w.IsList() && x.IsList() && Count(w) == Count(x)
	switch {
	case paired && (f.Glyph() == '∾' || f.Glyph() == '⋈') && Count(x) > 0 && isAlike(w.Array().Elem(), x.Array().Elem()):
		return structure.Deshape(t, prim.Cells2(t, prim.CoupleOp.Value(), w, x))
	case !x.IsList() || Count(x) < fewestJoined || w.IsArray() && !paired:
		if w.IsNothing() {
			return structure.Join(t, prim.Each1(t, f, x))
		}
		return structure.Join(t, prim.Each2(t, f, w, x))
	}
	results := NewCollector(Count(x))
	for i := range Count(x) {
		left := w
		if paired {
			left = At(w, i)
		}
		results.AddPiece(t, value.Call(t, f, left, At(x, i)))
	}
	result := results.JoinEach(t, x)
	t.Release(w)
	t.Release(x)
	return result
}

func isAlike(a, b value.Elem) bool { return a.IsChar() && b.IsChar() || a.IsNumeric() && b.IsNumeric() }

// JoinRange is ∾F¨↕n.
func (c *Collector) JoinRange(t *thread) value.Value {
	if result, ok := c.joined(t, 1); ok {
		return result
	}
	return structure.Join(t, c.AsRange(t))
}

// JoinEach is ∾F¨x.
func (c *Collector) JoinEach(t *thread, x value.Value) value.Value {
	if result, ok := c.joined(t, x.Rank()); ok {
		return result
	}
	return structure.Join(t, c.AsEach(t, x))
}

// JoinPairs is ∾w F¨ x.
func (c *Collector) JoinPairs(t *thread, w, x value.Value) value.Value {
	if result, ok := c.joined(t, frame(w, x).Rank()); ok {
		return result
	}
	return structure.Join(t, c.AsPairs(t, w, x))
}

package fast

import (
	"slices"

	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// RangeCount is the length of ↕n.
func RangeCount(n float64) int {
	const longest = 1 << 40
	if count, ok := position(n, longest); ok && n >= 0 {
		return count
	}
	if n >= longest {
		value.Fail("Out of memory: ↕𝕩 would have %s elements", value.Describe(value.Number(n)))
	}
	panic(Error("↕𝕩: 𝕩 must be a natural number, but is " + value.Describe(value.Number(n))))
}

// AsArray consumes x, and encloses it if it is an atom.
func AsArray(t *thread, x value.Value) value.Value {
	if x.IsArray() {
		return x
	}
	return structure.Enclose(t, x)
}

// AreNumbers reports whether an array is stored as numbers.
func AreNumbers(x value.Value) bool { return x.Array().Elem().IsNumeric() }

// frame is the array whose shape w F¨ x has.
func frame(w, x value.Value) *array {
	if w.Rank() > x.Rank() {
		return w.Array()
	}
	return x.Array()
}

// Agree is the number of elements in w F¨ x, for arrays.
func Agree(w, x value.Value) int {
	if rank := min(w.Rank(), x.Rank()); !slices.Equal(w.Shape()[:rank], x.Shape()[:rank]) {
		value.Fail("𝕨𝔽¨𝕩: shapes %s and %s do not agree", value.ShapeText(w.Shape()), value.ShapeText(x.Shape()))
	}
	return frame(w, x).Count()
}

// Spread is the element, of count, that leading-axis agreement pairs with element i of total.
func Spread(i, count, total int) int {
	if count == total {
		return i
	}
	return i / (total / count)
}

// TableCount is the number of elements in a table.
func TableCount(rows, columns int) int { return value.Product([]int{rows, columns}) }

// FoldLength is the length of the argument of Fold.
func FoldLength(x value.Value) int {
	if !x.IsList() {
		value.Fail("𝔽´𝕩: 𝕩 must be a list, but is %s", value.Describe(x))
	}
	return Count(x)
}

// Collector gathers the results of Each or Table.
type Collector struct {
	value.Builder
	count  int
	pieces *pieces // set once AddPiece has been called on a long loop
}

// NewCollector starts on count results.
func NewCollector(count int) Collector {
	return Collector{Builder: value.NewBuilder(count), count: count}
}

// Part is an empty Collector for some of n rounds.
func (c *Collector) Part(rounds, n int) Collector { return NewCollector(c.count / n * rounds) }

// Arguments is empty: a loop reads nothing through its Collector.
func (*Collector) Arguments() []value.Value { return nil }

// AsRange is the result of F¨↕n.
func (c *Collector) AsRange(t *thread) value.Value {
	list := c.List(t)
	if list.Count() == 0 {
		list.SetPrototype(value.Value{})
	}
	return list.Value()
}

// AsEach is the result of F¨x. An empty one keeps x's fill.
func (c *Collector) AsEach(t *thread, x value.Value) value.Value {
	if Count(x) == 0 {
		return x.Retain()
	}
	return c.AsPairs(t, x, x)
}

// AsPairs is the result of w F¨ x.
func (c *Collector) AsPairs(t *thread, w, x value.Value) value.Value {
	list := c.List(t)
	list.ShapeLike(frame(w, x))
	return list.Value()
}

// AsTable is the result of w F⌜ x.
func (c *Collector) AsTable(t *thread, w, x value.Value) value.Value {
	return tableShaped(t, c.List(t), w, x)
}

func tableShaped(t *thread, list *array, w, x value.Value) value.Value {
	var scratch [8]int
	t.SetShape(list, append(append(scratch[:0], w.Shape()...), x.Shape()...))
	return list.Value()
}

package search

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

// Compare is ¯1, 0 or 1 as w comes before, with or after x in the array ordering.
// It borrows both, and fails if the answer depends on an operation or a namespace.
func Compare(t *value.Thread, w, x value.Value) int {
	return ordering{t: t, name: "•Cmp"}.values(w, x)
}

// ordering is the array ordering as one primitive uses it. Only cells and the
// methods that sort heed down.
type ordering struct {
	t    *value.Thread
	name string
	down bool
}

func compareFloats(a, b float64) int {
	if order := value.BoolInt(a > b) - value.BoolInt(a < b); order != 0 {
		return order
	}
	return value.BoolInt(a != a) - value.BoolInt(b != b)
}

func (o ordering) values(w, x value.Value) int {
	switch {
	case w.IsNumber() && x.IsNumber():
		return compareFloats(w.Float(), x.Float())
	case w.IsArray() && x.IsArray():
		return o.arrays(w.Array(), x.Array())
	case w.IsArray():
		return o.arrayWithAtom(w.Array(), x)
	case x.IsArray():
		return -o.arrayWithAtom(x.Array(), w)
	case w.Kind() > value.KindCharacter || x.Kind() > value.KindCharacter:
		value.Fail("%s: cannot order %s and %s", o.name, value.Describe(w), value.Describe(x))
	}
	return cmp.Or(cmp.Compare(w.Kind(), x.Kind()), compareFloats(w.Float(), x.Float()))
}

func (o ordering) arrayWithAtom(a *value.Array, atom value.Value) int {
	if a.Count() == 0 {
		return -1
	}
	o.t.Enter(value.WalkFrame)
	order := o.values(a.At(0), atom)
	o.t.Leave(value.WalkFrame)
	return cmp.Or(order, 1)
}

func (o ordering) arrays(a, b *value.Array) int {
	if a.Elem() == value.C8 && b.Elem() == value.C8 && a.Rank() == 1 && b.Rank() == 1 {
		if a == b {
			return 0
		}
		x, y := value.Data[uint8](a), value.Data[uint8](b)
		if len(x) > 0 && len(y) > 0 && x[0] != y[0] {
			return 2*value.BoolInt(x[0] > y[0]) - 1
		}
		return bytes.Compare(x, y)
	}
	if a.Elem() == value.General && b.Elem() == value.General && a.Rank() == 1 && b.Rank() == 1 {
		return o.lists(a.Values(), b.Values())
	}
	n, tie := min(a.Count(), b.Count()), cmp.Compare(a.Count(), b.Count())
	if a.Rank() != 1 || b.Rank() != 1 {
		n, tie = sharedPrefix(a.Shape(), b.Shape())
	}
	if order := o.runs(a, 0, b, 0, n); order != 0 {
		return order
	}
	return tie
}

func (o ordering) lists(a, b []value.Value) int {
	o.t.Enter(2 * value.WalkFrame)
	order := 0
	for k := 0; k < len(a) && k < len(b) && order == 0; k++ {
		order = o.values(a[k], b[k])
	}
	o.t.Leave(2 * value.WalkFrame)
	if order == 0 {
		return cmp.Compare(len(a), len(b))
	}
	return order
}

// sharedPrefix is how many leading elements of arrays of two shapes correspond,
// and the order of the arrays if all those match.
func sharedPrefix(a, b []int) (n, tie int) {
	aEmpty, bEmpty := slices.Contains(a, 0), slices.Contains(b, 0)
	if aEmpty != bEmpty {
		return 0, value.BoolInt(bEmpty) - value.BoolInt(aEmpty)
	}
	n = value.BoolInt(!aEmpty)
	for i, j := len(a)-1, len(b)-1; i >= 0 && j >= 0; i, j = i-1, j-1 {
		n *= min(a[i], b[j])
		if a[i] != b[j] {
			return n, cmp.Compare(a[i], b[j])
		}
	}
	return n, cmp.Compare(len(a), len(b))
}

// runs orders the n elements of a from i against those of b from j.
func (o ordering) runs(a *value.Array, i int, b *value.Array, j, n int) int {
	if a.Elem() == b.Elem() {
		switch a.Elem() {
		case value.C8:
			return bytes.Compare(a.Bytes()[i:i+n], b.Bytes()[j:j+n])
		case value.I8:
			return slices.Compare(value.Data[int8](a)[i:i+n], value.Data[int8](b)[j:j+n])
		case value.I16:
			return slices.Compare(value.Data[int16](a)[i:i+n], value.Data[int16](b)[j:j+n])
		case value.I32, value.C32:
			return slices.Compare(value.Data[int32](a)[i:i+n], value.Data[int32](b)[j:j+n])
		}
	}
	o.t.Enter(2 * value.WalkFrame)
	order := 0
	for k := 0; k < n && order == 0; k++ {
		order = o.values(a.At(i+k), b.At(j+k))
	}
	o.t.Leave(2 * value.WalkFrame)
	return order
}

// after reports whether cell i must come after cell j.
func (o ordering) after(c cells, i, j int32) bool {
	if o.down {
		i, j = j, i
	}
	if c.size == 1 && c.Elem() == value.General {
		return o.values(c.Values()[i], c.Values()[j]) > 0
	}
	return o.runs(c.Array, int(i)*c.size, c.Array, int(j)*c.size, c.size) > 0
}

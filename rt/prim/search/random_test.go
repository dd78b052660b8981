package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/bqnc/bqnc/rt/value"
)

// source makes random arguments. They are frozen, so a test can use one many times.
type source struct {
	*rand.Rand
	t *value.Thread
}

func newSource(seed uint64) source {
	return source{rand.New(rand.NewPCG(seed, 1)), value.NewThread(nil)}
}

func pick[T any](s source, choices ...T) T { return choices[s.IntN(len(choices))] }

// length favours the sizes at which the method changes.
func (s source) length() int {
	return pick(s, s.IntN(4), s.IntN(14), s.IntN(14), 30+s.IntN(5), 62+s.IntN(5), 126+s.IntN(5), s.IntN(300), s.IntN(900))
}

// atoms is a distribution of numbers or characters.
func (s source) atoms() func() value.Value {
	span := pick(s, 1, 2, 3, 20, 256, 3000, 65536, 1<<20)
	switch s.IntN(8) {
	case 0:
		return func() value.Value { return value.Int(s.IntN(2)) }
	case 1, 2:
		return func() value.Value { return value.Char(rune(s.IntN(span))) }
	case 3:
		return func() value.Value {
			return value.Number(pick(s, float64(s.IntN(span))/4, 1+float64(s.IntN(span))/(1<<52), -float64(s.IntN(span)),
				pick(s, 0, math.Copysign(0, -1), math.NaN(), -math.NaN(), math.Inf(1), math.Inf(-1), 1<<55, -1<<55, 1<<31, 5e-324)))
		}
	case 4:
		return func() value.Value {
			return value.Int(pick(s, math.MinInt32+s.IntN(span), math.MaxInt32-s.IntN(span), s.IntN(span)<<7))
		}
	case 5:
		return func() value.Value { return pick(s, value.Int(s.IntN(span)), value.Char(rune(s.IntN(span)))) }
	}
	lo := pick(s, 0, -span/2)
	return func() value.Value { return value.Int(lo + s.IntN(span)) }
}

// elements is a distribution of atoms or of arrays.
func (s source) elements() func() value.Value {
	atom := s.atoms()
	switch s.IntN(8) {
	case 0, 1:
		longest := pick(s, 3, 9, 40)
		return func() value.Value { return s.array(atom, s.IntN(longest)) }
	case 2:
		return func() value.Value {
			part := func() value.Value { return pick(s, atom(), s.array(atom, s.IntN(3))) }
			return pick(s, atom(), s.array(part, []int{s.IntN(3), s.IntN(3)}[:s.IntN(3)]...))
		}
	}
	return atom
}

// repeating draws from a few values of a distribution, or from all of it.
func (s source) repeating(draw func() value.Value) func() value.Value {
	if s.IntN(2) == 0 {
		return draw
	}
	few := make([]value.Value, 1+s.IntN(40))
	for i := range few {
		few[i] = draw()
	}
	return func() value.Value { return s.restore(pick(s, few...)) }
}

func (s source) cellShape() []int {
	return pick(s, nil, nil, nil, nil, []int{s.IntN(6)}, []int{pick(s, 8, 17, 33, 70)}, []int{2, s.IntN(3)})
}

func (s source) array(draw func() value.Value, shape ...int) value.Value {
	elements := make([]value.Value, value.Product(shape))
	for i := range elements {
		elements[i] = draw()
	}
	return s.store(elements, shape)
}

// rows is an array of n cells, many of which repeat all or the start of an earlier one.
func (s source) rows(draw func() value.Value, n int, cell []int) value.Value {
	size := value.Product(cell)
	n = min(n, 3000/max(size, 1))
	elements := make([]value.Value, n*size)
	for i := range n {
		shared := 0
		if i > 0 && size > 1 {
			shared = copy(elements[i*size:], elements[s.IntN(i)*size:][:pick(s, 0, size, s.IntN(size))])
		}
		for j := shared; j < size; j++ {
			elements[i*size+j] = draw()
		}
	}
	return s.store(elements, append([]int{n}, cell...))
}

// store picks any type that holds the elements, and leaves garbage past their end.
func (s source) store(elements []value.Value, shape []int) value.Value {
	e := s.t.List(elements...).Array().Elem()
	if wider := value.Elem(s.IntN(24)); wider <= value.General && value.Wider(e, wider) == wider {
		e = wider
	}
	a := s.t.NewShaped(e, shape)
	if e == value.Bit && len(elements) > 0 {
		a.Words()[len(a.Words())-1] = s.Uint64()
	}
	for i, element := range elements {
		a.Init(i, element)
	}
	return value.Freeze(a.Value())
}

// restore is v with each array in it stored anew.
func (s source) restore(v value.Value) value.Value {
	if !v.IsArray() {
		return v
	}
	elements := elementsOf(v)
	for i, element := range elements {
		elements[i] = s.restore(element)
	}
	return s.store(elements, v.Shape())
}

// owned is a Writable copy of v.
func (s source) owned(v value.Value) value.Value { return s.t.Own(v.Array()).Value() }

func elementsOf(v value.Value) []value.Value {
	elements := make([]value.Value, v.Array().Count())
	for i := range elements {
		elements[i] = v.Array().At(i)
	}
	return elements
}

// cellsOf is the cells of v under the given number of leading axes, each as an array.
func (s source) cellsOf(v value.Value, axes int) []value.Value {
	shape := v.Shape()[axes:]
	size := value.Product(shape)
	parts := make([]value.Value, value.Product(v.Shape()[:axes]))
	for i := range parts {
		part := s.t.Slice(v.Array(), i*size, size)
		s.t.SetShape(part, shape)
		parts[i] = value.Freeze(part.Value())
	}
	return parts
}

// show is the same for values that match, and also for NaNs.
func show(v value.Value) string {
	var text strings.Builder
	var write func(value.Value)
	write = func(v value.Value) {
		if !v.IsArray() {
			text.WriteString(atomText(v))
			return
		}
		fmt.Fprint(&text, v.Shape(), "⟨ ")
		for _, element := range elementsOf(v) {
			write(element)
		}
		text.WriteString("⟩ ")
	}
	write(v)
	return text.String()
}

func atomText(v value.Value) string {
	if v.IsChar() {
		return "@" + strconv.Itoa(int(v.Rune())) + " "
	}
	return strconv.FormatFloat(v.Float()+0, 'g', -1, 64) + " "
}

package sys

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// generator is Wang Yi's wyrand, which is in the public domain. Numbers are drawn from
// it in the order that CBQN draws them, so that a seed gives the same results.
type generator uint64

// next is the state after g. Loops pass states by value, which keeps them in registers.
func (g generator) next() generator { return g + 0xA0761D6478BD642F }

// word is the random bits of a state.
func (g generator) word() uint64 {
	high, low := bits.Mul64(uint64(g), uint64(g)^0xE7037ED1A0B428DB)
	return high ^ low
}

// below is a natural number less than n.
func (g generator) below(n int) int {
	high, _ := bits.Mul64(g.word(), uint64(n))
	return int(high)
}

func (g generator) fraction() float64 { return float64(int64(g.word()>>12)) * 0x1p-52 }

// draw moves to the next state, and returns it.
func (g *generator) draw() generator {
	*g = g.next()
	return *g
}

// generatorOf starts a call that draws numbers. CBQN swaps the halves of its state at each.
func generatorOf(self *value.Operation) *generator {
	g := (*generator)(self.Env)
	*g = generator(bits.RotateLeft64(uint64(*g), 32))
	return g
}

// Rand is •rand.
func Rand(_ *value.Thread, s *Script) value.Value {
	return s.world.rand.get(func() value.Value { return newGenerator(rand.Uint64()) })
}

// MakeRand is •MakeRand.
func MakeRand(*value.Thread, *Script) value.Value { return makeRandOp.Value() }

var makeRandOp = monadic("•MakeRand", makeRandMonad)

func makeRandMonad(_ *value.Thread, _ *value.Operation, x value.Value) value.Value {
	if !x.IsNumber() {
		value.Fail("•MakeRand 𝕩: 𝕩 must be a number, found %s", value.Describe(x))
	}
	return newGenerator(math.Float64bits(x.Float() + 0))
}

func newGenerator(seed uint64) value.Value {
	g := generator(seed)
	return namespace(member{"range", bind(rangeOp, &g)}, member{"deal", bind(dealOp, &g)}, member{"subset", bind(subsetOp, &g)})
}

// natural reads an argument of self, which must be exact as a float64.
func natural(self *value.Operation, v value.Value, name string) int {
	n, ok := v.AsInt()
	if !ok || n < 0 || n > 1<<53 {
		value.Fail("%s: %s must be a natural number up to 2⋆53, found %s", self.Name, name, value.Describe(v))
	}
	return n
}

var rangeOp = function("(rand).Range", rangeOne, rangeMany)

func rangeOne(_ *value.Thread, self *value.Operation, x value.Value) value.Value {
	if n := natural(self, x, "𝕩"); n > 0 {
		return value.Int(generatorOf(self).draw().below(n))
	}
	return value.Number(generatorOf(self).draw().fraction())
}

func rangeMany(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	n, shape := natural(self, x, "𝕩"), make([]int, 0, 8)
	if w.IsArray() && w.Rank() <= 1 && w.Array().Count() <= value.MaxRank {
		for i := range w.Array().Count() {
			shape = append(shape, natural(self, w.Array().At(i), "each length in 𝕨"))
		}
	} else {
		shape = append(shape, natural(self, w, "𝕨, unless it is a shape,"))
	}
	t.Release(w)
	e := value.F64
	if n > 0 {
		e = value.ElemOfRange(0, n-1)
	}
	result := t.NewShaped(e, shape)
	state := generatorOf(self)
	switch {
	case n == 0:
		*state = fillFractions(*state, result.Floats())
	case n == 1:
		clear(result.Words())
	case e != value.F64 && n&(n-1) == 0:
		*state = fillMasked(*state, result, n)
	case e == value.I8:
		*state = fillBelow(*state, value.Data[int8](result), n)
	case e == value.I16:
		*state = fillBelow(*state, value.Data[int16](result), n)
	case e == value.I32:
		*state = fillBelow(*state, value.Data[int32](result), n)
	default:
		*state = fillBelow(*state, result.Floats(), n)
	}
	return result.Value()
}

func fillFractions(g generator, out []float64) generator {
	for i := range out {
		g = g.next()
		out[i] = g.fraction()
	}
	return g
}

func fillBelow[T value.Numeric](g generator, out []T, n int) generator {
	for i := range out {
		g = g.next()
		out[i] = T(g.below(n))
	}
	return g
}

// fillMasked draws a word of elements at a time, below a power of two. A new array's
// buffer holds whole words.
func fillMasked(g generator, a *value.Array, n int) generator {
	mask := uint64(n - 1)
	for size := 1 << a.Elem().LogBits(); size < 64; size *= 2 {
		mask |= mask << size
	}
	words := unsafe.Slice((*uint64)(a.Pointer()), (len(a.Bytes())+7)/8)
	for i := range words {
		g = g.next()
		words[i] = g.word() & mask
	}
	return g
}

package arith

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

const glyphs = "+-×÷⋆√⌊⌈|¬∧∨<>≠=≤≥"

// model is an array or an atom in its plainest form.
type model struct {
	atom     bool
	shape    []int
	elements []value.Value
}

// bed makes random arguments in random storage, and checks results against models.
type bed struct {
	*testing.T
	*rand.Rand
	t      *value.Thread
	shared []func() // checks that the arguments which were not given away are unchanged
}

func newBed(t *testing.T) *bed {
	cores := runtime.GOMAXPROCS(3)
	t.Cleanup(func() { runtime.GOMAXPROCS(cores) })
	return &bed{T: t, Rand: rand.New(rand.NewPCG(7, 11)), t: value.NewThread(nil)}
}

func pick[T any](b *bed, choices ...T) T { return choices[b.IntN(len(choices))] }

func (b *bed) op() (rune, kernel.Op) {
	glyph := pick(b, pick(b, []rune(glyphs)...), pick(b, []rune("+-×⌊⌈")...))
	op, _ := opOf(glyph)
	return glyph, op
}

// source makes elements of one range, now and then with a rare one from its edge.
func (b *bed) source(characters bool) func() value.Value {
	if characters {
		lo, width := pick(b, 0, 97, 200, 40000, value.MaxCodePoint-30), pick(b, 2, 30)
		return func() value.Value { return value.Char(rune(lo + b.IntN(width))) }
	}
	lo, width := pick(b, 0, 0, 0, 1, -1), pick(b, 2, 2, 2, 2, 3, 11, 128, 1<<15, 1<<31)
	edge := pick(b, 0, 1, 127, -128, 32767, -32768, math.MaxInt32, math.MinInt32, 1<<53, math.Inf(1), math.NaN())
	rarity, scale := pick(b, 4, 300, 30000, 1<<40, 1<<40), pick(b, 1, 1, 1, 0.3)
	if lo < 0 {
		lo = -width / 2
	}
	return func() value.Value {
		if b.IntN(rarity) == 0 {
			return value.Number(edge)
		}
		return value.Number(float64(lo+b.IntN(width)) * scale)
	}
}

func (b *bed) model(shape []int, characters bool) model {
	m, next := model{shape: shape, atom: len(shape) == 0 && b.IntN(4) > 0}, b.source(characters)
	for range value.Product(shape) {
		m.elements = append(m.elements, next())
	}
	return m
}

// shape is up to rank lengths, usually small but sometimes enough for several cores.
func (b *bed) shape(rank int) []int {
	room := pick(b, 8, 8, 100, 100, 100, 2000, 2000, 10000)
	if b.IntN(80) == 0 {
		room = 300000
	}
	shape := make([]int, rank)
	for i := range shape {
		shape[i] = 1 + b.IntN(pick(b, min(room, 4), min(room, 70), room))
		if i == rank-1 && room > 10000 {
			shape[i] = room
		}
		room /= shape[i]
	}
	b.Shuffle(rank, func(i, j int) { shape[i], shape[j] = shape[j], shape[i] })
	return shape
}

// store makes an argument, perhaps wider than it need be, and perhaps shared.
func (b *bed) store(m model, general bool) value.Value {
	if m.atom {
		return m.elements[0]
	}
	a := b.t.List(m.elements...).Array()
	if e := a.Elem(); general && b.IntN(10) == 0 {
		a = b.t.Convert(a, value.General)
	} else if e != value.F64 && e != value.C32 && b.IntN(5) == 0 {
		a = b.t.Convert(a, e+1)
	}
	if a.Elem() == value.Bit && a.Count()&63 != 0 {
		a.Words()[a.Count()>>6] |= b.Uint64() << (a.Count() & 63)
	}
	b.t.SetShape(a, m.shape)
	if b.IntN(2) == 0 {
		a.Value().Retain()
		b.shared = append(b.shared, func() {
			if !a.Unique() {
				b.Fatal("an argument was not released")
			}
			b.same("a shared argument", a.Value(), m)
		})
	}
	return a.Value()
}

// same consumes got.
func (b *bed) same(name string, got value.Value, want model) {
	b.Helper()
	if got.IsArray() == want.atom || !slices.Equal(got.Shape(), want.shape) {
		b.Fatalf("%s: got %s, want shape %v", name, value.Describe(got), want.shape)
	}
	for i, expected := range want.elements {
		element := got
		if !want.atom {
			element = got.Array().At(i)
		}
		if !element.Same(expected) && !(math.IsNaN(element.Float()) && math.IsNaN(expected.Float())) {
			b.Fatalf("%s: element %d is %s, want %s", name, i, value.Describe(element), value.Describe(expected))
		}
	}
	b.t.Release(got)
}

// check compares a result with the model that want makes. They must fail alike.
func (b *bed) check(name string, got func() value.Value, want func() model) {
	b.Helper()
	var expected model
	var result value.Value
	wanted, failure := b.t.Try(func() { expected = want() }), b.t.Try(func() { result = got() })
	if (wanted == nil) != (failure == nil) {
		b.Fatalf("%s: got error %v, want %v", name, failure, wanted)
	}
	if failure == nil {
		b.same(name, result, expected)
		for _, unchanged := range b.shared {
			unchanged()
		}
	}
	b.shared = nil
}

func (b *bed) accepted(result value.Value, ok bool) value.Value {
	if !ok {
		value.Fail("declined")
	}
	return result
}

// pairwise is op on the elements that index gives for each index in the result.
func (b *bed) pairwise(op kernel.Op, w, x model, shape []int, index func(i int) (int, int)) model {
	result := model{atom: w.atom && x.atom, shape: shape, elements: make([]value.Value, value.Product(shape))}
	for i := range result.elements {
		left, right := index(i)
		result.elements[i] = dyad(b.t, op, w.elements[left], x.elements[right])
	}
	return result
}

func TestShortDyadsAgreeWithScalars(t *testing.T) {
	b := newBed(t)
	for range 15000 {
		glyph, op := b.op()
		shape := pick(b, []int{1 + b.IntN(fewToMix)}, []int{1 + b.IntN(34)}, []int{1 + b.IntN(66)}, []int{1 + b.IntN(6), 1 + b.IntN(6)})
		n, characters := value.Product(shape), b.IntN(4) == 0
		w, x := b.model(shape, characters && b.IntN(2) == 0), b.model(shape[:b.IntN(len(shape)+1)], characters)
		if b.IntN(2) == 0 {
			w, x = x, w
		}
		b.check(fmt.Sprintf("%v %c %v", w.shape, glyph, x.shape),
			func() value.Value { return dyad(b.t, op, b.store(w, false), b.store(x, false)) },
			func() model {
				return b.pairwise(op, w, x, shape, func(i int) (int, int) { return i * len(w.elements) / n, i * len(x.elements) / n })
			})
	}
}

func TestDyadsAgreeWithScalars(t *testing.T) {
	b := newBed(t)
	for range 2000 {
		glyph, op := b.op()
		shape := pick(b, b.shape(1+b.IntN(2)), b.shape(b.IntN(4)), []int{2})
		n, characters := value.Product(shape), b.IntN(6) == 0
		w, x := b.model(shape, characters && b.IntN(2) == 0), b.model(shape[:pick(b, len(shape), b.IntN(len(shape)+1))], characters)
		if b.IntN(2) == 0 {
			w, x = x, w
		}
		b.check(fmt.Sprintf("%v %c %v", w.shape, glyph, x.shape),
			func() value.Value { return dyad(b.t, op, b.store(w, true), b.store(x, true)) },
			func() model {
				return b.pairwise(op, w, x, shape, func(i int) (int, int) { return i * len(w.elements) / n, i * len(x.elements) / n })
			})
	}
}

var monads = [...]func(*value.Thread, value.Value) value.Value{
	kernel.Floor: Floor, kernel.Ceiling: Ceiling, kernel.AbsoluteValue: AbsoluteValue, kernel.SquareRoot: SquareRoot,
	kernel.Exponential: Exponential, kernel.NaturalLog: NaturalLog, kernel.Sign: Sign, kernel.Conjugate: Conjugate,
	kernel.Negate: Negate, kernel.Not: Not, kernel.Reciprocal: Reciprocal,
}

func TestMonadsAgreeWithScalars(t *testing.T) {
	b := newBed(t)
	for range 1500 {
		f, x := kernel.Monadic(b.IntN(len(monadNames))), b.model(pick(b, b.shape(b.IntN(3)), []int{2}), false)
		b.check(fmt.Sprint(monadNames[f], x.shape), func() value.Value { return monads[f](b.t, b.store(x, true)) }, func() model {
			result := model{atom: x.atom, shape: x.shape}
			for _, element := range x.elements {
				result.elements = append(result.elements, value.Number(f.Apply(element.Float())))
			}
			return result
		})
	}
}

func TestTablesAndRanks(t *testing.T) {
	b := newBed(t)
	for range 400 {
		glyph, op := b.op()
		shape := b.shape(4)
		cut := 1 + b.IntN(3)
		frame, cell, n := shape[:cut], shape[cut:], value.Product(shape)
		size := value.Product(cell)

		w, x := b.model(frame, b.IntN(9) == 0 && op.IsComparison()), b.model(cell, b.IntN(9) == 0 && op.IsComparison())
		b.check(fmt.Sprintf("%v %c⌜ %v", frame, glyph, cell),
			func() value.Value { return b.accepted(Table(b.t, glyph, b.store(w, false), b.store(x, false))) },
			func() model { return b.pairwise(op, w, x, shape, func(i int) (int, int) { return i / size, i % size }) })

		var frames, ranks [2]int
		frames[b.IntN(2)], ranks[b.IntN(2)] = cut, len(cell)
		var args [2]model
		for side := range args {
			frames[side], ranks[side] = max(frames[side], b.IntN(cut+1)), max(ranks[side], b.IntN(len(cell)+1))
			args[side] = b.model(slices.Concat(frame[:frames[side]], cell[:ranks[side]]), false)
			args[side].atom = false
		}
		index := func(side, i int) int {
			own := value.Product(cell[:ranks[side]])
			return i*value.Product(frame[:frames[side]])/n*own + i%size*own/size
		}
		b.check(fmt.Sprintf("%v %c⎉%v %v", args[0].shape, glyph, ranks, args[1].shape),
			func() value.Value {
				return b.accepted(AtRank(b.t, glyph, b.store(args[0], false), b.store(args[1], false), ranks[0], ranks[1]))
			},
			func() model {
				return b.pairwise(op, args[0], args[1], shape, func(i int) (int, int) { return index(0, i), index(1, i) })
			})

		w, x = b.model([]int{shape[0], shape[1], shape[3]}, false), b.model(shape[2:], false)
		b.check(fmt.Sprintf("%v %c⎉1⎉1‿∞ %v", w.shape, glyph, x.shape),
			func() value.Value {
				return b.accepted(TableOfCells(b.t, glyph, b.store(w, false), b.store(x, false), 1))
			},
			func() model {
				return b.pairwise(op, w, x, shape, func(i int) (int, int) {
					return i/len(x.elements)*shape[3] + i%shape[3], i % len(x.elements)
				})
			})
	}
}

func TestMatrixProduct(t *testing.T) {
	b := newBed(t)
	for range 300 {
		size := b.shape(3)
		rows, terms, columns := size[0], size[1], size[2]
		w, x := b.model([]int{rows, terms}, false), b.model([]int{terms, columns}, false)
		b.check(fmt.Sprint("product ", size),
			func() value.Value { return b.accepted(MatrixProduct(b.t, b.store(w, false), b.store(x, false))) },
			func() model {
				result := model{shape: []int{rows, columns}}
				for i := range rows * columns {
					sum := value.Nothing()
					for k := terms - 1; k >= 0; k-- {
						sum = b.step(kernel.Add, b.step(kernel.Multiply, w.elements[i/columns*terms+k], x.elements[k*columns+i%columns]), sum)
					}
					result.elements = append(result.elements, sum)
				}
				return result
			})
	}
}

func TestShortArgumentsStayOffTheHeap(t *testing.T) {
	if value.Poisoned {
		t.Skip("poisoned buffers are never reused")
	}
	b := newBed(t)
	for range 300 {
		glyph, op := b.op()
		shape := []int{1 + b.IntN(4), 1 + b.IntN(4)}
		w, x := value.Freeze(b.store(b.model(shape[:b.IntN(3)], false), false)), value.Freeze(b.store(b.model(shape, false), false))
		f := kernel.Monadic(b.IntN(len(monadNames)))
		allocations := testing.AllocsPerRun(3, func() {
			b.t.Release(dyad(b.t, op, w, x))
			b.t.Release(monad(b.t, f, x))
			b.t.Release(b.accepted(Table(b.t, glyph, w, x)))
			b.t.Release(b.accepted(Insert(b.t, glyph, value.Nothing(), x)))
			b.t.Release(b.accepted(FoldCells(b.t, glyph, x, 1)))
			b.t.Release(b.accepted(Scan(b.t, glyph, value.Nothing(), x)))
		})
		if allocations > 0 {
			t.Fatalf("%c and %s on shape %v allocate %v times", glyph, monadNames[f], shape, allocations)
		}
	}
}

func TestDeepNestingTakesLinearTime(t *testing.T) {
	b := newBed(t)
	x := value.Number(1)
	for range 20000 {
		box := b.t.NewShaped(value.General, nil)
		box.SetPrototype(x)
		box.Init(0, x)
		x = box.Value()
	}
	sum := Negate(b.t, Add(b.t, x.Retain(), x))
	for sum.IsArray() {
		sum = sum.Array().At(0)
	}
	if sum.Float() != -2 {
		t.Errorf("got %v, want -2", sum.Float())
	}
}

package kernel

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"unsafe"
)

// mustBe panics, which the harness reports, unless got is the number want.
func mustBe(got, want float64, i int) {
	if canonical(got) != canonical(want) {
		panic(fmt.Sprintf("at %d got %v, want %v", i, got, want))
	}
}

func TestConvert(t *testing.T) {
	for from := Bit; from <= U16; from++ {
		for to := I8; to <= F64; to++ {
			checkKernel(t, fmt.Sprint("Convert ", from, " to ", to), func(r *trial) []uint64 {
				source := from
				if to.Size() <= from.Size() {
					source = min(to, from)
				}
				next := r.numbers(source)
				if lo, hi := limits(from); from >= U8 {
					_, most := limits(to)
					next = func() float64 { return lo + float64(r.IntN(int(min(hi, most))+1)) }
				}
				start := r.IntN(2) * r.IntN(130)
				in, out := typedBuffer(r, from, start+r.n, next), typedBuffer(r, to, r.n, r.numbers(to))
				Convert(to, out, from, in, start, r.n)
				for i := range r.n {
					mustBe(numberAt(to, out, i), numberAt(from, in, start+i), i)
				}
				return numbersAt(to, out, r.n)
			})
		}
	}
}

// operands makes two arrays, or an array and a scalar, and a copy of their numbers.
func (r *trial) operands(t Type, form int) (operands [2]Operand, numbers [2][]float64) {
	for side := range operands {
		next := r.numbers(t)
		operands[side].Number = next()
		numbers[side] = slices.Repeat([]float64{operands[side].Number}, r.n)
		if side != form {
			operands[side].Data = typedBuffer(r, t, r.n, next)
			for i := range r.n {
				numbers[side][i] = numberAt(t, operands[side].Data, i)
			}
		}
	}
	return operands, numbers
}

// checkStop checks that out has the leading results that t holds, and no others.
func checkStop(t Type, out unsafe.Pointer, before []uint64, done int, result func(i int) float64) {
	for i := range done {
		mustBe(numberAt(t, out, i), result(i), i)
	}
	if lo, hi := limits(t); done < len(before) && (t == F64 || result(done) >= lo && result(done) <= hi) {
		panic(fmt.Sprint("stopped without cause at ", done))
	}
	if !slices.Equal(numbersAt(t, out, len(before))[done:], before[done:]) {
		panic(fmt.Sprint("wrote past the stop at ", done))
	}
}

func TestCombine(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		for op := Add; op <= Modulus || typ == F64 && op <= Or; op++ {
			for form := range 3 {
				checkKernel(t, fmt.Sprint("Combine ", op, " type ", typ, " form ", form), func(r *trial) int {
					args, numbers := r.operands(typ, form)
					out := args[r.IntN(2)].Data
					if out == nil {
						out = typedBuffer(r, typ, r.n, r.numbers(typ))
					}
					before := numbersAt(typ, out, r.n)
					done := Combine(op, typ, out, args[0], args[1], r.n)
					checkStop(typ, out, before, done, func(i int) float64 { return op.Apply(numbers[0][i], numbers[1][i]) })
					return done
				})
			}
		}
	}
}

func TestDivideIntegers(t *testing.T) {
	checkKernel(t, "DivideIntegers", func(r *trial) []uint64 {
		in, out, divisor := buffer(r, r.n, r.numbers(I32)), buffer[float64](r, r.n, nil), r.numbers(I32)()
		DivideIntegers(address(out), address(in), divisor, r.n)
		for i := range out {
			mustBe(out[i], in[i]/divisor, i)
		}
		return numbersAt(F64, address(out), r.n)
	}, 20000, 20001, 20002)
}

func TestModAgreesWithLongDivision(t *testing.T) {
	checkKernel(t, "Mod", func(r *trial) bool {
		ws, xs := r.numbers(F64), r.numbers(F64)
		for i := range r.n {
			w, x := ws(), xs()
			want := math.Mod(x, w)
			if want != 0 && want < 0 != (w < 0) {
				want += w
			}
			mustBe(Mod(w, x), want, i)
		}
		return true
	})
}

func TestCompare(t *testing.T) {
	for typ := I8; typ <= U16; typ++ {
		for op := Less; op <= GreaterOrEqual; op++ {
			checkKernel(t, fmt.Sprint("Compare ", op, " type ", typ), func(r *trial) []uint64 {
				args, numbers := r.operands(typ, r.IntN(3))
				out := address(buffer(r, (r.n+63)>>6, r.Uint64))
				Compare(op, typ, (*uint64)(out), args[0], args[1], r.n)
				for i := range r.n {
					mustBe(numberAt(Bit, out, i), op.Apply(numbers[0][i], numbers[1][i]), i)
				}
				return numbersAt(Bit, out, r.n)
			})
		}
	}
}

func TestLogic(t *testing.T) {
	checkKernel(t, "Logic", func(r *trial) []uint64 {
		f, w, x, out := Truth(r.n%16), buffer(r, r.n, r.Uint64), buffer(r, r.n, r.Uint64), buffer(r, r.n, r.Uint64)
		Logic(f, out, w, x)
		for i := range out {
			if out[i] != f.Word(w[i], x[i]) || out[i]&1 != uint64(f>>(w[i]&1*2+x[i]&1)&1) {
				panic(fmt.Sprint("wrong word at ", i))
			}
		}
		return out
	})
}

func TestBoundsAndSums(t *testing.T) {
	for typ := I8; typ <= U16; typ++ {
		checkKernel(t, fmt.Sprint("Bounds and Sum ", typ), func(r *trial) bool {
			n := r.n + 1
			in := typedBuffer(r, typ, n, r.numbers(typ))
			least, greatest, total, whole := math.Inf(1), math.Inf(-1), 0.0, true
			for i := range n {
				x := numberAt(typ, in, i)
				least, greatest, total = min(least, x), max(greatest, x), total+x
				whole = whole && math.Floor(x) == x && x >= math.MinInt32 && x <= math.MaxInt32
			}
			lo, hi := Bounds(typ, in, n)
			mustBe(lo, least, 0)
			mustBe(hi, greatest, 0)
			if typ <= F64 {
				mustBe(Extreme(Minimum, typ, in, n), least, 0)
				mustBe(Extreme(Maximum, typ, in, n), greatest, 0)
			}
			if typ <= I32 {
				mustBe(float64(Sum(typ, in, n)), total, 0)
			}
			if typ == F64 {
				lo, hi, ok := IntegerBounds(sliceAt[float64](in, n))
				if ok != whole || ok && (float64(lo) != least || float64(hi) != greatest) {
					panic(fmt.Sprint("IntegerBounds gave ", lo, hi, ok))
				}
			}
			return whole
		}, 70000)
	}
}

func TestSumAtTheLimits(t *testing.T) {
	for typ := I8; typ <= I32; typ++ {
		lo, hi := limits(typ)
		for _, x := range []float64{lo, hi, -1} {
			const n = 100_001
			in := typedBuffer(&trial{Rand: seeded()}, typ, n, func() float64 { return x })
			eachLevel(func(level int) {
				if got := Sum(typ, in, n); got != n*int64(x) {
					t.Errorf("level %d: %d copies of %v sum to %d", level, n, x, got)
				}
			})
		}
	}
}

func TestShiftWords(t *testing.T) {
	checkKernel(t, "ShiftWords", func(r *trial) []uint64 {
		shift := r.IntN(64)
		in, out := buffer(r, r.n+min(shift, 1), r.Uint64), buffer(r, r.n, r.Uint64)
		ShiftWords(out, in, uint(shift))
		for i := 0; i < 64*r.n; i += 7 {
			mustBe(numberAt(Bit, address(out), i), numberAt(Bit, address(in), i+shift), i)
		}
		return out
	})
}

func TestCombineWidening(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		for op := Add; op <= Maximum || typ == F64 && op <= Divide; op++ {
			for _, types := range [][2]Type{{typ, typ - 1}, {typ - 1, typ}, {typ - 1, typ - 1}, {typ, Bit}, {Bit, typ}, {I8, Bit}, {Bit, Bit}} {
				if !Widens(op, typ, types[0], types[1]) && op != Subtract {
					continue
				}
				checkKernel(t, fmt.Sprint("CombineWidening ", op, " of ", types, " into ", typ), func(r *trial) int {
					args, numbers := r.operands(typ, r.IntN(3))
					for side, own := range types {
						if own != typ {
							narrowArgs, narrowNumbers := r.operands(own, 1)
							args[side], numbers[side] = narrowArgs[0], narrowNumbers[0]
						}
					}
					out := typedBuffer(r, typ, r.n, r.numbers(typ))
					before := numbersAt(typ, out, r.n)
					done := CombineWidening(op, typ, out, args[0], args[1], types[0], types[1], r.n, false)
					checkStop(typ, out, before, done, func(i int) float64 { return op.Apply(numbers[0][i], numbers[1][i]) })
					return done
				})
			}
		}
	}
}

func TestMonadsOfCombine(t *testing.T) {
	for typ := I8; typ <= F64; typ++ {
		for op, f := range map[Op]Monadic{Magnitude: AbsoluteValue, Signum: Sign} {
			checkKernel(t, fmt.Sprint("Combine ", op, " type ", typ), func(r *trial) int {
				in, out := typedBuffer(r, typ, r.n, r.numbers(typ)), typedBuffer(r, typ, r.n, r.numbers(typ))
				before := numbersAt(typ, out, r.n)
				done := Combine(op, typ, out, Operand{}, Operand{Data: in}, r.n)
				checkStop(typ, out, before, done, func(i int) float64 { return f.Apply(numberAt(typ, in, i)) })
				return done
			})
		}
	}
}

func TestCombineCharacters(t *testing.T) {
	for typ := U8; typ <= U16; typ++ {
		integers := typ - U8 + I8
		for op, types := range map[Op][2]Type{Add: {integers, typ}, Subtract: {integers, typ}, Distance: {typ, integers}} {
			checkKernel(t, fmt.Sprint("Combine ", op, " type ", typ), func(r *trial) int {
				form := r.IntN(3)
				w, ws := r.operands(typ, form)
				x, xs := r.operands(types[0], form)
				out := typedBuffer(r, types[1], r.n, r.numbers(types[1]))
				before := numbersAt(types[1], out, r.n)
				done := Combine(op, typ, out, w[0], x[1], r.n)
				checkStop(types[1], out, before, done, func(i int) float64 { return min(op, Subtract).Apply(ws[0][i], xs[1][i]) })
				return done
			})
		}
	}
}

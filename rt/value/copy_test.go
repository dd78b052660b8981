package value

import (
	"math"
	"math/rand/v2"
	"testing"
)

// sample makes an element that needs exactly type e.
func sample(r *rand.Rand, e Elem) Value {
	choices := [][]float64{
		{0, 1}, {-128, 127, -1, 2}, {-32768, 128, -129}, {math.MinInt32, math.MaxInt32, 32768}, {0.5, 1 << 31, math.Inf(-1)},
		{0, 255, 'a'}, {256, 65535}, {65536, MaxCodePoint},
	}[e]
	n := choices[r.IntN(len(choices))]
	if e.IsChar() {
		return Char(rune(n))
	}
	return Number(n)
}

// eachStorage calls check for every two types that hold the elements of a third.
func eachStorage(check func(needed, a, b Elem, n int)) {
	for needed := Bit; needed < General; needed++ {
		for a := needed; a <= General; a++ {
			for b := needed; b <= General; b++ {
				for _, n := range []int{1, 2, 5, 17, 64, 131, 1500} {
					if Wider(needed, a) == a && Wider(needed, b) == b {
						check(needed, a, b, n)
					}
				}
			}
		}
	}
}

func sampleList(t *Thread, r *rand.Rand, needed, stored Elem, n int) *Array {
	list := t.NewList(stored, n)
	for i := range n {
		list.Init(i, sample(r, needed))
	}
	return list
}

func TestCopyBetweenAllTypes(t *testing.T) {
	thread, r := NewThread(nil), rand.New(rand.NewPCG(1, 2))
	eachStorage(func(needed, a, b Elem, n int) {
		from, to := r.IntN(70)*r.IntN(2), r.IntN(70)*r.IntN(2)
		src, dst := sampleList(thread, r, needed, a, from+n), sampleList(thread, r, needed, b, to+n+3)
		want := make([]Value, dst.count)
		for i := range want {
			if want[i] = dst.At(i); i >= to && i < to+n {
				want[i] = src.At(i - to + from)
			}
		}
		Copy(dst, to, src, from, n)
		for i := range want {
			if !dst.At(i).Same(want[i]) {
				t.Fatalf("%d from type %d at %d to type %d at %d: element %d differs", n, a, from, b, to, i)
			}
		}
		if a == General || needed == F64 {
			return
		}
		ints := make([]int, n)
		Read(ints, src, from)
		for i, got := range ints {
			if float64(got) != src.At(from+i).Float() {
				t.Fatalf("Read of type %d: element %d is %d", a, i, got)
			}
		}
	})
}

func TestSqueezeAndMatchIgnoreStorage(t *testing.T) {
	thread, r := NewThread(nil), rand.New(rand.NewPCG(3, 4))
	eachStorage(func(needed, a, b Elem, n int) {
		least := Bit
		if needed.IsChar() {
			least = C8
		}
		first, second, odd := sampleList(thread, r, least, a, n), thread.NewList(b, n), r.IntN(n)
		first.Init(odd, sample(r, needed))
		Copy(second, 0, first, 0, n)
		if got := NarrowestElem(first); got != needed {
			t.Fatalf("%d of type %d: narrowest is %d, want %d", n, a, got, needed)
		}
		if !thread.Equal(first.Value(), second.Value()) {
			t.Fatalf("%d of types %d and %d do not match", n, a, b)
		}
		for second.At(odd).Same(first.At(odd)) {
			second.Init(odd, sample(r, least))
		}
		if thread.Equal(first.Value(), second.Value()) {
			t.Fatalf("%d of types %d and %d match despite element %d", n, a, b, odd)
		}
	})
}

func TestStringRoundTrip(t *testing.T) {
	thread := NewThread(nil)
	for text, e := range map[string]Elem{"": C8, "plain": C8, "naïve": C8, "⟨x⟩": C16, "𝕩": C32} {
		list := thread.String(text)
		if got, ok := list.AsString(); !ok || got != text || list.Array().Elem() != e {
			t.Errorf("%q came back as %q, stored as type %d", text, got, list.Array().Elem())
		}
	}
}

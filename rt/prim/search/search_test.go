package search

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bqnc/bqnc/rt/value"
)

func expectNumbers(t *testing.T, name string, got value.Value, shape, want []int, arguments ...value.Value) {
	t.Helper()
	same := func(v value.Value, n int) bool { return v.Same(value.Int(n)) }
	if !slices.Equal(got.Shape(), shape) || !slices.EqualFunc(elementsOf(got), want, same) {
		for _, argument := range arguments {
			t.Logf("stored as %d: %.2000s", argument.Array().Elem(), show(argument))
		}
		t.Fatalf("%s is %.2000s, want %v %v", name, show(got), shape, want[:min(len(want), 500)])
	}
}

func expectCells(t *testing.T, s source, name string, got, x value.Value, indices []int) {
	t.Helper()
	all := s.cellsOf(x, 1)
	same := func(cell value.Value, i int) bool { return Compare(s.t, cell, all[i]) == 0 }
	if !slices.Equal(got.Shape()[1:], x.Shape()[1:]) || !slices.EqualFunc(s.cellsOf(got, 1), indices, same) {
		t.Fatalf("%s of %.2000s is %.2000s", name, show(x), show(got))
	}
}

// positions is the indices of the cells with each text, but for those that match nothing.
func positions(cells []value.Value) map[string][]int {
	at := map[string][]int{}
	for i, cell := range cells {
		if text := show(cell); !strings.Contains(text, "NaN") {
			at[text] = append(at[text], i)
		}
	}
	return at
}

func checkSelfSearches(t *testing.T, s source, x value.Value) {
	t.Helper()
	cells := s.cellsOf(x, 1)
	n := len(cells)
	first, marks, classes, counts := make([]int, n), make([]int, n), make([]int, n), make([]int, n)
	for _, group := range positions(cells) {
		for k, i := range group {
			first[i], counts[i] = group[0], k
		}
	}
	var unique []int
	for i := range n {
		if counts[i] == 0 {
			marks[i], classes[i], unique = 1, len(unique), append(unique, i)
		} else {
			classes[i] = classes[first[i]]
		}
	}
	expectNumbers(t, "∊", MarkFirsts(s.t, x), []int{n}, marks, x)
	expectNumbers(t, "⊐", Classify(s.t, s.owned(x)), []int{n}, classes, x)
	expectNumbers(t, "⊒", OccurrenceCount(s.t, x), []int{n}, counts, x)
	expectCells(t, s, "⍷", Deduplicate(s.t, s.owned(x)), x, unique)
}

func checkSearches(t *testing.T, s source, w, x value.Value) {
	t.Helper()
	frame, missing := x.Shape()[:x.Rank()-w.Rank()+1], w.Array().Len()
	at, taken := positions(s.cellsOf(w, 1)), map[string]int{}
	var indices, members, progressive []int
	for _, cell := range s.cellsOf(x, len(frame)) {
		text := show(cell)
		group := append(at[text], missing)
		indices, members = append(indices, group[0]), append(members, min(len(group)-1, 1))
		progressive = append(progressive, group[min(taken[text], len(group)-1)])
		taken[text]++
	}
	expectNumbers(t, "⊐", IndexOf(s.t, w, x), frame, indices, w, x)
	expectNumbers(t, "∊", MemberOf(s.t, s.owned(x), s.owned(w)), frame, members, w, x)
	expectNumbers(t, "⊒", ProgressiveIndexOf(s.t, w, s.owned(x)), frame, progressive, w, x)
}

func TestSelfSearches(t *testing.T) {
	s := newSource(1)
	for range 900 {
		x := s.rows(s.repeating(s.elements()), s.length(), s.cellShape())
		if s.IntN(4) == 0 {
			x = value.Freeze(pick(s, SortUp, SortDown)(s.t, x))
		}
		checkSelfSearches(t, s, x)
	}
}

func TestSearches(t *testing.T) {
	s := newSource(2)
	for range 900 {
		draw, cell := s.repeating(s.elements()), s.cellShape()
		w := s.rows(draw, s.length(), cell)
		if s.IntN(5) == 0 {
			draw = s.elements()
		}
		x := w
		switch s.IntN(10) {
		case 0:
		case 1:
			x = s.restore(w)
		case 2:
			x = s.array(draw, cell...)
		case 3:
			x = s.array(draw, append([]int{2, 3}, pick(s, cell, make([]int, len(cell)))...)...)
		default:
			x = s.rows(draw, s.length(), cell)
		}
		checkSearches(t, s, w, x)
	}
}

func TestFewQueriesInLongLists(t *testing.T) {
	s := newSource(7)
	for range 60 {
		draw := s.repeating(s.atoms())
		checkSearches(t, s, s.array(draw, 4000), s.array(pick(s, draw, s.atoms()), s.IntN(60)))
	}
}

func TestNarrowRanges(t *testing.T) {
	s := newSource(8)
	for range 40 {
		lo, span := pick(s, 200, -40000, math.MaxInt32-500), 1+s.IntN(400)
		draw := func() value.Value { return value.Int(lo + s.IntN(span)) }
		w := s.array(draw, 3000)
		checkSelfSearches(t, s, w)
		span += s.IntN(100)
		checkSearches(t, s, w, s.array(draw, 1000))
	}
}

func TestFlatArgumentsStayOffTheHeap(t *testing.T) {
	if value.Poisoned {
		t.Skip("poisoned buffers are never reused")
	}
	s := newSource(9)
	for range 200 {
		draw := s.atoms()
		w, x := s.array(draw, s.length()), s.array(draw, s.length())
		sorted := value.Freeze(SortUp(s.t, w))
		allocations := testing.AllocsPerRun(3, func() {
			for _, f := range [...]func(*value.Thread, value.Value) value.Value{SortUp, GradeUp, MarkFirsts, Deduplicate, Classify, OccurrenceCount} {
				s.t.Release(f(s.t, x))
			}
			for _, f := range [...]func(*value.Thread, value.Value, value.Value) value.Value{IndexOf, MemberOf, ProgressiveIndexOf, Find, BinsUp} {
				s.t.Release(f(s.t, sorted, x))
			}
		})
		if allocations > 0 {
			t.Fatalf("%v allocations for %.200s and %.200s", allocations, show(w), show(x))
		}
	}
}

func TestGrowingTables(t *testing.T) {
	s := newSource(3)
	for _, distinct := range []int{9000, 1 << 19} {
		draw := func() value.Value { return value.Int(s.IntN(distinct) * 4001) }
		w := s.array(draw, 30000)
		checkSelfSearches(t, s, w)
		checkSearches(t, s, w, s.array(draw, 16000))
	}
	word := func() value.Value { return s.t.String(strconv.Itoa(s.IntN(6000) * 4001)) }
	words := s.array(word, 9000)
	checkSelfSearches(t, s, words)
	checkSearches(t, s, words, s.array(word, 5000))
}

func TestCollidingHashesAreConfirmed(t *testing.T) {
	s := newSource(4)
	w, x := s.t.String("abca").Array(), s.t.String("cxab").Array()
	out := make([]int32, 4) // as if all had the same hash
	confirm(s.t, out, []int64{-1, -1, -1, -1}, cells{w, 4, 1}, cells{x, 4, 1}, 0)
	if !slices.Equal(out, []int32{2, 4, 0, 1}) {
		t.Errorf("found %v", out)
	}
}

func TestFind(t *testing.T) {
	s := newSource(5)
	for range 500 {
		draw := s.elements()
		common, rarity := draw(), pick(s, 2, 10, 300)
		mostly := func() value.Value {
			if s.IntN(rarity) == 0 {
				return draw()
			}
			return common
		}
		x := s.array(mostly, pick(s, []int{s.length()}, []int{s.IntN(9), s.IntN(80)}, []int{3, s.IntN(4), 5}, []int{s.IntN(5000)})...)
		block := []int{s.IntN(3), s.IntN(4), pick(s, s.IntN(4), s.IntN(60))}
		w := s.array(mostly, block[3-s.IntN(x.Rank()+1):]...)

		shape := slices.Clone(x.Shape())
		for i, length := range w.Shape() {
			axis := x.Rank() - w.Rank() + i
			shape[axis] = max(0, shape[axis]-length+1)
		}
		want := make([]int, value.Product(shape))
		for i := range want {
			k, corner := 0, ravelOffset(i, shape, x.Shape())
			for k < w.Array().Count() && s.t.Equal(w.Array().At(k), x.Array().At(corner+ravelOffset(k, w.Shape(), x.Shape()))) {
				k++
			}
			want[i] = value.BoolInt(k == w.Array().Count())
		}
		expectNumbers(t, "⍷", Find(s.t, w, x), shape, want, w, x)
	}
}

func TestCellsAgreeWithEachCell(t *testing.T) {
	s := newSource(6)
	monads := map[rune]func(*value.Thread, value.Value) value.Value{
		'∧': SortUp, '∨': SortDown, '⍋': GradeUp, '⍒': GradeDown, '∊': MarkFirsts, '⊐': Classify, '⊒': OccurrenceCount,
	}
	dyads := map[rune]func(*value.Thread, value.Value, value.Value) value.Value{
		'≡': Match, '≢': NotMatch, '⊐': IndexOf, '⍷': Find, '⍋': BinsUp,
	}
	handled := 0
	for range 600 {
		x := s.rows(s.repeating(s.atoms()), 1+s.IntN(20), []int{1 + s.IntN(34)})
		rows := s.cellsOf(x, 1)
		glyph, w := pick(s, []rune("∧∨⍋⍒∊⊐⊒")...), value.Nothing()
		apply := func(row value.Value) value.Value { return monads[glyph](s.t, row) }
		if s.IntN(2) == 0 {
			glyph, w = pick(s, []rune("≡≢⊐⍷⍋")...), s.restore(pick(s, rows...))
			if glyph == '⍋' {
				w = value.Freeze(SortUp(s.t, w))
			}
			apply = func(row value.Value) value.Value { return dyads[glyph](s.t, w, row) }
		}
		got, ok := Cells(s.t, glyph, w, s.owned(x), 1)
		if !ok {
			continue
		}
		handled++
		for i, row := range s.cellsOf(got, 1) {
			if want := asArray(s.t, apply(rows[i])).Value(); show(row) != show(want) {
				t.Fatalf("%c on row %d of %s is %s, want %s", glyph, i, show(x), show(row), show(want))
			}
		}
	}
	if handled < 300 {
		t.Errorf("only %d were handled", handled)
	}
}

func TestDeepNestingIsAnError(t *testing.T) {
	s := newSource(7)
	deep := value.Int(0)
	for range 5000 {
		deep = s.t.List(deep, value.Char('a'))
	}
	value.Freeze(deep)
	// Most of the stack is spent first, so that the data need not be huge.
	for s.t.Try(func() { s.t.Enter(2 << 20); s.t.Leave(2 << 20) }) == nil {
		s.t.Enter(1 << 20)
	}
	for name, walk := range map[string]func(){
		"Hash":    func() { Hash(s.t, deep, 0) },
		"Compare": func() { Compare(s.t, deep, deep) },
		"atom":    func() { Compare(s.t, deep, value.Int(0)) },
	} {
		if s.t.Try(walk) == nil {
			t.Errorf("%s went on past the limit", name)
		}
	}
}

func TestMatchCells(t *testing.T) {
	s := newSource(8)
	for range 300 {
		draw, n, width := s.elements(), 1+s.IntN(70), pick(s, 1+s.IntN(5), 30+s.IntN(40))
		w := s.array(draw, n, width)
		elements := elementsOf(w)
		for range n / 2 {
			elements[s.IntN(len(elements))] = draw()
		}
		x, negate := s.store(elements, w.Shape()), s.IntN(2) == 0
		want, rows := make([]int, n), s.cellsOf(x, 1)
		for i, row := range s.cellsOf(w, 1) {
			want[i] = value.BoolInt(s.t.Equal(row, rows[i]) != negate)
		}
		expectNumbers(t, "≡˘", MatchCells(s.t, s.owned(w).Array(), x.Array(), 1, negate), []int{n}, want, w, x)
	}
}

func TestFindInShortLists(t *testing.T) {
	s := newSource(9)
	for range 2000 {
		draw := s.atoms()
		a, b := draw(), draw()
		either := func() value.Value { return pick(s, a, a, a, b) }
		w, x := s.array(either, 1+s.IntN(10)), s.array(either, 10+s.IntN(25))
		want := make([]int, x.Array().Count()-w.Array().Count()+1)
		for i := range want {
			want[i] = value.BoolInt(slices.EqualFunc(elementsOf(w), elementsOf(x)[i:][:w.Array().Count()], s.t.Equal))
		}
		expectNumbers(t, "⍷", Find(s.t, w, x), []int{len(want)}, want, w, x)
	}
}

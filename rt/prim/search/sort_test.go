package search

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/bqnc/bqnc/rt/value"
)

func checkSorts(t *testing.T, s source, x value.Value) {
	t.Helper()
	cells, sign := s.cellsOf(x, 1), pick(s, 1, -1)
	grade, sort := GradeUp, SortUp
	if sign < 0 {
		grade, sort = GradeDown, SortDown
	}
	want := make([]int, len(cells))
	for i := range want {
		want[i] = i
	}
	slices.SortStableFunc(want, func(i, j int) int { return sign * Compare(s.t, cells[i], cells[j]) })
	expectNumbers(t, "grade", grade(s.t, x), []int{len(want)}, want, x)
	expectCells(t, s, "sort", sort(s.t, pick(s, x, s.owned(x))), x, want)
}

func TestSortAndGrade(t *testing.T) {
	s := newSource(11)
	for range 900 {
		x := s.rows(s.repeating(s.elements()), s.length(), s.cellShape())
		if s.IntN(5) == 0 {
			x = value.Freeze(pick(s, SortUp, SortDown)(s.t, x))
		}
		checkSorts(t, s, x)
	}
}

func TestSortsOfPermutations(t *testing.T) {
	s := newSource(14)
	for range 100 {
		n := 33 + s.IntN(300)
		order, lo := s.Perm(n), pick(s, 0, -n/2, math.MinInt32, math.MaxInt32-n+1)
		if s.IntN(2) == 0 { // the same range and sum, with repeats
			order[slices.Index(order, 5)]++
			order[slices.Index(order, 20)]--
		}
		checkSorts(t, s, s.array(func() (next value.Value) {
			next, order = value.Int(lo+order[0]), order[1:]
			return next
		}, n))
	}
}

func TestLongSorts(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	s := newSource(12)
	for _, n := range []int{5000, 300000} {
		for _, draw := range []func() value.Value{
			func() value.Value { return value.Number(s.NormFloat64()) },
			func() value.Value { return value.Int(int(s.Int32()) >> s.IntN(30)) },
			func() value.Value { return value.Int(s.IntN(200) - 300) },
			func() value.Value { return value.Int(s.IntN(2 * n)) },
			func() value.Value { return value.Number(max(1, s.NormFloat64())) },
		} {
			x := s.array(draw, n)
			sorted, grade := SortDown(s.t, x).Array(), GradeDown(s.t, x).Array()
			for i := 1; i < n; i++ {
				before, at := int(grade.At(i-1).Float()), int(grade.At(i).Float())
				a, b := x.Array().At(before).Float(), x.Array().At(at).Float()
				if a < b || a == b && before >= at || sorted.At(i).Float() != b {
					t.Fatalf("out of order at %d of %d", i, n)
				}
			}
		}
	}
}

func TestBins(t *testing.T) {
	s := newSource(13)
	for range 600 {
		draw, cell := s.elements(), s.cellShape()
		sign, sort, bins := 1, SortUp, BinsUp
		if s.IntN(2) == 0 {
			sign, sort, bins = -1, SortDown, BinsDown
		}
		unsorted := s.rows(s.repeating(draw), s.length(), cell)
		w := value.Freeze(sort(s.t, unsorted))
		if s.IntN(4) == 0 {
			draw = s.atoms()
		}
		if len(cell) > 0 && s.IntN(4) == 0 {
			cell[0] = s.IntN(4)
		}
		x := pick(s, s.rows(draw, s.length(), cell), s.array(draw, cell...), s.rows(draw, s.length(), cell), unsorted)
		frame, entries := x.Shape()[:x.Rank()-len(cell)], s.cellsOf(w, 1)
		var want []int
		for _, query := range s.cellsOf(x, len(frame)) {
			bin, _ := slices.BinarySearchFunc(entries, query, func(entry, query value.Value) int {
				return 2*sign*Compare(s.t, entry, query) - 1
			})
			want = append(want, bin)
		}
		expectNumbers(t, "bins", bins(s.t, w, x), frame, want, w, x)
		if refused := s.t.Try(func() { bins(s.t, unsorted, x) }) != nil; refused != (Compare(s.t, w, unsorted) != 0) {
			t.Fatalf("refused is %v for %s", refused, show(unsorted))
		}
	}
}

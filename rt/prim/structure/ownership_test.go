package structure

import (
	"testing"

	"github.com/bqnc/bqnc/rt/value"
)

type dyad = func(t *value.Thread, w, x value.Value) value.Value

func TestShortArgumentsAllocateNothing(t *testing.T) {
	if value.Poisoned {
		t.Skip("poisoned arrays are not reused")
	}
	thread := value.NewThread(nil)
	list, two := Range(thread, value.Int(6)), value.Int(2)
	pair := thread.Ints([]int{1, 0})
	matrix := Reshape(thread, thread.Ints([]int{2, 3}), list.Retain())
	nested := Pair(thread, list.Retain(), list.Retain())
	monad := func(f func(*value.Thread, value.Value) value.Value) dyad {
		return func(t *value.Thread, _, x value.Value) value.Value { return f(t, x) }
	}
	for name, call := range map[string]struct {
		f    dyad
		w, x value.Value
	}{
		"Take": {Take, pair, matrix}, "Drop": {Drop, pair, matrix}, "Rotate": {Rotate, pair, matrix},
		"Reshape": {Reshape, pair, list}, "ReorderAxes": {ReorderAxes, pair, matrix}, "Windows": {Windows, two, list},
		"JoinTo": {JoinTo, matrix, matrix}, "Couple": {Couple, list, list}, "ShiftAfter": {ShiftAfter, pair, list},
		"Merge": {monad(Merge), two, nested}, "Join": {monad(Join), two, nested}, "Nudge": {monad(Nudge), two, nested},
		"Range": {monad(Range), two, pair}, "Reverse": {monad(Reverse), two, matrix}, "Prefixes": {monad(Prefixes), two, list},
	} {
		if n := testing.AllocsPerRun(10, func() { thread.Release(call.f(thread, call.w.Retain(), call.x.Retain())) }); n > 0 {
			t.Errorf("%s allocates %v times", name, n)
		}
	}
	thread.Release(nested)
	if !list.Array().Unique() || !pair.Array().Unique() || !matrix.Array().Unique() {
		t.Error("a reference to an argument was kept")
	}
}

func TestQueueSeldomMoves(t *testing.T) {
	const length = 20000
	for _, element := range []value.Value{value.Int(1), value.Number(0.5), value.Char('a')} {
		thread := value.NewThread(nil)
		queue, moves := Reshape(thread, value.Int(length), element), 0
		for range 3 * length {
			before := queue.Array()
			queue = Drop(thread, value.Int(1), queue)
			moves += value.BoolInt(queue.Array() != before)
			before = queue.Array()
			queue = JoinTo(thread, queue, element)
			moves += value.BoolInt(queue.Array() != before)
		}
		if moves > 30 || queue.Array().Count() != length {
			t.Errorf("a queue of %s moved %d times, and has length %d", value.Describe(element), moves, queue.Array().Count())
		}
	}
}

func TestFailureLeavesArgumentsWhole(t *testing.T) {
	thread := value.NewThread(nil)
	matrix := func() value.Value { return Reshape(thread, thread.Ints([]int{3, 2}), Range(thread, value.Int(6))) }
	fraction := func() value.Value { return thread.List(value.Int(1), value.Number(0.5), value.Int(1)) }
	for name, f := range map[string]dyad{"JoinTo": JoinTo, "Drop": Drop, "Append": func(t *value.Thread, w, x value.Value) value.Value {
		return Append(t, x, w)
	}} {
		w, x := fraction(), matrix()
		if thread.Try(func() { f(thread, w, x) }) == nil {
			t.Fatalf("%s did not fail", name)
		}
		if !thread.Equal(w, fraction()) || !thread.Equal(x, matrix()) {
			t.Errorf("%s changed an argument", name)
		}
	}
}

func TestAppendingToNothingIsNarrow(t *testing.T) {
	thread := value.NewThread(nil)
	boxed := thread.Convert(thread.String("ab").Array(), value.General).Value()
	for _, x := range []value.Value{value.Char('a'), thread.String("ab"), boxed} {
		for _, e := range []value.Elem{value.Bit, value.F64, value.General} {
			if got := JoinTo(thread, thread.NewList(e, 0).Value(), x.Retain()).Array().Elem(); got != value.C8 {
				t.Errorf("joining %s to an empty list of type %d gives type %d", value.Describe(x), e, got)
			}
		}
	}
}

package prim

import (
	"testing"

	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

func bound(t *thread, w Value, op *operation) Value {
	return value.Modify2(t, value.Freeze(w), BeforeOp.Value(), op.Value())
}

func matrix(t *thread, rows, columns int) Value {
	return structure.Reshape(t, t.Ints([]int{rows, columns}), structure.Range(t, value.Int(rows*columns)))
}

func TestUnderWorksInPlace(test *testing.T) {
	t := value.NewThread(nil)
	pair := func() Value { return t.Ints([]int{3, 1}) }
	mask := structure.Reshape(t, value.Int(50), t.Ints([]int{0, 1, 1}))
	for name, g := range map[string]Value{
		"first":      PickOp.Value(),
		"first cell": SelectOp.Value(),
		"pick":       bound(t, pair(), &PickOp),
		"pick many":  bound(t, t.List(pair(), t.Ints([]int{0, 0})), &PickOp),
		"row":        bound(t, value.Int(7), &SelectOp),
		"rows":       bound(t, pair(), &SelectOp),
		"rectangle":  bound(t, t.List(pair(), pair()), &SelectOp),
		"mask":       bound(t, mask, &ReplicateOp),
		"take":       bound(t, pair(), &TakeOp),
		"drop":       bound(t, value.Int(-40), &DropOp),
		"column":     value.Modify1(t, SelectOp.Value(), CellsOp.Value()),
		"last row":   value.NewAtop(t, SelectOp.Value(), RotateOp.Value()),
		"ravel":      value.NewFork(t, value.Int(9), PickOp.Value(), ReshapeOp.Value()),
	} {
		shared := matrix(t, 50, 40)
		want := Under1(t, SubtractOp.Value(), g, shared.Retain())
		x := matrix(t, 50, 40)
		if !t.Equal(shared, x) {
			test.Errorf("%s: changed a shared argument", name)
		}
		data := x.Array().Pointer()
		if got := Under1(t, SubtractOp.Value(), g, x); !t.Equal(got, want) || got.Array().Pointer() != data {
			test.Errorf("%s: a different result, or a copy", name)
		}
	}
}

func TestOperandsGetElementsToThemselves(test *testing.T) {
	t := value.NewThread(nil)
	calls := 0
	check := asFunction(func(t *thread, w, x Value) Value {
		if calls++; !x.Array().Writable() {
			test.Errorf("call %d: the element is shared", calls)
		}
		t.Release(w)
		return x
	})
	nested := func() Value { return t.List(matrix(t, 9, 9), matrix(t, 9, 9)) }
	Each1(t, check, nested())
	Each2(t, check, value.Int(0), nested())
	Under1(t, check, bound(t, value.Int(1), &PickOp), nested())
	Fold1(t, check, nested())
	if calls != 6 {
		test.Errorf("%d calls, want 6", calls)
	}
}

func TestFailedSetKeepsItsArgument(test *testing.T) {
	t := value.NewThread(nil)
	repeats := func() Value { return structure.Reshape(t, value.Int(40), t.Ints([]int{5, 2, 5})) }
	for name, set := range map[string]func(x Value){
		"index":        func(x Value) { SetPick(t, t.Ints([]int{50, 0}), value.Int(1), x) },
		"cell shape":   func(x Value) { SetSelect(t, value.Int(1), t.Ints([]int{1, 2, 3}), x) },
		"result shape": func(x Value) { SetSelect(t, repeats(), matrix(t, 39, 2), x) },
		"conflict":     func(x Value) { SetSelect(t, repeats(), matrix(t, 40, 2), x) },
		"two picks":    func(x Value) { SetPick(t, t.List(t.Ints([]int{0, 1}), t.Ints([]int{0, -1})), t.Ints([]int{7, 8}), x) },
	} {
		x := matrix(t, 50, 2)
		if t.Try(func() { set(x) }) == nil || !t.Equal(x, matrix(t, 50, 2)) {
			test.Errorf("%s: no error, or a changed argument", name)
		}
	}
}

func TestShortUpdatesDoNotAllocate(test *testing.T) {
	if value.Poisoned {
		test.Skip("released arrays are not reused")
	}
	t := value.NewThread(nil)
	x, swap := matrix(t, 50, 4), bound(t, t.Ints([]int{3, 1}), &SelectOp)
	row := value.Freeze(t.Ints([]int{1, 2, 3, 4}))
	if n := testing.AllocsPerRun(10, func() {
		x = Under1(t, RotateOp.Value(), swap, x)
		x = SetSelect(t, value.Int(2), row, x)
		x = SetPick(t, t.Ints([]int{2, 2}), value.Int(9), x)
		x = Cells1(t, RotateOp.Value(), x)
	}); n > 0 {
		test.Errorf("%v allocations", n)
	}
}

func TestEndlessCompositionIsAnError(test *testing.T) {
	t := value.NewThread(nil)
	for _, op := range []*operation{&AtopOp, &BeforeOp, &UnderOp, &CatchOp, &RankOp, &ValencesOp} {
		// A function that is its own operand stands for a very long chain.
		f := value.Modify2(t, value.Int(0), op.Value(), RightOp.Value())
		if f.Operation().F = f; op == &RankOp {
			f.Operation().H = value.Int(0)
		}
		t.Enter(395 << 20)
		if failure := t.Try(func() { value.Call1(t, f, value.Int(1)) }); (failure == nil) != (op == &CatchOp) {
			test.Errorf("%c: got %v", op.Glyph, failure)
		}
		t.Leave(395 << 20)
	}
}

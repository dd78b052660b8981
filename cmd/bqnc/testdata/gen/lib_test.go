package lib

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"sync"
	"testing"

	rt "example.com/app/internal/bqnrt"
)

func TestConversions(t *testing.T) {
	show := func(results ...interface{}) string { return strings.TrimSpace(fmt.Sprintln(results...)) }
	tree, err := Grow(&Tree{Label: "a", At: [2]int{1, 2}, age: 4, Kids: []*Tree{{Label: "b"}}})
	for _, c := range [][2]string{
		{show(Mean([]float64{1, 2, 6})), "3 <nil>"},
		{show(early, earlyError), "5 <nil>"},
		{show(Half(510)), "255 <nil>"},
		{show(Half(3)), "0 kinds.bqn:8:1: Cannot convert 1.5 to the Go type uint8"},
		{show(Half(512)), "0 kinds.bqn:8:1: Cannot convert 256 to the Go type uint8"},
		{show(Half(1<<53 + 1)), "0 kinds.bqn:8:1: Cannot pass 9007199254740993 to BQN: a number does not hold it exactly"},
		{show(Clamp(0, 10, -1, 2.5, 11)), "[0 2.5 10] <nil>"},
		{show(Split('·', "é·𝕩y")), "[é 𝕩y] true <nil>"},
		{show(Split(' ', "")), "[] false <nil>"},
		{show(Table([]int{1, 100000}, []int16{-2, 3})), "[[-2 3] [-200000 300000]] <nil>"},
		{show(Flip(rt.Array[float64]{Shape: []int{1, 2}, Data: []float64{3, 4}})), "{[2 1] [3 4]} <nil>"},
		{show(Flip(rt.Array[float64]{Shape: []int{3}})), "{[] []} kinds.bqn:18:1: Cannot pass an rt.Array to BQN: the shape [3] does not suit 0 elements"},
		{show(tree.Label, tree.Kids[0].Label, tree.At, tree.age, err), "a+ b+ [2 1] 8ns <nil>"},
		{show(Rarely(10)), "120 <nil>"},
		{show(Check(1)), "true <nil>"},
		{show(Check(2))[:19], "false kinds.bqn:36:"},
		{show(Mix(7, 2, true, 'a')), "1 3.5 97 <nil>"},
		{show(Ends(2)), "0 1 <nil>"},
		{show(Ends(3)), "0 0 kinds.bqn:40:1: Expected a list of 2 values for Go, found a list of length 3"},
		{show(Factorial(5)), "120 <nil>"},
		{show(Wait()), "1.5µs <nil>"},
		{show(Apply(func(a, b int) (int, error) { return a - b, nil }, []int{5, 3, 1})), "3 <nil>"},
		{show(Squares(rt.Numbers(3, 4))), "⟨ 9 16 ⟩ <nil>"},
		{show(Primes()), "⟨ 2 3 5 ⟩ <nil>"},
		{show(Echo(rt.Number(1), rt.Char('c'), rt.Text("s"))), `⟨ 1 'c' "s" ⟩ <nil>`},
		{show(Never()), "0 broken.bqn:2:21: not today"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestErrors(t *testing.T) {
	for how, want := range []string{"⊑", "•Exit", "Stack overflow"} {
		var failure *rt.Error
		if err := Fail(how); !errors.As(err, &failure) || failure.Line != 2 || !strings.Contains(failure.Message, want) {
			t.Errorf("Fail(%d): %v", how, err)
		}
	}
	cycle := &Tree{}
	cycle.Kids = append(cycle.Kids, cycle)
	if _, err := Grow(cycle); err == nil {
		t.Error("no error for a cycle")
	}
	if _, err := Apply(func(a, b int) (int, error) { return 0, io.EOF }, []int{1, 2}); !errors.Is(err, io.EOF) {
		t.Errorf("a func's error became %v", err)
	}
	defer func() {
		if cause := recover(); cause != "the host's" {
			t.Errorf("a func's panic became %v", cause)
		}
	}()
	Apply(func(a, b int) (int, error) { panic("the host's") }, []int{1, 2})
}

func TestSlicesAreNeitherChangedNorKept(t *testing.T) {
	xs := make([]float64, 200)
	for i := range xs {
		xs[i] = float64(2 - i%2)
	}
	before, _ := Total()
	sorted, _ := Sorted(xs)
	Keep(xs)
	if xs[0] != 2 || sorted[0] != 0 {
		t.Errorf("the argument starts with %v, and the result with %v", xs[0], sorted[0])
	}
	clear(xs)
	if after, _ := Total(); after-before != 300 {
		t.Errorf("the total grew by %v", after-before)
	}
}

func TestScalarCallsDoNotAllocate(t *testing.T) {
	if n := testing.AllocsPerRun(100, func() { Hypot(1, 2); Mix(7, 2, true, 'a'); Ends(2); Factorial(3) }); n > 0 && !testing.Short() {
		t.Errorf("%v allocations", n)
	}
}

func TestOnlyStatelessModulesRunInParallel(t *testing.T) {
	Total()
	Ticket()
	frozen := func(module interface{}) bool { return reflect.ValueOf(module).Elem().FieldByName("frozen").Bool() }
	if kinds, state, closure := frozen(&bqnKindsBridge), frozen(&bqnStateBridge), frozen(&bqnClosureBridge); !kinds || state || closure {
		t.Errorf("frozen: kinds %v, state %v, closure %v", kinds, state, closure)
	}
}

func TestGoroutines(t *testing.T) {
	counter, _ := Counter(rt.Number(0))
	next, _ := counter.Field("next")
	if _, err := Echo(next); err == nil {
		t.Error("a block went to another file's module")
	}
	SetHook(func(x float64) float64 {
		n, _ := Keep([]float64{x})
		return float64(n)
	})
	before, _ := Total()
	var group sync.WaitGroup
	for i := 0; i < 4; i++ {
		group.Add(1)
		go func() {
			defer group.Done()
			for j := 0; j < 200; j++ {
				Squares(rt.Numbers(1, 2))
				Primes()
				Call(next, rt.Value{})
				RunHook(1)
				Ticket()
			}
		}()
	}
	group.Wait()
	count, _ := Call(next, rt.Value{})
	if after, _ := Total(); after-before != 800 || count.String() != "801" {
		t.Errorf("the hook added %v, and the counter is at %v", after-before, count)
	}
}

package selection

import (
	"testing"

	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

func TestShortArgumentsAllocateNothing(t *testing.T) {
	if value.Poisoned {
		t.Skip("poisoned arrays are not reused")
	}
	thread := value.NewThread(nil)
	mask, counts := thread.Ints([]int{1, 0, 1}), thread.Ints([]int{2, 0, 1})
	matrix := structure.Reshape(thread, thread.Ints([]int{3, 3}), counts.Retain())
	for name, f := range map[string]func(t *value.Thread, w, x value.Value) value.Value{"Select": Select, "Replicate": Replicate, "Group": Group} {
		for _, w := range []value.Value{mask, counts} {
			for _, x := range []value.Value{mask, counts, matrix} {
				if n := testing.AllocsPerRun(10, func() { thread.Release(f(thread, w.Retain(), x.Retain())) }); n > 0 {
					t.Errorf("%s allocates %v times on %s", name, n, value.Describe(x))
				}
			}
		}
	}
	if !mask.Array().Unique() || !counts.Array().Unique() || !matrix.Array().Unique() {
		t.Error("a reference to an argument was kept")
	}
}

package value

import (
	"strings"
	"testing"
)

func TestReserveRefusesMoreThanTheMachineHas(t *testing.T) {
	thread := NewThread(nil)
	failure := thread.Try(func() { thread.Reserve(1 << 50) })
	if failure == nil || !strings.HasPrefix(failure.Text, "Out of memory: 1.0 PiB more is needed") {
		t.Fatalf("reserving a pebibyte gave %v", failure)
	}
	if failure := thread.Try(func() { thread.Reserve(32 << 20) }); failure != nil {
		t.Fatalf("after a refusal, a modest request gave %v", failure)
	}
}

func TestStackBudgetIsRefundedAfterOverflow(t *testing.T) {
	thread := NewThread(nil)
	for range 2 {
		levels := 0
		failure := thread.Try(func() {
			for ; levels < lastStack/WalkFrame; levels++ {
				thread.Enter(WalkFrame)
			}
		})
		if failure == nil || levels < firstStack/WalkFrame {
			t.Fatalf("after %d levels: %v", levels, failure)
		}
		if thread.stackLeft != stackBudget(thread.stackSize) {
			t.Fatalf("%d bytes are still charged", stackBudget(thread.stackSize)-thread.stackLeft)
		}
	}
}

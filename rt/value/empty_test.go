package value

import "testing"

func TestEmptiedPoolIsUnlinked(t *testing.T) {
	thread := NewThread(nil)
	arrays := make([]*Array, 100)
	for i := range arrays {
		arrays[i] = thread.NewList([]Elem{I8, General}[i%2], 1+i%4)
	}
	for _, a := range arrays {
		thread.Release(a.Value())
	}
	thread.empty()
	for i, a := range arrays {
		if a.link != nil {
			t.Fatalf("array %d still keeps another alive", i)
		}
	}
}

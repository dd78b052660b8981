package value

import (
	"math/rand/v2"
	"runtime"
	"testing"
	"unsafe"
)

func TestShortArrayIsOneCacheLine(t *testing.T) {
	if got := cellBytes(shortClass); got != 64 {
		t.Errorf("a short array takes %d bytes", got)
	}
	if unsafe.Sizeof(leaf[[32]byte]{}) != uintptr(cellBytes(shortClass)) ||
		unsafe.Sizeof(branch[[2]Value]{}) != uintptr(cellBytes(generalClass)) {
		t.Error("the collector's view of an array has another size than the array")
	}
}

func TestEachClassHasOneSize(t *testing.T) {
	thread := NewThread(nil)
	rooms := map[class]int{}
	for e := Bit; e <= General; e++ {
		for n := 0; e.Bytes(n) < 1<<16; n += 1 + n/2200*n/64 {
			a := thread.NewList(e, n)
			room, size := a.Room(), e.Bytes(n)
			if room < size || room > max(2*size, shortBytes) || room%shortBytes != 0 {
				t.Fatalf("%d elements of type %d have room for %d bytes", n, e, room)
			}
			if known, ok := rooms[a.class]; ok && known != room {
				t.Fatalf("class %d has buffers of %d and of %d bytes", a.class, known, room)
			}
			rooms[a.class] = room
			thread.ReleaseArray(a)
		}
	}
	if c, _ := bufferClassOf(General, maxPoolBytes); c < bufferClass || c >= hugeClass {
		t.Errorf("the largest pooled buffer has class %d", c)
	}
}

// Enough arrays come and go to fill and drain chunks, with collections in between.
func TestPooledArraysDoNotOverlap(t *testing.T) {
	thread, random := NewThread(nil), rand.New(rand.NewPCG(1, 2))
	var live []*Array
	for range 12 {
		for range random.IntN(8000) {
			a := thread.NewList([]Elem{I32, General}[random.IntN(2)], 1+random.IntN(1<<random.IntN(8)))
			for i := range a.count {
				a.Init(i, Int(len(live)))
			}
			if a.elem == General {
				a.Init(0, thread.Ints([]int{len(live)}))
			}
			thread.SetShape(a, []int{1, a.count})
			live = append(live, a)
		}
		clear(thread.matrixShapes[:])
		runtime.GC()
		for k, a := range live {
			first := a.At(0)
			if a.elem == General {
				first = first.Array().At(0)
			}
			if a.Shape()[1] != a.count || first.num != float64(k) || a.count > 1 && a.At(a.count-1).num != float64(k) {
				t.Fatalf("array %d was overwritten", k)
			}
		}
		kept := random.IntN(len(live) + 1)
		for _, a := range live[kept:] {
			thread.ReleaseArray(a)
		}
		live = live[:kept]
	}
}

func TestReleasedArraysAreReused(t *testing.T) {
	if Poisoned {
		t.Skip("poisoned arrays are never reused")
	}
	thread := NewThread(nil)
	allocations := testing.AllocsPerRun(3, func() {
		list := thread.NewList(General, 10*chunkLength)
		thread.NewShortLists(list.Values(), I8, 2)
		thread.ReleaseArray(thread.Slice(list, 1, 100))
		thread.ReleaseArray(list)
	})
	if allocations != 0 {
		t.Errorf("a repeated computation allocates %v times", allocations)
	}
}

func TestLargeArraysThatTakeTurnsAreReused(t *testing.T) {
	if Poisoned {
		t.Skip("poisoned arrays are never reused")
	}
	thread := NewThread(nil)
	turns := func() {
		thread.ReleaseArray(thread.NewList(I8, 3*slackBytes/2))
		thread.ReleaseArray(thread.NewList(General, 2*slackBytes/General.Size()))
	}
	turns()
	if allocations := testing.AllocsPerRun(3, turns); allocations != 0 {
		t.Errorf("each round allocates %v times", allocations)
	}
}

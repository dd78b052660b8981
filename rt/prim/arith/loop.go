package arith

import (
	"sync"
	"unsafe"

	"github.com/bqnc/bqnc/rt/kernel"
	"github.com/bqnc/bqnc/rt/value"
)

// blockBytes is how much of an operand is converted at a time, to stay in the first cache.
const blockBytes = 8 << 10

// loop is one dyadic function over flat operands, with n results.
type loop struct {
	op   kernel.Op
	work kernel.Type // what the operands are converted to
	n    int
	w, x operand
	out  unsafe.Pointer // of type work, or bits for a comparison

	// wType and xType are what the kernel finds the operands in: work, unless it widens them itself.
	wType, xType kernel.Type
}

// span is a range of results.
type span struct{ lo, hi int }

// buffers hold a block of each operand, and of the bits of a comparison.
type buffers struct {
	w, x unsafe.Pointer
	bits []uint64
}

// cost is roughly the time that op takes, as a multiple of an addition's.
func cost(op kernel.Op) int {
	switch op {
	case kernel.Divide, kernel.Modulus:
		return 4
	case kernel.Power, kernel.Root, kernel.Logarithm:
		return 64
	}
	return 1
}

// execute computes the results in s, and appends to undone those that work does not hold.
func (l *loop) execute(t *value.Thread, s span, undone []span) []span {
	l.wType, l.xType = l.work, l.work
	if aligned := (s.lo + 63) &^ 63; aligned > s.lo { // after an overflow
		head := span{s.lo, min(aligned, s.hi)}
		if s.lo = l.serial(t, head); s.lo < head.hi {
			return append(undone, s)
		}
		if s.lo == s.hi {
			return undone
		}
	}
	l.chooseTypes()
	if (s.hi-s.lo)*l.work.Size()*cost(l.op) < parallelBytes {
		if stop := l.serial(t, s); stop < s.hi {
			undone = append(undone, span{stop, s.hi})
		}
		return undone
	}
	if l.work != kernel.F64 && l.op <= kernel.Multiply { // most overflows show at once
		head := span{s.lo, s.lo + 256}
		if s.lo = l.serial(t, head); s.lo < head.hi {
			return append(undone, s)
		}
	}
	return append(undone, parallel(t, *l, s)...)
}

// chooseTypes leaves operands unconverted where the kernel can widen them.
func (l *loop) chooseTypes() {
	own := func(o, other *operand) kernel.Type {
		// What is spread or cycled into a buffer can stay narrow there.
		if o.Data != nil && o.typ == l.work-1 && o.typ != kernel.Bit && o.repeat*l.work.Size() < longRun {
			return o.typ
		}
		// Bits need every piece to start a word, which the other's runs would upset.
		if !o.aligned(l.n) || o.typ > l.work || o.typ == kernel.Bit && other.Data != nil && !other.aligned(l.n) {
			return l.work
		}
		return o.typ
	}
	switch w, x := own(&l.w, &l.x), own(&l.x, &l.w); {
	case w == l.work && x == l.work || l.dividesIntegers():
	case kernel.Widens(l.op, l.work, w, x):
		l.wType, l.xType = w, x
	case kernel.Widens(l.op, l.work, l.work, x):
		l.xType = x
	case kernel.Widens(l.op, l.work, w, l.work):
		l.wType = w
	}
}

func (l *loop) ready() bool { return l.w.ready(l.wType, l.n) && l.x.ready(l.xType, l.n) }

func (l *loop) dividesIntegers() bool {
	return l.op == kernel.Divide && l.x.Data == nil && max(l.w.typ, l.x.typ) < kernel.F64
}

// serial returns the index of the first result that work does not hold, or s.hi.
func (l *loop) serial(t *value.Thread, s span) int {
	if l.ready() {
		return s.lo + l.apply(l.w.from(s.lo), l.x.from(s.lo), s.lo, s.hi-s.lo)
	}
	words := (min((s.hi-s.lo)*l.work.Size(), blockBytes) + 63) / 64 * 8
	scratch := t.NewList(value.F64, 2*words+words/8)
	all := value.Data[uint64](scratch)
	stop := l.blocks(s, buffers{unsafe.Pointer(&all[0]), unsafe.Pointer(&all[words]), all[2*words:]})
	t.Release(scratch.Value())
	return stop
}

func parallel(t *value.Thread, l loop, s span) []span {
	var shared struct {
		sync.Mutex
		undone []span
	}
	t.Parallel(s.hi-s.lo, grain(l.work.Size()*cost(l.op)), func(lo, hi int) {
		part := span{s.lo + lo, s.lo + hi}
		if l.ready() {
			part.lo += l.apply(l.w.from(part.lo), l.x.from(part.lo), part.lo, hi-lo)
		} else {
			part.lo = l.blocksOnStack(part)
		}
		if part.lo < part.hi {
			shared.Lock()
			shared.undone = append(shared.undone, part)
			shared.Unlock()
		}
	})
	return shared.undone
}

//go:noinline
func (l *loop) blocksOnStack(s span) int {
	const words = blockBytes / 8
	var space [2*words + words/8 + 8]uint64
	all := space[-uintptr(unsafe.Pointer(&space))%64/8:] // on a cache line
	return l.blocks(s, buffers{unsafe.Pointer(&all[0]), unsafe.Pointer(&all[words]), all[2*words:]})
}

func (l *loop) blocks(s span, b buffers) int {
	for block := blockBytes / l.work.Size(); s.lo < s.hi; {
		n := l.x.run(l.work, s.lo, l.w.run(l.work, s.lo, min(block, s.hi-s.lo)))
		w, x := l.w.fetch(l.wType, b.w, s.lo, n), l.x.fetch(l.xType, b.x, s.lo, n)
		if l.op.IsComparison() && s.lo&63 != 0 {
			kernel.Compare(l.op, l.work, &b.bits[0], w, x, n)
			value.CopyBits(unsafe.Slice((*uint64)(l.out), (l.n+63)>>6), s.lo, b.bits, 0, n)
		} else if done := l.apply(w, x, s.lo, n); done < n {
			return s.lo + done
		}
		s.lo += n
	}
	return s.hi
}

// apply runs the kernel for n results from start, and returns how many it stored.
func (l *loop) apply(w, x kernel.Operand, start, n int) int {
	if l.op.IsComparison() {
		kernel.Compare(l.op, l.work, (*uint64)(unsafe.Add(l.out, start>>3)), w, x, n)
		return n
	}
	out := unsafe.Add(l.out, start*l.work.Size())
	if l.dividesIntegers() {
		kernel.DivideIntegers(out, w.Data, x.Number, n)
		return n
	}
	return combine(l.op, l.work, out, w, x, l.wType, l.xType, n)
}

func combine(op kernel.Op, t kernel.Type, out unsafe.Pointer, w, x kernel.Operand, wType, xType kernel.Type, n int) int {
	if wType != t || xType != t {
		return kernel.CombineWidening(op, t, out, w, x, wType, xType, n, false)
	}
	return kernel.Combine(op, t, out, w, x, n)
}

// numbers is the list of results, widened as far as they need. If reuse is set it may
// be written over an operand, and then has a reference of its own beside the caller's.
func (l *loop) numbers(t *value.Thread, reuse bool) *value.Array {
	result := l.destination(t, value.Elem(l.work), reuse)
	l.out = result.Pointer()
	var first, second [1]span
	undone, spare := l.execute(t, span{0, l.n}, first[:0]), second[:0]
	// An operand that was written over is intact wherever results are still missing.
	for len(undone) > 0 {
		l.work++
		wider, finished := t.NewList(value.Elem(l.work), l.n), l.n
		if len(undone) == 1 && undone[0].hi == l.n {
			finished = undone[0].lo
		}
		value.Copy(wider, 0, result, 0, finished)
		t.Release(result.Value())
		result, l.out = wider, wider.Pointer()
		for _, s := range undone {
			spare = l.execute(t, s, spare)
		}
		undone, spare = spare, undone[:0]
	}
	return result
}

func (l *loop) destination(t *value.Thread, e value.Elem, reuse bool) *value.Array {
	switch {
	case reuse && l.x.reusable(e, l.n):
		return l.x.array.Value().Retain().Array()
	case reuse && l.w.reusable(e, l.n):
		return l.w.array.Value().Retain().Array()
	}
	return t.NewList(e, l.n)
}

func (o *operand) reusable(e value.Elem, n int) bool {
	return o.aligned(n) && o.array.Elem() == e && o.array.Writable()
}

package value

import (
	"runtime"
	"sync/atomic"
)

const (
	shapeCacheBits = 6

	// A Go stack doubles as it grows. A Thread counts on firstStack, and measures
	// memory before each doubling up to lastStack, the most that Go's default allows.
	firstStack = 8 << 20
	lastStack  = 512 << 20

	// WalkFrame is the stack charged for one level of a walk over nested data.
	WalkFrame = 512
)

// Thread is the state of one running computation. One goroutine uses it at a time.
type Thread struct {
	stackLeft int // of stackBudget(stackSize)
	stackSize int // the Go stack that there is known to be memory for
	hostStack int // see spareHostStack
	unchecked int // bytes that may be allocated before the heap is measured again
	interrupt atomic.Int32
	pool
	huge         hugePages
	shapes       [1 << shapeCacheBits]knownShape
	matrixShapes [1 << shapeCacheBits]*[2]int
	crew         crew // the goroutines of Parallel
	workers      workers
	calledData   Value // see callee

	// Lanes is scratch space for a loop that calls nothing.
	Lanes Lanes
	// SharedLengths has, for each compiled loop by its number, how long it must be to be timed.
	SharedLengths [64]int
	// Splits counts the loops that have gone to several cores.
	Splits int
	// Host is the world outside the program.
	Host *Host
	// OwnsProcess lets the Thread advise the system on the pages of Go's heap, which
	// would outlast a call of a library.
	OwnsProcess bool
	// Caught is the error that the innermost running Catch handler is handling.
	Caught *Error
	// Evaluating is where each running block of evaluated code is, outermost first. The
	// evaluator keeps the records past its length for reuse, and any of those may be dropped.
	Evaluating []*Position
	// Sorted holds a reference to the arrays that Bins last found in order, up and down.
	Sorted [2][4]Value
}

// Position is a span of source text, in bytes.
type Position struct {
	Source     *Source
	Start, End int32
}

// Source is a BQN text.
type Source struct{ Path, Text string }

// NewThread makes a Thread.
func NewThread(host *Host) *Thread {
	return &Thread{stackLeft: stackBudget(firstStack), stackSize: firstStack, unchecked: firstUnchecked, Host: host}
}

// stackBudget is how much of a Go stack may be charged. The rest is for frames that are not.
func stackBudget(stackSize int) int { return stackSize / 32 * 25 }

// Enter charges a call that may recurse with an upper bound on its Go stack, in bytes.
// Go's own overflow is fatal, so it must never be reached.
func (t *Thread) Enter(frame int) {
	t.stackLeft -= frame
	if t.stackLeft < 0 {
		t.growStack()
	}
	if runtime.GOARCH == "wasm" {
		t.spareHostStack(frame)
	}
}

// spareHostStack empties WebAssembly's own call stack from time to time. That is
// small, and Go's calls use it too, but only until the next switch of goroutine.
func (t *Thread) spareHostStack(frame int) {
	const hostStackBudget = 128 << 10
	if t.hostStack += frame; t.hostStack > hostStackBudget {
		t.hostStack = 0
		runtime.Gosched()
	}
}

//go:noinline
func (t *Thread) growStack() {
	t.declineIfDelegate()
	t.fitStack()
	if t.stackLeft < 0 {
		Fail("Stack overflow: calls or data are nested too deeply")
	}
	if t.makeRoom(0) < 0 {
		Fail("Stack overflow: calls or data are nested too deeply for the memory available")
	}
}

// fitStack makes stackSize the least that holds what has been charged.
func (t *Thread) fitStack() {
	charged := stackBudget(t.stackSize) - t.stackLeft
	t.stackSize = firstStack
	for stackBudget(t.stackSize) < charged && t.stackSize < lastStack {
		t.stackSize *= 2
	}
	t.stackLeft = stackBudget(t.stackSize) - charged
}

// Leave refunds Enter. An error skips it, and Try makes up for that.
func (t *Thread) Leave(frame int) { t.stackLeft += frame }

// Try runs body and returns the BQN error that ended it, if any.
func (t *Thread) Try(body func()) *Error {
	cause := t.attempt(body)
	failure, caught := cause.(*Error)
	if !caught && cause != nil {
		// Raised in the deferred call, it would keep the frames, and pass n Trys in n² steps.
		panic(cause)
	}
	return failure
}

// attempt stops the panics of BQN. Any other is a fault, and goes on with its stack.
func (t *Thread) attempt(body func()) (cause any) {
	stackLeft, stackSize, caught, evaluating := t.stackLeft, t.stackSize, t.Caught, len(t.Evaluating)
	defer func() {
		switch cause = recover(); cause.(type) {
		case nil:
		case *Error, *Exit, Interrupted:
			t.stackLeft, t.stackSize = stackLeft, stackSize
			clear(t.Evaluating[evaluating:])
			t.Caught, t.Evaluating = caught, t.Evaluating[:evaluating]
		default:
			panic(cause)
		}
	}()
	body()
	return nil
}

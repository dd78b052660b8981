package value

const (
	shapeCacheBits = 6

	// stackBudget stays under the 512 MiB that Go's default limit lets a stack reach.
	stackBudget = 400 << 20

	// WalkFrame is the stack charged for one level of a walk over nested data.
	WalkFrame = 512
)

// Thread is the state of one running computation. One goroutine uses it at a time.
type Thread struct {
	stackLeft int
	unchecked int // bytes that may be allocated before the heap is measured again
	pool
	shapes [1 << shapeCacheBits][]int

	// Host is the world outside the program.
	Host *Host
	// Caught is the error that the innermost running Catch handler is handling.
	Caught *Error
	// Evaluating is where each running block of evaluated code is, outermost first.
	Evaluating []Position
}

// Position is a span of source text, in bytes.
type Position struct {
	Source     *Source
	Start, End int32
}

// Source is a BQN text.
type Source struct{ Path, Text string }

// NewThread makes a Thread.
func NewThread(host *Host) *Thread { return &Thread{stackLeft: stackBudget, Host: host} }

// Enter charges a call that may recurse with an upper bound on its Go stack, in bytes.
// Go's own overflow is fatal, so it must never be reached.
func (t *Thread) Enter(frame int) {
	t.stackLeft -= frame
	if t.stackLeft < 0 {
		overflow()
	}
}

//go:noinline
func overflow() { Fail("Stack overflow: calls or data are nested too deeply") }

// Leave refunds Enter. An error skips it, and Try makes up for that.
func (t *Thread) Leave(frame int) { t.stackLeft += frame }

// Try runs body and returns the BQN error that ended it, if any.
func (t *Thread) Try(body func()) (failure *Error) {
	stackLeft, caught, evaluating := t.stackLeft, t.Caught, len(t.Evaluating)
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Error:
			failure = cause
			t.stackLeft, t.Caught, t.Evaluating = stackLeft, caught, t.Evaluating[:evaluating]
		default:
			panic(cause)
		}
	}()
	body()
	return nil
}

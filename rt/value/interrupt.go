package value

// Interrupted is the panic by which an interrupt ends a computation. Catch lets it pass.
type Interrupted struct{}

// The states of Thread.interrupt.
const (
	uninterruptible = iota
	interruptible
	interrupted
)

// Interruptibly runs body, and lets Interrupt end it.
func (t *Thread) Interruptibly(body func()) {
	t.interrupt.Store(interruptible)
	defer t.interrupt.Store(uninterruptible)
	body()
}

// Interrupt may be called from any goroutine. It asks the running computation to end, and
// reports false if that cannot be interrupted, or has not heeded an earlier request.
func (t *Thread) Interrupt() bool { return t.interrupt.CompareAndSwap(interruptible, interrupted) }

// CheckInterrupt is for the places that every long run of code that can be interrupted passes: the call
// of a block, a loop without a bound, and the making of a long array.
func (t *Thread) CheckInterrupt() {
	if t.interrupt.Load() == interrupted {
		panic(Interrupted{})
	}
}

package value

const (
	maxAllocation  = 1 << 36
	uncheckedBytes = 16 << 20
)

// Reserve fails unless the process can allocate size more bytes. Go's own
// out-of-memory is fatal, so call it before any allocation that a program can make large.
func (t *Thread) Reserve(size int) {
	t.unchecked -= size
	if t.unchecked < 0 {
		t.checkMemory(size)
	}
}

func (t *Thread) checkMemory(size int) {
	t.unchecked = uncheckedBytes
	if int64(size) > maxAllocation {
		Fail("Out of memory: cannot allocate %d bytes", size)
	}
}

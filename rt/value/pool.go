package value

const (
	maxPoolBytes = 1 << 30
	chunkLength  = 254 // with its link and Go's own header, a chunk is 2 KiB
)

// pool holds arrays for reuse. A pooled array has one reference, no fill, no pointer in
// its buffer, and its data at the start of the buffer.
type pool struct {
	spare       [256]stack // by class
	spareChunks *chunk
	pooled      int // bytes in buffers, and in the chunks of other classes
	missed      int // bytes allocated while more than slackBytes were pooled
	// raised marks the classes without a buffer that have drawn on a chunk since the last trim.
	raised [bufferClass]bool
	// trimmed marks the classes whose buffers a trim dropped, until one is wanted again.
	trimmed [256]bool
	// spareOperation starts a list, linked by Env, of discarded operations.
	spareOperation *Operation
	lender         *lender // of a worker
}

// stack is the spare arrays of one class. Unlike a list that is linked through them, it
// is pushed without a write to the array, and popped without waiting for one to be read.
type stack struct {
	top   []*Array
	below *chunk
}

type chunk struct {
	below  *chunk
	arrays [chunkLength]*Array
}

// pop is the last array of a top that is not empty.
func (s *stack) pop() *Array {
	last := &s.top[len(s.top)-1]
	a := *last
	s.top, *last = s.top[:len(s.top)-1], nil
	return a
}

// popLeaf is a quicker pop, for arrays that keep little alive. The top goes on pointing to them.
func (s *stack) popLeaf() *Array {
	a := s.top[len(s.top)-1]
	s.top = s.top[:len(s.top)-1]
	return a
}

func (s *stack) hasRoom() bool { return len(s.top) < cap(s.top) }

// push adds to a top that has room.
func (s *stack) push(a *Array) {
	s.top = s.top[:len(s.top)+1]
	s.top[len(s.top)-1] = a
}

func (p *pool) keep(a *Array) {
	if s := &p.spare[a.class]; s.hasRoom() {
		s.push(a)
	} else {
		p.keepInFull(a)
	}
}

// keepInFull makes room in a full top. It moves only half of that down to a chunk, so that
// neither pushes nor pops will need another for a while.
//
//go:noinline
func (p *pool) keepInFull(a *Array) {
	s := &p.spare[a.class]
	if len(s.top) < 2*chunkLength {
		s.top = append(make([]*Array, 0, min(4*len(s.top)+8, 2*chunkLength)), s.top...)
	} else {
		if size := chunkBytes(a.class); p.pooled+size <= maxPoolBytes {
			c := p.newChunk()
			copy(c.arrays[:], s.top)
			c.below, s.below = s.below, c
			p.pooled += size
		}
		copy(s.top, s.top[chunkLength:])
		clear(s.top[chunkLength:])
		s.top = s.top[:chunkLength]
	}
	s.push(a)
}

func (p *pool) newChunk() *chunk {
	c := p.spareChunks
	if c == nil {
		return new(chunk)
	}
	p.spareChunks = c.below
	return c
}

// restock reports whether the top of a class has an array, if need be from a chunk.
func (p *pool) restock(c class) bool {
	return len(p.spare[c].top) > 0 || p.raiseChunk(c)
}

func (p *pool) raiseChunk(c class) bool {
	s := &p.spare[c]
	raised := s.below
	if raised == nil {
		return p.lender != nil && p.lender.lend(p, c)
	}
	s.top, s.below = append(s.top, raised.arrays[:]...), raised.below
	*raised = chunk{below: p.spareChunks}
	p.spareChunks = raised
	if c < bufferClass {
		p.pooled, p.raised[c] = p.pooled-chunkBytes(c), true
	}
	prefetchArrays(s.top)
	return true
}

// give moves arrays of a class to another pool, until they take about size bytes.
func (p *pool) give(to *pool, c class, size int) {
	for size > 0 && p.restock(c) {
		a := p.spare[c].pop()
		if c < bufferClass {
			size -= chunkBytes(c) / chunkLength
		} else {
			bytes := a.Room() + remoteBytes
			size, p.pooled, to.pooled = size-bytes, p.pooled-bytes, to.pooled+bytes
		}
		to.keep(a)
	}
}

// chunkBytes is what a chunk adds to pooled. Arrays with a buffer are counted one by one.
func chunkBytes(c class) int {
	switch {
	case c.isInline():
		return chunkLength * cellBytes(c)
	case c == viewClass:
		return chunkLength * remoteBytes
	}
	return 0
}

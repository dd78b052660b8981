package value

// A pool of over slackBytes is trimmed when the heap has had to grow by half as much
// all the same, since it then holds the wrong sizes.
const slackBytes = 16 << 20

// largeBytes is the size from which a new buffer is likely to be fresh pages.
const largeBytes = 1 << 20

// missBuffer is miss for a buffer. One of a class that a trim dropped shows a loop whose large
// arrays take turns. Trimming again would have it fault in every one of them for ever.
func (t *Thread) missBuffer(c class, size int) {
	if t.trimmed[c] && t.pooled <= 4*size {
		t.trimmed[c] = false
		return
	}
	t.miss(size)
}

// miss notes that size bytes are about to be allocated, for want of a spare array.
func (t *Thread) miss(size int) {
	if t.pooled > slackBytes {
		if t.missed += size; t.missed > max(slackBytes, t.pooled/2) {
			t.trim()
		}
	}
}

// trim leaves the buffers to the collector, and the other arrays unless their class is
// in demand. Those fit a loop whose arrays grow in number, where its buffers do not.
func (t *Thread) trim() {
	for _, s := range t.spare[bufferClass:] {
		for _, a := range s.top {
			t.returnPages(a.data, a.Room())
			t.trimmed[a.class] = true
		}
	}
	clear(t.spare[bufferClass:])
	t.spareChunks, t.pooled, t.missed = nil, 0, 0
	for c := range bufferClass {
		if !t.raised[c] {
			t.spare[c].below = nil
		}
		for kept := t.spare[c].below; kept != nil; kept = kept.below {
			t.pooled += chunkBytes(c)
		}
	}
	clear(t.raised[:])
}

// empty leaves the whole pool to the collector.
func (p *pool) empty() { *p = pool{} }

package value

// maxReleaseDepth bounds recursion in free; deeper data is left to the collector.
const maxReleaseDepth = 200

// Release gives up a reference to v.
func (t *Thread) Release(v Value) {
	if v.ptr != nil {
		t.release(v.ptr)
	}
}

// ReleaseArray is Release, without a call when a is shared.
func (t *Thread) ReleaseArray(a *Array) {
	if a.refs > 1 && !Poisoned {
		a.refs--
	} else {
		t.release(&a.object)
	}
}

//go:noinline
func (t *Thread) release(o *object) {
	if !t.releaseQuickly(o) {
		t.free(Value{ptr: o}.Array(), 0)
	}
}

// releaseQuickly gives up a reference to o, if that takes no call.
func (t *Thread) releaseQuickly(o *object) bool {
	checkLive(o)
	if o.refs > 1 {
		o.refs--
		return true
	}
	return o.refs != 1 || o.class.isLeaf() && !Poisoned && t.spare[o.class].push(o.array())
}

// free recycles an array whose last reference is gone.
func (t *Thread) free(a *Array, depth int) {
	if depth > maxReleaseDepth {
		return
	}
	if !a.class.isLeaf() {
		if fill := a.filled().fill; fill != &nothingTag {
			a.filled().fill = &nothingTag
			t.releasePart(fill, depth)
		}
		switch {
		case a.class == viewClass:
			t.releasePart(&a.remote().owner.object, depth)
			a.remote().owner, a.data = nil, nil
		case a.elem != General:
		case a.count > 4:
			t.releaseElements(a.Values(), depth)
		default:
			for i, elements := 0, a.Values(); i < len(elements); i++ {
				if part := elements[i].ptr; part != nil {
					elements[i].ptr = nil
					if !t.releaseQuickly(part) {
						t.free(part.array(), depth+1)
					}
				}
			}
		}
	}
	switch {
	case Poisoned:
		poison(a)
	case a.class >= bufferClass:
		t.keepBuffer(a.remote())
	case !t.spare[a.class].push(a):
		t.keepInFull(a)
	}
}

func (t *Thread) keepBuffer(r *remote) {
	if size := r.capacity(); t.pooled+size < maxPoolBytes {
		r.data, r.room = r.base, size
		t.pooled += size + remoteBytes
		t.keep(&r.Array)
	}
}

func (t *Thread) releasePart(o *object, depth int) {
	if o != nil && !t.releaseQuickly(o) {
		t.free(o.array(), depth+1)
	}
}

// releaseElements leaves numbers in place of the elements.
func (t *Thread) releaseElements(elements []Value, depth int) {
	const block = 256 // each is cleared while it is in the cache
	for len(elements) > 0 {
		batch := elements[:min(block, len(elements))]
		elements = elements[len(batch):]
		Prefetch(elements[:min(block, len(elements))])
		for rest := t.releaseRun(batch); len(rest) > 0; rest = t.releaseRun(rest[1:]) {
			t.free(rest[0].Array(), depth+1)
		}
		clear(batch)
	}
}

// releaseRun releases elements up to the first that must be freed. Its loop makes
// no call, which keeps it in registers.
func (t *Thread) releaseRun(elements []Value) []Value {
	for i := range elements {
		if part := elements[i].ptr; part != nil && !t.releaseQuickly(part) {
			return elements[i:]
		}
	}
	return nil
}

package value

// maxReleaseDepth bounds recursion in free; deeper data is left to the collector.
const maxReleaseDepth = 200

// More than fewElements are quicker to clear all at once.
const fewElements = 16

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
	checkLive(o)
	switch short := &t.spare[shortClass]; {
	case o.refs > 1:
		o.refs--
	case o.refs != 1:
	case o.class == shortClass && short.hasRoom() && !Poisoned:
		short.push(o.array())
	case t.hasRoomForLeaf(o):
		t.spare[o.class].push(o.array())
	default:
		t.free(o.array(), 0)
	}
}

func (t *Thread) hasRoomForLeaf(o *object) bool {
	return !Poisoned && o.class.isLeaf() && t.spare[o.class].hasRoom()
}

// drop gives up a reference to o, unless that is the last.
func (o *object) drop() (last bool) {
	checkLive(o)
	if o.refs > 1 {
		o.refs--
		return false
	}
	return o.refs == 1
}

// free recycles an array whose last reference is gone.
func (t *Thread) free(a *Array, depth int) {
	if depth > maxReleaseDepth {
		return
	}
	if !a.class.isLeaf() {
		if fill := a.filled().fill; fill != &nothingTag {
			if a.filled().fill = &nothingTag; fill != nil && fill.drop() {
				t.free(fill.array(), depth+1)
			}
		}
		switch {
		case a.class == viewClass:
			owner := a.remote().owner
			if a.remote().owner, a.data = nil, nil; owner.drop() {
				t.free(owner, depth+1)
			}
		case a.elem != General:
		case a.count > fewElements:
			t.releaseElements(a.Values(), depth)
		default:
			for rest := releaseFew(a.Values()); len(rest) > 0; rest = releaseFew(rest[1:]) {
				part := rest[0].Array()
				if rest[0].ptr = nil; t.hasRoomForLeaf(&part.object) {
					t.spare[part.class].push(part)
				} else {
					t.free(part, depth+1)
				}
			}
		}
	}
	switch s := &t.spare[a.class]; {
	case Poisoned:
		poison(a)
	case a.class >= bufferClass:
		t.keepBuffer(a.remote())
	case s.hasRoom():
		s.push(a)
	default:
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

// releaseElements leaves numbers in place of the elements.
func (t *Thread) releaseElements(elements []Value, depth int) {
	const block = 256 // each is cleared while it is in the cache
	for uncached := len(elements) > cachedArrays; len(elements) > 0; {
		batch := elements[:min(block, len(elements))]
		elements = elements[len(batch):]
		if uncached {
			Prefetch(elements[:min(block, len(elements))])
		}
		for rest := t.releaseRun(batch); len(rest) > 0; rest = t.releaseRun(rest[1:]) {
			t.free(rest[0].Array(), depth+1)
		}
		clear(batch)
	}
}

// releaseRun releases elements up to the first that takes a call to free. A loop that
// makes none stays in registers.
func (t *Thread) releaseRun(elements []Value) []Value {
	for i := range elements {
		part := elements[i].ptr
		if part == nil {
			continue
		}
		checkLive(part)
		if refs := part.refs; refs > 1 {
			part.refs = refs - 1
		} else if refs == 1 {
			if !t.hasRoomForLeaf(part) {
				return elements[i:]
			}
			t.spare[part.class].push(part.array())
		}
	}
	return nil
}

// releaseFew releases elements, and leaves numbers, up to the first that must be freed.
func releaseFew(elements []Value) []Value {
	for i := range elements {
		if part := elements[i].ptr; part != nil {
			if part.drop() {
				return elements[i:]
			}
			elements[i].ptr = nil
		}
	}
	return nil
}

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
	case o.class == viewClass && t.spare[viewClass].hasRoom() && o.array().remote().isLesserHolder():
		view := o.array().remote()
		view.owner.drop()
		if view.fill != nil {
			view.fill.drop()
		}
		view.owner, view.data, view.fill = nil, nil, &nothingTag
		t.spare[viewClass].push(o.array())
	case o.class >= bufferClass && o.elem != General && o.array().filled().fill == &nothingTag && !Poisoned:
		t.keepBuffer(o.array().remote())
	default:
		t.free(o.array(), 0)
	}
}

// isLesserHolder reports whether releasing a view frees nothing else.
func (r *remote) isLesserHolder() bool {
	return !Poisoned && r.owner.refs != 1 && (r.fill == nil || r.fill.refs != 1 && r.fill != &r.owner.object)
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
	size := r.capacity()
	if t.pooled+size >= maxPoolBytes {
		return
	}
	if t.pooled += size + remoteBytes; r.room != size {
		r.data, r.room = r.base, size
	}
	if s := &t.spare[r.class]; s.hasRoom() {
		s.push(&r.Array)
	} else {
		t.keepInFull(&r.Array)
	}
}

// releaseElements leaves numbers in place of the elements.
func (t *Thread) releaseElements(elements []Value, depth int) {
	const block = 256 // each is cleared while it is in the cache
	for uncached, calls := len(elements) > cachedArrays, 0; len(elements) > 0; calls = 0 {
		batch := elements[:min(block, len(elements))]
		elements = elements[len(batch):]
		for i := t.releaseRun(batch, dropShared(batch)); i < len(batch); i = t.releaseRun(batch, i+1) {
			if part := batch[i].Array(); t.hasRoomForLeaf(&part.object) {
				t.spare[part.class].push(part)
			} else {
				t.free(part, depth+1)
				calls++
			}
		}
		if uncached && calls > block/16 {
			prefetchValues(elements[:min(block, len(elements))])
		}
		clear(batch)
	}
}

// dropShared releases elements, four at a time, until one would have to be freed. It returns how many.
func dropShared(elements []Value) (i int) {
	for ; i < len(elements)-3; i += 4 {
		four := (*[4]Value)(elements[i:])
		switch a, b, c, d := four[0].ptr, four[1].ptr, four[2].ptr, four[3].ptr; {
		case a == d && a == b && a == c && (a == nil || a.refs > 4 || a.refs <= 0):
			// One store, where four would each wait for the last.
			if checkLive(a); a != nil && a.refs > 0 {
				a.refs -= 4
			}
		case a != nil && a.drop():
			return i
		case b != nil && b.drop():
			return i + 1
		case c != nil && c.drop():
			return i + 2
		case d != nil && d.drop():
			return i + 3
		}
	}
	return i
}

// releaseRun releases elements from i, and returns the first that takes a call to free. A loop
// that makes none stays in registers. No store goes to a place that depends on an array that
// has just been read, so the processor can wait for many of them at once.
func (t *Thread) releaseRun(elements []Value, i int) int {
	c := shortClass
	if i < len(elements) && elements[i].ptr != nil && elements[i].ptr.class.isLeaf() {
		c = elements[i].ptr.class
	}
	top := t.spare[c].top
	for ; uint(i) < uint(len(elements)); i++ {
		if part := elements[i].ptr; part != nil && part.drop() {
			if part.class != c || len(top) == cap(top) || Poisoned {
				break
			}
			top = top[:len(top)+1]
			top[len(top)-1] = part.array()
		}
	}
	t.spare[c].top = t.spare[c].top[:len(top)]
	return i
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

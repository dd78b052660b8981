package value

// Retain adds a reference to v and returns it.
func (v Value) Retain() Value {
	if v.ptr != nil && v.ptr.refs > 0 {
		v.ptr.refs++
	}
	checkLive(v.ptr)
	return v
}

// RetainN adds n references to v.
func (v Value) RetainN(n int) {
	if v.ptr != nil && v.ptr.refs > 0 {
		// Past the range of the count, the array becomes uncounted.
		v.ptr.refs = int32(min(int64(v.ptr.refs)+int64(n), 1<<31))
	}
}

// Release gives up a reference to v.
func (t *Thread) Release(v Value) {
	if v.ptr != nil {
		t.release(v.ptr)
	}
}

//go:noinline
func (t *Thread) release(o *object) {
	checkLive(o)
	switch {
	case o.refs > 1:
		o.refs--
	case o.refs != 1:
	case o.class < smallClasses && o.elem != General && t.pooled < maxPoolBytes && !Poisoned:
		t.keep(Value{ptr: o}.Array(), 0, smallClassBytes(o.class)) // a small flat array has no fill or elements to release
	default:
		t.free(Value{ptr: o}.Array(), 0)
	}
}

// Unique reports whether the caller's reference to a is the only one, so that it may
// change a's shape, fill and extent.
func (a *Array) Unique() bool { return a.refs == 1 }

// Writable reports whether the caller may also change a's elements.
func (a *Array) Writable() bool { return a.refs == 1 && (a.link == nil || a.link.refs == 1) }

// Own consumes a and returns an equal, Writable array.
func (t *Thread) Own(a *Array) *Array {
	if a.Writable() {
		return a
	}
	return t.copyAs(a, a.elem)
}

// Freeze makes v and all that it contains uncounted: it is never changed or
// recycled, and any number of threads may read it.
func Freeze(v Value) Value {
	if !v.IsArray() || v.ptr.refs <= 0 {
		return v
	}
	pending := []*Array{v.Array()}
	visit := func(part Value) {
		if part.IsArray() && part.ptr.refs > 0 {
			part.ptr.refs = 0
			pending = append(pending, part.Array())
		}
	}
	v.ptr.refs = 0
	for len(pending) > 0 {
		a := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if a.link != nil {
			visit(a.link.Value())
		}
		if a.elem == General {
			visit(Value{ptr: a.fill})
			for _, element := range a.Values() {
				visit(element)
			}
		}
	}
	return v
}

package value

// Retain adds a reference to v and returns it.
func (v Value) Retain() Value {
	if v.ptr != nil && v.ptr.refs > 0 {
		v.ptr.refs++
	}
	checkLive(v.ptr)
	return v
}

func (o *object) retain() *object {
	if o != nil && o.refs > 0 {
		o.refs++
	}
	checkLive(o)
	return o
}

// RetainN adds n references to v.
func (v Value) RetainN(n int) {
	if v.ptr != nil && v.ptr.refs > 0 {
		// Past the range of the count, the array becomes uncounted.
		v.ptr.refs = int32(min(int64(v.ptr.refs)+int64(n), 1<<31))
	}
}

// Unique reports whether the caller's reference to a is the only one, so that it may
// change a's shape, fill and extent.
func (a *Array) Unique() bool { return a.refs == 1 }

// Writable reports whether the caller may also change a's elements.
func (a *Array) Writable() bool {
	return a.refs == 1 && (a.class != viewClass || a.remote().owner.refs == 1)
}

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
		visit(a.whole().Value())
		if a.elem == General {
			visit(Value{ptr: a.filled().fill})
			for _, element := range a.Values() {
				visit(element)
			}
		}
	}
	return v
}

package value

// FreezeParts is Freeze that also goes through the parts of trains and derived functions.
// It reports each holder of variables that it cannot see into: a block, a namespace, or
// a system function with state.
func FreezeParts(values []Value, found func(holder Value)) {
	var seen map[*object]bool
	var pending []Value
	visit := func(parts ...Value) {
		for _, part := range parts {
			if Freeze(part); hasParts(part) && !seen[part.ptr] {
				if seen == nil {
					seen = map[*object]bool{}
				}
				seen[part.ptr], pending = true, append(pending, part)
			}
		}
	}
	for visit(values...); len(pending) > 0; {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case v.IsArray():
			visit(v.Array().Values()...)
		case v.IsNamespace():
			found(v)
		case v.Operation().Form >= Derived1:
			visit(v.Operation().F, v.Operation().G, v.Operation().H)
		case v.Operation().Form == Block || v.Operation().Env != nil:
			found(v)
		}
	}
}

func hasParts(v Value) bool {
	if v.IsArray() {
		return v.Array().elem == General
	}
	return v.IsOperation() || v.IsNamespace()
}

package value

// FreezeDeep is Freeze that also goes through the parts of operations, and into each
// namespace whose Fields has a method Freeze. It reports whether v is self-contained:
// free of blocks, namespaces and other holders of variables that it cannot see.
func FreezeDeep(v Value) (selfContained bool) {
	if !hasParts(v) {
		Freeze(v)
		return true
	}
	selfContained = true
	seen, pending := map[*object]bool{}, []Value{v}
	visit := func(parts ...Value) {
		for _, part := range parts {
			if hasParts(part) && !seen[part.ptr] {
				seen[part.ptr] = true
				pending = append(pending, part)
			}
		}
	}
	for len(pending) > 0 {
		v, pending = Freeze(pending[len(pending)-1]), pending[:len(pending)-1]
		switch {
		case v.IsArray():
			visit(v.Array().Values()...)
		case v.IsNamespace():
			selfContained = false
			freezeFields(v.Namespace())
		case v.Operation().Form >= Derived1:
			op := v.Operation()
			visit(Freeze(op.F), Freeze(op.G), Freeze(op.H))
		case v.Operation().Form == Block || v.Operation().Env != nil:
			selfContained = false
		}
	}
	return selfContained
}

func hasParts(v Value) bool {
	if v.IsArray() {
		return v.Array().elem == General
	}
	return v.IsOperation() || v.IsNamespace()
}

// freezeFields marks a namespace by a negative count, since it may contain itself.
func freezeFields(ns *Namespace) {
	if fields, ok := ns.Fields.(interface{ Freeze() }); ok && ns.refs == 0 {
		ns.refs = -1
		fields.Freeze()
	}
}

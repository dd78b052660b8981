package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/fast"
	"github.com/bqnc/bqnc/rt/value"
)

const noSlot = -1

// layout is where a body keeps its variables. A name for an argument shares its slot, and
// one for another input has none, unless the name can be changed or seen from elsewhere.
type layout struct {
	depth int   // of the body in its source
	slots []int // by Var.Index
	size  int
}

func (u *unit) layOut(scope *ast.Body) *layout {
	l := &layout{depth: 1, slots: make([]int, len(scope.Vars)), size: argumentSlots}
	if outer := u.layouts[scope.Parent]; outer != nil {
		l.depth += outer.depth
	}
	names := func(p ast.Pattern, v *ast.Var) bool {
		name, ok := p.(*ast.Name)
		return ok && name.Var == v
	}
	for i, v := range scope.Vars {
		switch h := scope.Header; {
		case v.Changed != nil || v.Captured || v.Exported:
		case v.Special == ast.SpecialX || h != nil && names(h.X, v):
			l.slots[i] = slotX
			continue
		case v.Special == ast.SpecialW || h != nil && names(h.W, v):
			l.slots[i] = slotW
			continue
		case v.Special != ast.Ordinary:
			l.slots[i] = noSlot
			continue
		}
		l.slots[i] = l.size
		l.size++
	}
	u.layouts[scope] = l
	return l
}

// place locates a variable from the frame that uses it.
type place struct{ up, slot int }

func (c *compiler) placeOf(v *ast.Var) place {
	if l := c.layouts[v.Body]; l != nil {
		return place{c.depth - l.depth, l.slots[v.Index]}
	}
	return place{c.depth, v.Index} // in a session
}

// in is valid only until more code runs, since a session's variables move as it grows.
func (p place) in(f *frame) *value.Value {
	for range p.up {
		f = f.parent
	}
	return &f.vars[p.slot]
}

// private reports whether only this body's own statements can see v. Nothing then
// notices if its value is taken, not even after an error.
func (c *compiler) private(v *ast.Var) bool { return v.Body == c.scope && !v.Captured && !v.Exported }

func (c *compiler) read(name *ast.Name) node {
	v, where := name.Var, c.placeOf(name.Var)
	slot := where.slot
	switch {
	case slot == noSlot:
		c.readsSelf = c.readsSelf || v.Special == ast.SpecialSelf
		return readInput(v.Special)
	case where.up > 0:
		return leaf(readOuter(name, where))
	case c.private(v) && !c.live[slot]:
		c.live[slot] = true
		return local(slot, func(f *frame) value.Value {
			moved := f.vars[slot]
			f.vars[slot] = value.Value{}
			return moved
		})
	}
	return local(slot, func(f *frame) value.Value { return f.vars[slot].Retain() })
}

//go:noinline
func readOuter(name *ast.Name, where place) code {
	slot := where.slot
	switch where.up {
	case 1:
		return func(f *frame) value.Value { return f.defined(name, f.parent.vars[slot]).Retain() }
	case 2:
		return func(f *frame) value.Value { return f.defined(name, f.parent.parent.vars[slot]).Retain() }
	}
	return func(f *frame) value.Value { return f.defined(name, *where.in(f)).Retain() }
}

func (f *frame) defined(name *ast.Name, v value.Value) value.Value {
	if v.IsNothing() {
		f.failUndefined(name)
	}
	return v
}

func (f *frame) failUndefined(name *ast.Name) {
	f.at(name.Span)
	value.Fail("%s is read before its definition has run", name.Var.Name)
}

//go:noinline
func readInput(name ast.Special) node {
	if name == ast.SpecialSelf {
		return leaf(func(f *frame) value.Value { return f.self.Value() })
	}
	return leaf(func(f *frame) value.Value { return f.input(name).Retain() })
}

// target is a variable that is about to be assigned.
type target struct {
	place
	name  *ast.Name
	check bool // that it has been defined
}

func (c *compiler) target(name *ast.Name, change bool) *target {
	where := c.placeOf(name.Var)
	if where.up == 0 {
		c.live[where.slot] = false
	}
	return &target{where, name, change && where.up > 0}
}

// store consumes v.
func (to *target) store(f *frame, v value.Value) {
	variable := to.in(f)
	if variable.IsNothing() && to.check {
		f.at(to.name.Span)
		value.Fail("%s is changed before its definition has run", to.name.Var.Name)
	}
	fast.Store(f.t, variable, v)
}

func (c *compiler) write(name *ast.Name, change bool) binder {
	to := c.target(name, change)
	if to.up == 0 && !change {
		return defineLocal(to.slot)
	}
	return func(f *frame, v value.Value) bool {
		to.store(f, v.Retain())
		return true
	}
}

// defineLocal is for a slot that holds nothing to release.
//
//go:noinline
func defineLocal(slot int) binder {
	return func(f *frame, v value.Value) bool {
		f.vars[slot] = v.Retain()
		return true
	}
}

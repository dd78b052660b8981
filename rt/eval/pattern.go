package eval

import (
	"slices"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/fast"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// binder stores a borrowed value in a pattern. In a header it reports whether the
// value fits; in an assignment a misfit is an error.
type binder func(f *frame, v value.Value) bool

type binding uint8

const (
	defining binding = iota
	changing
	matching
)

func (c *compiler) pattern(p ast.Pattern, how binding) binder {
	switch p := p.(type) {
	case *ast.Name:
		return c.write(p, how == changing)
	case *ast.Nothing:
		return func(*frame, value.Value) bool { return true }
	case *ast.Destructure:
		return c.destructure(p, how)
	}
	wanted := c.expr(p.(ast.Expr)).constant
	if !wanted.IsArray() {
		return func(_ *frame, v value.Value) bool { return wanted.Same(v) }
	}
	return func(f *frame, v value.Value) bool { return f.t.Equal(wanted, v) }
}

// destructuring is a compiled list or array pattern.
type destructuring struct {
	*ast.Destructure
	targets []binder
	header  bool
	aliased bool
}

func (c *compiler) destructure(p *ast.Destructure, how binding) binder {
	d := &destructuring{Destructure: p, targets: make([]binder, len(p.Entries)), header: how == matching}
	for i, entry := range slices.Backward(p.Entries) {
		d.targets[i] = c.pattern(entry.Target, how)
		d.aliased = d.aliased || entry.Aliased
	}
	if slots := c.newLocals(p, how); slots != nil && !p.Cells && !d.aliased {
		return d.bindLocals(slots)
	}
	return d.bind
}

// newLocals is the slots of the entries, if each is a variable that this frame defines.
func (c *compiler) newLocals(p *ast.Destructure, how binding) (slots []int) {
	for _, entry := range p.Entries {
		name, ok := entry.Target.(*ast.Name)
		if !ok || how == changing || name.Var.Body != c.scope {
			return nil
		}
		slots = append(slots, c.placeOf(name.Var).slot)
	}
	return slots
}

//go:noinline
func (d *destructuring) bindLocals(slots []int) binder {
	return func(f *frame, v value.Value) bool {
		if !fast.IsListOf(v, len(slots)) {
			return d.bind(f, v)
		}
		for i, slot := range slots {
			f.vars[slot] = fast.At(v, i)
		}
		return true
	}
}

func (d *destructuring) bind(f *frame, v value.Value) bool {
	n := len(d.targets)
	switch {
	case d.Cells && fast.HasCells(v, n) || !d.Cells && !d.aliased && fast.IsListOf(v, n):
	case !d.Cells && v.IsNamespace():
		return d.bindFields(f, v.Namespace())
	case d.header:
		return false
	case d.Cells:
		return d.misfit(f, "Assignment: the target has %d major cells, but the value is %s", n, value.Describe(v))
	case d.aliased:
		return d.misfit(f, "Assignment: a target with ⇐ needs a namespace, but the value is %s", value.Describe(v))
	default:
		return d.misfit(f, "Assignment: the target is a list of length %d, but the value is %s", n, value.Describe(v))
	}
	for i, target := range d.targets {
		var fits bool
		if d.Cells {
			cell := structure.MajorCell(f.t, v.Array(), i)
			fits = target(f, cell)
			f.t.Release(cell)
		} else {
			fits = target(f, v.Array().At(i))
		}
		if !fits {
			return false
		}
	}
	return true
}

func (d *destructuring) bindFields(f *frame, ns *value.Namespace) bool {
	for i, entry := range d.Entries {
		if entry.Key == "" {
			return d.misfit(f, "Assignment: each target that is taken from a namespace must be a name, or target⇐name")
		}
		field := ns.Field(entry.Key)
		if field.IsNothing() {
			return d.misfit(f, "The namespace has no field %q", entry.Key)
		}
		// The target may be the very variable that owns the field.
		fits := d.targets[i](f, field.Retain())
		f.t.Release(field)
		if !fits {
			return false
		}
	}
	return true
}

func (d *destructuring) misfit(f *frame, format string, args ...any) bool {
	if !d.header {
		f.at(d.Span)
		value.Fail(format, args...)
	}
	return false
}

package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/value"
)

// frame holds the variables of one run of a body. Each owns its value.
type frame struct {
	t      *value.Thread
	vars   []value.Value
	parent *frame // or the next spare frame
}

// at records where the body is, for the trace of an error.
func (f *frame) at(span ast.Span) {
	position := &f.t.Evaluating[len(f.t.Evaluating)-1]
	position.Start, position.End = span.Start, span.End
}

// place locates a variable from the frame that uses it.
type place struct{ up, index int }

func (c *compiler) placeOf(v *ast.Var) place {
	return place{c.depths[c.scope] - c.depths[v.Body], v.Index}
}

// in is valid only until more code runs, since a session's variables move as it grows.
func (p place) in(f *frame) *value.Value {
	for range p.up {
		f = f.parent
	}
	return &f.vars[p.index]
}

// private reports whether only this body's own statements can see v. Nothing then
// notices if its value is taken, not even after an error.
func (c *compiler) private(v *ast.Var) bool { return v.Body == c.scope && !v.Captured && !v.Exported }

func (c *compiler) read(name *ast.Name) node {
	v, where := name.Var, c.placeOf(name.Var)
	index := where.index
	switch {
	case c.private(v) && !c.live[index]:
		c.live[index] = true
		return leaf(func(f *frame) value.Value {
			moved := f.vars[index]
			f.vars[index] = value.Value{}
			return moved
		})
	case where.up == 0:
		return leaf(func(f *frame) value.Value { return f.vars[index].Retain() })
	}
	return leaf(func(f *frame) value.Value {
		current := *where.in(f)
		if current.IsNothing() {
			f.at(name.Span)
			value.Fail("%s is read before its definition has run", v.Name)
		}
		return current.Retain()
	})
}

func (c *compiler) write(name *ast.Name, change bool) binder {
	where := c.placeOf(name.Var)
	if where.up == 0 {
		c.live[where.index] = false
	}
	check := change && where.up > 0
	return func(f *frame, v value.Value) bool {
		variable := where.in(f)
		old := *variable
		if check && old.IsNothing() {
			f.at(name.Span)
			value.Fail("%s is changed before its definition has run", name.Var.Name)
		}
		*variable = v.Retain()
		f.t.Release(old)
		return true
	}
}

// fields shows the exported variables of a frame as a namespace.
type fields struct {
	*exports
	frame *frame
}

type exports struct {
	names []string
	index map[string]int
}

func exportsOf(scope *ast.Body) *exports {
	e := &exports{index: map[string]int{}}
	for _, v := range scope.Vars {
		if v.Exported {
			e.names, e.index[v.Key] = append(e.names, v.Key), v.Index
		}
	}
	return e
}

func (ns fields) Names() []string { return ns.names }

func (ns fields) Field(name string) value.Value {
	if i, ok := ns.index[name]; ok {
		return ns.frame.vars[i]
	}
	return value.Nothing()
}

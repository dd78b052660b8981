package eval

import (
	"sync/atomic"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/fast"
	"github.com/bqnc/bqnc/rt/value"
)

// fields shows the exported variables of a frame as a namespace.
type fields struct {
	*exports
	frame *frame
}

type exports struct {
	names  []string
	byName map[string]*export
}

type export struct {
	of   *exports
	slot int
}

// namespace compiles the result of a body that has exports.
func (c *compiler) namespace() node {
	owner, up := c.scope, false
	if owner.Block == nil && owner.Parent != nil {
		owner, up = owner.Parent, true // the definitions go to the session
	}
	e := &exports{byName: map[string]*export{}}
	for _, v := range owner.Vars {
		if v.Exported {
			e.names, e.byName[v.Key] = append(e.names, v.Key), &export{e, c.placeOf(v).slot}
		}
	}
	return leaf(func(f *frame) value.Value {
		if up {
			return fast.NewNamespace(f.t, fields{e, f.parent})
		}
		f.keep()
		return fast.NewNamespace(f.t, fields{e, f})
	})
}

func (ns fields) Names() []string { return ns.names }

func (ns fields) Field(name string) value.Value {
	if e := ns.byName[name]; e != nil {
		return ns.frame.vars[e.slot]
	}
	return value.Nothing()
}

func (c *compiler) field(e *ast.Field) node {
	namespace := c.expr(e.Namespace)
	run, span, key := namespace.run, e.Span, e.Key
	var last atomic.Pointer[export] // any thread may run this
	return dynamic(func(f *frame) value.Value {
		v := run(f)
		if ns, ok := fieldsOf(v); ok {
			found := last.Load()
			if found == nil || found.of != ns.exports {
				found = ns.byName[key]
				last.Store(found)
			}
			if found != nil && !ns.frame.vars[found.slot].IsNothing() {
				return ns.frame.vars[found.slot].Retain()
			}
		}
		f.at(span)
		return value.Field(v, key)
	}, namespace)
}

func fieldsOf(v value.Value) (ns fields, ok bool) {
	if v.IsNamespace() {
		ns, ok = v.Namespace().Fields.(fields)
	}
	return ns, ok
}

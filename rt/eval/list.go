package eval

import (
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/fast"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

func (c *compiler) list(e *ast.List) node {
	parts, known := make([]node, len(e.Elements)), true
	for i := len(parts) - 1; i >= 0; i-- {
		parts[i] = c.expr(e.Elements[i])
		known = known && parts[i].known()
	}
	var list node
	if known {
		elements := make([]value.Value, len(parts))
		for i, part := range parts {
			elements[i] = part.constant
		}
		list = constant(c.t.List(elements...))
	} else {
		list = computedList(parts)
	}
	if !e.Merge {
		return list
	}
	run, span := list.run, e.Span
	return dynamic(func(f *frame) value.Value {
		cells := run(f)
		f.at(span)
		return structure.Merge(f.t, cells)
	}, list)
}

// The elements of a short list wait on Go's stack, so that its type is chosen just once.
const shortList = 8

func computedList(parts []node) node {
	switch {
	case len(parts) == 2:
		first, second := parts[0].run, parts[1].run
		return dynamic(func(f *frame) value.Value { return fast.Two(f.t, first(f), second(f)) }, parts...)
	case len(parts) <= shortList:
		list := dynamic(func(f *frame) value.Value {
			var elements [shortList]value.Value
			for i := range parts {
				elements[i] = parts[i].run(f)
			}
			return f.t.List(elements[:len(parts)]...)
		}, parts...)
		list.height++
		return list
	}
	return dynamic(func(f *frame) value.Value {
		elements := value.NewBuilder(len(parts))
		for i := range parts {
			elements.Add(f.t, parts[i].run(f))
		}
		return elements.List(f.t).Value()
	}, parts...)
}

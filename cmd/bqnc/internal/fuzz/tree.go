package main

import (
	"fmt"
	"strings"
)

// role is what a node can stand in for.
type role uint8

const (
	valueRole role = iota
	functionRole
	statementRole
	partRole // only where it is
)

// node is a piece of a generated program. A value or a function is always one atom,
// in parentheses if need be, so it fits wherever its role does.
type node struct {
	role      role
	text      string // with a $ for each child, or with separator set, one for them all
	separator string
	children  []*node
	simplest  string // a literal of the same type, if one is known
}

// build makes a node. Each $ in text takes the next *node from parts, and each verb
// the next of the other parts.
func build(r role, text string, parts ...any) *node {
	n := &node{role: r}
	var others []any
	for _, part := range parts {
		if child, ok := part.(*node); ok {
			n.children = append(n.children, child)
		} else {
			others = append(others, part)
		}
	}
	n.text = fmt.Sprintf(text, others...)
	return n
}

func val(text string, parts ...any) *node  { return build(valueRole, text, parts...) }
func fun(text string, parts ...any) *node  { return build(functionRole, text, parts...) }
func stmt(text string, parts ...any) *node { return build(statementRole, text, parts...) }

// sequence makes a node from which the shrinker may drop children.
func sequence(r role, text, separator string, children []*node) *node {
	return &node{role: r, text: text, separator: separator, children: children}
}

func (n *node) String() string {
	var out strings.Builder
	n.write(&out)
	return out.String()
}

func (n *node) write(out *strings.Builder) {
	rest := n.text
	for i, child := range n.children {
		if n.separator != "" && i > 0 {
			out.WriteString(n.separator)
		} else {
			var before string
			before, rest, _ = strings.Cut(rest, "$")
			out.WriteString(before)
		}
		child.write(out)
	}
	out.WriteString(strings.Replace(rest, "$", "", 1))
}

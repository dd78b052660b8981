package value

import "unsafe"

// Fields is the contents of a namespace. Names are folded: lower case, without underscores.
type Fields interface {
	// Field is the named field, borrowed, or Nothing if it is absent or not yet set.
	Field(name string) Value
	// Names lists the fields in the order of their definition.
	Names() []string
}

// Namespace is a BQN namespace. Two are equal only if they are the same object.
type Namespace struct {
	object
	Fields
}

// NewNamespace makes a namespace.
func NewNamespace(fields Fields) Value {
	ns := &Namespace{object{kind: KindNamespace}, fields}
	return Value{ptr: (*object)(unsafe.Pointer(ns))}
}

// Field is ns.name, which the caller owns.
func Field(ns Value, name string) Value {
	if !ns.IsNamespace() {
		Fail("Cannot read the field %q of %s: not a namespace", name, Describe(ns))
	}
	field := ns.Namespace().Field(name)
	if field.IsNothing() {
		Fail("The namespace has no field %q", name)
	}
	return field.Retain()
}

package bridge

import (
	"slices"

	"github.com/bqnc/bqnc/rt/value"
)

// record is the fields of a Go struct.
type record struct {
	names  []string
	values []value.Value
}

func (r *record) Names() []string { return r.names }

func (r *record) Field(name string) value.Value {
	if i := slices.Index(r.names, name); i >= 0 {
		return r.values[i]
	}
	return value.Nothing()
}

// Namespace consumes the values of the fields with the given folded names.
func Namespace(c *Call, names []string, values ...value.Value) value.Value {
	c.t.Reserve(96 + 16*len(values))
	return value.NewNamespace(&record{names, values})
}

// Field is a field of a namespace, borrowed.
func Field(v value.Value, name string) value.Value {
	if !v.IsNamespace() {
		value.Fail("Cannot convert %s to a Go struct: it is not a namespace", value.Describe(v))
	}
	field := v.Namespace().Field(name)
	if field.IsNothing() {
		value.Fail("Cannot convert a namespace to a Go struct: it has no field %q", name)
	}
	return field
}

// FromPointer is what the pointer points to, or @ for nil.
func FromPointer[T any](c *Call, pointer *T, from func(*Call, T) value.Value) value.Value {
	if pointer == nil {
		return Null()
	}
	c.t.Enter(nestFrame)
	v := from(c, *pointer)
	c.t.Leave(nestFrame)
	return v
}

// ToPointer is a pointer to a new struct, or nil for @.
func ToPointer[T any](c *Call, v value.Value, to func(*Call, value.Value) T) *T {
	if v.Same(Null()) {
		return nil
	}
	c.t.Enter(nestFrame)
	result := to(c, v)
	c.t.Leave(nestFrame)
	return &result
}

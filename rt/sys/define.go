package sys

import (
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// Each constructor here is a single expression, which the Go compiler evaluates when
// it initialises a package-level variable. No code runs at start-up, and the linker
// drops the operations that a program does not name. That needs named functions as
// arguments: a function literal defeats it.

func function(name string, monad value.Monad, dyad value.Dyad) *value.Operation {
	return &value.Operation{
		Header: value.Header{Kind: value.KindFunction}, Form: value.System,
		Code: &value.Code{Name: name, Monad: monad, Dyad: dyad},
	}
}

func monadic(name string, monad value.Monad) *value.Operation {
	return &value.Operation{
		Header: value.Header{Kind: value.KindFunction}, Form: value.System,
		Code: &value.Code{Name: name, Monad: monad, Dyad: noDyad},
	}
}

func dyadic(name string, dyad value.Dyad) *value.Operation {
	return &value.Operation{
		Header: value.Header{Kind: value.KindFunction}, Form: value.System,
		Code: &value.Code{Name: name, Monad: noMonad, Dyad: dyad},
	}
}

// modifier is a deferred modifier: monad and dyad get the derived function as self.
func modifier(kind value.Kind, name string, monad value.Monad, dyad value.Dyad) *value.Operation {
	return &value.Operation{
		Header: value.Header{Kind: kind}, Form: value.System,
		Code: &value.Code{Name: name, Monad: monad, Dyad: dyad},
	}
}

func noMonad(_ *value.Thread, self *value.Operation, _ value.Value) value.Value {
	value.Fail("%s 𝕩: a left argument is needed", self.Name)
	return value.Value{}
}

func noDyad(_ *value.Thread, self *value.Operation, _, _ value.Value) value.Value {
	value.Fail("𝕨 %s 𝕩: there must be no left argument", self.Name)
	return value.Value{}
}

// bind is an instance of op that works on the given state.
func bind[State any](op *value.Operation, state *State) value.Value {
	instance := *op
	instance.Env = unsafe.Pointer(state)
	return instance.Value()
}

func scriptOf(self *value.Operation) *Script { return (*Script)(self.Env) }

// member is a field of a system namespace.
type member struct {
	name  string
	value value.Value
}

// members is a system namespace. Its fields are often read inside loops, so they are hashed.
type members struct {
	list  []member
	slots [memberSlots]uint8 // an index in list, plus one
}

const memberSlots = 128

func namespace(list ...member) value.Value {
	ns := &members{list: list}
	for i := range list {
		value.Freeze(list[i].value)
		slot := firstSlot(list[i].name)
		for ns.slots[slot] != 0 {
			slot = (slot + 1) % memberSlots
		}
		ns.slots[slot] = uint8(i + 1)
	}
	return value.NewNamespace(ns)
}

func firstSlot(name string) uint {
	if name == "" {
		return 0
	}
	return (uint(len(name))*29 + uint(name[len(name)/2])*7 + uint(name[len(name)-1])) % memberSlots
}

func (ns *members) Field(name string) value.Value {
	for slot := firstSlot(name); ns.slots[slot] != 0; slot = (slot + 1) % memberSlots {
		if field := &ns.list[ns.slots[slot]-1]; field.name == name {
			return field.value
		}
	}
	return value.Nothing()
}

func (ns *members) Names() []string {
	names := make([]string, len(ns.list))
	for i := range ns.list {
		names[i] = ns.list[i].name
	}
	return names
}

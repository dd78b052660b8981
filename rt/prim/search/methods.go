package search

import (
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

var methodNames = [...]string{"get", "has", "set", "delete", "count", "keys", "values"}

var methodCodes = [len(methodNames)]value.Code{
	{Name: "(hashmap).Get", Monad: mapGet, Dyad: mapGetOr},
	{Name: "(hashmap).Has", Monad: mapHas, Dyad: refuseLeft},
	{Name: "(hashmap).Set", Monad: requireLeft, Dyad: mapSet},
	{Name: "(hashmap).Delete", Monad: mapDelete, Dyad: refuseLeft},
	{Name: "(hashmap).Count", Monad: mapCount, Dyad: refuseLeft},
	{Name: "(hashmap).Keys", Monad: mapKeys, Dyad: refuseLeft},
	{Name: "(hashmap).Values", Monad: mapValues, Dyad: refuseLeft},
}

// Names implements value.Fields.
func (m *hashMap) Names() []string { return slices.Clone(methodNames[:]) }

// Field implements value.Fields. A method is made when it is first asked for.
func (m *hashMap) Field(name string) value.Value {
	var i int
	switch name {
	case "get":
		i = 0
	case "has":
		i = 1
	case "set":
		i = 2
	default:
		if i = slices.Index(methodNames[:], name); i < 0 {
			return value.Nothing()
		}
	}
	if m.methods[i] == nil {
		m.methods[i] = &value.Operation{
			Header: value.Header{Kind: value.KindFunction},
			Code:   &methodCodes[i], Form: value.System, Env: unsafe.Pointer(m),
		}
	}
	return m.methods[i].Value()
}

func mapOf(method *value.Operation) *hashMap { return (*hashMap)(method.Env) }

func refuseLeft(_ *value.Thread, self *value.Operation, _, _ value.Value) value.Value {
	value.Fail("𝕨 %s 𝕩: takes no left argument", self.Name)
	return value.Value{}
}

func requireLeft(_ *value.Thread, self *value.Operation, _ value.Value) value.Value {
	value.Fail("%s 𝕩: needs a key as its left argument", self.Name)
	return value.Value{}
}

func mapGet(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	m := mapOf(self)
	_, index := m.find(t, x)
	if index < 0 {
		failMissing(self, x)
	}
	t.Release(x)
	return m.entries[index].value.Retain()
}

func failMissing(method *value.Operation, key value.Value) {
	if text, ok := key.AsString(); ok && text != "" && len(text) <= 80 {
		value.Fail("%s 𝕩: the key %q is not in the map", method.Name, text)
	}
	value.Fail("%s 𝕩: the key, %s, is not in the map", method.Name, value.Describe(key))
}

func mapGetOr(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	m := mapOf(self)
	_, index := m.find(t, x)
	t.Release(x)
	if index < 0 {
		return w
	}
	t.Release(w)
	return m.entries[index].value.Retain()
}

func mapHas(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	_, index := mapOf(self).find(t, x)
	t.Release(x)
	return value.Bool(index >= 0)
}

func mapSet(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	m := mapOf(self)
	m.set(t, w, x)
	return m.self
}

func mapDelete(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	m := mapOf(self)
	at, index := m.find(t, x)
	if index < 0 {
		failMissing(self, x)
	}
	m.remove(t, at, index)
	t.Release(x)
	return m.self
}

func mapCount(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	t.Release(x)
	return value.Int(mapOf(self).live)
}

func mapKeys(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	t.Release(x)
	m := mapOf(self)
	keys := value.NewBuilder(m.live)
	for i, e := range m.entries {
		switch {
		case e.value.IsNothing():
		case keepsKey(e.fingerprint):
			keys.Add(t, m.keys[i].Retain())
		default:
			keys.Add(t, spelledValue(t, e.fingerprint))
		}
	}
	return keys.List(t).Value()
}

func mapValues(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	t.Release(x)
	m := mapOf(self)
	values := value.NewBuilder(m.live)
	for _, e := range m.entries {
		if !e.value.IsNothing() {
			values.Add(t, e.value.Retain())
		}
	}
	return values.List(t).Value()
}

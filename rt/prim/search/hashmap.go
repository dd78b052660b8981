package search

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/bqnc/bqnc/rt/value"
)

// hashMap is the state of a •HashMap. Entries are kept in the order of insertion, and a
// deleted one stays, dead, until the next rebuild.
type hashMap struct {
	entries []entry
	// keys has the key of each entry whose fingerprint does not spell it out. It may be shorter than entries.
	keys []value.Value
	// A slot has the top half of a scattered fingerprint, over one more than an entry's index. 0 is empty.
	slots   []uint64
	shift   uint8 // takes a slot to its home
	live    int
	self    value.Value
	methods [len(methodNames)]*value.Operation
}

type entry struct {
	fingerprint uint64
	value       value.Value // Nothing when dead
}

// NewHashMap is 𝕨 •HashMap 𝕩.
func NewHashMap(t *value.Thread, w, x value.Value) value.Value {
	if !w.IsList() || !x.IsList() || w.Array().Count() != x.Array().Count() {
		value.Fail("𝕨 •HashMap 𝕩: the keys and values must be lists of the same length, but are %s and %s",
			value.Describe(w), value.Describe(x))
	}
	keys, values := w.Array(), x.Array()
	m := &hashMap{}
	m.rebuild(t, keys.Count())
	for i := range keys.Count() {
		if m.set(t, keys.At(i).Retain(), values.At(i).Retain()); m.live <= i {
			value.Fail("𝕨 •HashMap 𝕩: the key at index %d repeats an earlier one", i)
		}
	}
	t.Release(w)
	t.Release(x)
	m.self = value.NewNamespace(m)
	return m.self
}

func slotTag(fingerprint uint64) uint64 { return scatter(fingerprint, processSeed) &^ math.MaxUint32 }

// probe is the slot and the entry of a key, or the empty slot where it would go and -1.
func (m *hashMap) probe(t *value.Thread, key value.Value, fingerprint uint64) (at, index int) {
	tag := slotTag(fingerprint)
	for at = int(tag >> (m.shift & 63)); m.slots[at] != 0; at = (at + 1) & (len(m.slots) - 1) {
		if slot := m.slots[at]; slot^tag <= math.MaxUint32 {
			index = int(uint32(slot)) - 1
			if m.entries[index].fingerprint == fingerprint && (fingerprint < hashedTag || t.Equal(m.keys[index], key)) {
				return at, index
			}
		}
	}
	return at, -1
}

func (m *hashMap) find(t *value.Thread, key value.Value) (at, index int) {
	return m.probe(t, key, fingerprint(t, key, processSeed))
}

// keepsKey reports whether a key must be stored. An empty list is, for its fill.
func keepsKey(fingerprint uint64) bool { return fingerprint >= hashedTag || fingerprint == stringTag }

// set consumes key and v.
func (m *hashMap) set(t *value.Thread, key, v value.Value) {
	if len(m.entries) == cap(m.entries) {
		m.rebuild(t, 2*m.live)
	}
	mark := fingerprint(t, key, processSeed)
	at, index := m.probe(t, key, mark)
	if index >= 0 {
		t.Release(m.entries[index].value)
		m.entries[index].value = v
		t.Release(key)
		return
	}
	index = len(m.entries)
	if keepsKey(mark) {
		if index >= len(m.keys) {
			t.Reserve(cap(m.entries) * int(unsafe.Sizeof(key)))
			m.keys = append(make([]value.Value, 0, cap(m.entries)), m.keys...)[:cap(m.entries)]
		}
		m.keys[index] = key
	} else {
		t.Release(key)
	}
	m.entries = append(m.entries, entry{mark, v})
	m.live++
	// A key with a NaN can never be found. Many such would make one long run of slots.
	if mark < hashedTag || at == int(slotTag(mark)>>(m.shift&63)) || t.Equal(key, key) {
		m.slots[at] = slotTag(mark) | uint64(index+1)
	}
}

func (m *hashMap) remove(t *value.Thread, at, index int) {
	t.Release(m.entries[index].value)
	m.entries[index].value = value.Nothing()
	if index < len(m.keys) {
		t.Release(m.keys[index])
		m.keys[index] = value.Value{}
	}
	m.live--
	// Later slots move back over the gap, unless that would put them before their homes.
	mask := len(m.slots) - 1
	for next := (at + 1) & mask; m.slots[next] != 0; next = (next + 1) & mask {
		if home := int(m.slots[next] >> (m.shift & 63)); (next-home)&mask >= (next-at)&mask {
			m.slots[at], at = m.slots[next], next
		}
	}
	m.slots[at] = 0
	if len(m.entries) > 4*m.live+64 {
		m.rebuild(t, 2*m.live)
	}
}

// rebuild drops the dead entries and makes room for at least the given number.
func (m *hashMap) rebuild(t *value.Thread, room int) {
	if room > 1<<30 {
		value.Fail("•HashMap: %d keys are over the limit", m.live)
	}
	logSize := bits.Len(uint(2*max(room, 8) - 1))
	size, shift := 1<<logSize, uint8(64-logSize)
	t.Reserve(size * 28)
	entries, slots := make([]entry, 0, size/2), make([]uint64, size)

	var moved []uint32 // one more than the new index of each entry, if any is dead
	if m.live == len(m.entries) {
		entries = append(entries, m.entries...)
	} else {
		moved = make([]uint32, len(m.entries))
		for i, e := range m.entries {
			if e.value.IsNothing() {
				continue
			}
			if to := len(entries); i < len(m.keys) {
				m.keys[i], m.keys[to] = value.Value{}, m.keys[i]
			}
			entries = append(entries, e)
			moved[i] = uint32(len(entries))
		}
		m.keys = slices.Clone(m.keys[:min(len(m.keys), len(entries))])
	}
	// Slots are nearly in the order of their homes, so this writes memory in order.
	for _, slot := range m.slots {
		if slot == 0 {
			continue
		}
		if moved != nil {
			slot = slot&^math.MaxUint32 | uint64(moved[uint32(slot)-1])
		}
		at := int(slot >> (shift & 63))
		for slots[at] != 0 {
			at = (at + 1) & (size - 1)
		}
		slots[at] = slot
	}
	m.entries, m.slots, m.shift = entries, slots, shift
}

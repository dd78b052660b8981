package search

import (
	"slices"
	"strings"
	"testing"

	"github.com/bqnc/bqnc/rt/value"
)

func TestHashFollowsMatch(t *testing.T) {
	s := newSource(21)
	seen := map[uint64]string{}
	for range 3000 {
		v := s.array(s.elements(), pick(s, s.IntN(9), s.IntN(9), s.IntN(70)))
		hash, text := Hash(s.t, v, 7), show(v)
		if Hash(s.t, s.restore(v), 7) != hash {
			t.Fatalf("the hash of %s depends on its storage", text)
		}
		if other, ok := seen[hash]; ok && other != text {
			t.Fatalf("%s collides with %s", text, other)
		}
		if seen[hash] = text; Hash(s.t, v, 8) == hash {
			t.Fatalf("the hash of %s ignores the seed", text)
		}
	}
}

func TestHashMapFollowsAList(t *testing.T) {
	s := newSource(22)
	for range 60 {
		h := NewHashMap(s.t, s.t.List(), s.t.List())
		call := func(name string, w, x value.Value) value.Value { return value.Call(s.t, value.Field(h, name), w, x) }
		draw, other, none := s.repeating(s.elements()), s.elements(), value.Nothing()
		var keys, values []value.Value
		var texts []string
		for step := range 600 {
			key := pick(s, draw, draw, other)()
			deleting := s.IntN(10) < 1+step/300*8
			if deleting && len(keys) > 0 {
				key = s.restore(pick(s, keys...))
			}
			at, want := slices.Index(texts, show(key)), value.Int(-1)
			if strings.Contains(show(key), "NaN") {
				at = -1
			} else if at >= 0 {
				want = values[at]
			}
			if got := call("get", value.Int(-1), key); !got.Same(want) || !call("has", none, key).Same(value.Bool(at >= 0)) {
				t.Fatalf("%s has %s, want %s", show(key), show(got), show(want))
			}
			switch {
			case deleting && at >= 0:
				call("delete", none, key)
				keys, values, texts = slices.Delete(keys, at, at+1), slices.Delete(values, at, at+1), slices.Delete(texts, at, at+1)
			case at >= 0:
				values[at] = value.Int(step)
				call("set", key, values[at])
			case !deleting:
				keys, values, texts = append(keys, key), append(values, value.Int(step)), append(texts, show(key))
				call("set", key, value.Int(step))
			}
			if step%150 == 149 {
				got := s.t.List(call("keys", none, h), call("values", none, h), call("count", none, h))
				if want := s.t.List(s.t.List(keys...), s.t.List(values...), value.Int(len(keys))); show(got) != show(want) {
					t.Fatalf("the map has %s, want %s", show(got), show(want))
				}
			}
		}
	}
}

func TestShortArgumentsDoNotAllocate(t *testing.T) {
	if value.Poisoned {
		t.Skip("released arrays are not reused")
	}
	s := newSource(23)
	words := value.Freeze(s.t.List(s.t.String("one"), s.t.String("two"), s.t.String("a longer one"), s.t.String("one")))
	h := NewHashMap(s.t, s.t.List(words), s.t.List(value.Int(1)))
	for _, x := range []value.Value{words, s.t.String("mississippi"), s.t.Ints([]int{3, 1000, 3, 2}), s.t.Ints([]int{1 << 40, 1, 1})} {
		value.Freeze(x)
		sorted := value.Freeze(SortUp(s.t, x))
		allocations := testing.AllocsPerRun(5, func() {
			for _, f := range [...]func(*value.Thread, value.Value) value.Value{SortDown, GradeUp, Classify, Deduplicate, MarkFirsts, OccurrenceCount} {
				s.t.Release(f(s.t, x))
			}
			for _, f := range [...]func(*value.Thread, value.Value, value.Value) value.Value{IndexOf, MemberOf, ProgressiveIndexOf, Find, BinsUp} {
				s.t.Release(f(s.t, sorted, x))
			}
			value.Call1(s.t, value.Field(h, "has"), x)
		})
		if allocations > 0 {
			t.Errorf("%v allocations for %s", allocations, show(x))
		}
	}
}

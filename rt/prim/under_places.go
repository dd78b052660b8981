package prim

import (
	"slices"
	"sort"

	"github.com/bqnc/bqnc/rt/prim/arith"
	"github.com/bqnc/bqnc/rt/prim/internal/amend"
	"github.com/bqnc/bqnc/rt/prim/structure"
	"github.com/bqnc/bqnc/rt/value"
)

// The general form of structural Under numbers the places in its argument, and runs the
// right operand on the numbers to see where each part of its result came from. Places
// inside an element are numbered only once a function looks into it.
const (
	fillPlace = 0 // what a primitive pads an array of places with
	rootPlace = 1
)

// group is the places of the elements of one array within the argument. An atom that
// is looked into counts as a unit.
type group struct {
	source   Value // borrowed
	first    int
	parent   *group
	children []*group // by element, once any is opened
	assigned []Value  // by element, borrowed, once any is assigned
	changed  bool
}

func (g *group) count() int {
	if g.source.IsArray() {
		return g.source.Array().Count()
	}
	return 1
}

func (g *group) at(i int) Value {
	if g.source.IsArray() {
		return g.source.Array().At(i)
	}
	return g.source
}

// places is all groups, in order of their numbers. The first holds only the root.
type places struct {
	groups []*group
	root   Value
	next   int
}

func newPlaces(x Value) *places {
	return &places{groups: []*group{{first: rootPlace}}, root: x, next: rootPlace + 1}
}

func (p *places) locate(place int) (*group, int) {
	g := p.groups[sort.Search(len(p.groups), func(i int) bool { return p.groups[i].first > place })-1]
	return g, place - g.first
}

func (p *places) valueAt(place int) Value {
	if place == rootPlace {
		return p.root
	}
	g, i := p.locate(place)
	return g.at(i)
}

// open turns a place into the array of the places of its elements.
func (p *places) open(t *thread, v Value) Value {
	if v.IsArray() {
		return v
	}
	place := int(v.Float())
	if place == fillPlace {
		failFill()
	}
	parent, i := p.locate(place)
	if parent.children == nil {
		t.Reserve(8 * parent.count())
		parent.children = make([]*group, parent.count())
	}
	g := parent.children[i]
	if g == nil {
		const groupBytes = 128
		t.Reserve(groupBytes)
		g = &group{source: p.valueAt(place), first: p.next, parent: parent}
		parent.children[i], p.groups, p.next = g, append(p.groups, g), p.next+g.count()
	}
	numbers := arith.Add(t, value.Int(g.first), structure.Range(t, value.Int(g.count())))
	return t.Reshaped(numbers.Array(), g.source.Shape()).Value()
}

func failFill() { value.Fail("𝔽⌾𝔾: 𝔾 adds a fill element, which is no place in 𝕩") }

// fits reports whether v has all the structure that an arrangement of places has.
func fits(t *thread, arrangement, v Value) bool {
	if !arrangement.IsArray() {
		return true
	}
	a := arrangement.Array()
	if !v.IsArray() || !slices.Equal(a.Shape(), v.Shape()) {
		return false
	}
	if a.Elem() != value.General {
		return true
	}
	t.Enter(value.WalkFrame)
	i := 0
	for i < a.Count() && fits(t, a.At(i), v.Array().At(i)) {
		i++
	}
	t.Leave(value.WalkFrame)
	return i == a.Count()
}

// store consumes the argument, and returns it with each part of v in the place that the
// arrangement names. It consumes both of those too.
func (p *places) store(t *thread, arrangement, v Value) Value {
	if len(p.groups) == 2 && p.root.IsArray() && arrangement.IsArray() && isFlat(arrangement) && arrangement.Array().Count() > 0 {
		lowest := Fold1(t, MinimumOp.Value(), structure.Deshape(t, arrangement.Retain()))
		if first := p.groups[1].first; int(lowest.Float()) >= first {
			indices := arith.Subtract(t, arrangement, value.Int(first))
			result, ok := amend.Elements(t, indices, p.root.Array(), v.Array(), true)
			if !ok {
				failConflict("𝔾")
			}
			t.Release(indices)
			return result.Value()
		}
	}
	p.assign(t, arrangement, v)
	result := p.groups[0].rebuiltElement(t, 0, p.root)
	t.Release(arrangement)
	t.Release(v)
	t.Release(p.root)
	return result
}

func (p *places) assign(t *thread, arrangement, v Value) {
	if arrangement.IsArray() {
		t.Enter(value.WalkFrame)
		for i := range arrangement.Array().Count() {
			p.assign(t, arrangement.Array().At(i), v.Array().At(i))
		}
		t.Leave(value.WalkFrame)
		return
	}
	place := int(arrangement.Float())
	if place == fillPlace {
		failFill()
	}
	g, i := p.locate(place)
	if g.assigned == nil {
		t.Reserve(16 * g.count())
		g.assigned = slices.Repeat([]Value{value.Nothing()}, g.count())
	}
	if earlier := g.assigned[i]; !earlier.IsNothing() && !amend.Agree(t, earlier, v) {
		failConflict("𝔾")
	}
	g.assigned[i] = v
	for ; g != nil && !g.changed; g = g.parent {
		g.changed = true
	}
}

// rebuiltElement is the new value of element i, which was old.
func (g *group) rebuiltElement(t *thread, i int, old Value) Value {
	whole := g.assigned != nil && !g.assigned[i].IsNothing()
	if whole {
		old = g.assigned[i]
	}
	if g.children == nil || g.children[i] == nil || !g.children[i].changed {
		return old.Retain()
	}
	child := g.children[i]
	if !slices.Equal(old.Shape(), child.source.Shape()) {
		failConflict("𝔾")
	}
	t.Enter(value.WalkFrame)
	base := toArray(t, old.Retain())
	results := value.NewBuilder(base.Count())
	for j := range base.Count() {
		results.Add(t, child.rebuiltElement(t, j, base.At(j)))
	}
	t.Leave(value.WalkFrame)
	result := withFillOf(t, results.List(t), base)
	result.ShapeLike(base)
	// A place that is assigned both whole and in parts must come out the same each way.
	if whole && !amend.Agree(t, result.Value(), base.Value()) {
		failConflict("𝔾")
	}
	t.Release(base.Value())
	return result.Value()
}

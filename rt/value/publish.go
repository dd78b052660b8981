package value

import "time"

const (
	// What it costs to freeze an array, in the recycling and the updates in place that are lost.
	freezeCost = 30 * time.Nanosecond
	bytesPerNs = 4

	publishDepth   = 64
	visitsPerCheck = 256
)

// Publish prepares values for other Threads: any may read those in shared, and each element
// of dealt, if that is an array, goes to one. It reports false, and changes nothing, if that would
// cost more than budget, or if they hold a block, a namespace or a system function.
func Publish(budget time.Duration, dealt Value, shared []Value) bool {
	var elements []Value
	if dealt.IsArray() && dealt.Array().elem == General {
		elements = dealt.Array().Values()
	}
	p := publisher{budget: budget, began: time.Now()}
	// A sample saves going through a long list to find that it costs too much.
	if sample := len(elements) / 64; sample > visitsPerCheck {
		if p.budget /= 64; !p.each(elements[:sample], true, 0) {
			return false
		}
		p.budget = budget
	}
	if !p.each(shared, false, 0) || !p.each(elements, true, 0) || !p.canAfford() {
		return false
	}
	freezer := publisher{freezing: true}
	return p.lost == 0 || freezer.each(shared, false, 0) && freezer.each(elements, true, 0)
}

// publisher goes through the values once to find the cost, and again to freeze them.
type publisher struct {
	budget, lost time.Duration
	began        time.Time
	visits       int
	freezing     bool
	owner        *Array // of the last view, which the next is likely to share
}

func (p *publisher) canAfford() bool { return p.freezing || 2*time.Since(p.began)+p.lost <= p.budget }

// each visits values. With alone set, one Thread reaches them, so those with no other
// holder can keep their counts.
func (p *publisher) each(values []Value, alone bool, depth int) bool {
	for _, v := range values {
		if v.ptr == nil || v.IsChar() {
			continue
		}
		if p.visits++; depth > publishDepth || p.visits%visitsPerCheck == 0 && !p.canAfford() || !p.visit(v, alone, depth+1) {
			return false
		}
	}
	return true
}

func (p *publisher) visit(v Value, alone bool, depth int) bool {
	switch {
	case v.IsArray():
	case v.IsOperation():
		op := v.Operation()
		return op.Form == Primitive || op.Form >= Derived1 && p.each([]Value{op.F, op.G, op.H}, false, depth)
	default:
		return !v.IsNamespace()
	}
	a := v.Array()
	if alone = alone && a.refs == 1; !alone && a.refs > 0 {
		if p.lost += freezeCost + time.Duration(a.Room()/bytesPerNs); p.freezing {
			a.refs = 0
		}
	}
	if owner := a.whole(); owner != a {
		known := owner == p.owner
		p.owner = owner
		if !known && !p.each([]Value{owner.Value()}, false, depth) {
			return false
		}
	} else if a.elem == General && !p.each(a.Values(), alone, depth) {
		return false
	}
	return a.elem != General || p.each([]Value{{ptr: a.filled().fill}}, false, depth)
}

package value

import "time"

// What it costs to freeze an array, counting the recycling and the updates in place that are lost.
const (
	visitCost   = 5 * time.Nanosecond
	freezeCost  = 30 * time.Nanosecond
	bytesPerNs  = 4
	publishDeep = 64
)

// Publish prepares values for other Threads: any may read those in shared, and each element
// of dealt, if that is an array, goes to one. It reports false, and changes nothing, if that would
// cost more than budget, or if they hold a block, a namespace or a system function.
func Publish(budget time.Duration, dealt Value, shared []Value) bool {
	p := publisher{budget: budget}
	if !p.all(dealt, shared) {
		return false
	}
	p = publisher{budget: budget, freezing: true}
	return p.all(dealt, shared)
}

type publisher struct {
	budget   time.Duration
	freezing bool
	owner    *Array // of the last view, which the next is likely to share
}

func (p *publisher) all(dealt Value, shared []Value) bool {
	return p.each(shared, false, 0) && (!dealt.IsArray() || dealt.Array().elem != General || p.each(dealt.Array().Values(), true, 0))
}

// each visits values. With alone set, one Thread reaches them, so those with no other
// holder can keep their counts.
func (p *publisher) each(values []Value, alone bool, depth int) bool {
	for _, v := range values {
		if v.ptr == nil || v.IsChar() {
			continue
		}
		if p.budget -= visitCost; depth > publishDeep || p.budget < 0 && !p.freezing || !p.visit(v, alone, depth+1) {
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
		if p.budget -= freezeCost + time.Duration(a.Room()/bytesPerNs); p.freezing {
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

package lower

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// place is Go variables that hold a value of one type: a variable, or for a short
// list, a place for each element.
type place struct {
	typ      *types.Type
	variable *ir.Var
	parts    []*place
	// assumption is where the type of a place that changes comes from.
	assumption *context
}

func (l *lowerer) newPlace(name string, t *types.Type) *place {
	p := &place{typ: t}
	for _, part := range t.Parts {
		p.parts = append(p.parts, l.newPlace(name, part))
	}
	if p.parts == nil {
		p.variable = l.program.NewVar(name, t, l.region)
	}
	return p
}

// variables lists the Go variables of p, in order.
func (p *place) variables() []*ir.Var {
	if p.variable != nil {
		return []*ir.Var{p.variable}
	}
	var all []*ir.Var
	for _, part := range p.parts {
		all = append(all, part.variables()...)
	}
	return all
}

// newChanging declares a place that starts as initial and is stored to later.
func (l *lowerer) newChanging(name string, assumption *context, initial operand, whole bool) *place {
	l.assumed.widen(assumption, initial.Type())
	t := l.assumed.read(assumption)
	if whole {
		t = t.Whole()
	}
	p := l.newPlace(name, t)
	p.assumption = assumption
	atoms := l.flatten(initial, t)
	for i, v := range p.variables() {
		v.Mutable = true
		l.add(ir.NewInstr(v, ir.Copy, atoms[i]))
	}
	return p
}

// flatten is x as the variables of a place of type t hold it.
func (l *lowerer) flatten(x operand, t *types.Type) []ir.Atom {
	if t.Parts == nil {
		return []ir.Atom{l.value(x)}
	}
	var atoms []ir.Atom
	for i, part := range l.open(x) {
		atoms = append(atoms, l.flatten(part, t.Parts[i])...)
	}
	return atoms
}

// store sets p. If x does not fit, this round's assumptions have failed and its code
// will be thrown away.
func (l *lowerer) store(p *place, x operand) {
	if p.assumption != nil {
		l.assumed.widen(p.assumption, x.Type())
	}
	if x.Type().Within(p.typ) {
		atoms := l.flatten(x, p.typ)
		for i, v := range p.variables() {
			l.add(ir.NewStore(v, atoms[i]))
		}
	}
}

// load is the present value of p, which later stores leave alone.
func (l *lowerer) load(p *place) operand {
	if p.variable == nil {
		parts := make([]operand, len(p.parts))
		for i, part := range p.parts {
			parts[i] = l.load(part)
		}
		return l.newTuple(parts)
	}
	if !p.variable.Mutable {
		return p.variable
	}
	reading := l.emit(ir.Copy, p.typ, p.variable)
	reading.Origin, reading.Name = p.variable, p.variable.Name
	return reading
}

// exit is one way out of a construct that has several.
type exit struct {
	at     cursor
	result operand
}

func joinedType(exits []exit) *types.Type {
	t := types.Never
	for _, e := range exits {
		t = types.Join(t, e.result.Type())
	}
	return t
}

// merge is the result of whichever exit is taken. Its variables are declared in before.
func (l *lowerer) merge(before *ir.Block, exits []exit) operand {
	if len(exits) == 0 {
		panic(deadEnd{})
	}
	same := len(exits) > 1
	for _, e := range exits {
		same = same && e.result == exits[0].result
	}
	if same {
		return exits[0].result
	}
	result := l.newPlace("", joinedType(exits))
	for _, v := range result.variables() {
		before.Add(ir.NewInstr(v, ir.Declare))
	}
	for _, e := range exits {
		l.within(e.at, func() { l.store(result, e.result) })
	}
	return l.load(result)
}

// branch runs the first arm if condition holds, and otherwise the second.
func (l *lowerer) branch(condition ir.Atom, then, otherwise func() operand) operand {
	if known, ok := condition.(ir.Number); ok {
		if known != 0 {
			return then()
		}
		return otherwise()
	}
	return l.dispatch(&ir.Branch{On: condition}, then, otherwise)
}

func (l *lowerer) dispatch(branch *ir.Branch, arms ...func() operand) operand {
	before := l.nested()
	branch.Site = l.site
	l.block.Add(branch)
	var exits []exit
	for _, arm := range arms {
		block := &ir.Block{}
		branch.Arms = append(branch.Arms, block)
		var result operand
		if end, reached := l.reaches(func() { l.block = block; result = arm() }); reached {
			exits = append(exits, exit{end, result})
		}
	}
	return l.merge(before, exits)
}

// when runs then if condition holds.
func (l *lowerer) when(condition ir.Atom, then func()) {
	l.branch(condition, func() operand { then(); return nothing }, func() operand { return nothing })
}

// unless runs then if condition does not hold.
func (l *lowerer) unless(condition ir.Atom, then func()) {
	l.branch(condition, func() operand { return nothing }, func() operand { then(); return nothing })
}

// repeatedly adds a loop, whose body is a region. The body is given the index of a counted loop.
func (l *lowerer) repeatedly(loop *ir.Loop, body func(index *ir.Var)) {
	loop.Body, loop.Site = &ir.Block{}, l.site
	l.block.Add(loop)
	l.reaches(func() {
		l.block, l.hot = loop.Body, true
		l.region = &ir.Region{Name: "loop", Parent: l.region}
		l.do(ir.Open(l.region))
		var index *ir.Var
		if loop.Count != nil {
			loop.Index = l.program.NewVarAs("i", types.Integer, ir.Int, l.region)
			index = l.emitInt(ir.Copy, loop.Index)
		}
		body(index)
		l.do(ir.Close(l.region))
	})
}

package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

var (
	opChain = ir.Runtime(ir.PkgFast, "RunChain", ir.Fails, ir.AsRaw, ir.AsRaw, ir.AsRaw, ir.Owned)
	// opFloatChain runs a chain that is one formula.
	opFloatChain = ir.Runtime(ir.PkgFast, "RunFloatChain", ir.Fails, ir.AsRaw, ir.AsRaw, ir.AsRaw, ir.Owned)
	// reducers run a chain into the operation that ends a group.
	reducers = map[ir.Pattern]*ir.Op{
		ir.Folding:   ir.Runtime(ir.PkgFast, "FoldChain", ir.Fails, ir.Borrowed, ir.AsRaw, ir.AsRaw, ir.AsRaw, ir.Owned),
		ir.Inserting: ir.Runtime(ir.PkgFast, "InsertChain", ir.Fails, ir.Borrowed, ir.AsRaw, ir.AsRaw, ir.AsRaw, ir.Owned),
	}
	// linked is the operations that take an extraInput, as a chain calls them.
	linked = map[role]*ir.Op{
		rowBefore: ir.Runtime(ir.PkgFast, "ShiftBefore", ir.Fails, ir.Owned),
		rowAfter:  ir.Runtime(ir.PkgFast, "ShiftAfter", ir.Fails, ir.Owned),
		carried:   ir.Runtime(ir.PkgFast, "ScanOn", ir.Fails, ir.Borrowed, ir.Borrowed, ir.Owned),
	}
)

// onArrays is the group for any inputs, with its result in a new variable.
func (g *group) onArrays(p *ir.Program, fn *ir.Func, result *ir.Var) []ir.Stmt {
	root, members := g.root(), g.members
	reducer := reducers[root.Op.Pattern]
	if reducer != nil {
		members = members[:len(members)-1]
	}
	inputs := inputsOf(members)
	root.Dst = []*ir.Var{result}
	layout, divisible := g.layoutOf(members, inputs)
	if !divisible || !g.worthChaining(members, inputs) {
		stmts := make([]ir.Stmt, len(g.members))
		for i, member := range g.members {
			stmts[i] = member
		}
		return stmts
	}
	args := []ir.Atom{ir.FuncRef{Func: outline(p, fn, members, inputs)}, ir.Nil{}, layout}
	if root.Op.Pattern != ir.Inserting {
		args[1] = laneLoop(p, fn, members, inputs)
	}
	for _, in := range inputs {
		args = append(args, g.passed(p, in))
	}
	for _, member := range g.members {
		p.Note(member.Site, constructOf(member), ir.Fused, "")
	}
	if reducer != nil {
		return []ir.Stmt{derived(root, result, reducer, append([]ir.Atom{root.Args[0].Atom}, args...)...)}
	}
	// The call has no site, since the chain's own frame gives the place of an error.
	if isOneFormula(members) {
		return []ir.Stmt{ir.NewInstr(result, opFloatChain, args...)}
	}
	return []ir.Stmt{ir.NewInstr(result, opChain, args...)}
}

// passed is an input as the runtime takes it. A range is no longer built, only counted.
func (g *group) passed(p *ir.Program, in input) ir.Atom {
	instr := g.ranges[in.atom]
	if instr == nil {
		return in.atom
	}
	count := p.NewVarAs("", types.Integer, ir.Int, nil)
	instr.Op, instr.Dst = ir.Copy, []*ir.Var{count}
	return count
}

func (g *group) worthChaining(members []*ir.Instr, inputs []input) bool {
	work := 0
	for _, member := range g.members {
		if member.Op.Pattern != ir.Ravel {
			work++
		}
	}
	return work >= 2 && len(members) > 0 && g.root().Op != ir.Truth &&
		slices.ContainsFunc(inputs, func(in input) bool { return in.atom.Type().May(types.Arrays) })
}

func constructOf(member *ir.Instr) string {
	switch member.Op.Pattern {
	case ir.Folding, ir.Inserting, ir.RowFold:
		return "fold"
	case ir.Scanning:
		return "scan"
	case ir.Shifting:
		return "shift"
	case ir.RowMap:
		return "Cells"
	case ir.Outer:
		return "Table"
	case ir.Mapping:
		return "Each"
	}
	return "arithmetic"
}

// outline moves members into a function of their inputs.
func outline(p *ir.Program, owner *ir.Func, members []*ir.Instr, inputs []input) *ir.Func {
	root := members[len(members)-1]
	chain := &ir.Func{
		Name: "chain", SourceName: owner.SourceName, Convention: ir.Chain, Site: root.Site,
		Outer: p.Root, Body: &ir.Block{}, Results: []ir.Rep{ir.Value},
	}
	for _, in := range inputs {
		chain.Params = append(chain.Params, p.NewVarAs(in.name(), in.typ(), ir.Value, nil))
	}
	result := p.NewVarAs("", root.Result().Type(), ir.Value, nil)
	for _, member := range members {
		moved := *member
		moved.Args = slices.Clone(member.Args)
		for i := range moved.Args {
			if in, ok := inputFor(member, i); ok && slices.Contains(inputs, in) {
				moved.Args[i].Atom = chain.Params[slices.Index(inputs, in)]
			}
		}
		if in, ok := extraInput(member); ok {
			last := len(moved.Args) - 1
			link := ir.Args(chain.Params[slices.Index(inputs, in)], moved.Args[last].Atom)
			if moved.Op = linked[in.role]; in.role == carried {
				link = append(moved.Args[:1], link...)
			}
			moved.Args = link
		}
		if member == root {
			moved.Dst = []*ir.Var{result}
		}
		chain.Body.Add(&moved)
	}
	chain.Body.Add(&ir.Jump{Results: ir.Args(result)})
	p.Funcs = append(p.Funcs, chain)
	return chain
}

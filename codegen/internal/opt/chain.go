package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// role is how an operation's argument can be divided into blocks of rows.
type role uint8

const (
	fixed   role = iota // an operand, a kernel or its scalar
	rowWise             // a block of its rows gives those rows of the result
	entire              // every block needs all of it
)

func roleOf(instr *ir.Instr, i int) role {
	switch instr.Op.Pattern {
	case ir.Folding, ir.RowFold, ir.Mapping:
		if i == 0 || instr.Mode(i).Rep != ir.Value {
			return fixed
		}
	case ir.Outer:
		return [...]role{fixed, rowWise, entire, fixed}[min(i, 3)]
	}
	return rowWise
}

// input is a value that enters a group from outside.
type input struct {
	atom   ir.Atom
	entire bool
}

func (in input) name() string {
	if v, ok := in.atom.(*ir.Var); ok {
		return v.Name
	}
	return ""
}

// inputFor is the input that argument i of instr would be. Scalar constants are none.
func inputFor(instr *ir.Instr, i int) (input, bool) {
	atom, role := instr.Args[i].Atom, roleOf(instr, i)
	_, variable := atom.(*ir.Var)
	return input{atom, role == entire}, variable || role != fixed && atom.Type().May(types.Arrays)
}

func inputsOf(members []*ir.Instr) []input {
	var inputs []input
	made := map[*ir.Var]bool{}
	for _, member := range members {
		for i, arg := range member.Args {
			if in, ok := inputFor(member, i); ok && !made[arg.Var()] && !slices.Contains(inputs, in) {
				inputs = append(inputs, in)
			}
		}
		made[member.Result()] = true
	}
	return inputs
}

var (
	opChain     = ir.Runtime(ir.PkgFast, "RunChain", ir.Fails, ir.AsRaw, ir.AsRaw, ir.AsRaw, ir.Owned)
	opFoldChain = ir.Runtime(ir.PkgFast, "FoldChain", ir.Fails, ir.Borrowed, ir.AsRaw, ir.AsRaw, ir.AsRaw, ir.Owned)
)

// onArrays is the group for any inputs, with its result in a new variable.
func (g *group) onArrays(p *ir.Program, fn *ir.Func, result *ir.Var) []ir.Stmt {
	root, members := g.root(), g.members
	if root.Op.Pattern == ir.Folding {
		members = members[:len(members)-1]
	}
	inputs := inputsOf(members)
	root.Dst = []*ir.Var{result}
	if !g.worthChaining(members, inputs) {
		stmts := make([]ir.Stmt, len(g.members))
		for i, member := range g.members {
			stmts[i] = member
		}
		return stmts
	}
	args := []ir.Atom{ir.FuncRef{Func: outline(p, fn, members, inputs)}, ir.Nil{}, layoutOf(members, inputs)}
	if short := laneLoop(p, fn, members, inputs); short != nil {
		args[1] = ir.FuncRef{Func: short}
	}
	for _, in := range inputs {
		args = append(args, in.atom)
	}
	for _, member := range g.members {
		p.Note(member.Site, constructOf(member), ir.Fused, "")
	}
	if root.Op.Pattern == ir.Folding {
		return []ir.Stmt{derived(root, result, opFoldChain, append([]ir.Atom{root.Args[0].Atom}, args...)...)}
	}
	// The call has no site, since the chain's own frame gives the place of an error.
	return []ir.Stmt{ir.NewInstr(result, opChain, args...)}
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
	case ir.Folding, ir.RowFold:
		return "fold"
	case ir.Outer:
		return "Table"
	case ir.Mapping:
		return "Each"
	}
	return "arithmetic"
}

// layoutOf describes the inputs as fast.RunChain reads them, a letter each.
func layoutOf(members []*ir.Instr, inputs []input) ir.Text {
	letters := make([]byte, len(inputs))
	for i, in := range inputs {
		switch {
		case in.entire:
			letters[i] = 'e'
		case in.atom.Type().May(types.Arrays):
			letters[i] = 'r'
		default:
			letters[i] = 'a'
		}
	}
	for _, member := range members {
		if member.Op.Pattern == ir.Outer {
			left, isInput := inputFor(member, 1)
			if !isInput {
				return ""
			}
			letters[slices.Index(inputs, left)] = 'R'
		}
		if member.Op.Pattern == ir.Mapping || member.Op.Pattern == ir.Outer {
			letters = append(letters, '!')
		}
	}
	return ir.Text(letters)
}

// outline moves members into a function of their inputs.
func outline(p *ir.Program, owner *ir.Func, members []*ir.Instr, inputs []input) *ir.Func {
	root := members[len(members)-1]
	chain := &ir.Func{
		Name: "chain", SourceName: owner.SourceName, Convention: ir.Chain, Site: root.Site,
		Outer: p.Root, Body: &ir.Block{}, Results: []ir.Rep{ir.Value},
	}
	for _, in := range inputs {
		chain.Params = append(chain.Params, p.NewVarAs(in.name(), in.atom.Type(), ir.Value, nil))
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
		if member == root {
			moved.Dst = []*ir.Var{result}
		}
		chain.Body.Add(&moved)
	}
	chain.Body.Add(&ir.Jump{Results: ir.Args(result)})
	p.Funcs = append(p.Funcs, chain)
	return chain
}

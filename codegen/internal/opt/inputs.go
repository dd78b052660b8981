package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// role is what a block of rows needs of an operation's argument. Each is a letter in the
// layout of a fast.Chain.
type role byte

const (
	fixed      role = 'a' // an atom, an operand, a kernel or its scalar
	rowWise    role = 'r' // a block of its rows gives those rows of the result
	onlyByRows role = 'R' // rowWise, where an atom does not stand for every row
	entire     role = 'e' // every block needs all of it
	counted    role = 'i' // a range, given by its length
	rowBefore  role = '<' // what » shifts in
	rowAfter   role = '>' // what « shifts in
	carried    role = 's' // the state of a Scan
)

// input is a value that enters a group from outside.
type input struct {
	atom ir.Atom
	role role
	// of is the member that an edge or a state belongs to.
	of *ir.Instr
}

func (in input) name() string {
	if v, ok := in.atom.(*ir.Var); ok && in.of == nil {
		return v.Name
	}
	return map[role]string{rowBefore: "before", rowAfter: "after", carried: "state"}[in.role]
}

// typ is the type that the chain sees.
func (in input) typ() *types.Type {
	if in.of != nil {
		return types.Optional
	}
	return in.atom.Type()
}

func roleOf(instr *ir.Instr, i int) role {
	switch instr.Op.Pattern {
	case ir.Folding, ir.Inserting, ir.Scanning, ir.RowFold, ir.RowMap, ir.Mapping:
		if i == 0 || instr.Mode(i).Rep != ir.Value {
			return fixed
		}
	case ir.Outer:
		return [...]role{fixed, rowWise, entire, fixed}[min(i, 3)]
	}
	return rowWise
}

// takesBlocks reports whether argument i of a member can come from another member.
func takesBlocks(member *ir.Instr, i int) bool {
	return roleOf(member, i) == rowWise && member.Op.Pattern != ir.Outer && member.Op.Pattern != ir.Shifting
}

// inputFor is the input that argument i of instr would be. Scalar constants are none.
func inputFor(instr *ir.Instr, i int) (input, bool) {
	in := input{atom: instr.Args[i].Atom, role: roleOf(instr, i)}
	if instr.Op.Pattern == ir.Shifting {
		if i < len(instr.Args)-1 {
			return extraInput(instr)
		}
		return in, true
	}
	_, variable := in.atom.(*ir.Var)
	needed := variable || in.role != fixed && in.atom.Type().May(types.Arrays)
	if in.role == fixed {
		in.role = rowWise
	}
	return in, needed
}

// extraInput is the edge of a shift or the state of a scan, which link a block to its neighbours.
func extraInput(member *ir.Instr) (input, bool) {
	in := input{atom: ir.Nothing{}, role: carried, of: member}
	if member.Op.Pattern == ir.Shifting {
		if in.role = rowBefore; member.Op.Glyph == '«' {
			in.role = rowAfter
		}
		if len(member.Args) == 2 {
			in.atom = member.Args[0].Atom
		}
	}
	return in, member.Op.Pattern == ir.Shifting || member.Op.Pattern == ir.Scanning
}

// inputsOf lists the inputs of members. An edge comes straight after the array that is shifted.
func inputsOf(members []*ir.Instr) []input {
	var inputs []input
	made := map[*ir.Var]bool{}
	for _, member := range members {
		at := len(inputs)
		for i, arg := range member.Args {
			if in, ok := inputFor(member, i); ok && in.of == nil && !made[arg.Var()] {
				if at = slices.Index(inputs, in) + 1; at == 0 {
					inputs = append(inputs, in)
					at = len(inputs)
				}
			}
		}
		if in, ok := extraInput(member); ok {
			if in.role == carried {
				at = len(inputs)
			}
			inputs = slices.Insert(inputs, at, in)
		}
		made[member.Result()] = true
	}
	return inputs
}

// layoutOf describes the inputs as fast.RunChain reads them. It reports false if a member
// must have rows from what is not an input.
func (g *group) layoutOf(members []*ir.Instr, inputs []input) (ir.Text, bool) {
	letters := make([]byte, len(inputs))
	for i, in := range inputs {
		switch letters[i] = byte(in.role); {
		case in.role != rowWise:
		case g.ranges[in.atom] != nil:
			letters[i] = byte(counted)
		case !in.atom.Type().May(types.Arrays):
			letters[i] = byte(fixed)
		}
	}
	irregular := false
	for _, member := range members {
		pattern := member.Op.Pattern
		irregular = irregular || pattern == ir.Mapping || pattern == ir.Outer && member.Op.Glyph == 0
		if pattern != ir.Outer && pattern != ir.Shifting {
			continue
		}
		rows, isInput := inputFor(member, min(1, len(member.Args)-1))
		if !isInput {
			return "", false
		}
		if at := slices.Index(inputs, rows); letters[at] != byte(counted) {
			letters[at] = byte(onlyByRows)
		}
	}
	if irregular {
		return ir.Text(append(letters, '!')), true
	}
	return ir.Text(append(letters, '0'+byte(g.passesSaved()))), true
}

// passesSaved is about how many passes over memory a division into blocks saves, up to 2.
// Bits are too small to count, gathering the results costs a pass, and a scan costs the other cores.
func (g *group) passesSaved() int {
	saved := 0
	for _, member := range g.members[:len(g.members)-1] {
		if member.Op.Pattern != ir.Ravel && !givesBits(member) {
			saved++
		}
	}
	if reducers[g.root().Op.Pattern] == nil && !givesBits(g.root()) {
		saved--
	}
	if g.has(isScan) {
		return 0
	}
	return min(max(saved, 0), 2)
}

func givesBits(instr *ir.Instr) bool { return instr.Result().Type().Elem().Is(types.Booleans) }

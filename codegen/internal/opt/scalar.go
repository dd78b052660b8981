package opt

import (
	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// numbers has the scalar variable that stands for each value in a group.
type numbers map[ir.Atom]*ir.Var

// apply is a pervasive function or a condition, on scalars.
func (scalars numbers) apply(p *ir.Program, member *ir.Instr) *ir.Instr {
	var w, x ir.Atom
	var wType *types.Type
	for _, arg := range member.Args {
		if w, x = x, arg.Atom; scalars[x] != nil {
			x = scalars[x]
		}
	}
	if w != nil {
		wType = w.Type()
	}
	op, args, t := ir.TruthOf, []ir.Atom{x}, types.Boolean
	if member.Op != ir.Truth {
		op, args = ir.Scalar(member.Op.Glyph, w, x)
		if w != nil && (w.Rep() == ir.Rune || x.Rep() == ir.Rune) {
			op = ir.OnCharacters(member.Op.Glyph, wType, x.Type())
		}
		t = types.Pervade(member.Op.Glyph, wType, x.Type())
	} else if x.Rep() == ir.Bool {
		op = ir.Copy
	}
	result := p.NewVar(member.Result().Name, t, nil)
	scalars[member.Result()] = result
	return derived(member, result, op, args...)
}

// laneLoop is a chain as one loop over short lists of numbers, or Nil if it has no use for one.
// On those, setting up each operation costs more than doing it.
func laneLoop(p *ir.Program, owner *ir.Func, members []*ir.Instr, inputs []input) ir.Atom {
	for _, member := range members {
		if member.Op.Pattern != ir.Pervasive || !member.Hot {
			return ir.Nil{}
		}
		for _, arg := range member.Args {
			if !arg.Type().Elem().May(types.Numbers) {
				return ir.Nil{}
			}
		}
	}
	root := members[len(members)-1]
	out, count := p.NewVarAs("out", types.Never, ir.Floats, nil), p.NewVarAs("", types.Integer, ir.Int, nil)
	loop := &ir.Loop{Index: p.NewVarAs("i", types.Integer, ir.Int, nil), Count: count, Body: &ir.Block{}}
	fn := &ir.Func{
		Name: "shortChain", SourceName: owner.SourceName, Convention: ir.Lanes, Site: root.Site, Outer: p.Root,
		Params: []*ir.Var{out}, Body: &ir.Block{Stmts: []ir.Stmt{ir.NewInstr(count, ir.SliceLen, out), loop}},
	}
	scalars := numbers{}
	for _, in := range inputs {
		lane := p.NewVarAs(in.name()+"Lane", types.Never, ir.Floats, nil)
		element := p.NewVar(in.name(), in.atom.Type().Elem().Only(types.Numbers), nil)
		if in.atom.Type().May(types.Arrays) {
			loop.Body.Add(ir.NewInstr(element, ir.SliceIndex, lane, loop.Index))
		} else {
			fn.Body.Stmts = append([]ir.Stmt{ir.NewInstr(element, ir.SliceIndex, lane, ir.Number(0))}, fn.Body.Stmts...)
		}
		fn.Params, scalars[in.atom] = append(fn.Params, lane), element
	}
	for _, member := range members {
		loop.Body.Add(scalars.apply(p, member))
	}
	loop.Body.Add(ir.NewInstr(nil, ir.SliceStore, out, loop.Index, scalars[root.Result()]))
	p.Funcs = append(p.Funcs, fn)
	return ir.FuncRef{Func: fn}
}

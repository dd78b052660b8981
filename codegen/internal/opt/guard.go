package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// guard is a test that a variable holds a number, or that it holds a character.
type guard struct {
	variable *ir.Var
	kinds    types.Kinds
}

// guards is the tests to make ahead of scalar code, or nil if there is to be none.
func (g *group) guards() []guard {
	if !g.root().Hot || g.members[0].Op == ir.Truth ||
		g.has(func(member *ir.Instr) bool { return member.Op.Pattern != ir.Pervasive && member.Op != ir.Truth }) {
		return nil
	}
	var guards []guard
	assumed := map[ir.Atom]*types.Type{}
	for _, in := range inputsOf(g.members) {
		if v, ok := in.atom.(*ir.Var); ok && v.Rep() == ir.Value {
			guards = append(guards, guard{v, g.likelyKinds(v)})
			assumed[v] = v.Type().Only(g.likelyKinds(v))
		}
	}
	for _, member := range g.members {
		if assumed[member.Result()] = scalarResult(member, assumed); assumed[member.Result()] == nil {
			return nil
		}
	}
	return guards
}

// likelyKinds is Chars for what is compared with a character or has one subtracted, and otherwise Numbers.
func (g *group) likelyKinds(v *ir.Var) types.Kinds {
	if !v.Type().May(types.Numbers) || v.Type().May(types.Chars) && g.has(func(member *ir.Instr) bool {
		at, glyph := slices.IndexFunc(member.Args, func(arg ir.Arg) bool { return arg.Var() == v }), member.Op.Glyph
		return at >= 0 && len(member.Args) == 2 && member.Args[1-at].Rep() == ir.Rune && (types.IsComparison(glyph) || glyph == '-' && at == 0)
	}) {
		return types.Chars
	}
	return types.Numbers
}

// scalarResult is the type of a member's result as scalar code, or nil if there is no such code.
func scalarResult(member *ir.Instr, assumed map[ir.Atom]*types.Type) *types.Type {
	var w, x *types.Type
	for _, arg := range member.Args {
		if w, x = x, assumed[arg.Atom]; x == nil {
			x = arg.Type()
		}
		if x.IsNever() {
			return nil
		}
	}
	switch numbers := x.Is(types.Numbers) && (w == nil || w.Is(types.Numbers)); {
	case numbers && member.Op == ir.Truth:
		return types.Boolean
	case numbers, w != nil && ir.OnCharacters(member.Op.Glyph, w, x) != nil:
		return types.Pervade(member.Op.Glyph, w, x)
	}
	return nil
}

var guardOps = map[types.Kinds]*ir.Op{types.Numbers: ir.IsNumber, types.Chars: ir.Query("IsChar", ir.Bool, ir.Borrowed)}

// behindGuards is the group as scalar code, with its general form for when a test fails.
func (g *group) behindGuards(p *ir.Program, fn *ir.Func, guards []guard) []ir.Stmt {
	root := g.root()
	result := root.Result()
	stmts := []ir.Stmt{ir.NewInstr(result, ir.Declare)}
	var condition *ir.Var
	scalars, typed := numbers{}, &ir.Block{}
	for _, guard := range guards {
		v, test := guard.variable, p.NewVar("", types.Boolean, nil)
		stmts = append(stmts, derived(root, test, guardOps[guard.kinds], v))
		if condition != nil {
			both := p.NewVar("", types.Boolean, nil)
			stmts, test = append(stmts, derived(root, both, ir.And, condition, test)), both
		}
		condition, scalars[v] = test, p.NewVar(v.Name, v.Type().Only(guard.kinds), nil)
		typed.Numbers = append(typed.Numbers, v)
		typed.Add(derived(root, scalars[v], ir.Copy, v))
	}
	for _, member := range g.members {
		if typed.Add(scalars.apply(p, member)); member.Op != ir.Truth {
			p.Note(member.Site, "arithmetic", ir.Typed, "on numbers, behind a test")
		}
	}
	typed.Add(ir.NewStore(result, scalars[result]))
	general := p.NewVar("", result.Type(), nil)
	otherwise := &ir.Block{Stmts: append(g.onArrays(p, fn, general), ir.NewStore(result, general))}
	return append(stmts, &ir.Branch{On: condition, Arms: []*ir.Block{typed, otherwise}, Site: root.Site})
}

var (
	opIsArray = ir.Query("IsArray", ir.Bool, ir.Borrowed)
	opSame    = ir.Query("Same", ir.Bool, ir.Borrowed)
)

// onAtom is a condition that compares a value of unknown type with a character, or nil
// for any other group. An array would be an error, so there is nothing to fuse.
func (g *group) onAtom(p *ir.Program) []ir.Stmt {
	if len(g.members) != 2 || g.root().Op != ir.Truth || !g.root().Hot {
		return nil
	}
	compare, root := g.members[0], g.root()
	if glyph := compare.Op.Glyph; glyph != '=' && glyph != '≠' {
		return nil
	}
	unknown, char := compare.Args[0].Atom, compare.Args[1].Atom
	if unknown.Rep() == ir.Rune {
		unknown, char = char, unknown
	}
	if char.Rep() != ir.Rune {
		return nil
	}
	result, isArray, same := root.Result(), p.NewVar("", types.Boolean, nil), p.NewVar("", types.Boolean, nil)
	root.Dst = nil
	stmts := []ir.Stmt{
		derived(compare, isArray, opIsArray, unknown),
		ir.If(isArray, []ir.Stmt{compare, root, ir.NewInstr(nil, ir.Unreachable)}, nil),
		derived(compare, same, opSame, unknown, char),
	}
	p.Note(compare.Site, "arithmetic", ir.Typed, "on an atom, behind a test")
	if compare.Op.Glyph == '≠' {
		return append(stmts, derived(compare, result, ir.Not, same))
	}
	return append(stmts, derived(compare, result, ir.Copy, same))
}

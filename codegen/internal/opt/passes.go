// Package opt holds the passes between lowering and emission.
package opt

import "github.com/bqnc/bqnc/codegen/internal/ir"

// Pass rewrites a program in place.
type Pass struct {
	Name string
	Run  func(*ir.Program)
	// Required passes run even without optimisation.
	Required bool
}

// Passes is the pipeline, in order.
var Passes = []Pass{
	{"prune", prune, true},
	{"sink", sink, false},
	{"split", split, true},
	{"capture", capture, true},
	{"take", take, false},
	{"propagate", propagate, true},
	{"tail calls", tailCalls, false},
	{"firsts", firsts, false},
	{"groups", groups, false},
	{"joins", joins, false},
	{"reuse classes", reuseClasses, false},
	{"fuse", fuse, false},
	{"formulas", formulas, false},
	{"modulus", modulus, false},
	{"lend", lend, false},
	{"keep", keep, false},
	{"share", share, false},
	{"own", own, true},
	{"guard stack", guardStack, true},
}

// useCounts is how often each variable is read.
func useCounts(p *ir.Program) map[*ir.Var]int {
	uses := map[*ir.Var]int{}
	for _, fn := range p.Funcs {
		ir.Walk(fn.Body, func(s ir.Stmt) { ir.UsedVars(s, func(v *ir.Var) { uses[v]++ }) })
	}
	return uses
}

// eachBlock visits every block of the functions that the program has now.
func eachBlock(p *ir.Program, visit func(*ir.Func, *ir.Block)) {
	for _, fn := range p.Funcs {
		ir.WalkBlocks(fn.Body, func(b *ir.Block) { visit(fn, b) })
	}
}

// derived is a new instruction that stands in for part of model.
func derived(model *ir.Instr, dst *ir.Var, op *ir.Op, args ...ir.Atom) *ir.Instr {
	instr := ir.NewInstr(dst, op, args...)
	instr.Site, instr.Hot = model.Site, model.Hot
	return instr
}

package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

var opDeeper = ir.Helper(ir.PkgFast, "Deeper", ir.Int, ir.Fails, ir.AsInt)

// tailCalls turns a function that returns the result of calling itself into a loop.
// The loop counts its rounds, so that runaway recursion is still an error.
func tailCalls(p *ir.Program) {
	for _, fn := range p.Funcs {
		loop := &ir.Loop{Body: fn.Body}
		var depth *ir.Var
		ir.WalkBlocks(fn.Body, func(b *ir.Block) {
			call, closing := tailCall(fn, b)
			if call == nil {
				return
			}
			if depth == nil {
				depth = p.NewVarAs("depth", types.Integer, ir.Int, nil)
				depth.Mutable = true
			}
			p.Note(call.Site, "call", ir.Inlined, "a call in tail position, as a loop")
			deeper := p.NewVarAs("", types.Integer, ir.Int, nil)
			b.Stmts = append(b.Stmts[:len(b.Stmts)-3], derived(call, deeper, opDeeper, depth), ir.NewStore(depth, deeper))
			var stores []ir.Stmt
			for i, param := range fn.Params {
				param.Mutable = true
				next := p.NewVarAs("", param.Type(), param.Rep(), nil)
				b.Add(derived(call, next, ir.Copy, call.Args[i].Atom))
				stores = append(stores, ir.NewStore(param, next))
			}
			b.Add(closing)
			b.Add(stores...)
			b.Add(&ir.Jump{Loop: loop})
		})
		if depth != nil {
			fn.Body = &ir.Block{Stmts: []ir.Stmt{ir.NewInstr(depth, ir.Copy, ir.Number(0)), loop}}
		}
	}
}

// tailCall finds, at the end of b, a call of fn, the close of its region, and the return
// of that call's results.
func tailCall(fn *ir.Func, b *ir.Block) (call, closing *ir.Instr) {
	n := len(b.Stmts)
	if n < 3 {
		return nil, nil
	}
	call, _ = b.Stmts[n-3].(*ir.Instr)
	closing, _ = b.Stmts[n-2].(*ir.Instr)
	exit, _ := b.Stmts[n-1].(*ir.Jump)
	if call == nil || closing == nil || exit == nil || call.Op.Func != fn || !closing.Op.IsClose() || !exit.Returns() ||
		!slices.EqualFunc(call.Dst, exit.Results, func(v *ir.Var, result ir.Arg) bool { return v == result.Var() }) {
		return nil, nil
	}
	return call, closing
}

package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// A captured variable keeps a reference to its array, so a F↩ would always copy it.
// These two passes hand that reference over to F. Liveness does the same for locals.

// takeDistance bounds the search from a store back to the load that it follows.
const takeDistance = 200

// storedVar is the captured variable whose array s replaces, or nil.
func storedVar(s ir.Stmt) *ir.Var {
	store, ok := s.(*ir.Instr)
	if !ok || store.Op != ir.Copy || !store.Assigns || store.Vacant {
		return nil
	}
	if v := store.Dst[0]; v.Captured && v.Mutable && v.Counted() {
		return v
	}
	return nil
}

// take empties a variable when it is read, if it is then stored to with nothing able to
// see it in between: no code that mentions it, and no Catch.
func take(p *ir.Program) {
	e := findEffects(p)
	eachBlock(p, func(fn *ir.Func, b *ir.Block) {
		for j, s := range b.Stmts {
			v := storedVar(s)
			if v == nil || e.catchable[fn] || e.exported[v] {
				continue
			}
			for _, earlier := range slices.Backward(b.Stmts[max(j-takeDistance, 0):j]) {
				if load, ok := earlier.(*ir.Instr); ok && load.Op == ir.Copy && load.Args[0].Var() == v && load.Dst[0].Origin == v {
					store := s.(*ir.Instr)
					load.Args[0].Move, store.Vacant = true, true
					p.Note(store.Site, "update", ir.InPlace, "")
					break
				}
				if e.canSee(earlier, v) {
					break
				}
			}
		}
	})
}

// canSee reports whether s may use v, or leave without running what follows.
func (e *effects) canSee(s ir.Stmt, v *ir.Var) bool {
	sees, inside := false, map[ir.Stmt]bool{}
	mention := func(other *ir.Var) { sees = sees || other == v }
	ir.Walk(s, func(s ir.Stmt) {
		ir.UsedVars(s, mention)
		ir.SetVars(s, mention)
		switch s := s.(type) {
		case *ir.Block:
			inside[s] = true
		case *ir.Jump:
			sees = sees || !inside[s.Block]
		case *ir.Instr:
			sees = sees || e.callTouches(s, v) || releases(s, v)
		}
	})
	return sees
}

var opLend = &ir.Op{
	Package: ir.PkgFast, Name: "Lend", Thread: true, Params: []ir.Mode{ir.Borrowed}, Result: ir.Bool, Effect: ir.Fails,
}

// lend hands a variable over to an update that runs no other code and leaves its
// argument intact if it fails. That is safe even under Catch.
func lend(p *ir.Program) {
	eachBlock(p, func(_ *ir.Func, b *ir.Block) {
		for j := len(b.Stmts) - 1; j > 0; j-- {
			v := storedVar(b.Stmts[j])
			update, ok := b.Stmts[j-1].(*ir.Instr)
			if v == nil || !ok || update.Op.InPlace == 0 {
				continue
			}
			store, arg := b.Stmts[j].(*ir.Instr), &update.Args[update.Op.InPlace-1]
			switch x := arg.Var(); {
			case x == nil || update.Result() == nil || store.Args[0].Var() != update.Result() || borrows(update, v):
				continue
			case x == v:
				arg.Move = true
			case x.Origin == v:
				// Code has run since x was read, so v may hold something else by now.
				lent := p.NewVar("lent", types.Boolean, v.Region)
				b.Stmts = slices.Insert(b.Stmts, j, ir.Stmt(ir.If(lent, nil, []ir.Stmt{ir.NewInstr(nil, ir.Release, v)})))
				b.Stmts = slices.Insert(b.Stmts, j-1, ir.Stmt(derived(update, lent, opLend, v, x)))
			default:
				continue
			}
			store.Vacant = true
			p.Note(update.Site, "update", ir.InPlace, "")
		}
	})
}

func borrows(instr *ir.Instr, v *ir.Var) bool {
	for i, arg := range instr.Args {
		if arg.Var() == v && !instr.Mode(i).Consumed {
			return true
		}
	}
	return false
}

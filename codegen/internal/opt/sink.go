package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// sink moves the building of a closure, list or tacit function into the one branch that uses it.
func sink(p *ir.Program) {
	uses := useCounts(p)
	for _, fn := range p.Funcs {
		ir.WalkInstrs(fn.Body, func(instr *ir.Instr) { layoutVars(instr, func(v *ir.Var) { uses[v]++ }) })
	}
	for _, fn := range p.Funcs {
		sinkWithin(fn.Body, uses)
	}
}

// sightings is the uses of a variable so far, with the arm that holds them all, if one does.
type sightings struct {
	count int
	arm   *ir.Block
}

type sinker map[*ir.Var]*sightings

func isSinkable(s ir.Stmt) bool {
	instr, ok := s.(*ir.Instr)
	return ok && instr.Op.Builds && instr.Result() != nil
}

func sinkWithin(b *ir.Block, uses map[*ir.Var]int) {
	seen := sinker{}
	for _, s := range b.Stmts {
		if isSinkable(s) {
			seen[s.(*ir.Instr).Result()] = &sightings{}
		}
	}
	if len(seen) > 0 {
		for i, s := range slices.Backward(b.Stmts) {
			var arm *ir.Block
			if isSinkable(s) {
				if v := s.(*ir.Instr).Result(); seen[v].count == uses[v] && seen[v].arm != nil {
					arm, b.Stmts[i] = seen[v].arm, nil
					arm.Stmts = slices.Insert(arm.Stmts, 0, s)
				}
			}
			seen.scan(s, arm)
		}
		b.Stmts = slices.DeleteFunc(b.Stmts, func(s ir.Stmt) bool { return s == nil })
	}
	for _, s := range b.Stmts {
		for _, child := range ir.Children(s) {
			sinkWithin(child, uses)
		}
	}
}

// scan records the uses in s, which is inside arm, or in no arm if that is nil.
func (seen sinker) scan(s ir.Stmt, arm *ir.Block) {
	record := func(s ir.Stmt) {
		ir.UsedVars(s, func(v *ir.Var) {
			if at := seen[v]; at != nil {
				if at.count++; at.count == 1 {
					at.arm = arm
				} else if at.arm != arm {
					at.arm = nil
				}
			}
		})
	}
	if _, loop := s.(*ir.Loop); loop || arm != nil {
		ir.Walk(s, record)
		return
	}
	record(s)
	_, branches := s.(*ir.Branch)
	for _, child := range ir.Children(s) {
		for _, inner := range child.Stmts {
			if branches {
				seen.scan(inner, child)
			} else {
				seen.scan(inner, nil)
			}
		}
	}
}

package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

var (
	opGroupSpans = ir.Runtime(ir.PkgSelection, "GroupSpans", ir.Fails, ir.Owned)
	opTakeGroup  = ir.Indexing(ir.Runtime(ir.PkgFast, "TakeGroup", ir.Pure, ir.Borrowed, ir.AsInt, ir.Borrowed))
)

// groups leaves w⊔x unbuilt where Each is all that uses it. The loop cuts each group when it
// reaches it, so that only one is alive at a time.
func groups(p *ir.Program) {
	var candidates []*ir.Instr
	users := map[*ir.Var][]*ir.Instr{}
	for _, fn := range p.Funcs {
		ir.WalkInstrs(fn.Body, func(instr *ir.Instr) {
			if instr.Applies('⊔', 2) {
				candidates = append(candidates, instr)
			}
			for _, arg := range instr.Args {
				if v := arg.Var(); v != nil && len(candidates) > 0 {
					users[v] = append(users[v], instr)
				}
			}
		})
	}
	uses := useCounts(p)
	// usersOf is all that read the result of instr, or nil if it may be reached in another way.
	usersOf := func(instr *ir.Instr) []*ir.Instr {
		if v := instr.Result(); v != nil && !instr.Assigns && !v.Captured && !v.Mutable && uses[v] == len(users[v]) {
			return users[v]
		}
		return nil
	}
	for _, group := range candidates {
		drains := usersOf(group)
		if len(drains) != 1 || drains[0].Op != ir.AsArray {
			continue
		}
		loop := usersOf(drains[0])
		if loop == nil || slices.ContainsFunc(loop, needsGroups) {
			continue
		}
		cells := p.NewVarAs("cells", types.Optional, ir.Value, group.Result().Region)
		group.Op, group.Dst = opGroupSpans, append(group.Dst, cells)
		for _, instr := range loop {
			if instr.Op == ir.Take {
				instr.Op, instr.Args = opTakeGroup, append(instr.Args, ir.Args(cells)...)
			}
		}
		p.Note(group.Site, "Group", ir.Fused, "")
	}
}

// needsGroups reports whether instr does more with Each's argument than take an element or read the shape.
func needsGroups(instr *ir.Instr) bool {
	finishes := instr.Op.Joined != nil && !instr.Op.Collects
	return instr.Op != ir.Take && instr.Op != ir.Count && !finishes
}

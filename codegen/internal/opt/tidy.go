package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// maxNestedCases is the most cases that read better nested than one after another.
const maxNestedCases = 6

// tidy simplifies control flow: cases become if and else where they can, blocks that
// no jump leaves are dissolved, and nothing follows a statement that ends.
func tidy(body *ir.Block) {
	jumps := map[*ir.Block]int{}
	ir.Walk(body, func(s ir.Stmt) {
		if jump, ok := s.(*ir.Jump); ok {
			jumps[jump.Block]++
		}
	})
	ir.WalkBlocks(body, func(b *ir.Block) {
		var flat []ir.Stmt
		for _, s := range b.Stmts {
			if inner, ok := s.(*ir.Block); ok && jumps[inner] == 0 {
				flat = append(flat, inner.Stmts...)
			} else {
				flat = append(flat, s)
			}
			if len(flat) > 0 && ir.Ends(flat[len(flat)-1]) {
				break
			}
		}
		b.Stmts = flat
		if jumps[b] > 0 && jumps[b] <= maxNestedCases {
			jumps[b] -= dropFinalJumps(b, b)
		}
	})
}

// dropFinalJumps removes the jumps out of target that b, which ends target, does not
// need, and returns how many.
func dropFinalJumps(b, target *ir.Block) int {
	for i, s := range b.Stmts[:max(len(b.Stmts)-1, 0)] {
		branch, ok := s.(*ir.Branch)
		if ok && !branch.Switch && len(branch.Arms[1].Stmts) == 0 && branch.Arms[0].Ends() && jumpsTo(branch, target) {
			branch.Arms[1].Stmts, b.Stmts = slices.Clone(b.Stmts[i+1:]), b.Stmts[:i+1]
			break
		}
	}
	if len(b.Stmts) == 0 {
		return 0
	}
	dropped := 0
	switch last := b.Stmts[len(b.Stmts)-1].(type) {
	case *ir.Jump:
		if last.Block == target {
			b.Stmts, dropped = b.Stmts[:len(b.Stmts)-1], 1
		}
	case *ir.Branch:
		for _, arm := range last.Arms {
			dropped += dropFinalJumps(arm, target)
		}
	}
	return dropped
}

func jumpsTo(s ir.Stmt, target *ir.Block) bool {
	found := false
	ir.Walk(s, func(s ir.Stmt) {
		jump, ok := s.(*ir.Jump)
		found = found || ok && jump.Block == target
	})
	return found
}

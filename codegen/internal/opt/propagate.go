package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// propagate uses a variable in place of its copy, wherever it still has the same value.
// That saves a reference, and lets an update see that it holds the only one.
func propagate(p *ir.Program) {
	e, uses := findEffects(p), useCounts(p)
	for _, fn := range p.Funcs {
		originals := map[*ir.Var]ir.Atom{}
		var visit func(b *ir.Block)
		visit = func(b *ir.Block) {
			for i, v := range b.Numbers {
				if original, ok := originals[v].(*ir.Var); ok {
					b.Numbers[i] = original
				}
			}
			for i, s := range b.Stmts {
				ir.Uses(s, func(atom *ir.Atom) {
					if v, ok := (*atom).(*ir.Var); ok && originals[v] != nil {
						*atom = originals[v]
					}
				})
				for _, child := range ir.Children(s) {
					visit(child)
				}
				if copied, ok := s.(*ir.Instr); ok && e.isRedundant(copied, b.Stmts[i+1:], uses) {
					originals[copied.Dst[0]], b.Stmts[i] = copied.Args[0].Atom, nil
				}
			}
			b.Stmts = slices.DeleteFunc(b.Stmts, func(s ir.Stmt) bool { return s == nil })
		}
		visit(fn.Body)
	}
	prune(p)
}

// isRedundant reports whether instr is a copy that the statements after it can do without.
func (e *effects) isRedundant(instr *ir.Instr, after []ir.Stmt, uses map[*ir.Var]int) bool {
	if instr.Op != ir.Copy || instr.Args[0].Move || instr.Vacant {
		return false
	}
	dst, from := instr.Dst[0], instr.Args[0].Atom
	if from == ir.Atom(dst) {
		return true
	}
	if instr.Assigns || dst.Mutable || dst.Captured || dst.Rep() != from.Rep() || !from.Type().Within(dst.Type()) {
		return false
	}
	original, variable := from.(*ir.Var)
	if !variable {
		// Go would do arithmetic on constants exactly.
		return dst.Rep() == ir.Value
	}
	if original.Mutable || original.Captured && original.Counted() {
		scan := &copyScan{effects: e, original: original, copied: dst, unseen: uses[dst], valid: true}
		if scan.stmts(after, false); !scan.valid {
			return false
		}
	}
	if original.Name == "" || !original.Mutable && dst.Name != "" && dst.Name != "i" && dst.Origin == nil {
		original.Name = dst.Name
	}
	return true
}

// copyScan checks that no use of a copy comes after a change to its original.
type copyScan struct {
	*effects
	original, copied *ir.Var
	unseen           int
	valid            bool
}

// stmts is told, and reports, whether the original may have changed.
func (c *copyScan) stmts(list []ir.Stmt, changed bool) bool {
	for _, s := range list {
		if c.unseen == 0 || !c.valid {
			break
		}
		ir.UsedVars(s, func(v *ir.Var) {
			if v == c.copied {
				c.unseen--
				c.valid = c.valid && !changed
			}
		})
		switch s := s.(type) {
		case *ir.Instr:
			if c.callWrites(s, c.original) && c.original.Counted() && borrows(s, c.copied) {
				c.valid = false
			}
			changed = changed || c.changes(s)
		case *ir.Loop:
			ir.WalkInstrs(s, func(instr *ir.Instr) { changed = changed || c.changes(instr) })
			c.stmts(s.Body.Stmts, changed)
		default:
			before := changed
			for _, arm := range ir.Children(s) {
				if c.stmts(arm.Stmts, before) && !leavesForGood(arm) {
					changed = true
				}
			}
		}
	}
	return changed
}

// leavesForGood reports whether b ends in an error or a return, and jumps nowhere else.
func leavesForGood(b *ir.Block) bool {
	leaves := b.Ends()
	if leaves {
		ir.Walk(b, func(s ir.Stmt) {
			jump, ok := s.(*ir.Jump)
			leaves = leaves && (!ok || jump.Returns())
		})
	}
	return leaves
}

func (c *copyScan) changes(instr *ir.Instr) bool {
	moved := slices.ContainsFunc(instr.Args, func(arg ir.Arg) bool { return arg.Move && arg.Var() == c.original })
	return moved || slices.Contains(instr.Dst, c.original) || c.callWrites(instr, c.original) || releases(instr, c.original)
}

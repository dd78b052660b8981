package emit

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// maxFolded bounds the operations in one Go expression.
const maxFolded = 12

// chooseFolds picks the temporaries of b that need no Go variable. One with a single use
// is written at that use, if nothing between them could change its value or notice.
func (w *writer) chooseFolds(b *ir.Block) {
	wanted := map[*ir.Var]*int{} // each has the size of the expression that it would join
	var next ir.Stmt
	for _, s := range slices.Backward(b.Stmts) {
		instr, _ := s.(*ir.Instr)
		if instr != nil && w.isSilent(instr) {
			continue
		}
		size := new(int)
		if v := w.foldable(instr); v != nil && wanted[v] != nil && *wanted[v] < maxFolded && (isMovable(instr) || w.takesAnything(next, v)) {
			w.folded[v], size = instr, wanted[v]
			*size++
		}
		if instr == nil || !isMovable(instr) || instr.Assigns {
			clear(wanted)
		}
		ir.UsedVars(s, func(v *ir.Var) { wanted[v] = size })
		next = s
	}
}

// isSilent reports whether instr gives no Go.
func (w *writer) isSilent(instr *ir.Instr) bool {
	if instr.Op == ir.Declare {
		return instr.Dst[0].Captured
	}
	region := instr.Op.Region
	return region != nil && (instr.Op.IsClose() || len(region.Captured) == 0)
}

func (w *writer) foldable(instr *ir.Instr) *ir.Var {
	if instr == nil || instr.Assigns || instr.Op == ir.Declare {
		return nil
	}
	v := instr.Result()
	if v == nil || v.Captured || v.Mutable || w.uses[v] != 1 {
		return nil
	}
	// Go would do arithmetic on constants exactly.
	if instr.Op == ir.Copy && instr.Args[0].Var() == nil && v.Rep() != ir.Value {
		return nil
	}
	return v
}

// isMovable reports whether instr neither fails nor changes a reference count.
func isMovable(instr *ir.Instr) bool {
	if instr.Op.Effect != ir.Pure || instr.Op.Region != nil {
		return false
	}
	for i, arg := range instr.Args {
		if v := arg.Var(); v != nil && v.Counted() && instr.Mode(i).Consumed {
			return false
		}
	}
	return true
}

// takesAnything reports whether s does nothing of note but use v, so that the line that
// they share has one place in the source.
func (w *writer) takesAnything(s ir.Stmt, v *ir.Var) bool {
	switch s := s.(type) {
	case *ir.Instr:
		return s.Op == ir.Copy && s.Args[0].Var() == v && w.folded[s.Dst[0]] == nil
	case *ir.Branch:
		return s.On == ir.Atom(v)
	case *ir.Jump:
		return len(s.Results) == 1 && s.Results[0].Var() == v && !w.fn.Guarded
	}
	return false
}

// origin is the place of the line that s is written on, and whether it can fail.
func (w *writer) origin(s ir.Stmt) (site *ir.Site, fails bool) {
	switch s := s.(type) {
	case *ir.Instr:
		if s.Op.Effect != ir.Pure {
			return s.Site, true
		}
		site = s.Site
	case *ir.Branch:
		site = s.Site
	case *ir.Loop:
		site = s.Site
	}
	ir.UsedVars(s, func(v *ir.Var) {
		if inner := w.folded[v]; inner != nil && !fails {
			if innerSite, innerFails := w.origin(inner); innerFails || site == nil {
				site, fails = innerSite, innerFails
			}
		}
	})
	return site, fails
}

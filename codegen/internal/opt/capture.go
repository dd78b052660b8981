package opt

import "github.com/bqnc/bqnc/codegen/internal/ir"

// capture moves each variable that several functions mention, or that a namespace
// exports, into its region's frame.
func capture(p *ir.Program) {
	promote := func(v *ir.Var) {
		if !v.Captured {
			v.Captured = true
			v.Region.Captured = append(v.Region.Captured, v)
		}
	}
	owners := map[*ir.Var]*ir.Func{}
	for _, fn := range p.Funcs {
		mention := func(v *ir.Var) {
			if owner := owners[v]; owner == nil {
				owners[v] = fn
			} else if owner != fn {
				promote(v)
			}
		}
		ir.Walk(fn.Body, func(s ir.Stmt) {
			ir.UsedVars(s, mention)
			ir.SetVars(s, mention)
			if instr, ok := s.(*ir.Instr); ok {
				layoutVars(instr, promote)
			}
		})
	}
}

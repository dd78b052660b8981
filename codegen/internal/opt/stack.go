package opt

import "github.com/bqnc/bqnc/codegen/internal/ir"

// guardStack marks the functions from which calls can go on without bound. Those that
// only reach other known functions, with no cycle, need no check.
func guardStack(p *ir.Program) {
	callers, unsettled := map[*ir.Func][]*ir.Func{}, map[*ir.Func]int{}
	var bounded []*ir.Func
	for _, fn := range p.Funcs {
		ir.WalkInstrs(fn.Body, func(instr *ir.Instr) {
			if callee := instr.Op.Func; callee != nil {
				callers[callee] = append(callers[callee], fn)
			}
			if instr.Op.Func != nil || instr.Op.Effect == ir.Calls {
				unsettled[fn]++
			}
		})
		if unsettled[fn] == 0 {
			bounded = append(bounded, fn)
		}
	}
	for i := 0; i < len(bounded); i++ {
		for _, caller := range callers[bounded[i]] {
			if unsettled[caller]--; unsettled[caller] == 0 {
				bounded = append(bounded, caller)
			}
		}
	}
	for _, fn := range p.Funcs {
		fn.Guarded = unsettled[fn] > 0 && !fn.Once && !isAdaptor(fn)
	}
}

// isAdaptor reports whether fn only passes a call on. Its callee is charged for it.
func isAdaptor(fn *ir.Func) bool {
	adaptor := fn.Convention == ir.Entry
	ir.WalkInstrs(fn.Body, func(instr *ir.Instr) { adaptor = adaptor && instr.Op.Effect != ir.Calls })
	return adaptor
}

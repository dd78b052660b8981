package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// prune drops what has no effect and no use: values that were built in case they were
// needed, results of Each that nothing reads, and functions that nothing reaches.
func prune(p *ir.Program) {
	// Removing an empty branch can leave its condition unused.
	for changed := true; changed; {
		for _, fn := range p.Funcs {
			tidy(fn.Body)
		}
		changed = sweep(p, mark(p))
	}
}

type liveness struct {
	funcs   map[*ir.Func]bool
	instrs  map[*ir.Instr]bool
	vars    map[*ir.Var]bool
	setters map[*ir.Var][]*ir.Instr
	pending []*ir.Instr
}

func mark(p *ir.Program) *liveness {
	live := &liveness{funcs: map[*ir.Func]bool{}, instrs: map[*ir.Instr]bool{}, vars: map[*ir.Var]bool{}, setters: map[*ir.Var][]*ir.Instr{}}
	live.function(p.Main)
	for _, fn := range p.Exports {
		live.function(fn)
	}
	for len(live.pending) > 0 {
		instr := live.pending[len(live.pending)-1]
		live.pending = live.pending[:len(live.pending)-1]
		ir.UsedVars(instr, live.variable)
		instr.Referenced(live.function)
		layoutVars(instr, live.variable)
	}
	return live
}

// layoutVars visits the variables that a namespace made by instr reads later.
func layoutVars(instr *ir.Instr, visit func(*ir.Var)) {
	if instr.Op.Layout == nil {
		return
	}
	for _, field := range instr.Op.Layout.Fields {
		if v, ok := field.(*ir.Var); ok {
			visit(v)
		}
	}
}

func (live *liveness) function(fn *ir.Func) {
	if live.funcs[fn] {
		return
	}
	live.funcs[fn] = true
	ir.Walk(fn.Body, func(s ir.Stmt) {
		instr, ok := s.(*ir.Instr)
		if !ok {
			ir.UsedVars(s, live.variable)
			return
		}
		needed := instr.Op.Effect != ir.Pure || instr.Op.Region != nil
		ir.SetVars(instr, func(v *ir.Var) {
			live.setters[v] = append(live.setters[v], instr)
			needed = needed || live.vars[v]
		})
		if needed {
			live.instr(instr)
		}
	})
}

func (live *liveness) instr(instr *ir.Instr) {
	if !live.instrs[instr] {
		live.instrs[instr] = true
		live.pending = append(live.pending, instr)
	}
}

func (live *liveness) variable(v *ir.Var) {
	if !live.vars[v] {
		live.vars[v] = true
		for _, setter := range live.setters[v] {
			live.instr(setter)
		}
	}
}

func sweep(p *ir.Program, live *liveness) (changed bool) {
	p.Funcs = slices.DeleteFunc(p.Funcs, func(fn *ir.Func) bool { return !live.funcs[fn] })
	eachBlock(p, func(_ *ir.Func, b *ir.Block) {
		before := len(b.Stmts)
		b.Stmts = slices.DeleteFunc(b.Stmts, func(s ir.Stmt) bool {
			switch s := s.(type) {
			case *ir.Instr:
				return !live.instrs[s]
			case *ir.Branch:
				return !slices.ContainsFunc(s.Arms, func(arm *ir.Block) bool { return len(arm.Stmts) > 0 })
			}
			return false
		})
		changed = changed || len(b.Stmts) < before
	})
	return changed
}

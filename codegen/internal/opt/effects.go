package opt

import (
	"math/big"
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// effects knows which changing, captured variables a call may read or write.
type effects struct {
	index   map[*ir.Var]int
	funcs   map[*ir.Func]*access
	dynamic access // of any function that is a run-time value
	// exported holds the variables that reading a namespace's field can see.
	exported map[*ir.Var]bool
	// catchable holds the functions whose errors may be caught.
	catchable map[*ir.Func]bool
}

// access is two sets of variables, by effects.index. Touched includes written.
type access struct{ touched, written big.Int }

func (a *access) include(other *access) (grew bool) {
	var merged big.Int
	for _, pair := range [][2]*big.Int{{&a.touched, &other.touched}, {&a.written, &other.written}} {
		if merged.Or(pair[0], pair[1]).Cmp(pair[0]) != 0 {
			pair[0].Set(&merged)
			grew = true
		}
	}
	return grew
}

func findEffects(p *ir.Program) *effects {
	e := &effects{index: map[*ir.Var]int{}, funcs: map[*ir.Func]*access{}, exported: map[*ir.Var]bool{}, catchable: map[*ir.Func]bool{}}
	for _, fn := range p.Funcs {
		e.funcs[fn] = &access{}
	}
	callees := map[*ir.Func][]*access{}
	direct := map[*ir.Func][]*ir.Func{}
	var values []*ir.Func
	for _, fn := range p.Funcs {
		own := e.funcs[fn]
		ir.Walk(fn.Body, func(s ir.Stmt) {
			ir.UsedVars(s, func(v *ir.Var) { e.add(&own.touched, v) })
			instr, ok := s.(*ir.Instr)
			if !ok {
				return
			}
			e.addWrites(own, instr)
			layoutVars(instr, func(v *ir.Var) { e.exported[v] = true })
			if callee := e.called(instr); callee != nil {
				callees[fn] = append(callees[fn], callee)
			}
			instr.Referenced(func(other *ir.Func) {
				if other == instr.Op.Func {
					direct[fn] = append(direct[fn], other)
				} else {
					values = append(values, other)
				}
			})
		})
	}
	for grew := true; grew; {
		grew = false
		for _, fn := range slices.Backward(p.Funcs) {
			for _, callee := range callees[fn] {
				grew = e.funcs[fn].include(callee) || grew
			}
		}
		for _, fn := range values {
			grew = e.dynamic.include(e.funcs[fn]) || grew
		}
	}
	for p.Catches && len(values) > 0 {
		fn := values[len(values)-1]
		if values = values[:len(values)-1]; !e.catchable[fn] {
			e.catchable[fn] = true
			values = append(values, direct[fn]...)
		}
	}
	return e
}

func (e *effects) add(set *big.Int, v *ir.Var) {
	if !v.Captured || !v.Mutable {
		return
	}
	if _, seen := e.index[v]; !seen {
		e.index[v] = len(e.index)
	}
	set.SetBit(set, e.index[v], 1)
}

func (e *effects) addWrites(a *access, instr *ir.Instr) {
	ir.SetVars(instr, func(v *ir.Var) {
		e.add(&a.touched, v)
		e.add(&a.written, v)
	})
}

// called is the access of the code that instr runs, or nil if it runs none.
func (e *effects) called(instr *ir.Instr) *access {
	switch {
	case instr.Op.Func != nil:
		return e.funcs[instr.Op.Func]
	case instr.Op.Effect == ir.Calls:
		return &e.dynamic
	}
	return nil
}

// callWrites reports whether the code that instr runs may change v.
func (e *effects) callWrites(instr *ir.Instr, v *ir.Var) bool {
	i, tracked := e.index[v]
	callee := e.called(instr)
	return tracked && callee != nil && callee.written.Bit(i) == 1
}

// callTouches reports whether the code that instr runs may read or change v.
func (e *effects) callTouches(instr *ir.Instr, v *ir.Var) bool {
	i, tracked := e.index[v]
	callee := e.called(instr)
	return tracked && callee != nil && callee.touched.Bit(i) == 1
}

// releases reports whether instr is the end of the frame that holds v.
func releases(instr *ir.Instr, v *ir.Var) bool {
	return instr.Op.IsClose() && v.Captured && v.Region == instr.Op.Region
}

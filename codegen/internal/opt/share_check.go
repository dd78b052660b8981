package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// maxShared bounds the variables that a shared loop takes from around it.
const maxShared = 24

// sharer finds the loops that can be shared.
type sharer struct {
	program    *ir.Program
	effects    *effects
	footprints map[*ir.Func]*footprint
	stateless  map[*ir.Var]bool // system values that any Thread may use
}

// footprint is what some code does to the top level and to the world, leaving out the functions that it mentions.
type footprint struct {
	acts      bool
	dynamic   bool
	reads     []*ir.Var
	mentioned []*ir.Func
}

func (s *sharer) isGlobal(v *ir.Var) bool { return v.Captured && v.Region == s.program.Root }

func (s *sharer) footprintOf(b *ir.Block) *footprint {
	f := &footprint{}
	read := func(v *ir.Var) {
		if s.isGlobal(v) && v.Rep() == ir.Value && !slices.Contains(f.reads, v) {
			f.reads = append(f.reads, v)
		}
	}
	ir.Walk(b, func(stmt ir.Stmt) {
		if f.acts = f.acts || len(f.reads) > maxShared; !f.acts {
			ir.UsedVars(stmt, read)
		}
		instr, ok := stmt.(*ir.Instr)
		if !ok {
			return
		}
		f.dynamic = f.dynamic || instr.Op.Effect == ir.Calls
		layoutVars(instr, read)
		instr.Referenced(func(fn *ir.Func) { f.mentioned = append(f.mentioned, fn) })
		ir.SetVars(instr, func(v *ir.Var) {
			f.acts = f.acts || s.isGlobal(v)
			if instr.Op.Stateless && !v.Mutable {
				s.stateless[v] = true
			}
		})
		for _, arg := range instr.Args {
			f.acts = f.acts || arg.Move && s.isGlobal(arg.Var()) || arg.Rep() == ir.Script && !instr.Op.Stateless && instr.Op.Func == nil
		}
	})
	return f
}

// sharedLoop is a loop that can be shared.
type sharedLoop struct {
	*ir.Loop
	owner   *ir.Func
	around  *ir.Block
	results *ir.Var
	free    []*ir.Var   // what it reads of the function around it
	dealt   ir.Atom     // one of those, of which each round reads its own element; or Nothing
	shared  []ir.Atom   // every other value that it may read
	bodies  []*ir.Block // of all the code that it may run
	dynamic bool        // some of that calls a value
}

// consider is the loop as it is shared, or nil.
func (s *sharer) consider(loop *ir.Loop, before []ir.Stmt) *sharedLoop {
	if loop.Count == nil || loop.Down {
		return nil
	}
	l := &sharedLoop{Loop: loop, dealt: ir.Nothing{}}
	if !s.isSelfContained(l) || !startsEmpty(l.results, before) {
		return nil
	}
	globals, ok := s.reach(l)
	if !ok || len(l.free)+len(globals) > maxShared {
		return nil
	}
	for _, v := range slices.Concat(l.free, globals) {
		switch {
		case v.Rep() != ir.Value || s.stateless[v]:
		case l.dealt == ir.Nothing{} && !s.isGlobal(v) && l.deals(v):
			l.dealt = v
		default:
			l.shared = append(l.shared, v)
		}
	}
	return l
}

// isSelfContained reports whether the loop sets nothing outside but its results, and needs no
// frame but the top level's. It finds those results, and the variables that it reads.
func (s *sharer) isSelfContained(l *sharedLoop) bool {
	ok, own, inside := true, map[*ir.Var]bool{l.Index: true}, map[ir.Stmt]bool{}
	needsFrame := func(r *ir.Region) { ok = ok && (r == nil || r.Framed() == s.program.Root) }
	ir.Walk(l.Body, func(stmt ir.Stmt) {
		inside[stmt] = true
		instr, _ := stmt.(*ir.Instr)
		if jump, jumps := stmt.(*ir.Jump); jumps {
			ok = ok && (inside[jump.Block] || inside[jump.Loop])
		}
		collects := instr != nil && instr.Op.Collects && !own[instr.Args[0].Var()]
		if collects {
			ok = ok && instr.Hot && (l.results == nil || l.results == instr.Args[0].Var())
			l.results = instr.Args[0].Var()
		}
		ir.UsedVars(stmt, func(v *ir.Var) {
			if ok && !own[v] && !s.isGlobal(v) && !slices.Contains(l.free, v) && (!collects || v != l.results) {
				l.free = append(l.free, v)
				ok = len(l.free) <= maxShared && (v.Rep() <= ir.Int || v.Rep() == ir.Script)
			}
		})
		ir.SetVars(stmt, func(v *ir.Var) {
			ok = ok && !v.Captured && (instr == nil || !instr.Assigns || own[v] || v == l.results)
			own[v] = v != l.results
		})
		if instr != nil {
			ok = ok && instr.Op.Frame == nil
			needsFrame(sharedRegion(instr))
			if instr.Op.Func != nil {
				needsFrame(instr.Op.Func.Outer)
			}
		}
	})
	// The function gets a copy of each variable, which must stay true while it runs.
	ir.WalkInstrs(l.Body, func(instr *ir.Instr) {
		ok = ok && !slices.ContainsFunc(instr.Args, func(arg ir.Arg) bool { return arg.Move }) &&
			!slices.ContainsFunc(l.free, func(v *ir.Var) bool { return s.effects.callWrites(instr, v) })
	})
	return ok && l.results != nil && !l.results.Captured
}

// startsEmpty reports whether the results are made among stmts, and none is added there.
func startsEmpty(results *ir.Var, stmts []ir.Stmt) bool {
	for _, stmt := range slices.Backward(stmts) {
		if instr, ok := stmt.(*ir.Instr); !ok || instr.Result() == results {
			return ok && !instr.Assigns
		}
	}
	return false
}

// reach finds all the code that the loop may run, and returns the top-level variables that
// this reads. It reports false if any of it acts.
func (s *sharer) reach(l *sharedLoop) (globals []*ir.Var, ok bool) {
	l.bodies = []*ir.Block{l.Body}
	seen := map[*ir.Func]bool{}
	for pending := []*footprint{s.footprintOf(l.Body)}; len(pending) > 0; pending = pending[1:] {
		if pending[0].acts || len(globals) > maxShared {
			return nil, false
		}
		l.dynamic = l.dynamic || pending[0].dynamic
		for _, v := range pending[0].reads {
			if !slices.Contains(globals, v) {
				globals = append(globals, v)
			}
		}
		for _, fn := range pending[0].mentioned {
			if !seen[fn] && fn.Convention != ir.Kernel {
				seen[fn], pending, l.bodies = true, append(pending, s.footprints[fn]), append(l.bodies, fn.Body)
			}
		}
	}
	return globals, true
}

// deals reports whether the loop's only use of v is to take the element at its index.
func (l *sharedLoop) deals(v *ir.Var) bool {
	only := true
	ir.Walk(l.Body, func(stmt ir.Stmt) {
		ir.UsedVars(stmt, func(used *ir.Var) {
			instr, _ := stmt.(*ir.Instr)
			only = only && (used != v || instr != nil && instr.Op.Indexes && instr.Args[0].Var() == v && instr.Args[1].Var() == l.Index)
		})
	})
	return only
}

package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

var (
	opMayShare       = &ir.Op{Package: ir.PkgFast, Name: "MayShare", Thread: true, Effect: ir.Fails, Result: ir.Bool, Params: []ir.Mode{ir.AsInt}}
	opCheckInterrupt = &ir.Op{Form: ir.OnThread, Name: "CheckInterrupt", Effect: ir.Fails}
)

// maxShared bounds the variables that a shared loop takes from around it.
const maxShared = 24

// share moves each loop of Each, Table, Cells or Rank that changes nothing outside into a function of a
// range of its rounds. The runtime times the first rounds, and may give the rest to all cores.
//
// A dynamic call is no obstacle: the runtime shares no loop that is given a block, so the
// callee can only be a primitive or code that the loop itself mentions.
func share(p *ir.Program) {
	s := &sharer{program: p, effects: findEffects(p), footprints: map[*ir.Func]*footprint{}, stateless: map[*ir.Var]bool{}}
	for _, fn := range p.Funcs {
		s.footprints[fn] = s.footprintOf(fn.Body)
	}
	var loops []*sharedLoop
	eachBlock(p, func(fn *ir.Func, b *ir.Block) {
		for i, stmt := range b.Stmts {
			if loop, ok := stmt.(*ir.Loop); ok && fn.Convention != ir.Kernel {
				if shared := s.consider(loop, b.Stmts[:i]); shared != nil {
					shared.owner, shared.around = fn, b
					loops = append(loops, shared)
				}
			}
		}
	})
	// An inner loop is reached only through the function that it moves to, so checks go in first.
	checked := map[*ir.Block]bool{}
	for _, loop := range loops {
		for _, body := range loop.bodies {
			checkInterrupts(body, checked)
		}
	}
	for number, loop := range loops {
		loop.outline(p, number)
	}
}

type sharer struct {
	program    *ir.Program
	effects    *effects
	footprints map[*ir.Func]*footprint
	stateless  map[*ir.Var]bool // system values that any Thread may use
}

// footprint is what some code does to the top level and to the world, leaving out the functions that it mentions.
type footprint struct {
	acts      bool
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
			only = only && (used != v || instr != nil && instr.Op.Indexes && instr.Args[1].Var() == l.Index)
		})
	})
	return only
}

// checkInterrupts lets the runtime stop each loop that has no bound.
func checkInterrupts(b *ir.Block, checked map[*ir.Block]bool) {
	if checked[b] {
		return
	}
	checked[b] = true
	for _, stmt := range b.Stmts {
		if loop, ok := stmt.(*ir.Loop); ok && loop.Count == nil && !checked[loop.Body] {
			loop.Body.Stmts = slices.Insert(loop.Body.Stmts, 0, ir.Stmt(ir.NewInstr(nil, opCheckInterrupt)))
		}
		for _, child := range ir.Children(stmt) {
			checkInterrupts(child, checked)
		}
	}
}

// outline moves the loop to a function of its own, and calls that in its place.
func (l *sharedLoop) outline(p *ir.Program, number int) {
	rep := l.results.Rep()
	results := p.NewVarAs(l.results.Name, types.Never, rep, nil)
	lo, hi := p.NewVarAs("lo", types.Integer, ir.Int, nil), p.NewVarAs("hi", types.Integer, ir.Int, nil)
	results.Mutable = true
	fn := &ir.Func{
		Name: "each", SourceName: l.owner.SourceName, Site: l.Site, Outer: p.Root,
		Params: []*ir.Var{results, lo, hi}, Results: []ir.Rep{rep},
	}
	args, params := []ir.Atom{l.results, ir.Number(0), l.Count}, map[*ir.Var]*ir.Var{l.results: results}
	for _, v := range l.free {
		params[v] = p.NewVarAs(v.Name, v.Type(), v.Rep(), nil)
		params[v].Borrowed = true
		fn.Params, args = append(fn.Params, params[v]), append(args, v)
	}
	all, mayShare := p.NewVarAs("", types.Never, rep, nil), p.NewVar("", types.Boolean, nil)
	loopNumber := ir.Number(number)
	opShareEach := ir.Runtime(ir.PkgFast, "ShareEach", ir.Fails, ir.AsInt, ir.AsInt, ir.Mode{Rep: rep}, ir.AsRaw, ir.Borrowed)
	opShareEach.Result = rep
	l.From, l.Count = lo, hi
	fn.Body = &ir.Block{Stmts: []ir.Stmt{
		ir.NewInstr(mayShare, opMayShare, loopNumber, hi),
		ir.If(mayShare, []ir.Stmt{
			ir.NewInstr(all, opShareEach, append([]ir.Atom{loopNumber, hi, results, ir.PartOf{Func: fn}, l.dealt}, l.shared...)...),
			&ir.Jump{Results: ir.Args(all)},
		}, nil),
		l.Loop,
		&ir.Jump{Results: ir.Args(results)},
	}}
	rename(fn.Body, params)
	p.Funcs = append(p.Funcs, fn)
	call := ir.NewInstr(l.results, ir.CallOf(fn), args...)
	call.Assigns = true
	l.around.Stmts[slices.Index(l.around.Stmts, ir.Stmt(l.Loop))] = call
	p.Note(l.Site, "cores", ir.Shared, "if it runs long enough")
}

func rename(b *ir.Block, renamed map[*ir.Var]*ir.Var) {
	ir.Walk(b, func(stmt ir.Stmt) {
		ir.Uses(stmt, func(atom *ir.Atom) {
			if v, ok := (*atom).(*ir.Var); ok && renamed[v] != nil {
				*atom = renamed[v]
			}
		})
		if instr, ok := stmt.(*ir.Instr); ok && renamed[instr.Result()] != nil {
			instr.Dst = []*ir.Var{renamed[instr.Result()]}
		}
	})
}

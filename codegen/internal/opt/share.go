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
	condition := "if it runs long enough"
	if l.dynamic {
		condition += ", and is given no block"
	}
	p.Note(l.Site, "cores", ir.Shared, condition)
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

package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// keep leaves a frame on the stack until a closure or namespace needs it, where that happens
// on some paths only. The frame then moves to the heap, which is safe while the function that
// opened it holds the only pointers to it.
func keep(p *ir.Program) {
	leaking := leakingFuncs(p)
	for _, fn := range p.Funcs {
		k := &keeper{leaking: leaking, uses: map[*ir.Region]*frameUse{}}
		k.survey(fn.Body, 0)
		for _, r := range k.opened {
			use := k.uses[r]
			r.Escapes = r.Escapes && (use.shared || use.pinned)
			up := r.Parent.Framed()
			r.Moves = len(r.Captured) > 0 && use.shared && !use.pinned && (!use.always || up.Moves && k.uses[up] != nil)
		}
		ir.WalkBlocks(fn.Body, k.insertKeeps)
	}
}

// sharedRegion is the region whose frames instr hands to a closure or a namespace, or nil.
func sharedRegion(instr *ir.Instr) *ir.Region {
	switch {
	case instr.Op.Code != nil:
		return instr.Op.Code.Region
	case instr.Op.Layout != nil:
		return instr.Op.Layout.Region
	}
	return nil
}

// leakingFuncs is the functions that can hand out the frames around them.
func leakingFuncs(p *ir.Program) map[*ir.Func]bool {
	leaking, callers := map[*ir.Func]bool{}, map[*ir.Func][]*ir.Func{}
	var pending []*ir.Func
	for _, fn := range p.Funcs {
		ir.WalkInstrs(fn.Body, func(instr *ir.Instr) {
			if sharedRegion(instr) != nil {
				pending = append(pending, fn)
			}
			// A callee can hand out nothing of its caller's if it sees only the root.
			if callee := instr.Op.Func; callee != nil && callee.Outer.Framed() != p.Root {
				callers[callee] = append(callers[callee], fn)
			}
		})
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if fn := pending[0]; !leaking[fn] {
			leaking[fn] = true
			pending = append(pending, callers[fn]...)
		}
	}
	return leaking
}

// frameUse is what a function does with a region that it opens.
type frameUse struct {
	depth  int  // of the branches around its opening
	shared bool // with a closure or namespace that is made here
	always bool // on a path with no further branch
	pinned bool // another function may share it
}

type keeper struct {
	leaking map[*ir.Func]bool
	opened  []*ir.Region // outermost first
	uses    map[*ir.Region]*frameUse
}

func (k *keeper) survey(b *ir.Block, depth int) {
	for _, s := range b.Stmts {
		if instr, ok := s.(*ir.Instr); ok {
			k.note(instr, depth)
		}
		inner := depth
		if _, branches := s.(*ir.Branch); branches {
			inner++
		}
		for _, child := range ir.Children(s) {
			k.survey(child, inner)
		}
	}
}

func (k *keeper) note(instr *ir.Instr, depth int) {
	op := instr.Op
	if op.Region != nil && !op.IsClose() {
		k.opened, k.uses[op.Region] = append(k.opened, op.Region), &frameUse{depth: depth}
	}
	for r := sharedRegion(instr); k.uses[r] != nil; r = r.Parent {
		use := k.uses[r]
		use.shared, use.always = true, use.always || use.depth == depth
	}
	if k.leaking[op.Func] {
		for r := op.Func.Outer; k.uses[r] != nil; r = r.Parent {
			k.uses[r].pinned = true
		}
	}
}

// insertKeeps moves the frames, outermost first, ahead of the first instruction in b that shares them.
func (k *keeper) insertKeeps(b *ir.Block) {
	kept := map[*ir.Region]bool{}
	for i := 0; i < len(b.Stmts); i++ {
		instr, ok := b.Stmts[i].(*ir.Instr)
		if !ok {
			continue
		}
		for r, at := sharedRegion(instr), i; k.uses[r] != nil; r = r.Parent {
			if r.Moves && !kept[r] {
				kept[r], b.Stmts = true, slices.Insert(b.Stmts, at, ir.Stmt(ir.NewInstr(nil, ir.Keep(r))))
				i++
			}
		}
	}
}

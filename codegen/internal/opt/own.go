package opt

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// own places every change to a reference count. A local variable that may hold an array
// owns one reference from where it is set to its last use on each path. That use takes the
// reference if it consumes; otherwise a release follows. Every other consuming use retains.
// A captured variable's reference belongs to its frame.
func own(p *ir.Program) {
	for _, fn := range p.Funcs {
		o := &owner{program: p, targets: map[ir.Stmt]varSet{}, editing: true}
		live := o.block(fn.Body, varSet{})
		params := varSet{}
		for _, param := range fn.Params {
			params.add(param)
		}
		releaseAtStart(fn.Body, params, live)
	}
}

// varSet holds owning variables.
type varSet map[*ir.Var]bool

func owns(v *ir.Var) bool { return v.Counted() && !v.Captured && !v.Borrowed }

func (s varSet) add(v *ir.Var) {
	if owns(v) {
		s[v] = true
	}
}

// owner works backwards through a function, from what is live after a statement to
// what is live before it.
type owner struct {
	program *ir.Program
	targets map[ir.Stmt]varSet // what is live where a jump to a block or loop lands
	editing bool
}

func release(v *ir.Var) ir.Stmt { return ir.NewInstr(nil, ir.Release, v) }

func releasesOf(held, needed varSet, numbers []*ir.Var) []ir.Stmt {
	var stmts []ir.Stmt
	for _, v := range slices.SortedFunc(maps.Keys(held), func(a, b *ir.Var) int { return cmp.Compare(a.ID, b.ID) }) {
		if !needed[v] && !slices.Contains(numbers, v) {
			stmts = append(stmts, release(v))
		}
	}
	return stmts
}

func releaseAtStart(b *ir.Block, held, needed varSet) {
	if n := len(b.Stmts); n > 0 && n <= 2 && raises(b.Stmts[n-1]) {
		return
	}
	b.Stmts = append(releasesOf(held, needed, b.Numbers), b.Stmts...)
}

func raises(s ir.Stmt) bool {
	instr, ok := s.(*ir.Instr)
	return ok && instr.Op.Raises
}

// block consumes live.
func (o *owner) block(b *ir.Block, live varSet) varSet {
	var reversed []ir.Stmt
	for _, s := range slices.Backward(b.Stmts) {
		var after []ir.Stmt
		switch s := s.(type) {
		case *ir.Instr:
			after = o.instr(s, live, b.Numbers)
		case *ir.Block:
			o.targets[s] = maps.Clone(live)
			live = o.block(s, live)
		case *ir.Branch:
			live = o.branch(s, live)
		case *ir.Loop:
			live, after = o.loop(s, live)
		case *ir.Jump:
			live = o.jump(s)
		}
		slices.Reverse(after)
		reversed = append(append(reversed, after...), s)
	}
	if o.editing {
		slices.Reverse(reversed)
		b.Stmts = reversed
	}
	return live
}

func (o *owner) instr(instr *ir.Instr, live varSet, numbers []*ir.Var) (after []ir.Stmt) {
	if instr.Op.Raises {
		clear(live)
	}
	ir.SetVars(instr, func(v *ir.Var) {
		if owns(v) && !live[v] && instr.Op != ir.Declare && (instr.Op != ir.Copy || instr.Args[0].Var() != nil) {
			after = append(after, release(v))
		}
		delete(live, v)
	})
	for i, arg := range slices.Backward(instr.Args) {
		v := arg.Var()
		if v == nil || !v.Counted() {
			continue
		}
		last := owns(v) && !live[v]
		if last && borrows(instr, v) {
			if last = false; !instr.Op.Raises && !slices.Contains(numbers, v) {
				after = append(after, release(v))
			}
		}
		instr.Args[i].Retain = instr.Mode(i).Consumed && !last && !arg.Move
		live.add(v)
	}
	if instr.Op.InPlace > 0 && o.editing {
		o.noteUpdate(instr)
	}
	if instr.Op.IsClose() {
		after = append(after, o.releaseFrame(instr.Op.Region)...)
	}
	return after
}

// releaseFrame gives up what a frame holds, unless something may still see it.
func (o *owner) releaseFrame(region *ir.Region) (releases []ir.Stmt) {
	for _, v := range region.Captured {
		if v.Counted() {
			releases = append(releases, release(v))
		}
	}
	switch {
	case !region.Escapes:
		return releases
	case !region.Moves || releases == nil:
		return nil
	}
	unmoved := o.program.NewVar("", types.Boolean, nil)
	return []ir.Stmt{ir.NewInstr(unmoved, ir.Unmoved(region)), ir.If(unmoved, releases, nil)}
}

func (o *owner) noteUpdate(update *ir.Instr) {
	switch arg := update.Args[update.Op.InPlace-1]; {
	case arg.Var() == nil || arg.Var().Name == "":
	case arg.Retain:
		o.program.Note(update.Site, "update", ir.General, fmt.Sprintf("`%s` is still needed afterwards, so it is copied", arg.Var().Name))
	default:
		o.program.Note(update.Site, "update", ir.InPlace, "")
	}
}

func (o *owner) branch(branch *ir.Branch, after varSet) varSet {
	before, needs := varSet{}, make([]varSet, len(branch.Arms))
	for i, arm := range branch.Arms {
		needs[i] = o.block(arm, maps.Clone(after))
		maps.Copy(before, needs[i])
	}
	for i, arm := range branch.Arms {
		if o.editing {
			releaseAtStart(arm, before, needs[i])
		}
	}
	return before
}

// loop finds what is live at the head of a loop by a first walk that ignores the way
// back: whatever that way needs, the first round needs too.
func (o *owner) loop(loop *ir.Loop, after varSet) (varSet, []ir.Stmt) {
	editing := o.editing
	o.editing, o.targets[loop] = false, varSet{}
	head := o.block(loop.Body, varSet{})
	if loop.Count != nil {
		maps.Copy(head, after)
	}
	if o.editing = editing; !editing {
		return head, nil
	}
	o.targets[loop] = head
	releaseAtStart(loop.Body, head, o.block(loop.Body, maps.Clone(head)))
	if loop.Count == nil {
		return maps.Clone(head), nil
	}
	return maps.Clone(head), releasesOf(head, after, nil)
}

func (o *owner) jump(jump *ir.Jump) varSet {
	switch {
	case jump.Block != nil:
		return maps.Clone(o.targets[jump.Block])
	case jump.Loop != nil:
		return maps.Clone(o.targets[jump.Loop])
	}
	live := varSet{}
	for i, result := range slices.Backward(jump.Results) {
		if v := result.Var(); v != nil && v.Counted() {
			jump.Results[i].Retain = !owns(v) || live[v]
			live.add(v)
		}
	}
	return live
}

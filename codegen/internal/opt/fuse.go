package opt

import (
	"slices"
	"strings"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

const (
	maxGroup = 32
	// maxSkipped bounds the statements that a group's members move past.
	maxSkipped = 32
)

// fuse finds groups of array operations that feed only each other. Where the arguments may
// be numbers, a group gets one guard and scalar code. Where they may be arrays it becomes a
// chain, which the runtime applies to one cache-sized block of rows at a time.
func fuse(p *ir.Program) {
	uses := useCounts(p)
	type original struct {
		fn    *ir.Func
		block *ir.Block
	}
	var blocks []original
	eachBlock(p, func(fn *ir.Func, b *ir.Block) { blocks = append(blocks, original{fn, b}) })
	for _, b := range blocks {
		var reversed []ir.Stmt
		stmts := b.block.Stmts
		ranges := rangesIn(stmts)
		for j, s := range slices.Backward(stmts) {
			if root, ok := s.(*ir.Instr); ok && isRoot(root) && (uses[root.Result()] > 0 || root.Result().Captured) {
				g := gather(root, stmts[:j], uses)
				g.takeRanges(ranges, uses)
				for _, made := range slices.Backward(g.rewrite(p, b.fn)) {
					reversed = append(reversed, made)
				}
			} else if s != nil {
				reversed = append(reversed, s)
			}
		}
		slices.Reverse(reversed)
		b.block.Stmts = reversed
	}
}

func isRoot(instr *ir.Instr) bool {
	pattern := instr.Op.Pattern
	return instr.Result() != nil && (instr.Op == ir.Truth || pattern != ir.Opaque && pattern != ir.Ravel && pattern != ir.Counting)
}

// group is operations in their order, of which only the last has a result that is used outside.
type group struct {
	members []*ir.Instr
	// ranges makes the inputs that are ↕n and have no other use.
	ranges map[ir.Atom]*ir.Instr
}

// gather takes out of before the operations that can join root. They move down to it,
// past instructions that neither fail nor change anything, so errors keep their order.
func gather(root *ir.Instr, before []ir.Stmt, uses map[*ir.Var]int) *group {
	g := &group{members: []*ir.Instr{root}}
	fed := map[*ir.Var]int{} // uses by members that can take a block of rows
	feed := func(member *ir.Instr) {
		for i, arg := range member.Args {
			if v := arg.Var(); v != nil && takesBlocks(member, i) {
				fed[v]++
			}
		}
	}
	feed(root)
	skipped := 0
	for i := len(before) - 1; i >= 0 && skipped < maxSkipped && len(g.members) < maxGroup; i-- {
		instr, ok := before[i].(*ir.Instr)
		if !ok {
			break
		}
		if v := instr.Result(); v != nil && !v.Captured && fed[v] > 0 && fed[v] == uses[v] && g.accepts(instr) {
			g.members, before[i] = slices.Insert(g.members, 0, instr), nil
			feed(instr)
			continue
		}
		if !isQuiet(instr) {
			break
		}
		skipped++
	}
	return g
}

func rangesIn(stmts []ir.Stmt) map[*ir.Var]*ir.Instr {
	ranges := map[*ir.Var]*ir.Instr{}
	for _, s := range stmts {
		if instr, ok := s.(*ir.Instr); ok && instr.Op.Pattern == ir.Counting && instr.Result() != nil && !instr.Result().Captured {
			ranges[instr.Result()] = instr
		}
	}
	return ranges
}

func (g *group) takeRanges(ranges map[*ir.Var]*ir.Instr, uses map[*ir.Var]int) {
	g.ranges = map[ir.Atom]*ir.Instr{}
	fed := map[*ir.Var]int{}
	for _, member := range g.members {
		for i, arg := range member.Args {
			if v := arg.Var(); ranges[v] != nil && roleOf(member, i) == rowWise && member.Op.Pattern != ir.Shifting {
				if fed[v]++; fed[v] == uses[v] {
					g.ranges[v] = ranges[v]
				}
			}
		}
	}
}

func isQuiet(instr *ir.Instr) bool {
	return instr.Op.Effect == ir.Pure && !instr.Assigns && instr.Op.Region == nil &&
		!slices.ContainsFunc(instr.Args, func(arg ir.Arg) bool { return arg.Move })
}

func (g *group) root() *ir.Instr { return g.members[len(g.members)-1] }

func (g *group) has(test func(*ir.Instr) bool) bool { return slices.ContainsFunc(g.members, test) }

func isScan(instr *ir.Instr) bool { return instr.Op.Pattern == ir.Scanning }

// isHeavy reports whether an operation takes far longer than reading and writing its arrays.
func isHeavy(instr *ir.Instr) bool {
	op := instr.Op
	return op.Pattern == ir.Mapping || op.Pattern == ir.Outer || op.Pattern == ir.Pervasive && strings.ContainsRune("÷⋆√|", op.Glyph)
}

func (g *group) accepts(instr *ir.Instr) bool {
	switch pattern := instr.Op.Pattern; {
	case pattern == ir.Opaque || pattern == ir.Counting || reducers[pattern] != nil:
		return false
	case pattern == ir.Scanning && g.has(isHeavy), isHeavy(instr) && g.has(isScan):
		// A scan keeps its chain on one core.
		return false
	case g.root().Op == ir.Truth && pattern != ir.Pervasive:
		return false
	case pattern == ir.Ravel && (len(g.members) > 1 || g.root().Op.Pattern != ir.Folding):
		return false
	}
	return len(inputsOf(append([]*ir.Instr{instr}, g.members...))) <= ir.MaxChainInputs
}

func (g *group) rewrite(p *ir.Program, fn *ir.Func) []ir.Stmt {
	if stmts := g.onAtom(p); stmts != nil {
		return stmts
	}
	if guarded := g.guards(); guarded != nil {
		return g.behindGuards(p, fn, guarded)
	}
	return g.onArrays(p, fn, g.root().Result())
}

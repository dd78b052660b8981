package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// firstOf names the function that gives just the first element of a primitive's result.
var firstOf = []struct {
	primitive rune
	args      int
	name      string
}{
	{'/', 1, "FirstOne"}, {'⍋', 1, "FirstLeast"}, {'⍒', 1, "FirstGreatest"}, {'⌽', 1, "Last"},
	{'⊐', 2, "FirstIndex"}, {'∊', 2, "FirstMember"},
}

// mergePairs offers merge each instruction whose one argument comes straight from the one
// before it and has no other use. If merge agrees, it has made the producer do both.
func mergePairs(p *ir.Program, merge func(producer, consumer *ir.Instr) bool) {
	uses := useCounts(p)
	eachBlock(p, func(_ *ir.Func, b *ir.Block) {
		for j := len(b.Stmts) - 1; j > 0; j-- {
			consumer, _ := b.Stmts[j].(*ir.Instr)
			producer, _ := b.Stmts[j-1].(*ir.Instr)
			if consumer == nil || producer == nil || len(consumer.Args) != 1 {
				continue
			}
			if v := producer.Result(); v != nil && v == consumer.Args[0].Var() && uses[v] == 1 && !v.Captured && merge(producer, consumer) {
				producer.Dst, b.Stmts = consumer.Dst, slices.Delete(b.Stmts, j, j+1)
			}
		}
	})
}

// firsts computes only the first element of an array, where First is all that uses it.
func firsts(p *ir.Program) {
	mergePairs(p, func(producer, first *ir.Instr) bool {
		for _, form := range firstOf {
			if first.Op == ir.First && producer.Applies(form.primitive, form.args) {
				producer.Op = ir.Runtime(ir.PkgFast, form.name, ir.Fails, ir.Borrowed)
				p.Note(first.Site, "First", ir.Fused, "")
				return true
			}
		}
		return false
	})
}

// joins makes ∾F¨x append each result as it comes, rather than keep them all.
func joins(p *ir.Program) {
	joining := map[*ir.Var]bool{}
	mergePairs(p, func(each, join *ir.Instr) bool {
		switch {
		case !join.Applies('∾', 1):
			return false
		case each.Op.Joined != nil:
			each.Op, each.Site, joining[each.Args[0].Var()] = each.Op.Joined, join.Site, true
		case each.Applies('¨', 2):
			each.Args = slices.Insert(each.Args, 1, ir.Arg{Atom: ir.Nothing{}})
			fallthrough
		case each.Applies('¨', 3):
			each.Op = ir.Runtime(ir.PkgFast, "JoinEachOf", each.Op.Effect, ir.Borrowed, ir.Owned)
		default:
			return false
		}
		p.Note(join.Site, "Join", ir.Fused, "")
		return true
	})
	for _, fn := range p.Funcs {
		ir.WalkInstrs(fn.Body, func(instr *ir.Instr) {
			if instr.Assigns && joining[instr.Result()] && instr.Op.Joined != nil {
				instr.Op = instr.Op.Joined
			}
		})
	}
}

var opDeduplicateBy = ir.Runtime(ir.PkgFast, "DeduplicateBy", ir.Fails, ir.Owned)

// reuseClasses gets ⍷x from an earlier ⊐x, which has already done the searching.
func reuseClasses(p *ir.Program) {
	eachBlock(p, func(_ *ir.Func, b *ir.Block) {
		classes := map[*ir.Var]*ir.Var{}
		for _, s := range b.Stmts {
			instr, ok := s.(*ir.Instr)
			if !ok || len(instr.Args) != 1 || instr.Args[0].Var() == nil || instr.Args[0].Var().Mutable {
				continue
			}
			switch x := instr.Args[0].Var(); {
			case instr.Applies('⊐', 1):
				classes[x] = instr.Result()
			case instr.Applies('⍷', 1) && classes[x] != nil:
				instr.Op, instr.Args = opDeduplicateBy, ir.Args(classes[x], x)
			}
		}
	})
}

package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
)

// firstOf names, for each primitive, the function that gives just the first element of its result.
var firstOf = map[string]string{
	"Indices": "FirstOne", "GradeUp": "FirstLeast", "GradeDown": "FirstGreatest", "Reverse": "Last",
	"IndexOf": "FirstIndex", "MemberOf": "FirstMember",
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
		name := firstOf[producer.Op.Name]
		if first.Op != ir.First || name == "" {
			return false
		}
		producer.Op = ir.Runtime(ir.PkgFast, name, ir.Fails, ir.Borrowed)
		p.Note(first.Site, "First", ir.Fused, "")
		return true
	})
}

// joinOf names, for each way to finish a Collector, the one that also joins its results.
var joinOf = map[string]string{"AsEach": "JoinEach", "AsRange": "JoinRange", "AsPairs": "JoinPairs"}

// joins makes ∾F¨x append each result as it comes, rather than keep them all.
func joins(p *ir.Program) {
	joining := map[*ir.Var]bool{}
	rename := func(instr *ir.Instr, name string, effect ir.Effect) {
		op := *instr.Op
		op.Name, op.Effect = name, effect
		instr.Op = &op
	}
	mergePairs(p, func(finish, join *ir.Instr) bool {
		name := joinOf[finish.Op.Name]
		if name == "" || join.Op.Package != ir.PkgStructure || join.Op.Name != "Join" {
			return false
		}
		rename(finish, name, ir.Fails)
		finish.Site, joining[finish.Args[0].Var()] = join.Site, true
		p.Note(join.Site, "Join", ir.Fused, "")
		return true
	})
	for _, fn := range p.Funcs {
		ir.WalkInstrs(fn.Body, func(instr *ir.Instr) {
			if instr.Assigns && joining[instr.Result()] && instr.Op.Name == "Add" {
				rename(instr, "AddPiece", ir.Pure)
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
			if !ok || instr.Op.Package != ir.PkgSearch || instr.Args[0].Var() == nil || instr.Args[0].Var().Mutable {
				continue
			}
			switch x := instr.Args[0].Var(); {
			case instr.Op.Name == "Classify":
				classes[x] = instr.Result()
			case instr.Op.Name == "Deduplicate" && classes[x] != nil:
				instr.Op, instr.Args = opDeduplicateBy, ir.Args(classes[x], x)
			}
		}
	})
}

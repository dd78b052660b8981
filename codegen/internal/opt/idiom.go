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

// firsts computes only the first element of an array, where First is all that uses it.
func firsts(p *ir.Program) {
	uses := useCounts(p)
	eachBlock(p, func(_ *ir.Func, b *ir.Block) {
		for j := len(b.Stmts) - 1; j > 0; j-- {
			first, _ := b.Stmts[j].(*ir.Instr)
			producer, _ := b.Stmts[j-1].(*ir.Instr)
			if first == nil || producer == nil || first.Op != ir.First || firstOf[producer.Op.Name] == "" {
				continue
			}
			if v := producer.Result(); v != nil && v == first.Args[0].Var() && uses[v] == 1 && !v.Captured {
				producer.Op, producer.Dst = ir.Runtime(ir.PkgFast, firstOf[producer.Op.Name], ir.Fails, ir.Borrowed), first.Dst
				b.Stmts = slices.Delete(b.Stmts, j, j+1)
				p.Note(first.Site, "First", ir.Fused, "")
			}
		}
	})
}

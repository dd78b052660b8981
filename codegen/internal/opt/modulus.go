package opt

import (
	"math"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

var (
	opIsNatural = ir.Helper(ir.PkgFast, "IsNatural", ir.Bool, ir.Pure, ir.AsFloat)
	opRemainder = ir.Helper(ir.PkgFast, "Remainder", ir.Float, ir.Pure, ir.AsInt, ir.AsFloat)
)

// modulus gives n|x an integer path for a constant n, which Go does without dividing.
func modulus(p *ir.Program) {
	eachBlock(p, func(_ *ir.Func, b *ir.Block) {
		var rewritten []ir.Stmt
		for _, s := range b.Stmts {
			instr, ok := s.(*ir.Instr)
			if !ok || instr.Op != ir.Modulus || !instr.Hot || !isDivisor(instr.Args[0].Atom) {
				rewritten = append(rewritten, s)
				continue
			}
			n, x, result := instr.Args[0].Atom, instr.Args[1].Atom, instr.Result()
			natural := p.NewVar("", types.Boolean, result.Region)
			quick := derived(instr, result, opRemainder, n, x)
			quick.Assigns, instr.Assigns = true, true
			rewritten = append(rewritten, ir.NewInstr(result, ir.Declare), derived(instr, natural, opIsNatural, x),
				ir.If(natural, []ir.Stmt{quick}, []ir.Stmt{instr}))
		}
		b.Stmts = rewritten
	})
}

func isDivisor(atom ir.Atom) bool {
	n, constant := atom.(ir.Number)
	return constant && n >= 1 && n <= math.MaxInt32 && n == ir.Number(int32(n))
}

package opt

import (
	"slices"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// products makes a product and the sum that takes it one pass, inside chains.
func products(p *ir.Program) {
	uses := useCounts(p)
	for _, fn := range p.Funcs {
		b := fn.Body
		for j := len(b.Stmts) - 1; j > 0 && fn.Convention == ir.Chain; j-- {
			sum, _ := b.Stmts[j].(*ir.Instr)
			product, _ := b.Stmts[j-1].(*ir.Instr)
			if !isDyad(sum, '+') || !isDyad(product, '×') || uses[product.Result()] != 1 {
				continue
			}
			side := slices.IndexFunc(sum.Args, func(arg ir.Arg) bool { return arg.Var() == product.Result() })
			if side < 0 || !mayBeFloats(sum.Args[1-side].Type()) || !isSureProduct(product) {
				continue
			}
			sum.Op = ir.Runtime(ir.PkgArith, [...]string{"ProductAdd", "AddProduct"}[side], ir.Fails, ir.Owned)
			sum.Args = append([]ir.Arg{sum.Args[1-side]}, product.Args...)
			b.Stmts = slices.Delete(b.Stmts, j-1, j)
		}
	}
}

func isDyad(instr *ir.Instr, glyph rune) bool {
	return instr != nil && instr.Op.Pattern == ir.Pervasive && instr.Op.Glyph == glyph && len(instr.Args) == 2
}

func mayBeFloats(t *types.Type) bool {
	return t.May(types.Arrays) && t.Elem().May(types.Numbers&^types.Integers)
}

// isSureProduct reports whether a product is of floats, and of shapes that are sure to agree.
// The merged operation has the sum's place, so the product must be unable to fail.
func isSureProduct(product *ir.Instr) bool {
	w, x := product.Args[0], product.Args[1]
	return mayBeFloats(product.Result().Type()) && w.Type().Elem().Is(types.Numbers) && x.Type().Elem().Is(types.Numbers) &&
		(w.Atom == x.Atom || !w.Type().May(types.Arrays) || !x.Type().May(types.Arrays))
}

package opt

import (
	"slices"
	"strings"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
)

// Bounds on a formula, within which arith.Formula has room.
const (
	maxFormulaOps    = 10 // each takes three steps at most
	maxFormulaArrays = 6  // each takes two steps to convert
)

var (
	opFormula   = ir.Runtime(ir.PkgArith, "Formula", ir.Fails, ir.AsRaw, ir.Borrowed)
	opIsNothing = ir.Query("IsNothing", ir.Bool, ir.Borrowed)
)

// formulas offers each run of float arithmetic in a chain to arith.Formula, which does it in
// one pass. The separate functions remain for arguments that it declines.
func formulas(p *ir.Program) {
	uses := useCounts(p)
	for _, fn := range p.Funcs {
		if fn.Convention != ir.Chain {
			continue
		}
		b := fn.Body
		for end := len(b.Stmts); end > 0; end-- {
			run := formulaEndingAt(b.Stmts[:end], uses)
			if len(run) < 2 || !slices.ContainsFunc(run, mayMeetFloats) {
				continue
			}
			start := end - len(run)
			b.Stmts = slices.Replace(b.Stmts, start, end, offerFormula(p, run, uses, b.Stmts[end:])...)
			end = start + 1
		}
	}
}

// formulaEndingAt is the longest run at the end of stmts from which only the last result is used.
func formulaEndingAt(stmts []ir.Stmt, uses map[*ir.Var]int) (run []*ir.Instr) {
	inside := map[*ir.Var]int{}
	for _, s := range slices.Backward(stmts) {
		instr, ok := s.(*ir.Instr)
		if !ok || termOf(instr).glyph == 0 || len(run) == maxFormulaOps || len(run) > 0 && inside[instr.Result()] != uses[instr.Result()] {
			break
		}
		delete(inside, instr.Result())
		for _, arg := range instr.Args {
			if v := arg.Var(); v != nil {
				inside[v]++
			}
		}
		if len(inside) > maxFormulaArrays {
			break
		}
		run = slices.Insert(run, 0, instr)
	}
	return run
}

func isOneFormula(members []*ir.Instr) bool {
	return len(members) <= maxFormulaOps && slices.ContainsFunc(members, mayMeetFloats) &&
		!slices.ContainsFunc(members, func(member *ir.Instr) bool { return termOf(member).glyph == 0 })
}

func mayMeetFloats(instr *ir.Instr) bool {
	fractional := func(t *types.Type) bool { return t.Elem().May(types.Numbers &^ types.Integers) }
	return fractional(instr.Result().Type()) || slices.ContainsFunc(instr.Args, func(arg ir.Arg) bool { return fractional(arg.Type()) })
}

// term is a function that a formula has. w is nil for a monad.
type term struct {
	glyph rune
	w, x  ir.Atom
}

// termOf is instr as a term, which has no glyph if there is none.
func termOf(instr *ir.Instr) term {
	if instr.Op.Pattern != ir.Pervasive || !instr.Hot || !instr.Result().Type().May(types.Arrays) {
		return term{}
	}
	onBits := true
	for _, arg := range instr.Args {
		if _, number := arg.Atom.(ir.Number); !number && arg.Var() == nil || !arg.Type().Elem().May(types.Numbers) {
			return term{}
		}
		onBits = onBits && arg.Type().Elem().Is(types.Booleans)
	}
	switch glyph, x := instr.Op.Glyph, instr.Args[len(instr.Args)-1].Atom; {
	case onBits:
	case len(instr.Args) == 2:
		return dyadicTerm(glyph, instr.Args[0].Atom, x)
	case glyph == '-':
		return term{'-', ir.Number(0), x}
	case glyph == '¬':
		return term{'-', ir.Number(1), x}
	case glyph == '÷':
		return term{'÷', ir.Number(1), x}
	case strings.ContainsRune("|√⌊⌈", glyph):
		return term{glyph, nil, x}
	}
	return term{}
}

func dyadicTerm(glyph rune, w, x ir.Atom) term {
	switch {
	case glyph == '⋆' && x == ir.Number(2), glyph == '×' && w == x:
		return term{'×', nil, w}
	case glyph == '∧':
		return term{'×', w, x}
	case glyph == '>':
		return term{'<', x, w}
	case glyph == '≥':
		return term{'≤', x, w}
	case strings.ContainsRune("+-×÷⌊⌈<≤=≠", glyph):
		return term{glyph, w, x}
	}
	return term{}
}

func offerFormula(p *ir.Program, run []*ir.Instr, uses map[*ir.Var]int, rest []ir.Stmt) []ir.Stmt {
	root := run[len(run)-1]
	needed := map[ir.Atom]bool{}
	ir.Walk(&ir.Block{Stmts: rest}, func(s ir.Stmt) { ir.UsedVars(s, func(v *ir.Var) { needed[v] = true }) })
	code, args := formulaCode(run, uses, needed)
	result := root.Result()
	made, declined, general := p.NewVarAs("", types.Optional, ir.Value, nil), p.NewVar("", types.Boolean, nil), p.NewVarAs("", result.Type(), ir.Value, nil)
	root.Dst = []*ir.Var{general}
	var separate []ir.Stmt
	for _, instr := range run {
		separate = append(separate, instr)
	}
	otherwise := ir.If(declined, append(separate, ir.NewStore(result, general)), []ir.Stmt{ir.NewStore(result, made)})
	otherwise.Arms[0].Numbers = []*ir.Var{made} // Nothing needs no release either
	return []ir.Stmt{
		derived(root, made, opFormula, append([]ir.Atom{code}, args...)...),
		derived(root, declined, opIsNothing, made),
		ir.NewInstr(result, ir.Declare),
		otherwise,
	}
}

// formulaMarks has the mark of each dyad, of its reverse, and of the monad.
var formulaMarks = map[rune]string{
	'+': "++", '-': "-~", '×': "**^", '÷': "/\\", '⌊': "()_", '⌈': "{}'",
	'<': "<>", '≤': "[]", '=': "==", '≠': "##", '|': "  |", '√': "  %",
}

// formulaCode is a run in the notation of arith.Formula, and its arguments. It keeps those that are needed afterwards.
func formulaCode(run []*ir.Instr, uses map[*ir.Var]int, needed map[ir.Atom]bool) (ir.Text, []ir.Atom) {
	var args []ir.Atom
	known := map[ir.Atom]bool{nil: true}
	for _, instr := range run {
		t := termOf(instr)
		for _, arg := range []ir.Atom{t.w, t.x} {
			if !known[arg] {
				args, known[arg] = append(args, arg), true
			}
		}
		known[instr.Result()] = true
	}
	places := slices.Clone(args)
	letter := func(atom ir.Atom) string {
		at := slices.Index(places, atom)
		if at < len(args) && !needed[atom] && atom.Type().May(types.Arrays) {
			return string(rune('A' + at))
		}
		return string(rune('a' + at))
	}
	var code strings.Builder
	var running ir.Atom
	for i, instr := range run {
		t := termOf(instr)
		if running != t.x && (t.w == nil || running != t.w) {
			if running = t.w; running == nil {
				running = t.x
			}
			code.WriteString(":" + letter(running))
		}
		switch marks := formulaMarks[t.glyph]; {
		case t.w == nil:
			code.WriteString(marks[2:] + " ")
		case running == t.w:
			code.WriteString(marks[:1] + letter(t.x))
		default:
			code.WriteString(marks[1:2] + letter(t.w))
		}
		if running = instr.Result(); i+1 < len(run) && !takesAllOf(run[i+1], instr.Result(), uses) {
			places = append(places, running)
			code.WriteString("!" + letter(running))
		}
	}
	return ir.Text(code.String()), args
}

// takesAllOf reports whether next needs v only as the running value, and nothing else needs it.
func takesAllOf(next *ir.Instr, v *ir.Var, uses map[*ir.Var]int) bool {
	t := termOf(next)
	if t.w == nil {
		return t.x == v && (uses[v] == 1 || uses[v] == 2 && len(next.Args) == 2 && next.Args[1].Var() == v)
	}
	return uses[v] == 1 && (t.w == v || t.x == v)
}

package lower

import (
	"strings"

	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/frontend/system"
)

// facts is what the syntax alone says about a program.
type facts struct {
	blocks map[*ast.Block]*blockFacts
	uses   map[*ast.Var]int
	// early holds the variables that a block might read or change before their definition.
	early map[*ast.Var]bool

	catches   bool // code can run after an error
	evaluates bool // the evaluator is linked
	impure    bool
}

type blockFacts struct {
	size      int // in nodes, with the blocks inside
	recursive bool
	usesW     bool // a left argument makes a difference
	inverses  [3]bool
	// arithmetic and arrayLike count the primitives that suggest numbers, and what suggests anything else.
	arithmetic, arrayLike int
}

// scalar reports whether the block looks like a function of numbers.
func (b *blockFacts) scalar() bool {
	return b.arithmetic > 0 && b.arrayLike == 0 && b.size <= maxCloneSize
}

// isScalarGlyph reports whether a primitive other than arithmetic is at home in scalar code.
func isScalarGlyph(glyph rune) bool {
	return strings.ContainsRune("≡≢⊑⊢⊣⋈∾!˙˜∘○⊸⟜⌾⊘◶⍟•", glyph)
}

// statelessSystem is the system values that calls from several goroutines can share.
var statelessSystem = map[string]bool{
	"args": true, "bit": true, "cmp": true, "decompose": true, "fmt": true, "fromutf8": true, "glyph": true,
	"hash": true, "math": true, "name": true, "ns": true, "parsefloat": true, "path": true, "repr": true,
	"source": true, "toutf8": true, "type": true, "while": true, "currenterror": true,
}

// analyser walks a program in the order of evaluation.
//
// A definition is inert if it calls nothing, as in F←{…}. What it mentions can be
// reached only once F is mentioned by code that runs, which exposes it. A variable that
// is exposed before its own definition is early.
type analyser struct {
	*facts
	defining map[*ast.Body]*ast.Var // the inert definition that each open scope is in
	mentions map[*ast.Var][]*ast.Var
	exposed  map[*ast.Var]bool
	defined  map[*ast.Var]bool
	block    *blockFacts
}

func analyse(program *ast.Program) *facts {
	a := &analyser{
		facts:    &facts{blocks: map[*ast.Block]*blockFacts{}, uses: map[*ast.Var]int{}, early: map[*ast.Var]bool{}},
		defining: map[*ast.Body]*ast.Var{}, mentions: map[*ast.Var][]*ast.Var{},
		exposed: map[*ast.Var]bool{}, defined: map[*ast.Var]bool{}, block: &blockFacts{},
	}
	for _, file := range program.Files {
		a.body(file.Body)
	}
	return a.facts
}

func (a *analyser) body(body *ast.Body) {
	for _, special := range body.Special {
		a.defined[special] = true
	}
	if header := body.Header; header != nil {
		a.defined[header.Self] = true
		for _, pattern := range []ast.Pattern{header.F, header.G, header.W, header.X} {
			a.target(pattern, false)
		}
	}
	for _, stmt := range body.Stmts {
		name, value := definition(stmt.Expr)
		if name != nil && isInert(value) {
			a.defining[body] = name
		}
		a.expr(stmt.Expr)
		delete(a.defining, body)
	}
	for _, v := range body.Vars {
		if v.Exported {
			a.uses[v] += 2
		}
	}
}

func definition(e ast.Expr) (*ast.Var, ast.Expr) {
	if assign, ok := e.(*ast.Assign); ok && !assign.Change {
		if name, ok := assign.Target.(*ast.Name); ok {
			return name.Var, assign.Value
		}
	}
	return nil, nil
}

func isInert(e ast.Expr) bool {
	switch e := e.(type) {
	case nil, *ast.Number, *ast.Char, *ast.String, *ast.Primitive, *ast.System, *ast.Name, *ast.Nothing:
		return true
	case *ast.Block:
		return e.Arguments || e.Operands > 0
	case *ast.Field:
		return isInert(e.Namespace)
	case *ast.Train:
		return isInert(e.F) && isInert(e.G) && isInert(e.H)
	case *ast.Modify:
		return isDeferred(e.Modifier) && isInert(e.F) && isInert(e.G)
	case *ast.List:
		for _, element := range e.Elements {
			if !isInert(element) {
				return false
			}
		}
		return true
	}
	return false
}

func isDeferred(modifier ast.Expr) bool {
	switch m := modifier.(type) {
	case *ast.Primitive, *ast.System:
		return true
	case *ast.Block:
		return m.Arguments
	}
	return false
}

func (a *analyser) exprs(list ...ast.Expr) {
	for _, e := range list {
		if e != nil {
			a.expr(e)
		}
	}
}

func (a *analyser) expr(e ast.Expr) {
	a.block.size++
	switch e := e.(type) {
	case *ast.Primitive:
		a.primitive(e.Glyph)
	case *ast.System:
		a.system(e.Key)
	case *ast.String:
		a.block.arrayLike++
	case *ast.Char:
		// @ is mostly a stand-in for no value.
		if e.Value != 0 {
			a.block.arrayLike++
		}
	case *ast.Name:
		a.uses[e.Var]++
		a.mention(e.Var)
	case *ast.Field:
		a.expr(e.Namespace)
	case *ast.List:
		a.exprs(e.Elements...)
	case *ast.Call:
		a.exprs(e.X, e.F, e.W)
	case *ast.Modify:
		a.exprs(e.G, e.Modifier, e.F)
	case *ast.Train:
		a.exprs(e.H, e.G, e.F)
	case *ast.Assign:
		a.assign(e)
	case *ast.Update:
		a.exprs(e.X, e.F, e.Current)
	case *ast.Import:
		a.exprs(e.W)
	case *ast.Block:
		a.enter(e)
	}
}

func (a *analyser) primitive(glyph rune) {
	switch {
	case types.IsPervasive(glyph, true):
		a.block.arithmetic++
	case !isScalarGlyph(glyph):
		a.block.arrayLike++
	}
	a.catches = a.catches || glyph == '⎊'
}

func (a *analyser) system(key string) {
	if info, _ := system.Lookup(key); info.Package == "eval" {
		a.catches, a.evaluates = true, true
	}
	a.impure = a.impure || !statelessSystem[key]
}

func (a *analyser) assign(e *ast.Assign) {
	name, value := definition(e)
	before := a.uses[name]
	a.expr(e.Value)
	if block, ok := value.(*ast.Block); ok && a.uses[name] > before {
		a.blocks[block].recursive = true
	}
	a.target(e.Target, e.Change)
}

func (a *analyser) target(pattern ast.Pattern, change bool) {
	switch p := pattern.(type) {
	case *ast.Name:
		if change {
			a.mention(p.Var)
		} else {
			a.defined[p.Var] = true
		}
	case *ast.Destructure:
		for _, entry := range p.Entries {
			a.block.size++
			a.target(entry.Target, change)
		}
	}
}

func (a *analyser) enter(block *ast.Block) {
	outer, inner := a.block, &blockFacts{}
	a.block, a.blocks[block] = inner, inner
	for _, body := range block.Bodies {
		a.body(body)
		header := body.Header
		inner.inverses[body.Inverse] = true
		inner.usesW = inner.usesW || body.Special[ast.SpecialW] != nil || !body.Monadic || !body.Dyadic
		inner.recursive = inner.recursive || body.Special[ast.SpecialSelf] != nil ||
			body.Special[ast.SpecialR] != nil || header != nil && a.uses[header.Self] > 0
	}
	a.block = outer
	outer.size += inner.size
	outer.arithmetic += inner.arithmetic
	outer.arrayLike += inner.arrayLike
}

func (a *analyser) mention(v *ast.Var) {
	if owner := a.defining[v.Body]; owner != nil && !a.exposed[owner] {
		a.mentions[owner] = append(a.mentions[owner], v)
		return
	}
	for reached := []*ast.Var{v}; len(reached) > 0; {
		v, reached = reached[len(reached)-1], reached[:len(reached)-1]
		if !a.exposed[v] {
			a.exposed[v], a.early[v] = true, !a.defined[v]
			reached = append(reached, a.mentions[v]...)
		}
	}
}

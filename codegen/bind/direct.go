package bind

import (
	goast "go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/bqnc/bqnc/codegen"
)

// method is the compiled code behind a declared function.
type method struct {
	frame, name string // of its receiver's type, and its own
	results     int
	// Taking a Thread costs more than a small function on numbers does, so a direct
	// call does without.
	direct, readsFrame bool
}

// atomTypes are the Go types that convert without a Thread, by their scalarName.
var atomTypes = map[string]codegen.Type{"Bool": codegen.Boolean, "Integer": codegen.Integer, "Float": codegen.Number, "Rune": codegen.Char}

func (h *host) exportOf(f *function) codegen.Export {
	results, _ := resultsOf(f.signature)
	export := codegen.Export{Var: f.export, Results: len(results)}
	for v := range f.signature.Params().Variables() {
		t, isAtom := atomTypes[h.scalarName(v.Type())]
		if !isAtom {
			t = codegen.Any
		}
		export.Params = append(export.Params, t)
	}
	return export
}

func (h *host) crossesAtoms(s *types.Signature) bool {
	results, _ := resultsOf(s)
	return !slices.ContainsFunc(slices.AppendSeq(results, s.Params().Variables()), func(v *types.Var) bool {
		return atomTypes[h.scalarName(v.Type())] == nil
	})
}

func (c *compiled) methodOf(m codegen.Method, crossesAtoms bool) *method {
	frame, name, _ := strings.Cut(strings.TrimPrefix(m.GoName, "(*"), ").")
	r := &reader{funcs: c.funcs, visited: map[*goast.FuncDecl]bool{}}
	if crossesAtoms {
		r.function(c.funcs[name])
	}
	return &method{frame, name, m.Results, crossesAtoms && !r.usesThread, r.readsFrame}
}

// reader finds whether a compiled function, or any that it calls, does more with its
// Thread or its receiver than to pass them on.
type reader struct {
	funcs   map[string]*goast.FuncDecl
	visited map[*goast.FuncDecl]bool

	usesThread, readsFrame bool
}

// threadName is the Thread in every compiled function, and nothing else.
const threadName = "t"

func isNamed(node goast.Node, name string) bool {
	identifier, ok := node.(*goast.Ident)
	return ok && identifier.Name == name
}

func (r *reader) function(f *goast.FuncDecl) {
	if r.visited[f] {
		return
	}
	r.visited[f] = true
	receiver := f.Recv.List[0].Names[0].Name
	var visit func(goast.Node) bool
	visit = func(node goast.Node) bool {
		r.usesThread = r.usesThread || isNamed(node, threadName)
		r.readsFrame = r.readsFrame || isNamed(node, receiver)
		call, ok := node.(*goast.CallExpr)
		if !ok {
			return !r.usesThread
		}
		callee, ok := call.Fun.(*goast.SelectorExpr)
		if !ok || !isNamed(callee.X, receiver) || r.funcs[callee.Sel.Name] == nil {
			return true
		}
		r.function(r.funcs[callee.Sel.Name])
		for _, argument := range call.Args[1:] {
			goast.Inspect(argument, visit)
		}
		return false
	}
	goast.Inspect(f.Body, visit)
}

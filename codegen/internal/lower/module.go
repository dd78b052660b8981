package lower

import (
	"path"
	"strings"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// role is how a file comes to be run.
type role uint8

const (
	asMain   role = iota
	asShared      // imported without a left argument: it runs once, in the root region
	asCalled      // imported with one: it runs each time
)

type moduleKey struct {
	file *ast.File
	role role
}

// module is a file as a function.
type module struct {
	file   *ast.File
	fn     *ir.Func
	script ir.Atom
	scope  *scope
	// result is what a shared file gives, once it is lowered, if the compiler knows it.
	result operand
}

func (m *module) name() string {
	return strings.TrimSuffix(path.Base(m.file.RelPath), ".bqn")
}

func (l *lowerer) lowerMain(file *ast.File, exports []Export) {
	main := l.module(file, asMain)
	for _, e := range exports {
		l.lowerExport(main, e)
	}
	for len(l.pending) > 0 {
		next := l.pending[0]
		l.pending = l.pending[1:]
		next()
	}
	l.program.Main = main.fn
	if !l.facts.evaluates {
		return
	}
	// Compiled code reads a shared file's variables directly, so a computed import
	// of that file must run the compiled code too.
	var provisions []ir.Stmt
	for _, other := range l.program.Source.Files {
		if m := l.modules[moduleKey{other, asShared}]; m != nil {
			provisions = append(provisions, ir.NewInstr(nil, opProvide, main.fn.Params[0], ir.Text(other.RelPath), ir.FuncRef{Func: m.fn}))
		}
	}
	main.fn.Body.Stmts = append(provisions, main.fn.Body.Stmts...)
}

func (l *lowerer) module(file *ast.File, role role) *module {
	key := moduleKey{file, role}
	if m := l.modules[key]; m != nil {
		return m
	}
	m := &module{file: file}
	m.fn = &ir.Func{Name: "run_" + m.name(), Once: true, Site: &ir.Site{File: file}, Results: []ir.Rep{ir.Value}}
	l.modules[key] = m
	l.reaches(func() {
		l.startFunc(m.fn, l.program.Root)
		if role != asCalled {
			l.region, l.block.Stmts = l.program.Root, nil
		}
		l.context = l.assumed.find(contextKey{file: file, variant: string(rune(role))})
		m.script = l.parameterAs("script", types.Never, ir.Script)
		l.enter(file.Body, nil, m, nil)
		m.scope = l.scope
		result := l.statements(file.Body, nil)
		if isNothing(result) {
			result = ir.Number(0)
		}
		if role == asShared && l.optimise {
			m.result = result
		}
		if l.resultIsUnused(role, m) {
			result = ir.Number(0)
		}
		m.fn.Results = nil
		l.returnFrom([]exit{{l.cursor, result}}, types.Any)
	})
	return m
}

// resultIsUnused reports whether nothing takes a file's result at run time. Building it
// would make entry points for all of its functions.
func (l *lowerer) resultIsUnused(role role, m *module) bool {
	if role == asMain {
		return !l.library
	}
	return m.result != nil && !l.facts.evaluates && !l.cyclic[m]
}

func (l *lowerer) importFile(e *ast.Import) operand {
	w := l.optional(e.W)
	l.site = l.siteAt(e.Span)
	if e.File == nil {
		l.fail(e.Failure)
	}
	run := func(w operand, role role) operand {
		m := l.module(e.File, role)
		// However a file is spelled, the runtime must know it by one path.
		main := l.modules[moduleKey{l.program.Source.Files[0], asMain}]
		result := l.emit(opImport, types.Any, main.script, ir.Text(e.File.RelPath), l.value(w), ir.FuncRef{Func: m.fn})
		if m.result != nil {
			return m.result
		}
		l.cyclic[m] = true
		return result
	}
	return l.byValence(w, func() operand { return run(nothing, asShared) }, func(w operand) operand { return run(w, asCalled) })
}

package lower

import (
	"fmt"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/codegen/internal/types"
	"github.com/bqnc/bqnc/frontend/ast"
)

// Export is a call that Go code makes of a variable of a library's main file. No
// parameters stand for @, one for 𝕩, two for 𝕨 and 𝕩, and more for a list in 𝕩.
type Export struct {
	Var     *ast.Var
	Params  []*types.Type
	Results int // above 1, the length of the list that is expected
}

// lowerExport makes the call a method of the root frame, whose parameters and results are
// Values. It returns a list as its elements if it is known to have the expected length.
func (l *lowerer) lowerExport(main *module, e Export) {
	site := &ir.Site{File: main.file, Span: e.Var.Span}
	fn := &ir.Func{Name: "call_" + e.Var.Name, SourceName: e.Var.Name, Site: site, Results: []ir.Rep{ir.Value}}
	l.program.Exports = append(l.program.Exports, fn)
	l.reaches(func() {
		l.startFunc(fn, l.program.Root)
		l.scope, l.site = main.scope, nil // the trace starts in the callee
		l.context = l.assumed.find(contextKey{file: main.file, variant: fmt.Sprint("export", len(l.program.Exports))})
		w, x := l.arguments(e.Params)
		result := l.call(l.read(e.Var, l.binding(e.Var)), w, x)
		returned := types.Any
		if n := knownLength(result); n > 1 && n == e.Results {
			returned = &types.Type{Kinds: types.Arrays, Rank: 1}
			for range n {
				returned.Parts = append(returned.Parts, types.Any)
			}
		}
		fn.Results = nil
		l.returnFrom([]exit{{l.cursor, result}}, returned)
	})
}

func (l *lowerer) arguments(params []*types.Type) (w, x operand) {
	args := make([]operand, len(params))
	for i, t := range params {
		args[i] = l.emit(ir.Copy, t, l.parameterAs("x", t, ir.Value))
	}
	switch len(args) {
	case 0:
		return nothing, ir.Char(0)
	case 1:
		return nothing, args[0]
	case 2:
		return args[0], args[1]
	}
	return nothing, l.newTuple(args)
}

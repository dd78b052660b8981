// Package eval runs BQN source at run time, for •BQN, •ReBQN, •Import of a computed
// path and the REPL. It turns frontend's resolved tree into Go closures over the same
// primitives as compiled code, so the two call each other freely.
//
// It serves generated code and bqnc only, and may change in any release.
package eval

import (
	"math"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

// bytesPerSourceByte is about the memory that tokens, tree and closures take.
const bytesPerSourceByte = 128

// unit is what the bodies of one source share while they are compiled.
type unit struct {
	t       *value.Thread
	source  *value.Source
	script  *sys.Script
	dialect *dialect
	layouts map[*ast.Body]*layout
}

// Session evaluates sources one after another in a scope that they share.
// Its zero value does not allow a name to be defined again.
type Session struct {
	frontend.Session
	variables frame
}

// Run evaluates a source. An error in its text is returned, as a *frontend.Diagnostic,
// and an error while it runs is raised. session may be nil.
func Run(t *value.Thread, script *sys.Script, source *ast.Source, session *Session) (value.Value, error) {
	return run(t, script, nil, source, session)
}

func run(t *value.Thread, script *sys.Script, d *dialect, source *ast.Source, session *Session) (value.Value, error) {
	t.Reserve(bytesPerSourceByte * min(len(source.Text), math.MaxInt/bytesPerSourceByte))
	options := d.options()
	var outer *frame
	if session != nil {
		options.Session, outer = &session.Session, &session.variables
	}
	tree, err := frontend.Parse(source, options)
	if err != nil {
		return value.Nothing(), err
	}
	for session != nil && len(outer.vars) < len(session.Body.Vars) {
		outer.vars = append(outer.vars, value.Nothing())
	}
	u := &unit{t: t, source: (*value.Source)(source), script: script, dialect: d, layouts: map[*ast.Body]*layout{}}
	program := u.newCases(ast.Span{})
	program.add(u.compileBody(tree))
	return runBody(t, program, outer, nil, value.Value{}, value.Value{}), nil
}

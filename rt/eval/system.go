package eval

import (
	"os"
	"unsafe"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

// evaluateFrame is the Go stack between one evaluation and the next inside it.
const evaluateFrame = 1024

// evaluator is an instance of •BQN, •ReBQN or •Import, or a function that •ReBQN made.
type evaluator struct {
	op      value.Operation
	code    value.Code
	script  *sys.Script
	dialect *dialect
	session *Session
}

func newEvaluator(name string, monad value.Monad, dyad value.Dyad, s *sys.Script, d *dialect) *evaluator {
	e := &evaluator{code: value.Code{Name: name, Monad: monad, Dyad: dyad}, script: s, dialect: d}
	e.op.Kind, e.op.Form, e.op.Code, e.op.Env = value.KindFunction, value.System, &e.code, unsafe.Pointer(e)
	return e
}

// BQN is •BQN.
func BQN(_ *value.Thread, s *sys.Script) value.Value { return newBQN(s, nil) }

// ReBQN is •ReBQN.
func ReBQN(_ *value.Thread, s *sys.Script) value.Value { return newReBQN(s, nil) }

// Import is •Import, where its path is not a literal.
func Import(_ *value.Thread, s *sys.Script) value.Value { return newImport(s, nil) }

// Primitives is •primitives.
func Primitives(t *value.Thread, _ *sys.Script) value.Value { return (*dialect)(nil).primitiveList(t) }

// The slots in which a script keeps its evaluators. It is only ever run in one dialect.
const (
	bqnSlot = iota
	reBQNSlot
	importSlot
)

func newBQN(s *sys.Script, d *dialect) value.Value {
	return s.Evaluator(bqnSlot, func() value.Value { return newEvaluator("•BQN", withoutW, evaluate, s, d).op.Value() })
}

func newReBQN(s *sys.Script, d *dialect) value.Value {
	return s.Evaluator(reBQNSlot, func() value.Value { return newEvaluator("•ReBQN", reBQN, reBQNDyad, s, d).op.Value() })
}

func newImport(s *sys.Script, d *dialect) value.Value {
	return s.Evaluator(importSlot, func() value.Value { return newEvaluator("•Import", withoutW, importFile, s, d).op.Value() })
}

func withoutW(t *value.Thread, self *value.Operation, x value.Value) value.Value {
	return self.Dyad(t, self, value.Nothing(), x)
}

func needString(name string, x value.Value) string {
	text, ok := x.AsString()
	if !ok {
		value.Fail("%s 𝕩: 𝕩 must be a string, found %s", name, value.Describe(x))
	}
	return text
}

func evaluate(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	e := (*evaluator)(self.Env)
	if w.IsNothing() && x.IsList() && x.Array().Elem().IsChar() {
		if data := readLiteral(t, x.Array(), e.dialect.hasStandardPrimitives()); !data.IsNothing() {
			t.Release(x)
			return data
		}
	}
	source := &ast.Source{Text: needString(self.Name, x)}
	t.Release(x)
	script := e.script.Isolated(t, self.Name, w)
	if source.Path = script.File(); source.Path == "" || os.IsPathSeparator(source.Path[len(source.Path)-1]) {
		source.Path = "(" + self.Name + ")"
	}
	return e.run(t, script, source)
}

func (e *evaluator) run(t *value.Thread, script *sys.Script, source *ast.Source) value.Value {
	t.Enter(evaluateFrame)
	result, err := run(t, script, e.dialect, source, e.session)
	if err != nil {
		value.Fail("%s: %v", e.code.Name, err)
	}
	t.Leave(evaluateFrame)
	return result
}

func importFile(t *value.Thread, self *value.Operation, w, x value.Value) value.Value {
	e, path := (*evaluator)(self.Env), needString(self.Name, x)
	t.Release(x)
	return e.script.Import(t, path, w, func(t *value.Thread, file *sys.Script) value.Value {
		source, err := frontend.Decode(file.File(), file.ReadSource(t))
		if err != nil {
			value.Fail("•Import: %v", err)
		}
		return e.run(t, file, source)
	})
}

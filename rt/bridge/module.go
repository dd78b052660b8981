// Package bridge runs the calls from Go into BQN that bqnc gen writes, and converts
// their arguments and results. A From function gives a BQN value that the caller owns,
// and a To function borrows one. Both raise a BQN error for a value that does not fit.
//
// It serves generated code only, and may change in any release. Hand-written Go uses
// package rt.
package bridge

import (
	"os"
	"reflect"
	"sync"
	"unsafe"

	"github.com/bqnc/bqnc/rt"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

// Module is a compiled BQN file. It runs at the first call of one of its exports.
type Module struct {
	Program *sys.Program
	Init    []func() // what the compiled code needs done before it runs
	Exports []Export
	// Stateless is set if no call assigns a top-level variable or has an effect.
	Stateless bool

	once      sync.Once
	host      value.Host
	namespace value.Value
	frame     unsafe.Pointer // the namespace's variables
	loadError *rt.Error
	frozen    bool      // so calls run in parallel, and keep nothing
	idle      sync.Pool // of *Call

	// lock guards the counts and variables that are not frozen: those of a module with
	// state, and those inside blocks and namespaces that Go code holds. A call gives
	// it up while it is in a Go function, which may call the module in turn.
	lock   sync.Mutex
	holder *Call
}

// Export is a field of the module, and the place of its definition.
type Export struct {
	Name         string
	Line, Column int
	// Direct is set if its compiled code does not use the Thread.
	// Unless it reads variables that may change, it needs no lock either.
	Direct, ReadsFrame bool

	direct *Call // shared by all goroutines, and never changed
}

func (m *Module) load() {
	m.host.Stdin, m.host.Stdout, m.host.Stderr = os.Stdin, current{&os.Stdout}, current{&os.Stderr}
	start := rt.Position{File: m.Program.Name, Line: 1, Column: 1}
	defer func() {
		if cause := recover(); cause != nil {
			m.loadError = internalError(start, cause)
		}
	}()
	for _, prepare := range m.Init {
		prepare()
	}
	_, namespace, err := m.Program.Load(&m.host)
	switch failure, traced := err.(*sys.Failure); {
	case traced:
		m.loadError = newError(start, failure.Text, failure.Trace)
	case err != nil:
		m.loadError = newError(start, err.Error(), nil)
	default:
		m.start(namespace)
	}
}

func (m *Module) start(namespace value.Value) {
	m.namespace, m.frame = namespace, reflect.ValueOf(namespace.Namespace().Fields).UnsafePointer()
	m.frozen = m.Stateless && m.freeze()
	for i := range m.Exports {
		if e := &m.Exports[i]; e.Direct && (m.frozen || !e.ReadsFrame) {
			e.direct = &Call{module: m, export: e}
		}
	}
}

// freeze freezes the top-level variables. It reports whether that is all the module's
// state: whether no closure or namespace of another frame outlived the load.
func (m *Module) freeze() bool {
	root, ok := m.namespace.Namespace().Fields.(interface{ Variables() []value.Value })
	if !ok {
		return false
	}
	alone := true
	value.FreezeParts(root.Variables(), func(holder value.Value) {
		if holder.IsNamespace() {
			fields := reflect.ValueOf(holder.Namespace().Fields)
			alone = alone && (fields.Kind() == reflect.Pointer && fields.UnsafePointer() == m.frame || isSystem(fields))
		} else if op := holder.Operation(); op.Form == value.Block {
			alone = alone && (op.Env == nil || op.Env == m.frame)
		}
	})
	return alone
}

// isSystem reports whether a namespace is one like •math. A stateless module names none with state.
func isSystem(fields reflect.Value) bool {
	return reflect.Indirect(fields).Type().PkgPath() == reflect.TypeFor[sys.Program]().PkgPath()
}

// current follows a host that redirects os.Stdout or os.Stderr.
type current struct{ file **os.File }

func (c current) Write(text []byte) (int, error) { return (*c.file).Write(text) }

// Begin starts a call of the ith export. The caller must defer End at once.
func (m *Module) Begin(i int) *Call {
	m.once.Do(m.load)
	if c := m.Exports[i].direct; c != nil {
		return c
	}
	c, _ := m.idle.Get().(*Call)
	if c == nil {
		c = &Call{t: value.NewThread(&m.host), module: m}
	}
	c.export = &m.Exports[i]
	if !m.frozen {
		c.acquire()
	}
	return c
}

// Package sys provides BQN's system values, and runs compiled programs.
//
// Each system value is a function of a Thread and a Script. The operations behind
// them are laid out by the linker, so a program holds only those that it names.
//
// It serves generated code and the rest of the runtime only, and may change in any
// release. Hand-written Go uses package rt.
package sys

import (
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/bqnc/bqnc/rt/value"
)

// Script is one evaluation of a source text: what its •path, •name and •args are.
type Script struct {
	world   *world
	imports *imports
	dir     string      // ends in a separator, unless it is empty
	name    string      // of the file in dir
	args    value.Value // frozen; Nothing for text evaluated with no state at all

	file, chars, lines, bytes lazy // the system values that depend on dir
	evaluators                [3]lazy
}

// world is what all the scripts of a running program share.
type world struct {
	root     string // the main script's folder
	embedded fs.FS
	start    time.Time

	math, rand, bit, ns, term, platform, internal, monoTime, hash lazy
}

// lazy is a value that is built at its first use, and is the same object from then on.
type lazy struct {
	once  sync.Once
	value value.Value
}

func (l *lazy) get(build func() value.Value) value.Value {
	l.once.Do(func() { l.value = build() })
	return l.value
}

// NewScript is the main script of a new program, as if it were the given file.
// A name with no folder is in the working directory.
func NewScript(t *value.Thread, file string, args []string) *Script {
	dir, name := filepath.Split(file)
	dir = absoluteDir(dir)
	return &Script{
		world: &world{root: dir, start: time.Now()}, imports: new(imports),
		dir: dir, name: name, args: value.Freeze(stringList(t, args)),
	}
}

// Isolated is the script of text that the named function, such as •BQN, evaluates. It
// consumes w, which is a prefix of •state or Nothing.
func (s *Script) Isolated(t *value.Thread, name string, w value.Value) *Script {
	inner := &Script{world: s.world, imports: s.imports, args: w}
	if w.IsNothing() {
		return inner
	}
	if !w.IsList() || w.Array().Count() > 3 {
		value.Fail("𝕨 %s 𝕩: 𝕨 must be a list of at most 3 elements, found %s", name, value.Describe(w))
	}
	state := w.Array()
	if state.Count() == 0 {
		inner.dir = absoluteDir("")
	} else if dir := goString(t, state.At(0), "𝕨 "+name+" 𝕩: the path"); dir != "" {
		inner.dir = absoluteDir(dir)
	}
	if state.Count() > 1 {
		inner.name = goString(t, state.At(1), "𝕨 "+name+" 𝕩: the file name")
	}
	if state.Count() > 2 {
		inner.args = value.Freeze(state.At(2))
	} else {
		inner.args = value.Freeze(stringList(t, nil))
	}
	t.Release(w)
	return inner
}

// WithOwnImports is s with no file imported yet, for an evaluator with other primitives.
func (s *Script) WithOwnImports() *Script {
	return &Script{world: s.world, imports: new(imports), dir: s.dir, name: s.name, args: s.args}
}

// Evaluator keeps one of rt/eval's three functions for the script, building it at its first use.
func (s *Script) Evaluator(slot int, build func() value.Value) value.Value {
	return s.evaluators[slot].get(build)
}

// File is the full path of the script.
func (s *Script) File() string { return s.dir + s.name }

func absoluteDir(dir string) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	if dir != "" && !os.IsPathSeparator(dir[len(dir)-1]) {
		dir += string(filepath.Separator)
	}
	return dir
}

func (s *Script) needState(name string) {
	if s.args.IsNothing() {
		value.Fail("%s: not known in code that is evaluated without a left argument", name)
	}
}

// Args is •args.
func Args(_ *value.Thread, s *Script) value.Value {
	s.needState("•args")
	return s.args
}

// Path is •path.
func Path(t *value.Thread, s *Script) value.Value {
	s.needState("•path")
	return t.String(s.dir)
}

// Name is •name.
func Name(t *value.Thread, s *Script) value.Value {
	s.needState("•name")
	return t.String(s.name)
}

// State is •state.
func State(t *value.Thread, s *Script) value.Value {
	s.needState("•state")
	return t.List(t.String(s.dir), t.String(s.name), s.args)
}

// WDPath is •wdpath.
func WDPath(t *value.Thread, _ *Script) value.Value { return t.String(absoluteDir("")) }

// Exit is •Exit.
func Exit(*value.Thread, *Script) value.Value { return exitOp.Value() }

var exitOp = monadic("•Exit", exitMonad)

func exitMonad(_ *value.Thread, _ *value.Operation, x value.Value) value.Value {
	status, ok := x.AsInt()
	if !ok || status != int(int32(status)) {
		status = 0
	}
	panic(&value.Exit{Status: status})
}

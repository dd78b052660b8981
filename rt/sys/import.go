package sys

import (
	"path/filepath"
	"sync"

	"github.com/bqnc/bqnc/rt/value"
)

// imports remembers the files that were imported without a left argument.
type imports struct {
	lock    sync.Mutex
	files   map[string]*imported // by real path
	written map[importSite]*imported
}

type importSite struct{ dir, path string }

type imported struct {
	provided func(*value.Thread, *Script) value.Value // see Provide
	running  *value.Thread                            // that is evaluating the file, or nil
	done     bool
	result   value.Value
}

const importFrame = 1024

// Import is w •Import path, with run standing for the file's code. It consumes w.
// If w is Nothing, the file is run only once in the program.
func (s *Script) Import(t *value.Thread, path string, w value.Value, run func(*value.Thread, *Script) value.Value) value.Value {
	if !w.IsNothing() {
		return s.runFile(t, s.realPath(path), value.Freeze(w), run)
	}
	file, before := s.claim(t, path)
	switch {
	case before.done:
		return before.result
	case before.running == t:
		value.Fail("•Import 𝕩: %s imports itself, directly or through other files", s.realPath(path))
	case before.running == nil:
		defer s.imports.update(func() { file.running = nil })
	}
	if before.provided != nil {
		run = before.provided
	}
	result := value.Freeze(s.runFile(t, s.realPath(path), value.Freeze(stringList(t, nil)), run))
	s.imports.update(func() {
		if !file.done { // of several threads, the first to finish decides
			file.done, file.result = true, result
		}
		result = file.result
	})
	return result
}

// Provide makes run the code of a file for every Import with no left argument. Compiled
// code reads a compiled module's variables directly, so that module's own code must run
// even if the evaluator imports the file first.
func (s *Script) Provide(path string, run func(*value.Thread, *Script) value.Value) {
	s.imports.update(func() { s.record(path).provided = run })
}

// claim marks a file as running on t if it is idle. It returns its record, and a copy as it was.
func (s *Script) claim(t *value.Thread, path string) (file *imported, before imported) {
	s.imports.update(func() {
		file = s.record(path)
		if before = *file; !file.done && file.running == nil {
			file.running = t
		}
	})
	return file, before
}

// record finds or makes the record of a file. The caller holds the lock.
func (s *Script) record(path string) *imported {
	known := s.imports
	if known.files == nil {
		known.files, known.written = map[string]*imported{}, map[importSite]*imported{}
	}
	file := known.written[importSite{s.dir, path}]
	if file == nil {
		key := s.realPath(path)
		if file = known.files[key]; file == nil {
			file = new(imported)
			known.files[key] = file
		}
		known.written[importSite{s.dir, path}] = file
	}
	return file
}

func (known *imports) update(change func()) {
	known.lock.Lock()
	defer known.lock.Unlock()
	change()
}

// realPath identifies an imported file. One that was compiled in need not exist.
func (s *Script) realPath(path string) string {
	full := s.locate(path, "•Import 𝕩")
	if resolved, err := filepath.EvalSymlinks(full); err == nil {
		return resolved
	}
	return filepath.Clean(full)
}

func (s *Script) runFile(t *value.Thread, file string, args value.Value, run func(*value.Thread, *Script) value.Value) value.Value {
	dir, name := filepath.Split(file)
	t.Enter(importFrame)
	result := run(t, &Script{world: s.world, imports: s.imports, dir: dir, name: name, args: args})
	t.Leave(importFrame)
	return result
}

// ReadSource is the contents of an imported script's file, which may be embedded.
func (s *Script) ReadSource(t *value.Thread) []byte {
	contents := s.read(t, s.File(), "•Import 𝕩")
	source := append([]byte(nil), contents.Bytes()...)
	t.Release(contents.Value())
	return source
}

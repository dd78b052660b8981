package frontend

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/bqnc/bqnc/frontend/ast"
)

// literalImport is an import of a literal path.
type literalImport struct {
	*ast.Import
	certain bool // it runs whenever its file does
}

// loadedFile is the outcome of reading one path.
type loadedFile struct {
	*ast.File
	failure  error // the file is unreadable, or with a *Diagnostic, broken
	imports  []literalImport
	targets  []*loadedFile // of each import
	warnings []Diagnostic
	certain  bool
}

type loader struct {
	folder string                 // of the main file, as given
	files  map[string]*loadedFile // by real path
	order  []*loadedFile
}

// Load reads a file and all that it imports by literal paths, and returns them with
// any warnings. An import that fails is an error if it is sure to run, and otherwise
// a warning. An error in a source is a *Diagnostic.
func Load(path string) (*ast.Program, []Diagnostic, error) {
	l := &loader{folder: filepath.Dir(path), files: map[string]*loadedFile{}}
	main := l.load(path, filepath.Base(path), true)
	if main.failure != nil {
		return nil, nil, main.failure
	}
	for i := 0; i < len(l.order); i++ {
		for _, imported := range l.order[i].imports {
			l.order[i].targets = append(l.order[i].targets, l.loadImport(l.order[i], imported.Path))
		}
	}
	markCertain(main)

	program := &ast.Program{}
	var warnings []Diagnostic
	for _, file := range l.order {
		if file.failure != nil {
			program.Unloaded = append(program.Unloaded, file.Source.Path)
			continue
		}
		program.Files = append(program.Files, file.File)
		warnings = append(warnings, file.warnings...)
		for i, imported := range file.imports {
			target := file.targets[i]
			if target.failure == nil {
				imported.File = target.File
				continue
			}
			var problem *Diagnostic
			if !errors.As(target.failure, &problem) {
				message := fmt.Sprintf("•Import: %v", target.failure)
				problem = &Diagnostic{Source: file.Source, Span: imported.Span, Message: message}
			}
			if file.certain && imported.certain {
				return nil, nil, problem
			}
			imported.Failure = fmt.Sprintf("•Import: %v", target.failure)
			warning := *problem
			warning.Message += " (the import fails if it runs)"
			warning.Warning = true
			warnings = append(warnings, warning)
		}
	}
	return program, warnings, nil
}

func markCertain(main *loadedFile) {
	main.certain = true
	for pending := []*loadedFile{main}; len(pending) > 0; pending = pending[1:] {
		for i, target := range pending[0].targets {
			if pending[0].imports[i].certain && !target.certain {
				target.certain = true
				pending = append(pending, target)
			}
		}
	}
}

func (l *loader) loadImport(from *loadedFile, written string) *loadedFile {
	relative := filepath.Clean(filepath.FromSlash(written))
	if !filepath.IsAbs(relative) {
		relative = filepath.Join(filepath.Dir(filepath.FromSlash(from.RelPath)), relative)
	}
	if filepath.IsAbs(relative) {
		return l.load(realPath(relative), realPath(relative), false)
	}
	path := filepath.Join(l.folder, relative)
	// A symbolic link stands for its target, and the target's imports are beside it.
	_, missing := os.Stat(path)
	if target, err := filepath.Rel(realPath(l.folder), realPath(path)); missing == nil && err == nil && target != relative {
		return l.load(realPath(path), target, false)
	}
	return l.load(path, relative, false)
}

// realPath is absolute, and free of symbolic links if the file exists.
func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func (l *loader) load(path, relative string, main bool) *loadedFile {
	absolute := realPath(path)
	if file := l.files[absolute]; file != nil {
		return file
	}
	file := &loadedFile{File: &ast.File{Source: &ast.Source{Path: path}, RelPath: filepath.ToSlash(relative)}}
	l.files[absolute], l.order = file, append(l.order, file)
	data, err := readSource(path, main)
	if err != nil {
		if inner := (*fs.PathError)(nil); errors.As(err, &inner) {
			err = inner.Err
		}
		file.failure = fmt.Errorf("cannot read %s: %w", absolute, err)
		return file
	}
	file.failure = file.parse(path, data)
	return file
}

// readSource lets only the main file be a pipe or a device: an import of one would stall the build.
func readSource(path string, main bool) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !main && !info.Mode().IsRegular() {
		return nil, errors.New("not a regular file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, maxSourceBytes+1))
	return data, cmp.Or(err, file.Close())
}

func (f *loadedFile) parse(path string, data []byte) error {
	source, err := Decode(path, data)
	if err != nil {
		return err
	}
	p := &parser{src: source, literalImports: true}
	body, failure := p.run()
	if failure != nil {
		return failure
	}
	slices.SortFunc(p.imports, func(a, b literalImport) int { return cmp.Compare(a.Start, b.Start) })
	slices.SortFunc(p.warnings, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	f.Source, f.Body, f.imports, f.warnings = source, body, p.imports, p.warnings
	return nil
}

package bind

import (
	"errors"
	"fmt"
	goast "go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
)

// host is the hand-written part of the Go package that the file goes in. Generated
// files and function bodies are left out, so it need not compile yet.
type host struct {
	name, dir string
	runtime   string // the import path of rt
	positions *token.FileSet
	files     []*goast.File
	imported  map[string]*types.Package
	types     *types.Package
	generates map[string]bool // the names of the functions to write
}

// runtimeTypes stands for package rt, which may not be written yet.
const runtimeTypes = `package rt
type Value struct{}
type Array[T any] struct { Shape []int; Data []T }`

func loadHost(options Options) (*host, error) {
	h := &host{dir: filepath.Dir(options.Output), runtime: options.Runtime, positions: token.NewFileSet()}
	listed, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedFiles, Dir: h.dir}, ".")
	if err != nil {
		return nil, fmt.Errorf("cannot list the Go package in %s: %w", h.dir, err)
	}
	for _, pkg := range listed {
		for _, name := range pkg.GoFiles {
			if err := h.add(name); err != nil {
				return nil, err
			}
		}
	}
	switch {
	case len(h.files) > 0 && options.Package != "" && options.Package != h.files[0].Name.Name:
		return nil, fmt.Errorf("cannot write package %s: the files in %s are of package %s", options.Package, h.dir, h.files[0].Name.Name)
	case len(h.files) > 0:
		h.name = h.files[0].Name.Name
	case options.Package != "":
		h.name = options.Package
	default:
		absolute, _ := filepath.Abs(h.dir)
		h.name = filepath.Base(absolute)
	}
	if !token.IsIdentifier(h.name) || h.name == "_" {
		return nil, fmt.Errorf("%q is not a Go package name; give one with --package", h.name)
	}
	stub, _ := parser.ParseFile(h.positions, "rt.go", runtimeTypes, parser.SkipObjectResolution)
	rt, err := new(types.Config).Check(h.runtime, h.positions, []*goast.File{stub}, nil)
	h.imported = map[string]*types.Package{h.runtime: rt, "unsafe": types.Unsafe}
	return h, err
}

func (h *host) add(name string) error {
	content, err := os.ReadFile(name)
	if err != nil || IsGenerated(content) {
		return err
	}
	// A syntax error leaves the declarations before it, and is for the Go compiler to report.
	if file, _ := parser.ParseFile(h.positions, name, content, parser.SkipObjectResolution); file.Name.Name != "" {
		h.files = append(h.files, file)
	}
	return nil
}

// Import makes host a types.Importer.
func (h *host) Import(path string) (*types.Package, error) {
	if pkg := h.imported[path]; pkg != nil {
		return pkg, nil
	}
	return nil, errors.New("no such package")
}

// declares reports whether a package-level name is taken, once the types are checked.
func (h *host) declares(name string) bool { return h.types.Scope().Lookup(name) != nil }

// resolve gives the functions their signatures, and drops the undeclared whose names are taken.
func (h *host) resolve(source *ast.Source, functions []*function) (kept []*function, warnings []frontend.Diagnostic, err error) {
	// Most directives name no other package, and loading those means compiling them.
	if h.check(source, functions) != nil {
		if err := h.loadImports(functions); err != nil {
			return nil, nil, err
		}
		if err := h.check(source, functions); err != nil {
			return nil, nil, err
		}
	}
	h.generates = map[string]bool{}
	for _, f := range functions {
		switch taken := h.declares(f.name) || h.generates[f.name]; {
		case types.Universe.Lookup(f.name) != nil:
			return nil, nil, fault(source, f.span, "Bad directive: %s would hide the one that Go declares", f.name)
		case taken && f.declared:
			return nil, nil, fault(source, f.span, "Bad directive: package %s has a %s already", h.name, f.name)
		case taken:
			warning := fault(source, f.span, "This export gets no Go function: package %s has a %s already", h.name, f.name)
			warning.Warning = true
			warnings = append(warnings, *warning)
		default:
			kept, h.generates[f.name] = append(kept, f), true
		}
	}
	return kept, warnings, nil
}

func (h *host) loadImports(functions []*function) error {
	var paths []string
	want := func(path string) {
		if h.imported[path] == nil && path != "C" {
			paths = append(paths, path)
		}
	}
	for _, file := range h.files {
		for _, spec := range file.Imports {
			want(importPath(spec))
		}
	}
	for _, f := range functions {
		for _, name := range f.qualifiers {
			want(h.pathOf(name))
		}
	}
	if len(paths) == 0 {
		return nil
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: h.dir}, paths...)
	if err != nil {
		return fmt.Errorf("cannot load the packages that %s imports: %w", h.name, err)
	}
	for _, pkg := range loaded {
		if pkg.Name != "" {
			h.imported[pkg.PkgPath] = pkg.Types
		}
	}
	return nil
}

func importPath(spec *goast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value)
	return path
}

// pathOf is the package that a directive means by a name: rt, one that a file of the
// host imports by that name, or else the one with that path.
func (h *host) pathOf(name string) string {
	if name == "rt" {
		return h.runtime
	}
	for _, file := range h.files {
		for _, spec := range file.Imports {
			known := path.Base(importPath(spec))
			if spec.Name != nil && spec.Name.Name != "_" {
				known = spec.Name.Name
			} else if pkg := h.imported[importPath(spec)]; pkg != nil {
				known = pkg.Name()
			}
			if known == name {
				return importPath(spec)
			}
		}
	}
	return name
}

// check type-checks the package with one more file for each function, which declares its type.
func (h *host) check(source *ast.Source, functions []*function) error {
	files, owners := h.files[:len(h.files):len(h.files)], map[*token.File]*function{}
	info := &types.Info{Types: map[goast.Expr]types.TypeAndValue{}}
	syntax := make([]goast.Expr, len(functions))
	for i, f := range functions {
		var text strings.Builder
		fmt.Fprintf(&text, "package %s\n", h.name)
		for _, name := range f.qualifiers {
			fmt.Fprintf(&text, "import %s %q\n", name, h.pathOf(name))
		}
		fmt.Fprintf(&text, "type _ %s\n", f.syntax)
		file, err := parser.ParseFile(h.positions, "", text.String(), parser.SkipObjectResolution)
		if err != nil {
			return fault(source, f.span, "Bad directive: %v", err)
		}
		files, owners[h.positions.File(file.Pos())] = append(files, file), f
		syntax[i] = file.Decls[len(file.Decls)-1].(*goast.GenDecl).Specs[0].(*goast.TypeSpec).Type
	}
	problems := map[*function]string{}
	config := types.Config{Importer: h, IgnoreFuncBodies: true, FakeImportC: true, Error: func(err error) {
		problem, _ := errors.AsType[types.Error](err)
		if f := owners[h.positions.File(problem.Pos)]; f != nil && problems[f] == "" {
			problems[f] = problem.Msg
		}
	}}
	h.types, _ = config.Check(h.name+" (host)", h.positions, files, info)
	for i, f := range functions {
		if problems[f] != "" {
			return fault(source, f.span, "Bad directive: %s", problems[f])
		}
		f.signature = info.Types[syntax[i]].Type.(*types.Signature)
		if err := h.checkSignature(f.signature, toBQN, map[visit]bool{}); err != nil {
			return fault(source, f.span, "Bad directive: %v", err)
		}
	}
	return nil
}

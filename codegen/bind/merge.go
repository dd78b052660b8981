package bind

import (
	"bytes"
	"fmt"
	goast "go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

// imports is those of the generated file, under names that the host package leaves free.
type imports struct {
	host         *host
	paths        map[string]string // by name
	onlyCompiled map[string]bool   // the names that no wrapper has used
	declared     map[string]bool   // by the compiled code
}

// free is name, or a variant of it that nothing in the package or the file has.
func (m *imports) free(name string) string {
	for m.host.declares(name) || m.host.generates[name] || m.declared[name] || m.paths[name] != "" {
		name += "_"
	}
	return name
}

// name is what the file calls the package with the given path and name of its own.
func (m *imports) name(importPath, own string) string {
	for name, known := range m.paths {
		if known == importPath {
			delete(m.onlyCompiled, name)
			return name
		}
	}
	name := m.free(own)
	m.paths[name] = importPath
	return name
}

func (m *imports) declaration() string {
	var standard, other strings.Builder
	for _, name := range slices.Sorted(maps.Keys(m.paths)) {
		group, importPath := &other, m.paths[name]
		if !strings.Contains(importPath, ".") && !strings.HasPrefix(importPath, m.host.runtime) {
			group = &standard
		}
		if name == path.Base(importPath) {
			name = ""
		}
		fmt.Fprintf(group, "%s %q\n", name, importPath)
	}
	return "import (\n" + standard.String() + "\n" + other.String() + ")\n"
}

// compiled is the compiler's Go file, parsed so that it can follow the wrappers.
type compiled struct {
	positions *token.FileSet
	file      *goast.File
	text      []byte
	funcs     map[string]*goast.FuncDecl
	imports   *imports
	edits     []edit
}

// edit replaces a node, within its line.
type edit struct {
	goast.Node
	text string
}

func parseCompiled(text []byte, h *host) (*compiled, error) {
	c := &compiled{positions: token.NewFileSet(), text: text, funcs: map[string]*goast.FuncDecl{}}
	var err error
	// The parser's own resolution is exact enough here, and needs no imported package.
	if c.file, err = parser.ParseFile(c.positions, "", text, 0); err != nil {
		return nil, err
	}
	for _, decl := range c.file.Decls {
		if f, ok := decl.(*goast.FuncDecl); ok {
			c.funcs[f.Name.Name] = f
		}
	}
	c.imports = &imports{host: h, paths: map[string]string{}, onlyCompiled: map[string]bool{}, declared: map[string]bool{}}
	for _, name := range slices.Sorted(maps.Keys(c.file.Scope.Objects)) { //nolint:staticcheck // see above
		if h.declares(name) || h.generates[name] {
			return nil, fmt.Errorf("package %s declares %s, which the generated file needs; choose another file name with -o", h.name, name)
		}
		c.imports.declared[name] = true
	}
	renamed := map[string]string{}
	for _, spec := range c.file.Imports {
		old := path.Base(importPath(spec))
		if spec.Name != nil {
			old = spec.Name.Name
		}
		name := old
		for c.imports.free(name) != name || name != old && bytes.Contains(text, []byte(name)) {
			name += "_"
		}
		renamed[old], c.imports.paths[name], c.imports.onlyCompiled[name] = name, importPath(spec), true
	}
	for _, use := range c.file.Unresolved { //nolint:staticcheck // see above
		if name, isImport := renamed[use.Name]; isImport && name != use.Name {
			c.edits = append(c.edits, edit{use, name})
		} else if types.Universe.Lookup(use.Name) != nil && h.declares(use.Name) {
			return nil, fmt.Errorf("package %s declares %s, which hides a built-in that the generated file needs; rename it", h.name, use.Name)
		}
	}
	return c, nil
}

// deferInit turns the init functions into ones that the module calls as it loads, since
// the host may call an export while its own package is still being initialised.
func (c *compiled) deferInit(prefix string) (names []string) {
	for _, decl := range c.file.Decls {
		if f, ok := decl.(*goast.FuncDecl); ok && f.Recv == nil && f.Name.Name == "init" {
			name := c.imports.free(prefix + "Init")
			names, c.edits, c.imports.declared[name] = append(names, name), append(c.edits, edit{f.Name, name}), true
		}
	}
	return names
}

// after is a whole file: a head that ends in the package clause, all imports, the
// wrappers, and then the compiled declarations.
func (c *compiled) after(head string, wrappers *jen.Statement) ([]byte, error) {
	var declarations bytes.Buffer
	if err := wrappers.Render(&declarations); err != nil {
		return nil, err
	}
	front, err := format.Source([]byte(head + c.imports.declaration() + "\n" + declarations.String()))
	if err != nil {
		return nil, err
	}
	start := c.file.Name.End()
	for _, decl := range c.file.Decls {
		if group, ok := decl.(*goast.GenDecl); ok && group.Tok == token.IMPORT {
			start = group.End()
		}
	}
	lines := c.positions.File(start)
	// front ends in a line break, and so does the line that start is on.
	c.shiftSites(bytes.Count(front, []byte("\n")) - lines.Line(start))
	slices.SortFunc(c.edits, func(a, b edit) int { return int(a.Pos() - b.Pos()) })
	text, done := front, lines.Offset(start)+1
	for _, e := range c.edits {
		text = append(append(text, c.text[done:lines.Offset(e.Pos())]...), e.text...)
		done = lines.Offset(e.End())
	}
	return format.Source(append(text, c.text[done:]...))
}

// shiftSites moves the Go lines that the program's table of sites names.
func (c *compiled) shiftSites(by int) {
	field := 0 // of the current site; a sum of strings may break between any two
	shift := func(node goast.Node) bool {
		literal, ok := node.(*goast.BasicLit)
		if !ok {
			return true
		}
		rest, _ := strconv.Unquote(literal.Value)
		var shifted strings.Builder
		for site := range strings.SplitAfterSeq(rest, ";") {
			number, others, _ := strings.Cut(site, ",")
			if line, _ := strconv.Atoi(number); line > 0 && field == 0 {
				site = strconv.Itoa(line+by) + "," + others
			}
			if field += strings.Count(site, ","); strings.HasSuffix(site, ";") {
				field = 0
			}
			shifted.WriteString(site)
		}
		c.edits = append(c.edits, edit{literal, strconv.Quote(shifted.String())})
		return false
	}
	goast.Inspect(c.file, func(node goast.Node) bool {
		if pair, ok := node.(*goast.KeyValueExpr); ok {
			if key, ok := pair.Key.(*goast.Ident); ok && key.Name == "Sites" {
				goast.Inspect(pair.Value, shift)
			}
		}
		return true
	})
}

package bind

import (
	"errors"
	"fmt"
	goast "go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
)

const directivePrefix = "#bqnc:"

// function is a Go function to write.
type function struct {
	name     string
	export   *ast.Var
	doc      []string
	span     ast.Span // of the directive, or else of the export
	declared bool     // by a directive

	syntax     string   // its Go type, as in "func(xs []float64) float64"
	qualifiers []string // the package names that syntax uses
	signature  *types.Signature
	method     *method // if it is declared
}

// comment is a BQN comment, from its # to the end of its line.
type comment struct {
	ast.Span
	text  string
	line  int
	alone bool // on its line
}

func (c comment) isDirective() bool { return strings.HasPrefix(c.text, directivePrefix) }

// comments finds the # signs that are outside literals.
func comments(text string) []comment {
	var found []comment
	line, alone := 1, true
	for i := 0; i < len(text); {
		size := 1
		switch text[i] {
		case '#':
			rest, _, _ := strings.Cut(text[i:], "\n")
			size = len(rest)
			found = append(found, comment{ast.Span{Start: int32(i), End: int32(i + size)}, rest, line, alone})
		case '"':
			size = strings.IndexByte(text[i+1:], '"') + 2
		case '\'':
			_, width := utf8.DecodeRuneInString(text[i+1:])
			size = min(width+2, len(text)-i)
		}
		alone = text[i] == '\n' || alone && (text[i] == ' ' || text[i] == '\t')
		line += strings.Count(text[i:i+size], "\n")
		i += size
	}
	return found
}

func fault(source *ast.Source, span ast.Span, format string, args ...any) *frontend.Diagnostic {
	return &frontend.Diagnostic{Source: source, Span: span, Message: fmt.Sprintf(format, args...)}
}

// readFunctions gives a function for each directive, then one for each export that has none.
func readFunctions(file *ast.File) ([]*function, error) {
	source, all := file.Source, comments(file.Source.Text)
	exports, covered := map[string]*ast.Var{}, map[*ast.Var]bool{}
	for _, v := range file.Body.Vars {
		if v.Exported {
			exports[v.Key] = v
		}
	}
	var functions []*function
	for _, c := range all {
		if !c.isDirective() {
			continue
		}
		f, err := parseDirective(c.text)
		if err != nil {
			return nil, fault(source, c.Span, "Bad directive: %v", err)
		}
		if f.export = exports[frontend.Fold(f.name)]; f.export == nil {
			return nil, fault(source, c.Span, "This file has no export named %s; define it with ⇐", f.name)
		}
		f.span, covered[f.export] = c.Span, true
		if c.alone {
			f.doc = docAround(all, c.line)
		}
		functions = append(functions, f)
	}
	line, counted := 1, int32(0)
	for _, v := range slices.SortedFunc(slices.Values(file.Body.Vars), func(a, b *ast.Var) int { return int(a.Start - b.Start) }) {
		if v.Exported && !covered[v] {
			line, counted = line+strings.Count(source.Text[counted:v.Start], "\n"), v.Start
			functions = append(functions, undeclared(v, docAround(all, line)))
		}
	}
	if len(functions) == 0 {
		return nil, fmt.Errorf("%s exports nothing; define with ⇐ what Go is to call", source.Path)
	}
	return functions, nil
}

func undeclared(v *ast.Var, doc []string) *function {
	f := &function{name: goName(v.Name), export: v, doc: doc, span: v.Span, syntax: "func() rt.Value", qualifiers: []string{"rt"}}
	if isFunctionName(v.Name) {
		f.syntax = "func(args ...rt.Value) rt.Value"
	}
	return f
}

// goName spells a BQN name in Go's way, exported.
func goName(name string) string {
	words := strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	for i, word := range words {
		first, size := utf8.DecodeRuneInString(word)
		words[i] = string(unicode.ToUpper(first)) + word[size:]
	}
	if name = strings.Join(words, ""); !token.IsExported(name) {
		return "X" + name
	}
	return name
}

// docAround is the prose of the comment lines next to a line: those above it, and if it
// is a comment itself, those below. It stops at another directive that has prose of its own.
func docAround(all []comment, line int) []string {
	at, isComment := slices.BinarySearchFunc(all, line, func(c comment, line int) int { return c.line - line })
	first, end := at, at
	for sawProse := false; first > 0 && all[first-1].alone && all[first-1].line == line-(at-first)-1; first-- {
		if above := all[first-1]; above.isDirective() && sawProse || strings.HasPrefix(above.text, "#!") {
			break
		}
		sawProse = sawProse || !all[first-1].isDirective()
	}
	for isComment && end < len(all) && all[end].alone && all[end].line == line+end-at {
		if end > at && all[end].isDirective() {
			end = at
			break
		}
		end++
	}
	var doc []string
	for _, c := range all[first:end] {
		if !c.isDirective() {
			doc = append(doc, commentText(strings.TrimPrefix(strings.TrimLeft(c.text, "#"), " ")))
		}
	}
	return doc
}

// commentText is text that stays plain after "// ": one line, and no build constraint.
func commentText(text string) string {
	text = strings.Map(func(c rune) rune {
		if c != '\t' && !unicode.IsGraphic(c) {
			return utf8.RuneError
		}
		return c
	}, text)
	if strings.HasPrefix(strings.TrimSpace(text), "+build") {
		return strings.Replace(text, "+build", "+ build", 1)
	}
	return text
}

// parseDirective reads "#bqnc:func Name(parameters) results".
func parseDirective(text string) (*function, error) {
	const example = "#bqnc:func Mean(xs []float64) float64"
	declaration := strings.TrimPrefix(text, directivePrefix)
	if words := strings.Fields(declaration); len(words) == 0 || words[0] != "func" {
		return nil, errors.New("the only kind is of the form " + example)
	}
	const clause = "package p;"
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", clause+declaration, parser.SkipObjectResolution)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok && len(list) > 0 {
		return nil, fmt.Errorf("%s; it must be a Go function header, as in %s", list[0].Msg, example)
	} else if err != nil {
		return nil, err
	}
	decl, _ := file.Decls[0].(*goast.FuncDecl)
	switch {
	case len(file.Decls) > 1 || decl.Body != nil:
		return nil, errors.New("it must end with the function's result type")
	case decl.Recv != nil:
		return nil, errors.New("it cannot declare a method")
	case decl.Type.TypeParams != nil:
		return nil, errors.New("it cannot declare a generic function")
	case decl.Name.Name == "init" || decl.Name.Name == "main" || decl.Name.Name == "_":
		return nil, fmt.Errorf("the name %s is reserved in Go", decl.Name.Name)
	}
	offset := func(pos token.Pos) int { return files.File(pos).Offset(pos) - len(clause) }
	f := &function{name: decl.Name.Name, declared: true}
	f.syntax = "func" + declaration[offset(decl.Type.Params.Pos()):offset(decl.End())]
	goast.Inspect(decl.Type, func(node goast.Node) bool {
		if selector, ok := node.(*goast.SelectorExpr); ok {
			if name, ok := selector.X.(*goast.Ident); ok && !slices.Contains(f.qualifiers, name.Name) {
				f.qualifiers = append(f.qualifiers, name.Name)
			}
		}
		return true
	})
	return f, nil
}

func isFunctionName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

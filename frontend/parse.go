// Package frontend turns BQN source text into a resolved program: text to tokens,
// tokens to a syntax tree, names to variables, and literal imports to files.
// It serves bqnc only, and may change in any release.
package frontend

import (
	"fmt"

	"github.com/bqnc/bqnc/frontend/ast"
)

// maxDepth bounds the height of a syntax tree, so that any walk may recurse over it.
// Each bracket, and each link in a chain of calls, modifiers or trains, is one level.
// The elements of a list and the statements of a body are not limited.
const maxDepth = 10_000

// maxSourceBytes bounds the size of one source.
const maxSourceBytes = 256 << 20

// Role is a syntactic role.
type Role uint8

// The roles.
const (
	Subject Role = iota
	Function
	Modifier1
	Modifier2
)

func (r Role) String() string {
	return [...]string{"subject", "function", "1-modifier", "2-modifier"}[r]
}

// Options change the language that Parse accepts. The zero value is standard BQN.
type Options struct {
	// Primitives, if not nil, replaces the primitive glyphs.
	Primitives map[rune]Role
	// System, if not nil, replaces the system values. It maps folded names to
	// the names as displayed.
	System map[string]string
	// Session, if not nil, receives the variables defined at the top level.
	Session *Session
}

// Parse reads and resolves one source. Its error is a *Diagnostic. Unlike Load, it
// leaves •Import as an ordinary call.
func Parse(src *ast.Source, options Options) (*ast.Body, error) {
	p := &parser{src: src, options: options}
	body, failure := p.run()
	if failure != nil {
		return nil, failure
	}
	return body, nil
}

// parser holds what the stages share. Each reports an error by panicking with a
// *Diagnostic, which run recovers.
type parser struct {
	src            *ast.Source
	options        Options
	literalImports bool

	tokens []token
	units  []unit     // a stack: those of each expression that is being parsed
	body   *ast.Body  // the one being parsed
	block  *blockUses // of the block being parsed; nil outside any

	// The tree does not keep the export syntax, so the resolver finds it here.
	exporting map[*ast.Assign]bool
	exports   map[*ast.Body][]ast.Pattern

	imports  []literalImport
	warnings []Diagnostic
}

func (p *parser) run() (body *ast.Body, failure *Diagnostic) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Diagnostic:
			failure = cause
		default:
			panic(cause)
		}
	}()
	if len(p.src.Text) > maxSourceBytes {
		p.fail(ast.Span{}, "Source is over the limit of %d MiB", maxSourceBytes>>20)
	}
	p.tokenize()
	body = &ast.Body{Span: ast.Span{End: int32(len(p.src.Text))}, Monadic: true, Dyadic: true}
	p.statements(body, 0, len(p.tokens))
	p.resolve(body)
	return body, nil
}

func (p *parser) fail(at ast.Span, format string, args ...any) {
	panic(&Diagnostic{Source: p.src, Span: at, Message: fmt.Sprintf(format, args...)})
}

func (p *parser) failTooDeep(at ast.Span) {
	p.fail(at, "Expression is nested or chained more than %d levels deep", maxDepth)
}

func (p *parser) text(span ast.Span) string { return p.src.Text[span.Start:span.End] }

// span covers the tokens from one index up to another.
func (p *parser) span(from, to int) ast.Span {
	return join(p.tokens[from].Span, p.tokens[to-1].Span)
}

func join(first, last ast.Span) ast.Span { return ast.Span{Start: first.Start, End: last.End} }

// skip is the index after token i, or after the whole of the brackets that it opens.
func (p *parser) skip(i int) int { return max(i, int(p.tokens[i].closer)) + 1 }

// find is the index of the first token outside brackets that has one of two kinds, or to.
func (p *parser) find(from, to int, kind, other tokenKind) int {
	for from < to && p.tokens[from].kind != kind && p.tokens[from].kind != other {
		from = p.skip(from)
	}
	return from
}

// trim drops the separators at both ends of a range of tokens.
func (p *parser) trim(from, to int) (int, int) {
	for from < to && p.tokens[from].kind == separator {
		from++
	}
	for from < to && p.tokens[to-1].kind == separator {
		to--
	}
	return from, to
}

// eachItem visits the ranges between separators that are not empty.
func (p *parser) eachItem(from, to int, visit func(from, to int)) {
	for from < to {
		end := p.find(from, to, separator, separator)
		if end > from {
			visit(from, end)
		}
		from = end + 1
	}
}

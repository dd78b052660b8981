package bind

import (
	"go/parser"
	"reflect"
	"strings"
	"testing"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
)

func functionsOf(text string) ([]*function, error) {
	source := &ast.Source{Path: "m.bqn", Text: text}
	body, err := frontend.Parse(source, frontend.Options{})
	if err != nil {
		return nil, err
	}
	return readFunctions(&ast.File{Source: source, Body: body})
}

func TestReadFunctions(t *testing.T) {
	functions, err := functionsOf(`#!/usr/bin/env bqn
# Mean is the mean.
#
#   Indented.
#bqnc:func Mean(xs []float64) float64
# MEAN takes integers.
#bqnc:func MEAN(xs ...int) (time.Duration, error) // a remark
# More.
Mean ⇐ +´÷≠
text ← '"'∾'#'∾"
#bqnc:func InAString()
""" # not a doc comment
top_speed ⇐ 3
# +build ignore
Twice ⇐ +˜`)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, f := range functions {
		got = append(got, f.name+" "+f.export.Name+" "+f.syntax+" | "+strings.Join(f.doc, "/"))
	}
	want := []string{
		"Mean Mean func(xs []float64) float64 | Mean is the mean.//  Indented.",
		"MEAN Mean func(xs ...int) (time.Duration, error) | MEAN takes integers./More.",
		"TopSpeed top_speed func() rt.Value | ",
		"Twice Twice func(args ...rt.Value) rt.Value | + build ignore",
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

var badDirectives = map[string]string{
	"#bqnc:fun F()":                 "the only kind",
	"#bqnc:":                        "the only kind",
	"#bqnc:func F(":                 "Go function header",
	"#bqnc:func F() {}":             "must end",
	"#bqnc:func F(); var x int":     "must end",
	"#bqnc:func (p P) F()":          "method",
	"#bqnc:func F[T any](x T)":      "generic",
	"#bqnc:func init()":             "reserved",
	"#bqnc:func Missing(x int) int": "no export named Missing",
}

func TestBadDirectives(t *testing.T) {
	for directive, want := range badDirectives {
		_, err := functionsOf("a ← 1\n" + directive + "\nF ⇐ -")
		if err == nil || !strings.Contains(err.Error(), "m.bqn:2:1:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q at line 2", directive, err, want)
		}
	}
}

func FuzzDirective(f *testing.F) {
	for directive := range badDirectives {
		f.Add(directive)
	}
	f.Add("# doc\n#bqnc:func F(a, b []rt.Array[int], g func(x.Y) error) (n int, err error)\n# more")
	f.Add("'#'\"#\n'")
	f.Fuzz(func(t *testing.T, text string) {
		for _, c := range comments(text) {
			if text[c.Start:c.End] != c.text {
				t.Fatalf("the comment %q is not at %v", c.text, c.Span)
			}
		}
		functions, _ := functionsOf(text + "\nF ⇐ -")
		for _, function := range functions {
			if _, err := parser.ParseExpr(function.syntax); err != nil {
				t.Errorf("%q is not a Go type: %v", function.syntax, err)
			}
			if doc := strings.Join(function.doc, ""); strings.ContainsAny(doc, "\n\r\x00\uFEFF") {
				t.Errorf("%q cannot be in a comment", doc)
			}
		}
	})
}

package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
)

// A program is one line. A file that it imports is written in the place of its path,
// between these brackets. Equal texts are the same file.
const (
	openFile = "⦃"
	shutFile = "⦄"
)

// files gives the text of each file of a program by its name. The first is stem.bqn.
func files(stem, text string) map[string]string {
	sources, names := map[string]string{}, map[string]string{}
	for {
		before, after, found := strings.Cut(text, shutFile)
		start := strings.LastIndex(before, openFile)
		if !found || start < 0 {
			sources[stem+".bqn"] = text
			return sources
		}
		source := before[start+len(openFile):]
		if names[source] == "" {
			names[source] = fmt.Sprintf("%s-%d.bqn", stem, len(names))
			sources[names[source]] = source
		}
		text = before[:start] + strconv.Quote(names[source]) + after
	}
}

// inFile makes code for another file, which can name nothing of this one.
func (g *generator) inFile(make func() *node) *node {
	defer func(outer scope) { g.scope = outer }(g.scope)
	g.scope = scope{}
	return build(partRole, openFile+"$"+shutFile, make())
}

// importOf imports a file by a path that the compiler may or may not be able to see.
func (g *generator) importOf(file *node) *node {
	if g.opaque && g.chance(30) {
		return build(partRole, oneOf(g, "⊑•Import¨⟨$⟩", `•Import "./"∾$`, "{•Import 𝕩}$"), file)
	}
	return build(partRole, "•Import $", file)
}

func (g *generator) importedValue(s sort) *node {
	if g.chance(50) {
		return val("($)", g.importOf(g.inFile(func() *node { return g.blockOf(s) })))
	}
	argument := variable{name: "•args", sort: g.anySort(), readOnly: true}
	return val("($ •Import $)", g.value(argument.sort), g.inFile(func() *node {
		g.variables = []variable{argument}
		return g.blockOf(s)
	}))
}

// module imports a file that exports a variable, and a function that may change it.
func (g *generator) module() *node {
	name, field := g.fresh("n"), variable{name: g.fresh("a"), sort: g.anySort()}
	withArguments := g.chance(35)
	var method function
	file := g.inFile(func() *node {
		initial := val("(⊑•args)")
		if !withArguments {
			initial = g.value(field.sort)
		}
		g.variables = []variable{field}
		definition := g.functionDefinition("⇐")
		method = g.functions[len(g.functions)-1]
		return build(partRole, "%s⇐$ ⋄ $", field.name, initial, definition)
	})
	imported := g.importOf(file)
	if withArguments {
		imported = build(partRole, "⟨$⟩•Import $", g.value(field.sort), file)
	}
	return g.expose(name, imported, field, method)
}

func wellFormed(text string) error {
	for name, source := range files("program", text) {
		if _, err := frontend.Parse(&ast.Source{Path: name, Text: source}, frontend.Options{}); err != nil {
			return err
		}
	}
	return nil
}

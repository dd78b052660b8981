package runtimesrc

import (
	"go/parser"
	"go/token"
	"os"
	"path"
	"strings"
	"testing"
)

// An import from anywhere else would need the network.
func TestRuntimeImportsOnlyItselfAndTheStandardLibrary(t *testing.T) {
	for root, files := range map[string][]File{Module: Files(), "example.com/m/rt": Vendored("example.com/m/rt")} {
		packages := map[string]bool{}
		for _, file := range files {
			packages[path.Join(root, path.Dir(file.Path))] = true
		}
		for _, file := range files {
			if path.Ext(file.Path) != ".go" {
				continue
			}
			syntax, err := parser.ParseFile(token.NewFileSet(), file.Path, file.Data, parser.ImportsOnly)
			if err != nil {
				t.Fatal(err)
			}
			for _, spec := range syntax.Imports {
				imported := strings.Trim(spec.Path.Value, `"`)
				host, _, _ := strings.Cut(imported, "/")
				if strings.Contains(host, ".") && !packages[imported] || imported == "embed" || imported == "testing" {
					t.Errorf("%s imports %s", file.Path, imported)
				}
			}
		}
	}
}

func TestGoVersionIsTheModules(t *testing.T) {
	goMod, err := os.ReadFile("../../../../go.mod")
	if err != nil || !strings.Contains(string(goMod), "\ngo "+GoVersion+"\n") {
		t.Errorf("go.mod does not ask for Go %s: %v", GoVersion, err)
	}
}

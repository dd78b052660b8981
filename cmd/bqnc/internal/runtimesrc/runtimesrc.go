// Package runtimesrc gives the source of the runtime that this bqnc was built with:
// rt, and the front end that its evaluator needs.
package runtimesrc

import (
	"bytes"
	"go/format"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/rt"
)

const (
	// Module is the module that the runtime belongs to.
	Module = "github.com/bqnc/bqnc"
	// GoVersion is the oldest Go that builds the runtime, as go.mod spells it.
	GoVersion = "1.26.0"

	// vendoredFrontend is where a vendored runtime keeps the front end.
	vendoredFrontend = "internal/frontend"
)

// File is a source file, with a slash-separated relative path.
type File struct {
	Path string
	Data []byte
}

// Files is the runtime as it lies in Module. The order is the same on each call.
func Files() []File {
	return append(collect(rt.SourceFiles, "rt"), collect(frontend.SourceFiles, "frontend")...)
}

// Vendored is the runtime as one folder of another module, where package rt has the
// given import path. The paths are relative to that folder.
func Vendored(importPath string) []File {
	files := append(collect(rt.SourceFiles, ""), collect(frontend.SourceFiles, vendoredFrontend)...)
	imports := strings.NewReplacer(
		`"`+Module+"/rt", `"`+importPath,
		`"`+Module+"/frontend", `"`+importPath+"/"+vendoredFrontend,
	)
	for i, file := range files {
		if bytes.Contains(file.Data, []byte(Module)) {
			files[i].Data = []byte(imports.Replace(string(file.Data)))
		}
		// The front end's new path sorts to another place among the imports.
		if path.Ext(file.Path) == ".go" && bytes.Contains(file.Data, []byte(`"`+Module+"/frontend")) {
			if sorted, err := format.Source(files[i].Data); err == nil {
				files[i].Data = sorted
			}
		}
	}
	return files
}

// Write puts files under dir, making folders as needed.
func Write(dir string, files []File) error {
	for _, file := range files {
		name := filepath.Join(dir, filepath.FromSlash(file.Path))
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, file.Data, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func collect(tree fs.FS, prefix string) []File {
	var files []File
	err := fs.WalkDir(tree, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !shipped(name) {
			return err
		}
		data, err := fs.ReadFile(tree, name)
		files = append(files, File{path.Join(prefix, name), data})
		return err
	})
	if err != nil {
		panic(err) // an embedded tree always reads
	}
	return files
}

func shipped(name string) bool {
	if name == "embed.go" || strings.HasSuffix(name, "_test.go") || strings.Contains("/"+name, "/testdata/") {
		return false
	}
	extension := path.Ext(name)
	return extension == ".go" || extension == ".s" || extension == ".h"
}

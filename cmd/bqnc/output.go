package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/atomicfile"
)

// checkOutput refuses, before any slow work, a path that must not or cannot be written.
func checkOutput(path string, inputs []string) error {
	existing, err := os.Stat(path)
	if err != nil {
		if parent, err := os.Stat(filepath.Dir(path)); err != nil || !parent.IsDir() {
			return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
		}
		return nil
	}
	if existing.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder; choose another name for the output", path)
	}
	isSource := strings.EqualFold(filepath.Ext(path), ".bqn")
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(info, existing) {
			isSource = true
		}
	}
	if isSource && existing.Mode().IsRegular() {
		return fmt.Errorf("the output would overwrite the source file %s; choose another name for it", path)
	}
	return nil
}

// writeText writes to a file, or to standard output if path is "" or "-".
func writeText(path string, text []byte, inputs []string) error {
	if path == "" || path == "-" || path == "/dev/stdout" {
		_, err := os.Stdout.Write(text)
		return err
	}
	if err := checkOutput(path, inputs); err != nil {
		return err
	}
	return atomicfile.Write(path, text, 0o666)
}

// stem is the name of a script without its folder and extension.
func stem(script string) string {
	name := filepath.Base(script)
	if bare := strings.TrimSuffix(name, filepath.Ext(name)); bare != "" {
		return bare
	}
	return name
}

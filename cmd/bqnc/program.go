package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
)

// load reads a program and its imports, and prints the warnings.
func load(path string) (*ast.Program, error) {
	program, warnings, err := frontend.Load(path)
	printWarnings(warnings)
	return program, err
}

func printWarnings(warnings []frontend.Diagnostic) {
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, warning)
	}
}

// diskPath is the absolute path of a file of the program whose main file is script.
func diskPath(script string, file *ast.File) string {
	path := filepath.FromSlash(file.RelPath)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(script), path)
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// oneProgram checks for the single argument PROG.bqn.
func oneProgram(cmd *cobra.Command, args []string) error {
	if len(args) > 1 {
		return usageError(cmd, fmt.Errorf("%s takes one program, but was given %d", cmd.Name(), len(args)))
	}
	return needsProgram(cmd, args)
}

func needsProgram(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return usageError(cmd, fmt.Errorf("%s needs a BQN file", cmd.Name()))
	}
	return nil
}

// completeProgram has the shell offer BQN files for the first argument, and any file after it.
func completeProgram(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	return []cobra.Completion{"bqn"}, cobra.ShellCompDirectiveFilterFileExt
}

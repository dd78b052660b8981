// Bqnc compiles BQN programs to native binaries, through Go.
//
// Each command is a file of this package, and adds itself to root.
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/frontend"
)

const (
	statusFault    = 1  // in the user's program, input or set-up
	statusInternal = 70 // in bqnc, as compiled programs have it

	statusSignalled   = 128 // plus the signal's number, as shells have it
	statusInterrupted = statusSignalled + 2
)

var root = &cobra.Command{
	Use:   "bqnc",
	Short: "Compile BQN programs to native binaries, through Go",
	Example: `  bqnc run hello.bqn
  bqnc build -o hello hello.bqn`,
	SilenceErrors: true,
	SilenceUsage:  true,
}

// exitStatus ends bqnc without a message, for a command that has said what went wrong.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// internalError is a bug in bqnc.
type internalError struct{ error }

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nUsage: %s\nRun '%s --help' for more", err, cmd.UseLine(), cmd.CommandPath())
}

func main() { os.Exit(execute(os.Args[1:])) }

func execute(args []string) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			status = report(internalError{fmt.Errorf("%v\n%s", cause, debug.Stack())})
		}
	}()
	root.SetFlagErrorFunc(usageError)
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = "  source <(bqnc completion bash)"
	}
	if len(args) > 0 && isScript(args[0]) {
		args = append([]string{"run"}, args...)
	}
	root.SetArgs(args)
	return report(root.Execute())
}

// isScript reports whether the first argument is a file in place of a command, as it
// is under #!/usr/bin/env bqnc.
func isScript(arg string) bool {
	if _, _, err := root.Find([]string{arg}); err == nil {
		return false
	}
	info, err := os.Stat(arg)
	return err == nil && !info.IsDir() || filepath.Ext(arg) == ".bqn"
}

// report prints a command's error and returns the exit status for it.
func report(err error) int {
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if _, ok := errors.AsType[internalError](err); ok {
		fmt.Fprintf(os.Stderr, "bqnc: internal error: %v\nThis is a bug in bqnc, not in the program; -O0 may avoid it.\n", err)
		return statusInternal
	}
	if _, ok := errors.AsType[*frontend.Diagnostic](err); ok {
		fmt.Fprintln(os.Stderr, err)
	} else {
		fmt.Fprintln(os.Stderr, "bqnc:", err)
	}
	return statusFault
}

// Bqnc compiles BQN programs to native binaries, through Go.
//
// Each command is a file of this package, and adds itself to root.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
)

const (
	statusFault    = 1 // in the user's program, input or set-up
	statusInternal = 2 // in bqnc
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

func main() { os.Exit(execute(os.Args[1:])) }

func execute(args []string) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(os.Stderr, "bqnc: internal error: %v\n%s", cause, debug.Stack())
			status = statusInternal
		}
	}()
	root.SetArgs(args)
	return report(root.Execute())
}

// report prints a command's error and returns the exit status for it.
func report(err error) int {
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	fmt.Fprintln(os.Stderr, "bqnc:", err)
	return statusFault
}

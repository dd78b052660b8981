package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/rt/eval"
	"github.com/bqnc/bqnc/rt/format"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "eval EXPR [ARGS...]",
		Short: "Evaluate an expression and print its result",
		Long: `Eval runs BQN with the evaluator behind •BQN, so it builds nothing and needs
no Go. What follows the expression is •args.`,
		Example: `  bqnc eval '+´↕101'
  bqnc eval '⌽¨•args' one two`,
		// An expression may start with a minus sign.
		DisableFlagParsing: true,
		ValidArgsFunction:  cobra.NoFileCompletions,
		RunE:               runEval,
	})
}

func runEval(cmd *cobra.Command, args []string) error {
	if len(args) > 0 && (args[0] == "-h" || args[0] == "--help") {
		return cmd.Help()
	}
	if len(args) > 0 && args[0] == "--" {
		args = args[1:]
	}
	if len(args) == 0 {
		return usageError(cmd, errors.New("eval needs an expression"))
	}
	sys.RunMain("(eval)", args[1:], func(t *value.Thread, script *sys.Script) {
		if err := show(t, script, "(eval)", args[0], nil); err != nil {
			fmt.Fprintln(os.Stderr, err)
			panic(&value.Exit{Status: statusFault})
		}
	})
	return nil
}

// show evaluates text and prints its result. It returns an error in the text itself.
func show(t *value.Thread, script *sys.Script, name, text string, session *eval.Session) error {
	source, err := frontend.Decode(name, []byte(text))
	if err != nil {
		return err
	}
	result, err := eval.Run(t, script, source, session)
	if err != nil {
		return err
	}
	display := format.Fmt(t, result)
	t.Release(result)
	return t.Host.Print(func(out []byte) []byte { return append(append(out, display...), '\n') })
}

package main

import (
	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/inspect"
	"github.com/bqnc/bqnc/codegen"
)

func init() {
	var flags buildFlags
	var page string
	cmd := &cobra.Command{
		Use:   "explain [flags] PROG.bqn",
		Short: "Show what the compiler made of each line",
		Long: `Explain prints the source with what became of each Each, Table, fold, chain of
arithmetic, call and update: fused, typed, in place, inlined, direct or general.
For a general one it says why.`,
		Example: `  bqnc explain slow.bqn
  bqnc explain --html slow.html slow.bqn`,
		Args:              oneProgram,
		ValidArgsFunction: completeProgram,
		RunE:              func(_ *cobra.Command, args []string) error { return explain(&flags, args[0], page) },
	}
	cmd.Flags().StringVar(&page, "html", "", "write a page of the BQN beside its Go to `FILE`")
	root.AddCommand(cmd)
}

func explain(flags *buildFlags, script, page string) error {
	job, err := flags.newJob(script)
	if err != nil {
		return err
	}
	code, err := job.generate(codegen.DefaultRuntime)
	if err != nil {
		return err
	}
	report := inspect.New(job.program, code)
	if page != "" {
		return writeText(page, report.HTML(), job.inputs())
	}
	return writeText("", report.Text(), nil)
}

package main

import "github.com/spf13/cobra"

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "check FILE...",
		Short: "Report errors in programs without building them",
		Long: `Check reads each file and its imports, and reports errors of syntax and naming.
It runs nothing and does not need Go.`,
		Example:           "  bqnc check *.bqn",
		Args:              needsProgram,
		ValidArgsFunction: completeProgram,
		RunE:              func(_ *cobra.Command, args []string) error { return check(args) },
	})
}

func check(paths []string) error {
	status := 0
	for _, path := range paths {
		_, err := load(path)
		status = max(status, report(err))
	}
	return exitStatus(status)
}

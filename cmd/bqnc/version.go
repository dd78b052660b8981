package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/rt/sys"
)

func init() {
	root.Version = sys.Version
	root.AddCommand(&cobra.Command{
		Use:               "version",
		Short:             "Print the version of bqnc",
		Example:           "  bqnc version",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		Run: func(*cobra.Command, []string) {
			fmt.Printf("bqnc %s (%s %s/%s)\n", sys.Version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
		},
	})
}

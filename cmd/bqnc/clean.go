package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/cache"
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "clean",
		Short: "Empty the cache of programs that run has built",
		Long: `Clean empties the cache of programs that run has built. The compiled runtime
is in Go's own cache, which "go clean -cache" empties.`,
		Example:           "  bqnc clean",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(*cobra.Command, []string) error { return clean() },
	})
}

func clean() error {
	programs, err := cache.Default()
	if err != nil {
		return err
	}
	size, err := programs.Clean()
	if err == nil {
		fmt.Printf("Removed %.1f MiB from %s\n", float64(size)/(1<<20), programs.Dir)
	}
	return err
}

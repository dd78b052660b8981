package main

import (
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/atomicfile"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/toolchain"
)

func init() {
	var flags buildFlags
	var output string
	cmd := &cobra.Command{
		Use:   "build [flags] PROG.bqn",
		Short: "Compile a program to a static binary",
		Long: `Build compiles a program and its imports to a static binary, by default beside
the source and without the extension. It needs only the go command. GOOS and
GOARCH choose another system to build for.`,
		Example: `  bqnc build hello.bqn
  bqnc build -o bin/report --embed 'data/*.csv' report.bqn
  GOOS=windows GOARCH=amd64 bqnc build hello.bqn`,
		Args:              oneProgram,
		ValidArgsFunction: completeProgram,
		RunE:              func(_ *cobra.Command, args []string) error { return build(&flags, args[0], output) },
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the binary to `FILE`, or into it if it is a folder")
	flags.register(cmd)
	flags.registerTags(cmd)
	root.AddCommand(cmd)
}

func build(flags *buildFlags, script, output string) error {
	job, err := flags.newJob(script)
	if err != nil {
		return err
	}
	target := toolchain.FromEnvironment()
	if output == "" {
		output = filepath.Dir(script)
	}
	if info, err := os.Stat(output); err == nil && info.IsDir() {
		output = filepath.Join(output, stem(script)+target.Extension())
	}
	if err := checkOutput(output, job.inputs()); err != nil {
		return err
	}
	binary, _, err := job.build(target)
	if err != nil {
		return err
	}
	return atomicfile.Write(output, binary, 0o777)
}

package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/atomicfile"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/vendored"
	"github.com/bqnc/bqnc/codegen/bind"
)

type genFlags struct{ output, pkg, runtime, runtimeImport string }

func init() {
	var flags genFlags
	cmd := &cobra.Command{
		Use:   "gen [flags] FILE.bqn",
		Short: "Write Go functions that call a BQN file's exports",
		Long: `Gen compiles a BQN file into the Go package beside it, as FILE_bqn.go, with a Go
function for each export. A comment in the BQN file gives a function its types:

  #bqnc:func Mean(xs []float64) float64
  Mean ⇐ +´÷≠

The runtime is written into the Go module, and go.mod is left alone.`,
		Example: `  //go:generate bqnc gen stats.bqn
  bqnc gen -o stats/stats_bqn.go --package stats stats.bqn`,
		Args:              oneProgram,
		ValidArgsFunction: completeProgram,
		RunE:              func(_ *cobra.Command, args []string) error { return gen(args[0], flags) },
	}
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", "the Go `file` to write (default FILE_bqn.go)")
	cmd.Flags().StringVar(&flags.pkg, "package", "", "the package's `name` (default that of its other files, or of its folder)")
	cmd.Flags().StringVar(&flags.runtime, "runtime", "internal/bqnrt", "the `folder` for the runtime, from the module's root")
	cmd.Flags().StringVar(&flags.runtimeImport, "runtime-import", "", "use the runtime at this import `path`, and write none")
	cmd.MarkFlagsMutuallyExclusive("runtime", "runtime-import")
	root.AddCommand(cmd)
}

func gen(script string, flags genFlags) error {
	program, err := load(script)
	if err != nil {
		return err
	}
	output := flags.output
	if output == "" {
		// Go ignores a file whose name starts with either of these.
		output = filepath.Join(filepath.Dir(script), strings.TrimLeft(stem(script), "_.")+"_bqn.go")
	}
	existing, err := checkGenOutput(script, output)
	if err != nil {
		return err
	}
	if _, err := exec.LookPath("go"); err != nil {
		return errors.New("gen needs go on PATH; install Go from https://go.dev/dl")
	}
	options := bind.Options{Output: output, Package: flags.pkg, Runtime: flags.runtimeImport, GoVersion: vendored.GoVersion()}
	var runtime *vendored.Runtime
	if options.Runtime == "" {
		if runtime, err = vendored.Locate(filepath.Dir(output), flags.runtime); err != nil {
			return err
		}
		options.Runtime, options.Stamp = runtime.ImportPath, vendored.Stamp()
	}
	code, warnings, err := bind.Generate(program, options)
	if err != nil {
		return err
	}
	printWarnings(warnings)
	if runtime != nil {
		if err := runtime.Refresh(); err != nil {
			return err
		}
	}
	if bytes.Equal(code, existing) {
		return nil
	}
	return atomicfile.Write(output, code, 0o666)
}

// checkGenOutput returns what is at the output path, which only bqnc may have written.
func checkGenOutput(script, output string) ([]byte, error) {
	if err := checkOutput(output, []string{script}); err != nil {
		return nil, err
	}
	if filepath.Ext(output) != ".go" {
		return nil, fmt.Errorf("cannot write %s: the name of a Go file ends in .go", output)
	}
	existing, err := os.ReadFile(output)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err == nil && !bind.IsGenerated(existing) {
		err = fmt.Errorf("will not overwrite %s, which bqnc did not generate; move it, or choose another name with -o", output)
	}
	return existing, err
}

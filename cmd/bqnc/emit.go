package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"golang.org/x/mod/module"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/extras"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/inspect"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/runtimesrc"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/toolchain"
	"github.com/bqnc/bqnc/codegen"
)

const (
	// emittedModules starts the module path of each module that emit writes.
	emittedModules = "bqn.local/"
	emittedRuntime = "internal/bqnrt"
)

func init() {
	var flags buildFlags
	var output, function, dir string
	cmd := &cobra.Command{
		Use:   "emit [flags] PROG.bqn",
		Short: "Print the Go source of a program",
		Example: `  bqnc emit hello.bqn
  bqnc emit --func Clamp signal.bqn
  bqnc emit --dir hello-go hello.bqn && go build -C hello-go`,
		Args:              oneProgram,
		ValidArgsFunction: completeProgram,
		RunE: func(cmd *cobra.Command, args []string) error {
			if dir == "" && len(flags.embed) > 0 {
				return usageError(cmd, errors.New("--embed needs --dir"))
			}
			job, err := flags.newJob(args[0])
			if err != nil {
				return err
			}
			if dir != "" {
				return emitModule(job, dir)
			}
			return emit(job, function, output)
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the source to `FILE`")
	cmd.Flags().StringVar(&function, "func", "", "print only the Go functions made from the BQN function `NAME`")
	cmd.Flags().StringVar(&dir, "dir", "", "write a complete Go module, with the runtime, to `DIR`")
	cmd.MarkFlagsMutuallyExclusive("dir", "output")
	cmd.MarkFlagsMutuallyExclusive("dir", "func")
	_ = cmd.MarkFlagDirname("dir")
	flags.register(cmd)
	root.AddCommand(cmd)
}

func emit(job *job, function, output string) error {
	code, err := job.generate(codegen.DefaultRuntime)
	if err != nil {
		return err
	}
	text := code.Go
	if function != "" {
		if text, err = inspect.New(job.program, code).Function(function); err != nil {
			return err
		}
	}
	return writeText(output, text, job.inputs())
}

func emitModule(job *job, dir string) error {
	if err := checkModuleDir(dir); err != nil {
		return err
	}
	path := emittedModules + stem(job.script)
	if module.CheckImportPath(path) != nil {
		path = emittedModules + "program"
	}
	runtime := path + "/" + emittedRuntime
	code, err := job.generate(runtime)
	if err != nil {
		return err
	}
	for _, stale := range []string{emittedRuntime, extras.Dir, extras.MainFile} {
		if err := os.RemoveAll(filepath.Join(dir, stale)); err != nil {
			return err
		}
	}
	if err := runtimesrc.Write(dir, append([]runtimesrc.File{toolchain.GoMod(path)}, job.mainPackage(code, path)...)); err != nil {
		return err
	}
	return runtimesrc.Write(filepath.Join(dir, emittedRuntime), runtimesrc.Vendored(runtime))
}

// checkModuleDir accepts a folder that is new or empty, or that emit wrote.
func checkModuleDir(dir string) error {
	if entries, _ := os.ReadDir(dir); len(entries) == 0 {
		return nil
	}
	if goMod, _ := os.ReadFile(filepath.Join(dir, "go.mod")); bytes.HasPrefix(goMod, []byte("module "+emittedModules)) {
		return nil
	}
	return fmt.Errorf("%s holds files that bqnc did not write; give --dir a new or empty folder", dir)
}

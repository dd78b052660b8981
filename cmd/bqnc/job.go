package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/extras"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/runtimesrc"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/toolchain"
	"github.com/bqnc/bqnc/codegen"
	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/frontend/ast"
)

// mainFile is the name of the generated code in the module that is built.
const mainFile = "main.go"

// optimisation is the flag -O.
type optimisation struct{ off bool }

func (o *optimisation) Type() string { return "0|1" }

func (o *optimisation) String() string {
	if o.off {
		return "0"
	}
	return "1"
}

func (o *optimisation) Set(level string) error {
	if level != "0" && level != "1" {
		return errors.New("the level is 0 or 1")
	}
	o.off = level == "0"
	return nil
}

// buildFlags are the flags of the commands that make a binary or a module.
type buildFlags struct {
	optimisation
	embed []string
	tags  []string
}

func (f *buildFlags) register(cmd *cobra.Command) {
	cmd.Flags().VarP(&f.optimisation, "optimise", "O", "-O0 turns every optimisation off")
	cmd.Flags().StringArrayVar(&f.embed, "embed", nil, "bake in the files and folders that `GLOB` matches, relative to the script (repeatable)")
}

func (f *buildFlags) registerTags(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&f.tags, "tags", nil, "Go build `TAGS`: purego for no assembly, poison to check the use of released arrays")
	_ = cmd.RegisterFlagCompletionFunc("tags", cobra.FixedCompletions([]cobra.Completion{"purego", "poison"}, cobra.ShellCompDirectiveNoFileComp))
}

// job is a program with all else that goes into its binary.
type job struct {
	*buildFlags
	script   string
	program  *ast.Program
	warnings []frontend.Diagnostic
	extras   extras.Extras
}

// newJob reads the inputs. It prints nothing.
func (f *buildFlags) newJob(script string) (*job, error) {
	program, warnings, err := frontend.Load(script)
	if err != nil {
		return nil, err
	}
	embedded, err := extras.Collect(script, f.embed)
	return &job{f, script, program, warnings, extras.Extras{Embedded: embedded}}, err
}

// inputs is the files that no output may replace.
func (j *job) inputs() []string {
	var paths []string
	for _, file := range j.program.Files {
		paths = append(paths, diskPath(j.script, file))
	}
	for _, file := range j.extras.Embedded {
		paths = append(paths, file.Path)
	}
	return paths
}

// generate prints the warnings and compiles the program.
func (j *job) generate(runtime string) (*codegen.Output, error) {
	printWarnings(j.warnings)
	code, err := codegen.Compile(j.program, codegen.Options{Unoptimised: j.off, Runtime: runtime})
	if _, isFault := errors.AsType[*frontend.Diagnostic](err); err != nil && !isFault {
		return nil, internalError{err}
	}
	return code, err
}

// mainPackage is the files that go beside the runtime, at the top of module.
func (j *job) mainPackage(code *codegen.Output, module string) []runtimesrc.File {
	return append(j.extras.Files(module), runtimesrc.File{Path: mainFile, Data: code.Go})
}

// build returns the binary, and the code that it was built from.
func (j *job) build(target toolchain.Target) ([]byte, *codegen.Output, error) {
	code, err := j.generate(codegen.DefaultRuntime)
	if err != nil {
		return nil, nil, err
	}
	ctx, stop := signal.NotifyContext(context.Background(), stopSignals()...)
	defer stop()
	build := toolchain.Build{Files: j.mainPackage(code, runtimesrc.Module), Target: target, Tags: j.tags, Progress: os.Stderr}
	binary, err := build.Run(ctx)
	if _, isBug := errors.AsType[*toolchain.CompileError](err); isBug {
		err = internalError{err}
	} else if errors.Is(err, context.Canceled) {
		err = exitStatus(statusInterrupted)
	}
	return binary, code, err
}

// stopSignals are those that end bqnc, once it has removed its temporary files.
func stopSignals() []os.Signal {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	return signals
}

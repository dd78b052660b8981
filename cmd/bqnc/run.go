package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/atomicfile"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/cache"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/extras"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/inspect"
	"github.com/bqnc/bqnc/cmd/bqnc/internal/toolchain"
	"github.com/bqnc/bqnc/frontend/ast"
)

func init() {
	var flags buildFlags
	var profilePath string
	cmd := &cobra.Command{
		Use:   "run [flags] PROG.bqn [ARGS...]",
		Short: "Build a program, cache it and run it",
		Long: `Run builds a program, or finds it in the cache, and runs it. Everything after
the file name is the program's. A script may start with #!/usr/bin/env bqnc.`,
		Example: `  bqnc run hello.bqn
  bqnc run count.bqn --lines input.txt
  bqnc run --cpuprofile cpu.prof slow.bqn && go tool pprof -top cpu.prof`,
		Args:              needsProgram,
		ValidArgsFunction: completeProgram,
		RunE: func(_ *cobra.Command, args []string) error {
			job, err := flags.newJob(args[0])
			if err != nil {
				return err
			}
			if profilePath != "" {
				return runProfiled(job, args[1:], profilePath)
			}
			return run(job, args[1:])
		},
	}
	cmd.Flags().SetInterspersed(false)
	cmd.Flags().StringVar(&profilePath, "cpuprofile", "", "write a CPU profile for go tool pprof to `FILE`")
	flags.register(cmd)
	flags.registerTags(cmd)
	root.AddCommand(cmd)
}

// run does without the cache wherever that fails.
func run(job *job, args []string) error {
	env, err := scriptEnvironment(job.script)
	if err != nil {
		return err
	}
	programs, noCache := cache.Default()
	key, noKey := job.key()
	usable := noCache == nil && noKey == nil
	if usable {
		if path, found := programs.Find(key); found {
			if ran, err := become(path, args, env); ran {
				return err
			}
		}
	}
	binary, _, err := job.build(toolchain.Host())
	if err != nil {
		return err
	}
	if usable {
		if path, err := programs.Store(key, binary); err == nil {
			if ran, err := become(path, args, env); ran {
				return err
			}
		}
	}
	return runTemporary(binary, args, env)
}

// key covers the content of every input, so no change can go unnoticed, and this bqnc.
func (j *job) key() (cache.Key, error) {
	self, err := os.Executable()
	if err != nil {
		return cache.Key{}, err
	}
	info, err := os.Stat(self)
	if err != nil {
		return cache.Key{}, err
	}
	hash := sha256.New()
	add := func(parts ...string) {
		for _, part := range parts {
			_, _ = fmt.Fprintf(hash, "%d:%s", len(part), part)
		}
	}
	add(root.Version, self, fmt.Sprint(info.Size(), info.ModTime().UnixNano()), fmt.Sprint(j.off, j.tags))
	for _, file := range j.program.Files {
		add("source", file.RelPath, file.Source.Path, file.Source.Text)
	}
	for i := range j.warnings {
		add("warning", j.warnings[i].Error())
	}
	for _, file := range j.extras.Embedded {
		add("embedded", file.Name, string(file.Data))
	}
	return cache.Key(hash.Sum(nil)), nil
}

// scriptEnvironment tells a binary to take the source file for itself, as •path shows.
func scriptEnvironment(script string) ([]string, error) {
	path, err := filepath.Abs(script)
	if err == nil {
		err = os.Setenv("BQNC_SCRIPT", path)
	}
	return os.Environ(), err
}

func runProfiled(job *job, args []string, output string) error {
	if err := checkOutput(output, job.inputs()); err != nil {
		return err
	}
	job.extras.Profiled = true
	binary, code, err := job.build(toolchain.Host())
	if err != nil {
		return err
	}
	env, err := scriptEnvironment(job.script)
	if err != nil {
		return err
	}
	dir, err := toolchain.TempDir()
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	rawPath := filepath.Join(dir, "profile")
	outcome := runTemporary(binary, args, append(env, extras.ProfileVariable+"="+rawPath))
	raw, _ := os.ReadFile(rawPath)
	if len(raw) == 0 {
		fmt.Fprintln(os.Stderr, "bqnc: the program ended without writing its profile")
		return outcome
	}
	translated, err := inspect.New(job.program, code).Profile(raw, mainFile, func(file *ast.File) string { return diskPath(job.script, file) })
	if err != nil {
		return internalError{err}
	}
	if err := atomicfile.Write(output, translated, 0o666); err != nil {
		return err
	}
	return outcome
}

func runTemporary(binary []byte, args, env []string) error {
	dir, err := toolchain.TempDir()
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "program"+toolchain.Host().Extension())
	if err := os.WriteFile(path, binary, 0o700); err != nil {
		return err
	}
	_, err = runChild(path, args, env)
	return err
}

// runChild runs a binary to its end, and gives its exit status as the error.
func runChild(path string, args, env []string) (ran bool, err error) {
	child := exec.Command(path, args...)
	child.Stdin, child.Stdout, child.Stderr, child.Env = os.Stdin, os.Stdout, os.Stderr, env
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, stopSignals()...)
	defer close(signals)
	defer signal.Stop(signals)
	if err := child.Start(); err != nil {
		return false, err
	}
	go func() {
		for received := range signals {
			_ = child.Process.Signal(received) // it may have ended already
		}
	}()
	err = child.Wait()
	if ended, ok := errors.AsType[*exec.ExitError](err); ok {
		if status, ok := ended.Sys().(syscall.WaitStatus); ok && status.Signaled() {
			return true, exitStatus(statusSignalled + int(status.Signal()))
		}
		return true, exitStatus(ended.ExitCode())
	}
	return true, err
}

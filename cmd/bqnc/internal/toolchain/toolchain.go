// Package toolchain builds generated code with the go command.
//
// Each build writes the runtime afresh into a temporary module. Go's own cache knows
// packages by their content, so it compiles the runtime once, and there is no shared
// copy of the source to damage or lock.
package toolchain

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/runtimesrc"
)

// Target is the system that a binary is for.
type Target struct{ OS, Arch string }

// Host is this system.
func Host() Target { return Target{runtime.GOOS, runtime.GOARCH} }

// FromEnvironment is the system that GOOS and GOARCH name.
func FromEnvironment() Target {
	return Target{cmp.Or(os.Getenv("GOOS"), runtime.GOOS), cmp.Or(os.Getenv("GOARCH"), runtime.GOARCH)}
}

// Extension is the usual ending of the name of a binary.
func (t Target) Extension() string {
	switch {
	case t.OS == "windows":
		return ".exe"
	case t.Arch == "wasm":
		return ".wasm"
	}
	return ""
}

// GoMod is the go.mod of a module that holds the runtime.
func GoMod(module string) runtimesrc.File {
	return runtimesrc.File{Path: "go.mod", Data: fmt.Appendf(nil, "module %s\n\ngo %s\n", module, runtimesrc.GoVersion)}
}

// Build is one run of the Go toolchain.
type Build struct {
	Files    []runtimesrc.File // a main package at the top of runtimesrc.Module
	Target   Target
	Tags     []string
	Progress io.Writer // is told why a build will be slow
}

// Run returns the static binary.
func (b Build) Run(ctx context.Context) ([]byte, error) {
	switch b.Target.Arch {
	case "386", "arm", "mips", "mipsle":
		return nil, fmt.Errorf("cannot build for GOARCH=%s: the runtime needs a 64-bit target", b.Target.Arch)
	}
	goCommand, err := exec.LookPath("go")
	if err != nil {
		return nil, needGo("there is no go command on PATH")
	}
	scratch, err := TempDir()
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	files := append(append(runtimesrc.Files(), GoMod(runtimesrc.Module)), b.Files...)
	if err := runtimesrc.Write(scratch, files); err != nil {
		return nil, err
	}

	output := filepath.Join(scratch, "program.out")
	command := func(env ...string) *exec.Cmd {
		// The runtime gets no compiler flags, so that `go install -trimpath` of bqnc has compiled it already.
		cmd := exec.CommandContext(ctx, goCommand, "build", "-v", "-trimpath", "-gcflags=-dwarf=false",
			"-ldflags=-s -w", "-tags="+strings.Join(b.Tags, ","), "-o", output, ".")
		cmd.Dir, cmd.Env = scratch, append(b.environment(scratch), env...)
		cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
		cmd.WaitDelay = time.Second
		return cmd
	}
	messages, err := b.watch(command())
	if err != nil && ctx.Err() == nil && blamesGoCache(messages) {
		b.say("Go's build cache is unusable, so this build does without; `go clean -cache` or another GOCACHE may mend it")
		messages, err = b.watch(command("GOCACHE="+filepath.Join(scratch, "gocache"), "GOCACHEPROG="))
	}
	var binary []byte
	if err == nil {
		binary, err = os.ReadFile(output)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, diagnose(goCommand, messages, err)
	}
	return binary, nil
}

// TempDir makes a temporary folder, and returns its absolute path.
func TempDir() (string, error) {
	dir, err := os.MkdirTemp("", "bqnc-")
	if err != nil {
		return "", fmt.Errorf("cannot make a temporary folder (set TMPDIR to choose where): %w", err)
	}
	return filepath.Abs(dir)
}

// environment overrides the settings that belong to the user's own Go projects. None
// is empty, since go would then read it from its configuration file.
func (b Build) environment(scratch string) []string {
	return append(os.Environ(),
		"GOOS="+b.Target.OS, "GOARCH="+b.Target.Arch, "CGO_ENABLED=0",
		"GOFLAGS=-buildvcs=false", "GOWORK=off", "GO111MODULE=on",
		// An old go may switch to a newer one that it has, but downloads nothing.
		"GOTOOLCHAIN=auto", "GOPROXY=off",
		"GOTMPDIR="+scratch, "PWD="+scratch,
	)
}

// watch runs `go build -v` and returns its messages. The packages that it lists are
// those not in its cache.
func (b Build) watch(cmd *exec.Cmd) (string, error) {
	stderr, err := cmd.StderrPipe()
	if err != nil {
		return "", err
	}
	if err := cmd.Start(); err != nil {
		return "", err
	}
	var messages strings.Builder
	announced := false
	for reader := bufio.NewReader(stderr); err == nil; {
		var line string
		line, err = reader.ReadString('\n')
		switch name := strings.TrimSuffix(line, "\n"); {
		case name == "" || strings.ContainsAny(name, " \t:"):
			messages.WriteString(line)
		case !announced && isRuntimePackage(name):
			announced = true
			b.say("compiling the runtime; later builds will reuse it")
		}
	}
	return messages.String(), cmd.Wait()
}

func isRuntimePackage(name string) bool {
	return name == "runtime" || strings.HasPrefix(name, runtimesrc.Module+"/rt/")
}

func (b Build) say(message string) { _, _ = fmt.Fprintln(b.Progress, "bqnc:", message) }

package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// actAsBQNC makes the test binary stand in for bqnc, so the tests need no build of it.
const actAsBQNC = "BQNC_TEST_MAIN"

// commandTimeout only ends a hang: it allows for a cold Go cache on a loaded machine.
const commandTimeout = 8 * time.Minute

func TestMain(m *testing.M) {
	if os.Getenv(actAsBQNC) != "" {
		main()
	}
	os.Exit(m.Run())
}

// sandbox is a folder to run commands in, with a program cache of its own.
type sandbox struct {
	*testing.T
	dir, cache string
	env        []string
}

// newSandbox makes a sandbox that holds the given files.
func newSandbox(t *testing.T, files map[string]string) *sandbox {
	s := &sandbox{T: t, dir: t.TempDir(), cache: t.TempDir()}
	s.env = []string{actAsBQNC + "=1", "BQNC_CACHE=" + s.cache}
	for name, text := range files {
		s.write(name, text)
	}
	return s
}

// with is the same sandbox with more environment variables.
func (s *sandbox) with(env ...string) *sandbox {
	changed := *s
	changed.env = append(append([]string{}, s.env...), env...)
	return &changed
}

func (s *sandbox) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *sandbox) path(name string) string { return filepath.Join(s.dir, filepath.FromSlash(name)) }

func (s *sandbox) write(name, text string) {
	s.Helper()
	s.must(os.MkdirAll(filepath.Dir(s.path(name)), 0o777))
	s.must(os.WriteFile(s.path(name), []byte(text), 0o777))
}

func (s *sandbox) read(name string) string {
	s.Helper()
	data, err := os.ReadFile(s.path(name))
	s.must(err)
	return string(data)
}

// outcome is what a command did.
type outcome struct {
	*testing.T
	command        string
	stdout, stderr string
	status         int
}

func (s *sandbox) self() string {
	path, err := os.Executable()
	s.must(err)
	return path
}

func (s *sandbox) command(name string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(s.Context(), commandTimeout)
	s.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = s.dir
	cmd.Env = append(cmd.Environ(), s.env...)
	return cmd
}

func (s *sandbox) exec(name string, args ...string) outcome {
	s.Helper()
	cmd := s.command(name, args...)
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		if _, ran := errors.AsType[*exec.ExitError](err); !ran {
			s.Error(err)
		}
	}
	command := filepath.Base(name) + " " + strings.Join(args, " ")
	return outcome{s.T, command, stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func (s *sandbox) bqnc(args ...string) outcome {
	s.Helper()
	return s.exec(s.self(), args...)
}

func (o outcome) succeeds() outcome {
	o.Helper()
	if o.status != 0 {
		o.Fatalf("%s: exit status %d\n%s%s", o.command, o.status, o.stdout, o.stderr)
	}
	return o
}

// prints checks for success with exactly the given output.
func (o outcome) prints(want string) outcome {
	o.Helper()
	if o.succeeds(); o.stdout != want {
		o.Errorf("%s: printed\n%s\nwant\n%s", o.command, o.stdout, want)
	}
	return o
}

// mentions checks for success with output that has each part.
func (o outcome) mentions(parts ...string) outcome {
	o.Helper()
	expectParts(o.T, o.command, o.succeeds().stdout, parts...)
	return o
}

// refuses checks for exit status 1 with a message that has each part.
func (o outcome) refuses(parts ...string) {
	o.Helper()
	if o.status != statusFault {
		o.Errorf("%s: exit status %d, want %d\n%.2000s", o.command, o.status, statusFault, o.stderr)
	}
	expectParts(o.T, o.command, o.stderr, parts...)
}

func expectParts(t *testing.T, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s: no %q in\n%.4000s", what, part, text)
		}
	}
}

func TestEachCommandHasAnExample(t *testing.T) {
	s := newSandbox(t, nil)
	for _, cmd := range root.Commands() {
		s.bqnc(cmd.Name(), "--help").mentions("Examples:", "bqnc "+cmd.Name())
	}
}

func TestCompletion(t *testing.T) {
	s := newSandbox(t, nil)
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		s.bqnc("completion", shell).mentions("bqnc")
	}
	s.bqnc("__complete", "ch").mentions("check")
	s.bqnc("__complete", "check", "").mentions("bqn\n")
}

func TestBadUsage(t *testing.T) {
	s := newSandbox(t, nil)
	s.bqnc("chek").refuses("unknown command", "check")
	s.bqnc("check").refuses("needs a BQN file", "Usage:")
	s.bqnc("check", "--loud", "a.bqn").refuses("unknown flag", "--help")
	s.bqnc("version").mentions("bqnc " + root.Version)
}

func TestCheckReportsEachFile(t *testing.T) {
	s := newSandbox(t, map[string]string{"good.bqn": `•Out "ran"`, "name.bqn": "total ← 1\nx ← 2×totl", "paren.bqn": "1+(2"})
	s.bqnc("check", "good.bqn").prints("")
	s.bqnc("check", "name.bqn", "absent.bqn", "paren.bqn", "good.bqn").refuses("name.bqn:2:7:", "absent.bqn", "paren.bqn:1:")
}

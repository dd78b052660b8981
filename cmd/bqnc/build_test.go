//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

const hello = `•Out "hello"`

func TestBuildStandsAlone(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{
		"my app/größe_test.bqn": `•Show (•Import "lib/two.bqn") × ≠•args`,
		"my app/lib/two.bqn":    "2",
	})
	s.bqnc("build", "my app/größe_test.bqn").prints("")
	s.must(os.Rename(s.path("my app/größe_test"), s.path("moved")))
	s.must(os.RemoveAll(s.path("my app")))
	s.with("PATH=").exec(s.path("moved"), "a", "b", "c").prints("6\n")
	for _, unwanted := range []string{"/eval.BQN", "/codegen.", "// Package value", s.dir} {
		if strings.Contains(s.read("moved"), unwanted) {
			t.Errorf("the binary holds %q", unwanted)
		}
	}
}

func TestBuildIsReproducibleWhateverTheGoSettings(t *testing.T) {
	t.Parallel()
	plain := newSandbox(t, map[string]string{"a.bqn": hello})
	plain.bqnc("build", "a.bqn").succeeds()

	s := newSandbox(t, map[string]string{"a.bqn": hello, "go.work": "broken", "go.mod": "broken", "env": "GOFLAGS=-race\n"})
	cache := strings.TrimSpace(s.exec("go", "env", "GOCACHE").succeeds().stdout)
	for _, flags := range []string{"-mod=vendor -tags=poison -ldflags=-bad", ""} {
		s.with("GOFLAGS="+flags, "GOENV="+s.path("env"), "GOCACHE="+cache, "GOWORK="+s.path("go.work"),
			"GO111MODULE=off", "CGO_ENABLED=1", "GOTOOLCHAIN=go1.21.0", "TMPDIR="+s.dir).bqnc("build", "a.bqn").succeeds()
		if s.read("a") != plain.read("a") {
			t.Errorf("with GOFLAGS=%s the binary differs", flags)
		}
	}
}

func TestOutputNeverReplacesASource(t *testing.T) {
	t.Parallel()
	files := map[string]string{"a.bqn": `•Import "lib"`, "lib": "1", "script": hello, "other.bqn": "2", "data.txt": "3"}
	s := newSandbox(t, files)
	s.must(os.Symlink("a.bqn", s.path("link")))
	for _, args := range []string{
		"build script", "build -o a.bqn a.bqn", "build -o lib a.bqn", "build -o link a.bqn", "build -o other.bqn a.bqn",
		"build -o data.txt --embed data.txt a.bqn", "emit -o lib a.bqn", "explain --html lib a.bqn", "run --cpuprofile lib a.bqn",
	} {
		s.bqnc(strings.Fields(args)...).refuses("would overwrite")
	}
	s.bqnc("emit", "--dir", ".", "a.bqn").refuses("did not write")
	s.bqnc("build", "-o", "absent/a", "a.bqn").refuses("no folder absent")
	for name, text := range files {
		if s.read(name) != text {
			t.Errorf("%s changed", name)
		}
	}
}

// withGo is the sandbox with a shell script in place of the go command.
func (s *sandbox) withGo(script string) *sandbox {
	s.write("bin/go", "#!/bin/sh\n"+script)
	return s.with("PATH=" + s.path("bin") + ":" + os.Getenv("PATH"))
}

// Tests that run a script they have just written are not parallel: another's fork
// could hold the file open, and then it does not start.
func TestBuildFailures(t *testing.T) {
	s := newSandbox(t, map[string]string{"a.bqn": hello, "a": "old"})
	s.with("PATH=").bqnc("build", "a.bqn").refuses("needs Go 1.26", "no go command", "go.dev/dl")
	s.withGo(`[ $1 = version ] && echo go version go1.19.3 linux/amd64`).bqnc("build", "a.bqn").refuses("needs Go 1.26", "go1.19.3")
	s.with("GOOS=haiku").bqnc("build", "a.bqn").refuses("unsupported GOOS/GOARCH")
	s.with("GOARCH=386").bqnc("build", "a.bqn").refuses("64-bit")

	bug := s.withGo(`echo "./main.go:3:1: undefined: x" >&2; exit 1`).bqnc("build", "a.bqn")
	if expectParts(t, bug.command, bug.stderr, "internal error", "undefined: x"); bug.status != statusInternal {
		t.Errorf("a Go compile error gave exit status %d", bug.status)
	}
	s.write("a.bqn", "1+")
	s.bqnc("build", "a.bqn").refuses("a.bqn:1:")
	if s.read("a") != "old" {
		t.Error("a failed build changed the old binary")
	}
}

func TestInterruptedBuildLeavesNothing(t *testing.T) {
	s := newSandbox(t, map[string]string{"a.bqn": hello, "a": "old"})
	temp := t.TempDir()
	cmd := s.withGo(`: >"$STARTED"; exec sleep 60`).with("STARTED="+s.path("started"), "TMPDIR="+temp).command(s.self(), "build", "a.bqn")
	s.must(cmd.Start())
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(s.path("started")); err == nil {
			break
		}
	}
	s.must(cmd.Process.Signal(syscall.SIGINT))
	_ = cmd.Wait()
	left, _ := os.ReadDir(temp)
	if status := cmd.ProcessState.ExitCode(); status != statusInterrupted || len(left) > 0 || s.read("a") != "old" {
		t.Errorf("exit status %d, temporary files %v, binary %.10q", status, left, s.read("a"))
	}
}

func TestFirstBuildSaysWhyItIsSlow(t *testing.T) {
	s := newSandbox(t, map[string]string{"a.bqn": hello})
	const writeOutput = `while [ "$1" != -o ]; do shift; done; echo binary >"$2"`
	first := s.withGo("echo github.com/bqnc/bqnc/rt/value >&2\n"+writeOutput).bqnc("build", "a.bqn").succeeds()
	expectParts(t, first.command, first.stderr, "compiling the runtime")
	if later := s.withGo("echo github.com/bqnc/bqnc >&2\n"+writeOutput).bqnc("build", "a.bqn"); later.stderr != "" {
		t.Errorf("a later build said %q", later.stderr)
	}

	needsOwnCache := `case $GOCACHE in "$PWD"/*) ;; *) echo "failed to initialize build cache" >&2; exit 1;; esac` + "\n"
	uncached := s.withGo(needsOwnCache+writeOutput).bqnc("build", "a.bqn").succeeds()
	expectParts(t, uncached.command, uncached.stderr, "build cache is unusable")
}

func TestEmbed(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{
		"src[1]/a.bqn":         `•Out¨ (•file.List "data") ∾ •FChars¨ "data/it's.txt"‿"data/deep/.x"‿"../up.txt"‿"./b.csv"`,
		"src[1]/data/it's.txt": "one",
		"src[1]/data/deep/.x":  "two",
		"up.txt":               "three",
		"src[1]/b.csv":         "four",
		"elsewhere/bin/b.csv":  "not this",
	})
	s.bqnc("build", "-o", "elsewhere/bin", "--embed", "data", "--embed", "*.csv", "--embed", "../up.txt", "src[1]/a.bqn").succeeds()
	s.bqnc("build", "--embed", "*.png", "src[1]/a.bqn").refuses("*.png", "no file matches")
	s.must(os.RemoveAll(s.path("src[1]")))
	s.exec(s.path("elsewhere/bin/a")).prints("deep\nit's.txt\none\ntwo\nthree\nfour\n")
}

func TestRunPassesEverythingOn(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{"dir/a.bqn": "•Out¨ •args∾⟨•name, •path⟩ ⋄ •Exit ≠•args"})
	result := s.bqnc("run", "-O0", "dir/a.bqn", "--help", "--", "-o")
	if want := "--help\n--\n-o\na.bqn\n" + s.path("dir") + "/\n"; result.stdout != want || result.status != 3 {
		t.Errorf("exit status %d, output\n%s%s", result.status, result.stdout, result.stderr)
	}
}

func TestShebang(t *testing.T) {
	s := newSandbox(t, map[string]string{"greet": "#!/usr/bin/env bqnc\n•Out ∾•args", "greet2": "#!/usr/bin/env -S bqnc run\n•Out ∾•args"})
	bin := t.TempDir()
	s.must(os.Symlink(s.self(), filepath.Join(bin, "bqnc")))
	s = s.with("PATH=" + bin + ":" + os.Getenv("PATH"))
	s.exec(s.path("greet"), "-h", "i").prints("-hi\n")
	s.exec(s.path("greet2"), "-h", "o").prints("-ho\n")
}

func TestRunCache(t *testing.T) {
	t.Parallel()
	s := newSandbox(t, map[string]string{"a.bqn": `•Show (•Import "b.bqn") + {𝕊: •Import "c.bqn"}⎊0 @`, "b.bqn": "1"})
	withoutGo := s.with("PATH=")
	var runs sync.WaitGroup
	for range 3 {
		runs.Go(func() {
			if result := s.bqnc("run", "a.bqn"); result.stdout != "1\n" {
				t.Errorf("one of several runs at once printed %q, %q", result.stdout, result.stderr)
			}
		})
	}
	runs.Wait()
	withoutGo.bqnc("run", "a.bqn").prints("1\n")

	s.write("b.bqn", "2")
	s.bqnc("run", "a.bqn").prints("2\n")
	s.write("c.bqn", "10")
	s.bqnc("run", "a.bqn").prints("12\n")

	binaries, _ := filepath.Glob(filepath.Join(s.cache, "*.exe"))
	for _, binary := range binaries {
		s.must(os.Truncate(binary, 100_000))
	}
	s.bqnc("run", "a.bqn").prints("12\n")
	s.with("BQNC_CACHE="+s.path("a.bqn/cache")).bqnc("run", "a.bqn").prints("12\n")

	s.bqnc("clean").mentions("Removed")
	withoutGo.bqnc("run", "a.bqn").refuses("no go command")
}

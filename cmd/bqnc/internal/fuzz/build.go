package main

import (
	"errors"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// prepare gives the command that runs main.bqn, or what went wrong in building it.
func (b *batch) prepare() (command []string, complaint string, err error) {
	switch b.way {
	case evaluator:
		return []string{b.bqnc, "eval", `•args •Import "main.bqn" ⋄ •Exit 0`}, "", nil
	case cbqn:
		return []string{"bqn", "main.bqn"}, "", nil
	}
	binary := filepath.Join(b.folder, "main.exe")
	level, tags := b.options()
	steps := [][]string{{b.bqnc, "build", level, "--tags=" + tags, "-o", binary, "main.bqn"}}
	if b.quick {
		steps = [][]string{
			{b.bqnc, "emit", level, "--dir", "module", "main.bqn"},
			{"go", "build", "-C", "module", "-trimpath", "-buildvcs=false", "-gcflags=-l -dwarf=false -c=1", "-ldflags=-s -w", "-tags=" + tags, "-o", binary},
		}
	}
	for _, step := range steps {
		build := exec.Command(step[0], step[1:]...)
		build.Dir = b.folder
		build.Env = append(build.Environ(), "GOGC=800", "GOMEMLIMIT=2GiB", "CGO_ENABLED=0", "GOWORK=off")
		output, err := build.CombinedOutput()
		if _, failed := errors.AsType[*exec.ExitError](err); failed {
			return nil, string(output), nil
		} else if err != nil {
			return nil, "", err
		}
	}
	return []string{binary}, "", nil
}

// options is the -O flag and the build tags of the batch's way.
func (b *batch) options() (level, tags string) {
	options := strings.Split(b.way, "+")
	if level = "-O1"; slices.Contains(options, "O0") {
		level = "-O0"
	}
	options = slices.DeleteFunc(options, func(option string) bool { return option == "optimised" || option == "O0" })
	return level, strings.Join(options, ",")
}

var (
	goPlace  = regexp.MustCompile(`main\.go:(\d+)`)
	bqnPlace = regexp.MustCompile(`// (\d+)(?:-\d+)?\.bqn:`)
)

// divide splits programs that do not build together: into those that Go's errors point
// at, each alone, and the rest; or failing that into halves.
func (b *batch) divide(programs []int, complaint string) (groups [][]int) {
	level, _ := b.options()
	emit := exec.Command(b.bqnc, "emit", level, "main.bqn")
	emit.Dir = b.folder
	source, _ := emit.Output()
	lines, rest := strings.Split(string(source), "\n"), slices.Clone(programs)
	for _, place := range goPlace.FindAllStringSubmatch(complaint, -1) {
		line, _ := strconv.Atoi(place[1])
		for _, text := range slices.Backward(lines[:min(line, len(lines))]) {
			if comment := bqnPlace.FindStringSubmatch(text); comment != nil {
				suspect, _ := strconv.Atoi(comment[1])
				if at := slices.Index(rest, suspect); at >= 0 {
					groups, rest = append(groups, []int{suspect}), slices.Delete(rest, at, at+1)
				}
				break
			}
		}
	}
	if groups == nil {
		return [][]int{programs[:len(programs)/2], programs[len(programs)/2:]}
	}
	return append(groups, rest)
}

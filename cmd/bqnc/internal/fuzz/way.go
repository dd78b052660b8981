package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// The ways to run a program. Any other is a build, named by its options joined with +:
// optimised, O0, or a build tag.
const (
	evaluator = "evaluator"
	cbqn      = "cbqn"
)

// An outcome is what a program printed and gave, or it has one of these.
const (
	crashed  = "crashed: "
	unbuilt  = "did not build: "
	timedOut = "timed out"
	failed   = "error" // after what it printed
)

const marker = "--- "

// harness runs the programs from the one that its argument numbers. It has no Catch,
// which would hold optimisations back, so it is started again after each error.
// Its Text does not show fills, shows all operations alike, and digests long arrays.
const harness = `Join ← {0=≠𝕩 ? ""; 1↓∾𝕨⊸∾¨𝕩}
Shape ← {1==𝕩 ? ""; ("‿" Join •Repr¨≢𝕩)∾"⥊"}
Digest ← {⟨(0=997|↕≠𝕩)/𝕩, +´(1+13|↕≠𝕩)×⊐𝕩, +´(1=•Type¨𝕩)/𝕩⟩}
Text ← {
  2000<≠⥊𝕩 ? (Shape 𝕩)∾Text Digest ⥊𝕩;
  0=•Type 𝕩 ? ∾⟨Shape 𝕩, "⟨", "," Join Text¨⥊𝕩, "⟩"⟩;
  1=•Type 𝕩 ? •Repr 𝕩;
  2=•Type 𝕩 ? "@+"∾•Repr 𝕩-@;
  "type"∾•Repr •Type 𝕩
}
first ← •ParseFloat ⊑•args
Start ← {𝕩<first ? 0; •Out "` + marker + `" ⋄ •term.Flush @ ⋄ 1}
Report ← {•Out Text 𝕩}
`

type runner struct {
	bqnc    string
	timeout time.Duration // for one run of a batch
}

// outcomes runs the programs in one way, and finds out which of them crash, hang or do
// not build. With hasty set it stops at one that does not build, and the rest have no outcome.
// Nor does an empty text.
func (r runner) outcomes(way string, programs []string, hasty bool) ([]string, error) {
	folder, err := os.MkdirTemp("", "bqnc-fuzz")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	b := batch{runner: r, way: way, folder: folder, hasty: hasty, outcomes: make([]string, len(programs))}
	var all []int
	for i, text := range programs {
		if text == "" {
			continue
		}
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".bqn")), []byte(text), 0o666); err != nil {
			return nil, err
		}
		all = append(all, i)
	}
	return b.outcomes, b.run(all)
}

type batch struct {
	runner
	way, folder    string
	outcomes       []string
	hasty, stopped bool
}

func (b *batch) run(programs []int) error {
	if len(programs) == 0 || b.stopped {
		return nil
	}
	var main strings.Builder
	main.WriteString(harness)
	for place, i := range programs {
		fmt.Fprintf(&main, "{Start %d ? Report •Import \"%d.bqn\"; 0}\n", place, i)
	}
	if err := os.WriteFile(filepath.Join(b.folder, "main.bqn"), []byte(main.String()), 0o666); err != nil {
		return err
	}
	command, complaint, err := b.prepare()
	switch {
	case err != nil:
		return err
	case command == nil && len(programs) == 1:
		b.outcomes[programs[0]], b.stopped = unbuilt+summary(complaint), b.hasty
		return nil
	case command == nil:
		for _, group := range b.divide(programs, complaint) {
			err = cmp.Or(err, b.run(group))
		}
		return err
	}
	for next := 0; next < len(programs) && err == nil; {
		next, err = b.execute(command, programs, next)
	}
	return err
}

var (
	goPlace  = regexp.MustCompile(`main\.go:(\d+)`)
	bqnPlace = regexp.MustCompile(`// (\d+)\.bqn:`)
)

// divide splits programs that do not build together: into those that Go's errors point
// at, each alone, and the rest; or failing that into halves.
func (b *batch) divide(programs []int, complaint string) (groups [][]int) {
	emit := exec.Command(b.bqnc, "emit", "main.bqn")
	if emit.Dir = b.folder; strings.Contains(b.way, "O0") {
		emit.Args = append(emit.Args, "-O0")
	}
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

// prepare gives the command that runs main.bqn, or what went wrong in building it.
func (b *batch) prepare() (command []string, complaint string, err error) {
	switch b.way {
	case evaluator:
		return []string{b.bqnc, "eval", `•args •Import "main.bqn" ⋄ •Exit 0`}, "", nil
	case cbqn:
		return []string{"bqn", "main.bqn"}, "", nil
	}
	binary := filepath.Join(b.folder, "main.exe")
	build := exec.Command(b.bqnc, "build", "-o", binary)
	var tags []string
	for option := range strings.SplitSeq(b.way, "+") {
		switch option {
		case "optimised":
		case "O0":
			build.Args = append(build.Args, "-O0")
		default:
			tags = append(tags, option)
		}
	}
	if tags != nil {
		build.Args = append(build.Args, "--tags", strings.Join(tags, ","))
	}
	build.Args, build.Dir = append(build.Args, "main.bqn"), b.folder
	build.Env = append(build.Environ(), "GOGC=400") // nearly all the time goes to the Go compiler
	output, err := build.CombinedOutput()
	if _, failed := errors.AsType[*exec.ExitError](err); failed {
		return nil, string(output), nil
	}
	return []string{binary}, "", err
}

// execute runs the programs from first on, and returns the one after the last that started.
func (b *batch) execute(command []string, programs []int, first int) (next int, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), b.timeout)
	defer cancel()
	process := exec.CommandContext(ctx, command[0], append(command[1:], strconv.Itoa(first))...)
	var complaint strings.Builder
	process.Dir, process.Stderr = b.folder, &complaint
	output, err := process.Output()
	reports := strings.Split("\n"+string(output), "\n"+marker)[1:]
	if len(reports) == 0 {
		return 0, fmt.Errorf("%s ran no program: %v: %s", b.way, err, summary(complaint.String()))
	}
	for i, report := range reports {
		_, printed, _ := strings.Cut(report, "\n")
		b.outcomes[programs[first+i]] = strings.ReplaceAll(strings.TrimSpace(printed), "\n", " ⋄ ")
	}
	last := first + len(reports) - 1
	switch {
	case ctx.Err() != nil && last > first:
		return last, nil // the time may have gone to those before it
	case ctx.Err() != nil:
		b.outcomes[programs[last]] = timedOut
	case err != nil && process.ProcessState.ExitCode() == 1 && strings.HasPrefix(complaint.String(), "Error"):
		b.outcomes[programs[last]] += " " + failed
	case err != nil:
		b.outcomes[programs[last]] = crashed + err.Error() + ": " + summary(complaint.String())
	}
	return last + 1, nil
}

func summary(output string) string {
	return fmt.Sprintf("%.400s", strings.Join(strings.Fields(output), " "))
}

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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

// An outcome is what a program printed and gave, or one of these.
const (
	crashed  = "crashed: "
	unbuilt  = "did not build: "
	timedOut = "timed out"
)

const marker = "--- "

// harness runs the programs from the one that its argument numbers. Its Text does not
// show fills, and shows all operations alike.
const harness = `Join ← {0=≠𝕩 ? ""; 1↓∾𝕨⊸∾¨𝕩}
Shape ← {1==𝕩 ? ""; ("‿" Join •Repr¨≢𝕩)∾"⥊"}
Text ← {
  0=•Type 𝕩 ? ∾⟨Shape 𝕩, "⟨", "," Join Text¨⥊𝕩, "⟩"⟩;
  1=•Type 𝕩 ? •Repr 𝕩;
  2=•Type 𝕩 ? "@+"∾•Repr 𝕩-@;
  "type"∾•Repr •Type 𝕩
}
first ← •ParseFloat ⊑•args
_run ← {
  𝕩<first ? 0;
  •Out "` + marker + `"∾•Repr 𝕩 ⋄ •term.Flush @
  •Out Text∘𝔽⎊"error" @
}
`

type runner struct {
	bqnc    string
	timeout time.Duration // for one run of a batch
}

// outcomes runs the programs in one way. With those that crash, hang or do not build, it
// finds out which they are, up to a few; a program that was not run has no outcome.
func (r runner) outcomes(way string, programs []string) ([]string, error) {
	folder, err := os.MkdirTemp("", "bqnc-fuzz")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	b := batch{runner: r, way: way, folder: folder, outcomes: make([]string, len(programs))}
	for i, text := range programs {
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".bqn")), []byte(text), 0o666); err != nil {
			return nil, err
		}
	}
	return b.outcomes, b.run(0, len(programs))
}

type batch struct {
	runner
	way, folder string
	outcomes    []string
	unbuilt     int
}

const maxUnbuilt = 2

func (b *batch) run(from, to int) error {
	if from == to || b.unbuilt == maxUnbuilt {
		return nil
	}
	var main strings.Builder
	main.WriteString(harness)
	for i := from; i < to; i++ {
		fmt.Fprintf(&main, "{𝕊: •Import \"%d.bqn\"}_run %[1]d\n", i)
	}
	if err := os.WriteFile(filepath.Join(b.folder, "main.bqn"), []byte(main.String()), 0o666); err != nil {
		return err
	}
	command, complaint, err := b.prepare()
	switch {
	case err != nil:
		return err
	case complaint != "" && to-from == 1:
		b.outcomes[from], b.unbuilt = unbuilt+complaint, b.unbuilt+1
		return nil
	case complaint != "":
		middle := (from + to) / 2
		return errors.Join(b.run(from, middle), b.run(middle, to))
	}
	for from < to && err == nil {
		from, err = b.execute(command, from)
	}
	return err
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
	output, err := build.CombinedOutput()
	if _, failed := errors.AsType[*exec.ExitError](err); failed {
		return nil, summary(string(output)) + " ", nil
	}
	return []string{binary}, "", err
}

// execute runs the programs from first on, and returns the one after the last that started.
func (b *batch) execute(command []string, first int) (next int, err error) {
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
		b.outcomes[first+i] = strings.ReplaceAll(strings.TrimSpace(printed), "\n", " ⋄ ")
	}
	last := first + len(reports) - 1
	switch {
	case ctx.Err() != nil && last > first:
		return last, nil // the time may have gone to those before it
	case ctx.Err() != nil:
		b.outcomes[last] = timedOut
	case err != nil:
		b.outcomes[last] = crashed + err.Error() + ": " + summary(complaint.String())
	}
	return last + 1, nil
}

func summary(output string) string {
	return fmt.Sprintf("%.400s", strings.Join(strings.Fields(output), " "))
}

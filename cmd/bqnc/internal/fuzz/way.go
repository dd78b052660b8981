package main

import (
	"cmp"
	"context"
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
Digest ← {
  plain ← (kept ← 𝕩≡¨𝕩)/𝕩  # CBQN searches among NaNs in quadratic time
  ⟨(0=997|↕≠𝕩)/𝕩, +´(1+13|/kept)×1+⊐plain, +´(1=•Type¨plain)/plain⟩
}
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
	timeout time.Duration // the processor time for one run of a batch
	quick   bool          // build without Go's inlining, which takes a third less time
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
		for name, source := range files(strconv.Itoa(i), text) {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(source), 0o666); err != nil {
				return nil, err
			}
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

// execute runs the programs from first on, and returns the one after the last that started.
func (b *batch) execute(command []string, programs []int, first int) (next int, err error) {
	output, complaint, status, err := b.launch(append(command, strconv.Itoa(first)))
	if err != nil {
		return 0, err
	}
	reports := strings.Split("\n"+output, "\n"+marker)[1:]
	if len(reports) == 0 {
		return 0, fmt.Errorf("%s ran no program: %s: %s", b.way, status, summary(complaint))
	}
	for i, report := range reports {
		_, printed, _ := strings.Cut(report, "\n")
		b.outcomes[programs[first+i]] = strings.ReplaceAll(strings.TrimSpace(printed), "\n", " ⋄ ")
	}
	last := first + len(reports) - 1
	switch {
	case status == timedOut && last > first:
		return last, nil // the time may have gone to those before it
	case status == timedOut:
		b.outcomes[programs[last]] = timedOut
	case status == "exit status 1" && strings.HasPrefix(complaint, "Error"):
		b.outcomes[programs[last]] += " " + failed
	case status != "exit status 0":
		b.outcomes[programs[last]] = crashed + status + ": " + summary(complaint)
	}
	return last + 1, nil
}

// longestWait ends a process that hangs without using the processor.
const longestWait = 10 * time.Minute

// launch runs a command to its end, or until it has had its processor time. One that was
// paused or starved of the processor is run again, with longer to wait.
func (b *batch) launch(command []string) (output, complaint, status string, err error) {
	for wait := b.timeout; ; wait *= 2 {
		ctx, cancel := context.WithTimeout(context.Background(), wait)
		process := exec.CommandContext(ctx, command[0], command[1:]...)
		var stdout, stderr strings.Builder
		process.Dir, process.Stdout, process.Stderr = b.folder, &stdout, &stderr
		err := process.Run()
		late, state := err != nil && ctx.Err() != nil, process.ProcessState
		cancel()
		switch {
		case state == nil && !late:
			return "", "", "", err
		case !late:
			return stdout.String(), stderr.String(), state.String(), nil
		case wait >= longestWait || state != nil && state.UserTime()+state.SystemTime() >= b.timeout:
			return stdout.String(), stderr.String(), timedOut, nil
		}
	}
}

func summary(output string) string {
	return fmt.Sprintf("%.400s", strings.Join(strings.Fields(output), " "))
}

// Fuzz looks for miscompilation. It generates well-formed BQN programs from seeds, runs
// each in several ways, and shrinks any whose result, output or failure differs from
// the evaluator's. Hundreds of programs share each build.
//
//	go run ./cmd/bqnc/internal/fuzz -bqnc ./bqnc -n 100000
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	allBuilds   = "optimised,optimised+poison,O0+purego"
	defaultSize = 12
)

// campaign is one run of the fuzzer.
type campaign struct {
	runner
	ways                   []string
	seed                   uint64
	count, batchSize, size int
	maxFindings            int
	shrinking, strict      bool
	report                 io.Writer

	ran, findings int
	skipped       int // of those run, how many were too slow to compare
	excused       int // and how many differ only in CBQN, which crashed or is known to differ
}

func main() {
	log.SetFlags(0)
	c := &campaign{report: os.Stdout}
	flag.StringVar(&c.bqnc, "bqnc", "bqnc", "the compiler to test")
	flag.Uint64Var(&c.seed, "seed", 1, "the seed of the first program; the others count up from it")
	flag.IntVar(&c.count, "n", 5000, "how many programs to run")
	flag.IntVar(&c.batchSize, "batch", 250, "how many programs share a build")
	flag.IntVar(&c.size, "size", defaultSize, "about how many operations a program has")
	flag.IntVar(&c.maxFindings, "findings", 5, "stop after this many differences")
	flag.BoolVar(&c.shrinking, "shrink", true, "shrink the programs that differ")
	flag.DurationVar(&c.timeout, "timeout", 10*time.Second, "the processor time for one run of a batch")
	flag.BoolVar(&c.quick, "quick", true, "build without Go's inlining")
	flag.BoolVar(&c.strict, "strict", false, "report a difference from CBQN even in a program that uses a documented one")
	ways := flag.String("ways", defaultWays(), "what to compare with the evaluator: cbqn, or builds with options joined by +")
	list := flag.Bool("list", false, "print the programs, and run nothing")
	file := flag.String("programs", "", "run the lines of this file in place of generated programs")
	flag.Parse()
	if *list {
		for i := range uint64(c.count) {
			fmt.Println(generate(c.seed+i, c.size).tree)
		}
		return
	}
	c.ways = strings.Split(*ways, ",")
	path, err := exec.LookPath(c.bqnc)
	if err == nil {
		c.bqnc, err = filepath.Abs(path)
	}
	if err == nil && *file != "" {
		err = c.runFile(*file)
	} else if err == nil {
		err = c.run()
	}
	fmt.Printf("%d programs of size %d from seed %d (%s): %d differ, %d skipped, %d excused from CBQN\n",
		c.ran, c.size, c.seed, *ways, c.findings, c.skipped, c.excused)
	if err != nil {
		log.Fatal(err)
	}
	os.Exit(min(c.findings, 1))
}

func defaultWays() string {
	if _, err := exec.LookPath("bqn"); err == nil {
		return allBuilds + "," + cbqn
	}
	return allBuilds
}

// checkWays stops a run in which nothing would build, before it blames each program in turn.
func (c *campaign) checkWays() error {
	for _, way := range c.ways {
		got, err := c.outcomes(way, []string{"1"}, false)
		if err != nil {
			return err
		} else if got[0] != "1" {
			return fmt.Errorf("%s cannot run the simplest program: %s", way, got[0])
		}
	}
	return nil
}

func (c *campaign) run() error {
	if err := c.checkWays(); err != nil {
		return err
	}
	for c.ran < c.count && c.findings < c.maxFindings {
		programs := make([]program, min(c.batchSize, c.count-c.ran))
		for i := range programs {
			programs[i] = generate(c.seed+uint64(c.ran+i), c.size)
		}
		if err := c.runBatch(programs); err != nil {
			return err
		}
		c.ran += len(programs)
	}
	return nil
}

// runFile reports the line numbers as seeds.
func (c *campaign) runFile(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var programs []program
	for i, line := range strings.Split(strings.TrimSpace(string(data)), "\n") {
		if err := wellFormed(line); err != nil {
			return fmt.Errorf("line %d: %w", i+1, err)
		}
		programs = append(programs, program{uint64(i + 1), &node{role: partRole, text: line}, true})
	}
	c.ran = len(programs)
	return c.runBatch(programs)
}

func (c *campaign) runBatch(programs []program) error {
	texts := make([]string, len(programs))
	for i, p := range programs {
		texts[i] = p.tree.String()
	}
	expected, err := c.outcomes(evaluator, texts, false)
	if err != nil {
		return err
	}
	for i, outcome := range expected {
		if outcome == timedOut {
			c.skipped++
			_, _ = fmt.Fprintf(c.report, "seed %d is skipped: the evaluator timed out\n", programs[i].seed)
		}
	}
	reported := make([]bool, len(programs))
	for _, way := range c.ways {
		chosen := slices.Clone(texts)
		for i := range programs {
			if reported[i] || expected[i] == timedOut {
				chosen[i] = ""
			}
		}
		got, err := c.outcomes(way, chosen, false)
		if err != nil {
			return err
		}
		for i, p := range programs {
			switch {
			case !differ(expected[i], got[i]):
			case way == cbqn && (ending(got[i]) == crashed || !p.portable && !c.strict):
				c.excused++
			case c.findings < c.maxFindings:
				reported[i] = true
				if err := c.explain(p, way, expected[i], got[i]); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func differ(expected, got string) bool {
	return got != "" && expected != timedOut && (expected != got || strings.HasPrefix(got, crashed))
}

// explain reports a difference, with the smallest program found to show it.
func (c *campaign) explain(p program, way, expected, got string) (err error) {
	c.findings++
	if c.shrinking {
		p.tree, err = shrink(p.tree, func(texts []string) (int, error) {
			want, err := c.outcomes(evaluator, texts, false)
			if err != nil {
				return -1, err
			}
			have, err := c.outcomes(way, texts, ending(got) == unbuilt)
			for i := range have {
				// It must not slip from a wrong result to, say, a different error.
				if differ(want[i], have[i]) && ending(want[i]) == ending(expected) && ending(have[i]) == ending(got) {
					expected, got = want[i], have[i]
					return i, err
				}
			}
			return -1, err
		})
	}
	_, _ = fmt.Fprintf(c.report, "seed %d: %s\n  %s: %.500s\n  %s: %.500s\n", p.seed, p.tree, evaluator, expected, way, got)
	return err
}

// ending is the kind of an outcome.
func ending(outcome string) string {
	for _, kind := range []string{crashed, unbuilt, timedOut, failed} {
		if strings.HasPrefix(outcome, kind) || strings.HasSuffix(outcome, kind) {
			return kind
		}
	}
	return ""
}

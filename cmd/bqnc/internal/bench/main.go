// Command bench builds and times the programs under testdata/bench, beside CBQN
// where bqn is on PATH. From the root of the repository:
//
//	go run ./cmd/bqnc/internal/bench -bqnc ./bqnc [blocks] [loops/each] [primitives] …
//	go run ./cmd/bqnc/internal/bench -bqnc ./bqnc -table sweep -under 0.4 1e3 i32 sort
//
// The arguments are prefixes of the programs to run, or with -table that program's own.
package main

import (
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

type bench struct {
	compiler string
	cbqn     string // empty if there is none
	folder   string
	binaries string
	runs     int
	under    float64
}

func main() {
	var b bench
	flag.StringVar(&b.compiler, "bqnc", "bqnc", "the compiler")
	flag.StringVar(&b.folder, "dir", "testdata/bench", "the folder of programs")
	flag.IntVar(&b.runs, "runs", 3, "runs of each program, of which the best counts")
	flag.Float64Var(&b.under, "under", math.Inf(1), "list only the rows of a table with a lower speed-up")
	table := flag.String("table", "", "run only this program, which times itself: primitives or sweep")
	flag.Parse()
	b.cbqn, _ = exec.LookPath("bqn")
	if err := b.run(*table, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b bench) run(table string, args []string) (err error) {
	if b.runs < 1 {
		return fmt.Errorf("-runs must be at least 1")
	}
	if b.binaries, err = os.MkdirTemp("", "bqnc-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.binaries) }()
	if table != "" {
		return b.table(table, args)
	}
	found := false
	for _, group := range []string{"blocks", "loops", "mixed"} {
		sources, _ := filepath.Glob(filepath.Join(b.folder, group, "*.bqn"))
		var names []string
		for _, source := range sources {
			if name := group + "/" + strings.TrimSuffix(filepath.Base(source), ".bqn"); selected(name, args) {
				names = append(names, name)
			}
		}
		if len(names) > 0 {
			found = true
			if err := b.programs(group, names); err != nil {
				return err
			}
		}
	}
	if selected("primitives", args) {
		return b.table("primitives", nil)
	}
	if !found {
		return fmt.Errorf("no program in %s starts with any of %q", b.folder, args)
	}
	return nil
}

func selected(name string, prefixes []string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return len(prefixes) == 0
}

func (b bench) source(name string) string { return filepath.Join(b.folder, name+".bqn") }

func (b bench) build(name string) (binary string, err error) {
	binary = filepath.Join(b.binaries, filepath.Base(name)+".exe")
	if output, err := exec.Command(b.compiler, "build", "-o", binary, b.source(name)).CombinedOutput(); err != nil {
		return "", fmt.Errorf("building %s: %w\n%s", name, err, output)
	}
	return binary, nil
}

func geometricMean(ratios []float64) float64 {
	sum := 0.0
	for _, ratio := range ratios {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(ratios)))
}

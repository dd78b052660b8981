package main

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestProgramsAreWellFormed(t *testing.T) {
	for seed := range uint64(3000) {
		text := generate(seed, defaultSize).tree.String()
		if err := wellFormed(text); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if again := generate(seed, defaultSize).tree.String(); again != text {
			t.Fatalf("seed %d gave two programs:\n%s\n%s", seed, text, again)
		}
	}
}

func TestShrink(t *testing.T) {
	fails := func(text string) bool { return strings.Contains(text, "⌜") }
	for seed, left := uint64(0), 8; left > 0; seed++ {
		tree := generate(seed, defaultSize).tree
		if text := tree.String(); !fails(text) || len(text) < 500 {
			continue
		}
		left--
		small, err := shrink(tree, func(texts []string) (int, error) { return slices.IndexFunc(texts, fails), nil })
		if text := small.String(); err != nil || !fails(text) || len(text) > 60 {
			t.Errorf("seed %d shrank to %s, %v", seed, text, err)
		}
	}
}

func TestNoMiscompilation(t *testing.T) {
	if testing.Short() {
		t.Skip("builds programs")
	}
	bqnc := filepath.Join(t.TempDir(), "bqnc.exe")
	if output, err := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-o", bqnc, "../..").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	var report strings.Builder
	c := &campaign{
		runner: runner{bqnc: bqnc, timeout: 10 * time.Second}, ways: strings.Split(defaultWays(), ","),
		seed: 1, count: 100, batchSize: 100, size: defaultSize, maxFindings: 3, report: &report,
	}
	if err := c.run(); err != nil || c.findings > 0 {
		t.Errorf("%v\n%s", err, &report)
	}
}

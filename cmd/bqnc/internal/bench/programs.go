package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// measurement is one run of a whole process.
type measurement struct {
	seconds   float64
	megabytes float64 // peak resident memory; 0 where the system does not say
	output    string
}

func measure(environment []string, command ...string) (measurement, error) {
	var output strings.Builder
	child := exec.Command(command[0], command[1:]...)
	child.Env, child.Stdout, child.Stderr = append(os.Environ(), environment...), &output, os.Stderr
	start := time.Now()
	if err := child.Run(); err != nil {
		return measurement{}, fmt.Errorf("%s: %w", strings.Join(command, " "), err)
	}
	return measurement{time.Since(start).Seconds(), peakBytes(child.ProcessState) / (1 << 20), output.String()}, nil
}

// programs prints a line for each program, and the mean speed-ups.
func (b bench) programs(group string, names []string) error {
	fmt.Printf("%-26s%10s%10s%7s", group, "1 core s", "all s", "MB")
	if b.cbqn != "" {
		fmt.Printf("%10s%7s%9s%9s", "CBQN s", "MB", "1 core", "all")
	}
	fmt.Println()
	var onOne, onAll []float64
	for _, name := range names {
		best, err := b.race(name)
		if err != nil {
			return err
		}
		one, all := best[0], best[1]
		fmt.Printf("%-26s%10.3f%10.3f%7.0f", "  "+filepath.Base(name), one.seconds, all.seconds, max(one.megabytes, all.megabytes))
		if b.cbqn != "" {
			cbqn := best[2]
			onOne, onAll = append(onOne, cbqn.seconds/one.seconds), append(onAll, cbqn.seconds/all.seconds)
			fmt.Printf("%10.3f%7.0f%8.2f×%8.2f×", cbqn.seconds, cbqn.megabytes, cbqn.seconds/one.seconds, cbqn.seconds/all.seconds)
		}
		fmt.Println()
	}
	if b.cbqn != "" {
		fmt.Printf("%-70s%8.2f×%8.2f×\n", "  geometric mean", geometricMean(onOne), geometricMean(onAll))
	}
	fmt.Println()
	return nil
}

// race is a program's best runs on one core, on all, and under CBQN if there is one.
// They take turns, so that a busy spell of the machine slows them alike.
func (b bench) race(name string) ([]measurement, error) {
	expected, err := os.ReadFile(filepath.Join(b.folder, name+".out"))
	if err != nil {
		return nil, err
	}
	binary, err := b.build(name)
	if err != nil {
		return nil, err
	}
	type runner struct{ environment, command []string }
	runners := []runner{{[]string{"GOMAXPROCS=1"}, []string{binary}}, {nil, []string{binary}}}
	if b.cbqn != "" {
		runners = append(runners, runner{nil, []string{b.cbqn, b.source(name)}})
	}
	best := make([]measurement, len(runners))
	for round := range b.runs {
		for i, r := range runners {
			m, err := measure(r.environment, r.command...)
			if err != nil {
				return nil, err
			}
			if m.output != string(expected) {
				return nil, fmt.Errorf("%s printed\n%s\nfor %s, and not\n%s", r.command[0], m.output, name, expected)
			}
			if round == 0 || m.seconds < best[i].seconds {
				best[i] = m
			}
		}
	}
	return best, nil
}

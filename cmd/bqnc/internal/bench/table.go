package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// costs is the lowest figure so far for each row of a table.
type costs struct {
	names []string
	best  map[string]float64
}

// add reads lines of a name, a tab and a number as BQN writes it.
func (c *costs) add(output string) error {
	if c.best == nil {
		c.best = map[string]float64{}
	}
	for line := range strings.Lines(output) {
		name, figure, _ := strings.Cut(strings.TrimSpace(line), "\t")
		cost, err := strconv.ParseFloat(strings.ReplaceAll(figure, "¯", "-"), 64)
		if err != nil {
			return fmt.Errorf("%q is not a name, a tab and a number", line)
		}
		if earlier, ok := c.best[name]; ok {
			cost = min(cost, earlier)
		} else {
			c.names = append(c.names, name)
		}
		c.best[name] = cost
	}
	return nil
}

func (c *costs) run(command ...string) error {
	m, err := measure([]string{"GOMAXPROCS=1"}, command...)
	if err != nil {
		return err
	}
	return c.add(m.output)
}

// table runs a program that times itself, on one core.
func (b bench) table(name string, args []string) error {
	binary, err := b.build(name)
	if err != nil {
		return err
	}
	var ours, theirs costs
	for range b.runs {
		if err := ours.run(append([]string{binary}, args...)...); err != nil {
			return err
		}
		if b.cbqn != "" {
			if err := theirs.run(append([]string{b.cbqn, b.source(name)}, args...)...); err != nil {
				return err
			}
		}
	}
	if len(ours.names) == 0 {
		return fmt.Errorf("%s has no rows for %q", name, args)
	}
	if b.cbqn != "" && !slices.Equal(ours.names, theirs.names) {
		return fmt.Errorf("%s has other rows under CBQN", name)
	}
	fmt.Print(tableText(name, ours, theirs, b.under))
	return nil
}

// tableText lists the rows whose speed-up is under a limit, or all if theirs is empty.
func tableText(title string, ours, theirs costs, under float64) string {
	text := fmt.Appendf(nil, "%-40s%10s", title+", ns per element", "bqnc")
	if len(theirs.names) == 0 {
		for _, name := range ours.names {
			text = fmt.Appendf(text, "\n  %-38s%10.3f", name, ours.best[name])
		}
		return string(text) + "\n"
	}
	text = fmt.Appendf(text, "%10s%10s\n", "CBQN", "speed-up")
	var ratios []float64
	for _, name := range ours.names {
		ratio := theirs.best[name] / ours.best[name]
		if ratios = append(ratios, ratio); ratio < under {
			text = fmt.Appendf(text, "  %-38s%10.3f%10.3f%9.2f×\n", name, ours.best[name], theirs.best[name], ratio)
		}
	}
	worst := slices.Min(ratios)
	return string(fmt.Appendf(text, "  geometric mean %.2f× over %d rows; lowest %.2f× (%s)\n",
		geometricMean(ratios), len(ratios), worst, ours.names[slices.Index(ratios, worst)]))
}

package inspect

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/bqnc/bqnc/codegen"
	"github.com/bqnc/bqnc/frontend"
)

// Function is the source of each Go function that has the given name, in BQN or in
// Go. For a BQN function that is always inlined, it is those that it went into.
func (r *Report) Function(name string) ([]byte, error) {
	key := frontend.Fold(name)
	var found []*codegen.Func
	for i, f := range r.code.Funcs {
		if f.GoName == name || f.Name != "" && frontend.Fold(f.Name) == key {
			found = append(found, &r.code.Funcs[i])
		}
	}
	var parts [][]byte
	if len(found) == 0 {
		var err error
		if found, err = r.inlinedInto(name); err != nil {
			return nil, err
		}
		parts = append(parts, fmt.Appendf(nil, "// %s has no function of its own: it is inlined into what follows.\n", name))
	}
	lines := slices.Collect(bytes.Lines(r.code.Go))
	for _, f := range found {
		parts = append(parts, bytes.Join(lines[f.GoFirst-1:f.GoLast], nil))
	}
	return bytes.Join(parts, []byte("\n")), nil
}

func (r *Report) inlinedInto(name string) ([]*codegen.Func, error) {
	var holders []*codegen.Func
	var others []string
	defined := false
	for _, s := range r.sources {
		for _, d := range definitions(s.Body) {
			if frontend.Fold(d.name) != frontend.Fold(name) {
				others = append(others, d.name)
				continue
			}
			defined = true
			for _, l := range r.code.Lines {
				if l.File != s.File || !d.holds(l.Span) {
					continue
				}
				if _, holder := r.origin(l.GoLine); holder != nil && !slices.Contains(holders, holder) {
					holders = append(holders, holder)
				}
			}
		}
	}
	slices.Sort(others)
	switch {
	case len(holders) > 0:
		return holders, nil
	case defined:
		return nil, fmt.Errorf("no line of Go comes from %s: it is unused, or is folded into the code that calls it", name)
	case len(others) == 0:
		return nil, fmt.Errorf("there is no function %s: the program names none", name)
	}
	return nil, fmt.Errorf("there is no function %s; the program has %s", name, strings.Join(slices.Compact(others), " "))
}

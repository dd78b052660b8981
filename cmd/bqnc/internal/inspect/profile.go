package inspect

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/google/pprof/profile"

	"github.com/bqnc/bqnc/codegen"
	"github.com/bqnc/bqnc/frontend/ast"
)

// Profile rewrites a CPU profile so that the frames of the generated file goFile show
// BQN names, files and lines. The runtime's frames keep their Go names.
func (r *Report) Profile(raw []byte, goFile string, diskPath func(*ast.File) string) ([]byte, error) {
	p, err := profile.ParseData(raw)
	if err != nil {
		return nil, fmt.Errorf("reading the profile: %w", err)
	}
	functions := map[place]*profile.Function{}
	defined := map[*source][]definition{}
	for _, s := range r.sources {
		defined[s] = definitions(s.Body)
	}
	firstID := uint64(1)
	for _, function := range p.Function {
		firstID = max(firstID, function.ID+1)
		function.Name = strings.TrimPrefix(function.Name, codegen.DefaultRuntime+"/")
	}
	frame := func(at place) profile.Line {
		d := innermost(defined[at.source], at.Span)
		key := place{at.source, d.Span}
		if functions[key] == nil {
			name := d.name
			if name == "" {
				name = path.Base(at.RelPath)
			}
			functions[key] = &profile.Function{
				ID: firstID + uint64(len(functions)), Name: name, Filename: diskPath(at.File), StartLine: int64(at.lineAt(d.Start) + 1),
			}
			p.Function = append(p.Function, functions[key])
		}
		return profile.Line{Function: functions[key], Line: int64(at.lineAt(at.Start) + 1)}
	}

	inBQN := map[*profile.Location]bool{}
	for _, location := range p.Location {
		var frames []profile.Line // innermost first
		for _, goFrame := range location.Line {
			isGenerated := path.Base(goFrame.Function.Filename) == goFile && strings.HasPrefix(goFrame.Function.Name, "main.")
			origin, holder := r.origin(int(goFrame.Line))
			if !isGenerated || origin.source == nil {
				frames = append(frames, goFrame)
				continue
			}
			inBQN[location] = true
			inner := frame(origin)
			frames = append(frames, inner)
			if holder != nil && r.byFile[holder.File] != nil {
				// They differ where bqnc inlined one function into another.
				if outer := frame(place{r.byFile[holder.File], holder.Span}); outer.Function != inner.Function {
					frames = append(frames, outer)
				}
			}
		}
		location.Line = frames
	}
	// The frames that start the program are in every sample, and say nothing.
	for _, sample := range p.Sample {
		for i, location := range slices.Backward(sample.Location) {
			if inBQN[location] {
				sample.Location = sample.Location[:i+1]
				break
			}
		}
	}
	// The binary is gone, and pprof must not look for it.
	for _, mapping := range p.Mapping {
		mapping.File, mapping.BuildID = "", ""
		mapping.HasFunctions, mapping.HasFilenames, mapping.HasLineNumbers, mapping.HasInlineFrames = true, true, true, true
	}
	var out bytes.Buffer
	err = p.Compact().Write(&out)
	return out.Bytes(), err
}

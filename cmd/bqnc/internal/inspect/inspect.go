// Package inspect shows people what the compiler made of a program: as annotated
// source, as a web page, and in CPU profiles.
package inspect

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/bqnc/bqnc/codegen"
	"github.com/bqnc/bqnc/frontend/ast"
)

// Report is a program with its compiled form.
type Report struct {
	code    *codegen.Output
	sources []*source
	byFile  map[*ast.File]*source
}

// source is a file, split into lines.
type source struct {
	*ast.File
	index int
	lines []line
}

type line struct {
	start int32
	text  string
	notes []codegen.Note // that start on it, from left to right
}

// New makes a Report.
func New(program *ast.Program, code *codegen.Output) *Report {
	r := &Report{code: code, byFile: map[*ast.File]*source{}}
	for i, file := range program.Files {
		s := &source{File: file, index: i}
		start := int32(0)
		for text := range strings.Lines(cmp.Or(file.Source.Text, "\n")) {
			s.lines = append(s.lines, line{start: start, text: strings.TrimSuffix(text, "\n")})
			start += int32(len(text))
		}
		r.sources, r.byFile[file] = append(r.sources, s), s
	}
	notes := slices.Clone(code.Notes)
	slices.SortStableFunc(notes, func(a, b codegen.Note) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	// Code that is inlined or cloned is noted once for each copy.
	seen := map[codegen.Note]bool{}
	for _, note := range notes {
		if s := r.byFile[note.File]; s != nil && !seen[note] {
			seen[note] = true
			l := &s.lines[s.lineAt(note.Span.Start)]
			l.notes = append(l.notes, note)
		}
	}
	return r
}

// lineAt is the index of the line that holds a byte offset.
func (s *source) lineAt(offset int32) int {
	return max(sort.Search(len(s.lines), func(i int) bool { return s.lines[i].start > offset })-1, 0)
}

// split divides a line around a span that starts on it.
func (l line) split(span ast.Span) (before, within string) {
	start := min(int(span.Start-l.start), len(l.text))
	end := min(max(int(span.End-l.start), start), len(l.text))
	return l.text[:start], l.text[start:end]
}

// groups gathers the notes of a line that say the same.
func (l line) groups() [][]codegen.Note {
	var groups [][]codegen.Note
	index := map[string]int{}
	for _, note := range l.notes {
		i, seen := index[describe(note)]
		if !seen {
			i, groups = len(groups), append(groups, nil)
			index[describe(note)] = i
		}
		groups[i] = append(groups[i], note)
	}
	return groups
}

// place is a span of a source.
type place struct {
	*source
	ast.Span
}

// origin is the BQN that a line of Go came from, and the function that holds the line.
func (r *Report) origin(goLine int) (origin place, holder *codegen.Func) {
	for i := range r.code.Funcs {
		f := &r.code.Funcs[i]
		if f.GoFirst <= goLine && goLine <= f.GoLast && (holder == nil || f.GoFirst > holder.GoFirst) {
			holder = f
		}
	}
	lines := r.code.Lines
	i := sort.Search(len(lines), func(i int) bool { return lines[i].GoLine > goLine }) - 1
	switch {
	case i >= 0 && (lines[i].GoLine == goLine || holder != nil && lines[i].GoLine >= holder.GoFirst):
		return place{r.byFile[lines[i].File], lines[i].Span}, holder
	case holder != nil:
		return place{r.byFile[holder.File], holder.Span}, holder
	}
	return place{}, nil
}

var outcomeNames = [...]string{
	codegen.General: "general",
	codegen.Direct:  "direct",
	codegen.Inlined: "inlined",
	codegen.InPlace: "in place",
	codegen.Typed:   "typed",
	codegen.Fused:   "fused",
	codegen.Shared:  "shared",
}

func describe(note codegen.Note) string {
	text := note.Construct + ": " + outcomeNames[note.Outcome]
	if note.Reason != "" {
		text += " (" + note.Reason + ")"
	}
	return text
}

// summary counts the notes of each outcome, from the most specialised.
func (r *Report) summary() string {
	var counts [len(outcomeNames)]int
	for _, s := range r.sources {
		for _, l := range s.lines {
			for _, note := range l.notes {
				counts[note.Outcome]++
			}
		}
	}
	var parts []string
	for outcome, count := range slices.Backward(counts[:]) {
		if count > 0 {
			parts = append(parts, fmt.Sprint(count, " ", outcomeNames[outcome]))
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "no loops, arithmetic, calls or updates")
}

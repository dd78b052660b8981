package emit

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/bqnc/bqnc/codegen/internal/ir"
	"github.com/bqnc/bqnc/frontend/ast"
)

// sources finds lines in the program's files.
type sources struct {
	index      map[*ast.File]int
	names      []string // of the Go constants that hold their text
	lineStarts [][]int32
}

func newSources(program *ast.Program, names *packageNames) *sources {
	s := &sources{index: map[*ast.File]int{}}
	for i, file := range program.Files {
		starts := []int32{0}
		for offset, c := range []byte(file.Source.Text) {
			if c == '\n' {
				starts = append(starts, int32(offset+1))
			}
		}
		s.index[file], s.lineStarts, s.names = i, append(s.lineStarts, starts), append(s.names, names.global("source"))
	}
	return s
}

// sourceLine is a line of a file, counted from 0.
type sourceLine struct {
	file   *ast.File
	number int
}

func (s *sources) lineOf(site *ir.Site) sourceLine {
	number, exact := slices.BinarySearch(s.lineStarts[s.index[site.File]], site.Span.Start)
	if !exact {
		number--
	}
	return sourceLine{site.File, number}
}

const maxCommentBytes = 240

// comment quotes a line. It starts with a space and a file name, so it is never a directive
// or a mark.
func (s *sources) comment(line sourceLine) *jen.Statement {
	text := line.file.Source.Text[s.lineStarts[s.index[line.file]][line.number]:]
	text, _, whole := strings.Cut(text[:min(len(text), maxCommentBytes)], "\n")
	if !whole && len(text) == maxCommentBytes {
		text = strings.ToValidUTF8(text, "") + "…"
	}
	name := strings.TrimLeft(printable(line.file.RelPath), "+§ ")
	return jen.Comment(strings.TrimSpace(fmt.Sprintf("// %s:%d: %s", name, line.number+1, strings.TrimSpace(printable(text)))))
}

// printable replaces whatever could end a comment or is not allowed in Go source.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.IsGraphic(c) {
			return ' '
		}
		return c
	}, text)
}

// A mark is a comment line that tells finish where the next line came from. No other
// line can look like one, since strings are quoted on one line.
const (
	markPrefix       = "// §"
	sitesPlaceholder = "sites"
)

func (e *emitter) mark(site *ir.Site, traced bool) jen.Code {
	e.marks = append(e.marks, Line{Site: site, traced: traced})
	return jen.Comment(markPrefix + strconv.Itoa(len(e.marks)-1))
}

// finish takes the marks out of formatted Go, and fills in the table of sites.
func (e *emitter) finish(marked []byte) *File {
	file := &File{Go: make([]byte, 0, len(marked))}
	number, commentStart := 1, 1
	for line := range bytes.Lines(marked) {
		if rest, isMark := bytes.CutPrefix(bytes.TrimSpace(line), []byte(markPrefix)); isMark {
			index, _ := strconv.Atoi(string(rest))
			e.marks[index].Number = number
			file.Lines = append(file.Lines, e.marks[index])
			continue
		}
		if bytes.HasPrefix(line, []byte("func ")) && len(file.Funcs) < len(e.program.Funcs) {
			fn := e.program.Funcs[len(file.Funcs)]
			file.Funcs = append(file.Funcs, Func{Func: fn, GoName: e.runtimeName(fn), First: commentStart})
		}
		if n := len(file.Funcs); n > 0 && file.Funcs[n-1].Last == 0 && line[0] != '\t' && bytes.HasSuffix(line, []byte("}\n")) {
			file.Funcs[n-1].Last = number
		}
		if number++; line[0] != '/' {
			commentStart = number
		}
		file.Go = append(file.Go, line...)
	}
	at := bytes.LastIndex(file.Go, []byte("\tSites: "))
	table := bytes.Replace(file.Go[at:], []byte(sitesPlaceholder), e.sources.siteTable(file.Lines), 1)
	file.Go = append(file.Go[:at], table...)
	return file
}

func (e *emitter) runtimeName(fn *ir.Func) string {
	if fn.Convention != ir.Method {
		return e.funcNames[fn]
	}
	return "(*" + e.frameOf(fn.Outer).typeName + ")." + e.funcNames[fn]
}

// siteTable is a sys.Program's Sites.
func (s *sources) siteTable(lines []Line) []byte {
	var entries []string
	callers := map[*ir.Site]int{nil: -1}
	var add func(number int, site *ir.Site) int
	add = func(number int, site *ir.Site) int {
		if _, known := callers[site.Caller]; !known {
			callers[site.Caller] = add(0, site.Caller)
		}
		entries = append(entries, fmt.Sprintf("%d,%d,%d,%d,%d", number, s.index[site.File], site.Span.Start, site.Span.End, callers[site.Caller]))
		return len(entries) - 1
	}
	for _, line := range lines {
		if line.traced {
			add(line.Number, line.Site)
		}
	}
	return []byte(strings.Join(entries, ";"))
}

package inspect

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bqnc/bqnc/codegen"
)

// maxIndent is the last column that a caret is drawn at. Past it, a note gives its column.
const maxIndent = 200

// Text is the source, with each note under the construct that it is about.
func (r *Report) Text() []byte {
	var out bytes.Buffer
	for _, s := range r.sources {
		fmt.Fprintln(&out, printable(s.Source.Path))
		width := len(fmt.Sprint(len(s.lines)))
		for i, l := range s.lines {
			fmt.Fprintln(&out, strings.TrimRight(fmt.Sprintf("%*d │ %s", width, i+1, printable(l.text)), " "))
			for _, group := range l.groups() {
				fmt.Fprintf(&out, "%*s │ %s %s\n", width, "", l.pointers(group), printable(describe(group[0])))
			}
		}
		fmt.Fprintln(&out)
	}
	fmt.Fprintln(&out, "In all:", r.summary())
	return out.Bytes()
}

// pointers is a row of carets under the notes' constructs.
func (l line) pointers(notes []codegen.Note) string {
	var row []rune
	for _, note := range notes {
		before, within := l.split(note.Span)
		column := utf8.RuneCountInString(before)
		if column > maxIndent {
			return fmt.Sprintf("%s (column %d on)", string(row), column+1)
		}
		for _, c := range []rune(before)[min(len(row), column):] {
			if c != '\t' {
				c = ' '
			}
			row = append(row, c)
		}
		for range min(column+max(utf8.RuneCountInString(within), 1), maxIndent+1) - len(row) {
			row = append(row, '^')
		}
	}
	return string(row)
}

// printable keeps source text from sending control codes to a terminal.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if c != '\t' && unicode.IsControl(c) {
			return utf8.RuneError
		}
		return c
	}, text)
}

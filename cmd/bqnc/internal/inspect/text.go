package inspect

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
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
			for _, note := range l.notes {
				fmt.Fprintf(&out, "%*s │ %s %s\n", width, "", pointer(l.split(note.Span)), printable(describe(note)))
			}
		}
		fmt.Fprintln(&out)
	}
	fmt.Fprintln(&out, "In all:", r.summary())
	return out.Bytes()
}

func pointer(before, within string) string {
	if column := utf8.RuneCountInString(before); column > maxIndent {
		return fmt.Sprintf("column %d:", column+1)
	}
	indent := strings.Map(func(c rune) rune {
		if c == '\t' {
			return c
		}
		return ' '
	}, before)
	return indent + strings.Repeat("^", min(max(utf8.RuneCountInString(within), 1), maxIndent))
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

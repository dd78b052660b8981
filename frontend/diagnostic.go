package frontend

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bqnc/bqnc/frontend/ast"
)

// Diagnostic is an error or a warning at a place in a source.
type Diagnostic struct {
	Source  *ast.Source
	Span    ast.Span
	Message string
	Warning bool
	// Incomplete says that a block or a list is still open, so more lines could mend the error.
	Incomplete bool
}

// excerptMargin is the most characters of a line that are shown on each side of a place.
const excerptMargin = 100

// Error draws the place and the message, then the source line with carets under it.
func (d Diagnostic) Error() string {
	source := d.Source.Text
	line, column := LineColumn(source, d.Span.Start)
	message := d.Message
	if d.Warning {
		message = "warning: " + message
	}

	before := []rune(source[lineStart(source, d.Span.Start):d.Span.Start])
	if len(before) > excerptMargin {
		before = append([]rune("…"), before[len(before)-excerptMargin:]...)
	}
	rest := source[d.Span.Start:]
	if end := strings.IndexAny(rest, "\n\r"); end >= 0 {
		rest = rest[:end]
	}
	after := []rune(rest)
	if len(after) > excerptMargin {
		after = append(after[:excerptMargin], '…')
	}
	carets := utf8.RuneCountInString(source[d.Span.Start:d.Span.End])
	return fmt.Sprintf("%s:%d:%d: %s\n  %s\n  %s%s", d.Source.Path, line, column, message,
		strings.Map(printable, string(before)+string(after)),
		strings.Map(blank, string(before)), strings.Repeat("^", max(1, min(carets, len(after)))))
}

// printable keeps source text from sending control codes to a terminal.
func printable(c rune) rune {
	if c != '\t' && unicode.IsControl(c) {
		return utf8.RuneError
	}
	return c
}

func blank(c rune) rune {
	if c == '\t' {
		return c
	}
	return ' '
}

func lineStart(text string, offset int32) int { return strings.LastIndexByte(text[:offset], '\n') + 1 }

// LineColumn locates a byte offset. Both count from 1, and columns count characters.
func LineColumn(text string, offset int32) (line, column int) {
	start := lineStart(text, offset)
	return 1 + strings.Count(text[:start], "\n"), 1 + utf8.RuneCountInString(text[start:offset])
}

package sys

import (
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bqnc/bqnc/rt/format"
	"github.com/bqnc/bqnc/rt/value"
)

// MessageOf is the text of an error, or the display of what Assert was given.
func MessageOf(t *value.Thread, failure *value.Error) (text string) {
	switch message := failure.Message; {
	case message.IsNothing():
		return failure.Text
	case isString(message):
		return string(message.Array().AppendUTF8(nil))
	case t.Try(func() { text = format.Fmt(t, message) }) != nil:
		return value.Describe(message)
	case strings.Contains(text, "\n"):
		return "\n" + text
	}
	return text
}

type site struct {
	value.Position
	caller int
}

// sites decodes p.Sites, and indexes it by line.
func (p *Program) sites() (all []site, byLine map[int]int) {
	byLine = map[int]int{}
	for entry := range strings.FieldsFuncSeq(p.Sites, func(c rune) bool { return c == ';' }) {
		var field [5]int
		for i := range field {
			var number string
			number, entry, _ = strings.Cut(entry, ",")
			field[i], _ = strconv.Atoi(number)
		}
		byLine[field[0]] = len(all)
		all = append(all, site{value.Position{Source: &p.Sources[field[1]], Start: int32(field[2]), End: int32(field[3])}, field[4]})
	}
	return all, byLine
}

// What a Go frame stands for, where it is not the index of a site.
const (
	noSite        = -1
	evaluatedSite = -2
)

// Trace lists the BQN calls on the Go stack, innermost first. In a deferred function,
// those are the calls that a panic is leaving.
func (p *Program) Trace(t *value.Thread) []value.Position {
	sites, byLine := p.sites()
	goFile := ""
	if p.Run != nil {
		entry := reflect.ValueOf(p.Run).Pointer()
		goFile, _ = runtime.FuncForPC(entry).FileLine(entry)
	}
	classify := func(pc uintptr) int {
		frame, _ := runtime.CallersFrames([]uintptr{pc}).Next()
		if index, ok := byLine[frame.Line]; ok && frame.File == goFile {
			return index
		} else if strings.HasSuffix(frame.Function, "/eval.runBody") {
			return evaluatedSite
		}
		return noSite
	}
	var trace []value.Position
	evaluating, known := t.Evaluating, map[uintptr]int{}
	for _, pc := range callers() {
		index, ok := known[pc]
		if !ok {
			index = classify(pc)
			known[pc] = index
		}
		if last := len(evaluating) - 1; index == evaluatedSite && last >= 0 {
			trace, evaluating = append(trace, *evaluating[last]), evaluating[:last]
		}
		for ; index >= 0; index = sites[index].caller {
			trace = append(trace, sites[index].Position)
		}
	}
	return slices.DeleteFunc(trace, func(at value.Position) bool { return at.Source == nil })
}

func callers() []uintptr {
	for size := 256; ; size *= 32 {
		pcs := make([]uintptr, size)
		if n := runtime.Callers(2, pcs); n < size {
			return pcs[:n]
		}
	}
}

const (
	longestCycle           = 8
	innerShown, outerShown = 20, 10
)

// stretch is one call of a trace, or a note that stands for several.
type stretch struct {
	at    value.Position
	calls int
	cycle int // if not 0, the calls repeat that many before them
}

// drawTrace writes a line break and three lines for each call. Recursion is shown once,
// and the middle of a trace that is still long is left out.
func drawTrace(trace []value.Position) string {
	var head, tail []stretch
	hidden := 0
	add := func(s stretch) {
		switch {
		case len(head) < innerShown:
			head = append(head, s)
		case len(tail) < outerShown:
			tail = append(tail, s)
		default:
			hidden += tail[0].calls
			tail[copy(tail, tail[1:])] = s
		}
	}
	for len(trace) > 0 {
		cycle, repeated := findCycle(trace)
		for _, at := range trace[:cycle] {
			add(stretch{at: at, calls: 1})
		}
		if repeated > 0 {
			add(stretch{calls: repeated, cycle: cycle})
		}
		trace = trace[cycle+repeated:]
	}
	if hidden > 0 {
		head = append(head, stretch{calls: hidden})
	}
	var text strings.Builder
	for _, s := range append(head, tail...) {
		switch {
		case s.cycle == 1:
			fmt.Fprintf(&text, "\n… the call above, %d more times", s.calls)
		case s.cycle > 1:
			fmt.Fprintf(&text, "\n… the %d calls above, %d more times", s.cycle, s.calls/s.cycle)
		case s.at.Source == nil:
			fmt.Fprintf(&text, "\n… %d more calls", s.calls)
		default:
			text.WriteString("\n" + drawPosition(s.at))
		}
	}
	return text.String()
}

// findCycle finds the shortest start of trace that comes at least twice more, and the
// number of calls in those repeats. If there is none it returns 1, 0.
func findCycle(trace []value.Position) (cycle, repeated int) {
	for cycle = 1; cycle <= longestCycle; cycle++ {
		same := 0
		for cycle+same < len(trace) && trace[same] == trace[cycle+same] {
			same++
		}
		if same >= 2*cycle {
			return cycle, same - same%cycle
		}
	}
	return 1, 0
}

// LineAndColumn is where a position starts, counted from 1 and in characters.
func LineAndColumn(at value.Position) (line, column int) {
	before := at.Source.Text[:at.Start]
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
}

// drawPosition is file:line:column, the line or the part of it that is near, and carets.
func drawPosition(at value.Position) string {
	const context = 80
	line, column := LineAndColumn(at)
	text := at.Source.Text
	before := []rune(text[strings.LastIndexByte(text[:at.Start], '\n')+1 : at.Start])
	rest, _, _ := strings.Cut(text[at.Start:], "\n")
	after := []rune(rest)
	carets := utf8.RuneCountInString(rest[:min(int(at.End-at.Start), len(rest))])
	if len(before) > context {
		before = append([]rune("…"), before[len(before)-context/2:]...)
	}
	if len(after) > context {
		after = append(after[:context], '…')
	}
	indent := strings.Map(func(c rune) rune {
		if c == '\t' {
			return c
		}
		return ' '
	}, string(before))
	return fmt.Sprintf("%s:%d:%d:\n  %s%s\n  %s%s", at.Source.Path, line, column,
		string(before), string(after), indent, strings.Repeat("^", max(1, min(carets, context))))
}

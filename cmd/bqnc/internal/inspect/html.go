package inspect

import (
	_ "embed"
	"fmt"
	"html"
	"strings"

	"github.com/bqnc/bqnc/codegen"
)

//go:embed page.html
var page string

// HTML is a self-contained page of the BQN beside its Go, linked line by line.
func (r *Report) HTML() []byte {
	return []byte(strings.NewReplacer(
		"{{title}}", escape(r.sources[0].Source.Path),
		"{{summary}}", escape(r.summary()),
		"{{bqn}}", r.bqnRows(),
		"{{go}}", r.goRows(),
	).Replace(page))
}

func escape(text string) string { return html.EscapeString(printable(text)) }

// link is the attribute that a line of BQN shares with its lines of Go.
func (s *source) link(index int) string { return fmt.Sprintf(` data-link="%d-%d"`, s.index, index+1) }

func (r *Report) bqnRows() string {
	var out strings.Builder
	for _, s := range r.sources {
		fmt.Fprintf(&out, "<h2>%s</h2>\n", escape(s.Source.Path))
		for i, l := range s.lines {
			fmt.Fprintf(&out, `<div class="row %s"%s tabindex="0"><i>%d</i><code>%s</code>`, l.shade(), s.link(i), i+1, l.marked())
			if len(l.notes) > 0 {
				out.WriteString("<ul>")
				for _, group := range l.groups() {
					fmt.Fprintf(&out, `<li class="%s">`, noteClass(group[0]))
					for _, note := range group {
						_, within := l.split(note.Span)
						fmt.Fprintf(&out, "<code>%s</code> ", escape(within))
					}
					out.WriteString(escape(describe(group[0])) + "</li>")
				}
				out.WriteString("</ul>")
			}
			out.WriteString("</div>\n")
		}
	}
	return out.String()
}

func (r *Report) goRows() string {
	var out strings.Builder
	number := 0
	for text := range strings.Lines(string(r.code.Go)) {
		number++
		class, link := "", ""
		about := number
		if strings.HasPrefix(strings.TrimSpace(text), "//") {
			class, about = "comment ", number+1
		}
		if origin, _ := r.origin(about); origin.source != nil {
			index := origin.lineAt(origin.Start)
			class, link = class+origin.lines[index].shade(), origin.link(index)
		}
		fmt.Fprintf(&out, `<div class="row %s"%s><i>%d</i><code>%s</code></div>`+"\n", class, link, number, escape(strings.TrimSuffix(text, "\n")))
	}
	return out.String()
}

func noteClass(note codegen.Note) string {
	if note.Outcome == codegen.General {
		return "general"
	}
	return "special"
}

// shade says how much of a line was specialised.
func (l line) shade() string {
	shade := ""
	for _, note := range l.notes {
		if shade != "" && shade != noteClass(note) {
			return "mixed"
		}
		shade = noteClass(note)
	}
	return shade
}

// marked is the text of a line with its noted constructs underlined.
func (l line) marked() string {
	var out strings.Builder
	done := 0
	for _, note := range l.notes {
		before, within := l.split(note.Span)
		if len(before) >= done {
			fmt.Fprintf(&out, `%s<u class="%s" title="%s">%s</u>`, escape(before[done:]), noteClass(note), escape(describe(note)), escape(within))
			done = len(before) + len(within)
		}
	}
	return out.String() + escape(l.text[done:])
}

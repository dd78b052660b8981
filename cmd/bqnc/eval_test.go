package main

import (
	"strings"
	"testing"
)

func TestEval(t *testing.T) {
	s := newSandbox(t, map[string]string{
		"lib/a.bqn":    "\uFEFFn←•Import \"b\"∾\".bqn\"\r\nGet⇐{n‿𝕩⊑↕2‿2}\r\n",
		"lib/b.bqn":    `•Out "once" ⋄ 1`,
		"lib/self.bqn": `•Import •name`,
	})
	s.bqnc("eval", "-+´↕101").prints("¯5050\n")
	s.bqnc("eval", "⌽¨•args", "ab", "--c").prints("⟨ \"ba\" \"c--\" ⟩\n")
	s.bqnc("eval", `•Import "lib/b.bqn" ⋄ (•Import "lib/a.bqn").Get 0`).prints("once\n⟨ 1 0 ⟩\n")
	s.bqnc("eval", `1+(•Import "lib/a.bqn").Get¨ 0‿7`).refuses("𝕨⊑𝕩", "a.bqn:2:9", "(eval):1:3")
	s.bqnc("eval", `•BQN "{1+𝕩}+‿-"`).refuses("(•BQN):1:3", "(eval):1:1")
	s.bqnc("eval", `•Import "lib/self.bqn"`).refuses("imports itself")
	s.bqnc("eval", "count←1 ⋄ cuont").refuses("(eval):1:11", "did you mean count?")
	s.bqnc("eval").refuses("needs an expression")
}

func TestREPL(t *testing.T) {
	s := newSandbox(t, nil)
	repl := s.command(s.self(), "repl")
	repl.Stdin = strings.NewReader(strings.Join([]string{
		`a\[3`, "", "F←{", "  𝕩+a # more", "}", "a←10", "!0", "1+", "F 1", "•GetLine@", "text", "•Exit 3", "4",
	}, "\n"))
	var complaints strings.Builder
	repl.Stderr = &complaints
	output, _ := repl.Output()
	if want := "3\n(function block)\n10\n11\n\"text\"\n"; string(output) != want || repl.ProcessState.ExitCode() != 3 {
		t.Errorf("printed %q with %v, want %q with status 3", output, repl.ProcessState, want)
	}
	if strings.Count(complaints.String(), "Error: ") != 2 {
		t.Errorf("want two errors, got\n%s", &complaints)
	}
}

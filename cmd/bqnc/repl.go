package main

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/peterh/liner"
	"github.com/spf13/cobra"

	"github.com/bqnc/bqnc/frontend"
	"github.com/bqnc/bqnc/rt/eval"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

const (
	replName       = "(repl)"
	prompt         = "   "
	continuePrompt = " … "
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "repl",
		Short: "Evaluate BQN a line at a time",
		Long: `Repl evaluates each line and prints its result. Variables last from line to
line and may be defined again. A line that leaves { ⟨ or [ open goes on to the next.

A backslash and a key type a glyph, as on the standard BQN keyboard: \d is ↕,
\[ is ← and \\ is a backslash. The arrow keys and Ctrl-R recall earlier lines,
Ctrl-C drops the line or stops its evaluation, and Ctrl-D ends the session.`,
		Example: `  bqnc repl
  echo '+´↕101' | bqnc repl`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		Run:               func(*cobra.Command, []string) { sys.RunMain(replName, nil, repl) },
	})
}

func repl(t *value.Thread, script *sys.Script) {
	readLine := func(string) (string, error) { return readPipedLine(t.Host) }
	if editor := openEditor(); editor != nil {
		defer editor.close()
		readLine = editor.readLine
	}
	session := &eval.Session{Session: frontend.Session{Loose: true}}
	var unfinished error // what is wrong with text, if no more comes
	for text, shown := "", prompt; ; {
		line, err := readLine(shown)
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			unfinished = nil
		case err != nil:
			printError(t, unfinished)
			return
		default:
			text += line
			if unfinished = respond(t, script, text, session); unfinished != nil {
				text, shown = text+"\n", continuePrompt
				continue
			}
		}
		text, shown = "", prompt
	}
}

// respond prints the result or the error of text, unless it returns that text is incomplete.
func respond(t *value.Thread, script *sys.Script, text string, session *eval.Session) (incomplete error) {
	if rest := strings.TrimSpace(text); rest == "" || rest[0] == '#' {
		return nil
	}
	var syntax error
	failure := new(sys.Program).Protect(t, func() {
		t.Interruptibly(func() { syntax = show(t, script, replName, text, session) })
	})
	if exited, ok := errors.AsType[*sys.Exited](failure); ok {
		panic(&value.Exit{Status: exited.Status})
	}
	if problem, ok := errors.AsType[*frontend.Diagnostic](syntax); ok && problem.Incomplete {
		return syntax
	}
	printError(t, errors.Join(syntax, failure))
	_ = t.Host.Flush() // the host ends the process if output fails
	return nil
}

func printError(t *value.Thread, err error) {
	if err != nil {
		_ = t.Host.PrintError([]byte("Error: " + err.Error() + "\n"))
	}
}

// readPipedLine shares its buffer with •GetLine.
func readPipedLine(host *value.Host) (line string, err error) {
	host.Input(func(in *bufio.Reader) { line, err = in.ReadString('\n') })
	if errors.Is(err, io.EOF) && line != "" {
		err = nil
	}
	return expandKeys(strings.TrimRight(line, "\r\n")), err
}

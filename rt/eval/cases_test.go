package eval

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/bqnc/bqnc/frontend/ast"
	"github.com/bqnc/bqnc/rt/format"
	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

// TestCases runs the language's cases, or the files that match the globs in $BQNC_CASES.
// A line is "expected % code", "! % code" if it must fail, or code that must give 1.
func TestCases(t *testing.T) {
	globs := cmp.Or(os.Getenv("BQNC_CASES"), "../../testdata/cases/*.txt")
	for _, glob := range strings.Fields(strings.ReplaceAll(globs, string(os.PathListSeparator), " ")) {
		files, _ := filepath.Glob(glob)
		if files == nil {
			files, _ = filepath.Glob(filepath.Join("../..", glob))
		}
		if files == nil {
			t.Errorf("no file matches %s", glob)
		}
		for _, file := range files {
			t.Run(filepath.Base(file), func(t *testing.T) { runCases(t, file) })
		}
	}
}

func runCases(t *testing.T, file string) {
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	// One thread runs them all, so that each case draws on buffers that others released.
	thread, script := value.NewThread(&value.Host{}), filepath.Join(t.TempDir(), "case.bqn")
	for i, line := range strings.Split(string(data), "\n") {
		if line == "" || line[0] == '#' {
			continue
		}
		expected, code, ok := strings.Cut(line, "%")
		if !ok {
			expected, code = "1", line
		}
		problem, crashed := check(thread, script, strings.TrimSpace(expected), code)
		if problem != "" {
			t.Errorf("%s:%d: %.300s\n%.1500s", file, i+1, line, problem)
		}
		if crashed {
			thread = value.NewThread(&value.Host{})
		}
	}
}

func evaluateText(t *value.Thread, script, text string) (result value.Value, err error) {
	failure := t.Try(func() {
		result, err = Run(t, sys.NewScript(t, script, nil), &ast.Source{Path: "case", Text: text}, nil)
	})
	if failure != nil {
		err = fmt.Errorf("error: %s", sys.MessageOf(t, failure))
	}
	return result, err
}

func check(t *value.Thread, script, expected, code string) (problem string, crashed bool) {
	defer func() {
		if cause := recover(); cause != nil {
			stack := string(debug.Stack())
			problem, crashed = fmt.Sprint("Go panic: ", cause, "\n", stack[strings.LastIndex(stack, "\npanic(")+1:]), true
		}
	}()
	got, err := evaluateText(t, script, code)
	switch {
	case expected == "!" && err != nil:
		return "", false
	case err != nil:
		return err.Error(), false
	case expected != "!":
		want, err := evaluateText(t, script, expected)
		if err != nil {
			return "in the expected value: " + err.Error(), false
		}
		if t.Equal(want, got) {
			t.Release(want)
			t.Release(got)
			return "", false
		}
	}
	return "got " + format.Fmt(t, got), false
}

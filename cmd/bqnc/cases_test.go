package main

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	casesFlags  = flag.String("cases.flags", "", "more flags for building the cases, such as -O0")
	casesTarget = flag.String("cases.target", "", "the GOOS/GOARCH to build the cases for")
	casesExec   = flag.String("cases.exec", "", "a command that runs binaries for that target")
)

const (
	casesPerBinary = 300
	verdictMark    = "verdict: "
)

// languageCase is a line "expected % code", where expected is "!" for an error.
type languageCase struct{ place, expected, code string }

// readCases reads the files that the globs in $BQNC_CASES match, or the project's own.
func readCases(t *testing.T) []languageCase {
	var cases []languageCase
	for pattern := range strings.FieldsSeq(cmp.Or(os.Getenv("BQNC_CASES"), "../../testdata/cases/*.txt")) {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Fatalf("no file matches %s", pattern)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for i, line := range strings.Split(string(text), "\n") {
				if line == "" || line[0] == '#' {
					continue
				}
				expected, code, found := strings.Cut(line, "%")
				if !found {
					expected, code = "1", line
				}
				cases = append(cases, languageCase{fmt.Sprint(path, ":", i+1), strings.TrimSpace(expected), strings.Trim(code, " ")})
			}
		}
	}
	return cases
}

func TestCompiledCases(t *testing.T) {
	t.Parallel()
	for batch := range slices.Chunk(readCases(t), casesPerBinary) {
		t.Run(filepath.Base(batch[0].place), func(t *testing.T) {
			t.Parallel()
			checkCases(t, batch)
		})
	}
}

// checkCases builds one binary that imports each case, and halves a batch that does
// not build or finish.
func checkCases(t *testing.T, cases []languageCase) {
	files := map[string]string{}
	var driver strings.Builder
	for i, c := range cases {
		files[fmt.Sprintf("code%d.bqn", i)] = c.code
		verdict := fmt.Sprintf(`{𝕊: •Import "code%d.bqn" ⋄ "no error"}⎊"ok"`, i)
		if c.expected != "!" {
			files[fmt.Sprintf("expected%d.bqn", i)] = c.expected
			verdict = fmt.Sprintf(`{𝕊: (•Import "expected%d.bqn") Judge •Import "code%[1]d.bqn"}⎊Failed`, i)
		}
		fmt.Fprintf(&driver, "•Out %q ∾ %s @\n", verdictMark, verdict)
	}
	files["cases.bqn"] = `Judge ← {𝕨≡𝕩 ? "ok" ; "got " ∾ •Repr⎊•Fmt 𝕩}
Failed ← {𝕊: "error " ∾ •Repr⎊•Fmt •CurrentError@}
` + driver.String()

	s := newSandbox(t, files)
	if goos, goarch, ok := strings.Cut(*casesTarget, "/"); ok {
		s = s.with("GOOS="+goos, "GOARCH="+goarch)
	}
	result := s.bqnc(append([]string{"build", "-o", "cases.exe", "cases.bqn"}, strings.Fields(*casesFlags)...)...)
	if result.status == 0 {
		command := append(strings.Fields(*casesExec), s.path("cases.exe"))
		result = s.exec(command[0], command[1:]...)
	}
	verdicts := strings.Split(result.stdout, verdictMark)[1:]
	switch {
	case result.status == 0 && len(verdicts) == len(cases):
		for i, c := range cases {
			if !strings.HasPrefix(verdicts[i], "ok\n") {
				t.Errorf("%s: %.200s %% %.300s\n%.300s", c.place, c.expected, c.code, verdicts[i])
			}
		}
	case len(cases) == 1:
		t.Fatalf("%s: %.300s\nexit status %d: %.2000s", cases[0].place, cases[0].code, result.status, result.stderr)
	default:
		checkCases(t, cases[:len(cases)/2])
		checkCases(t, cases[len(cases)/2:])
	}
}

func TestExamples(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("../../examples/*.bqn")
	if len(paths) == 0 {
		t.Fatal("no examples")
	}
	s := newSandbox(t, nil)
	for _, path := range paths {
		want, err := os.ReadFile(strings.TrimSuffix(path, ".bqn") + ".out")
		s.must(err)
		path, err = filepath.Abs(path)
		s.must(err)
		s.bqnc("run", path).prints(string(want))
	}
}

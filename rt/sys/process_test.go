//go:build unix

package sys_test

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/bqnc/bqnc/rt/sys"
	"github.com/bqnc/bqnc/rt/value"
)

const programVariable = "SYS_TEST_PROGRAM"

// TestMain turns the test binary into a BQN program, for the tests of a whole process.
func TestMain(m *testing.M) {
	text, ok := os.LookupEnv(programVariable)
	if !ok {
		os.Exit(m.Run())
	}
	program := evaluated(text)
	if text == "crash" {
		program.Run = func(*value.Thread, *sys.Script) value.Value { panic("broken") }
	}
	program.AtExit = func() { _, _ = os.Stderr.WriteString("[end]") }
	sys.Main(program)
}

func command(text string, args ...string) (*exec.Cmd, *strings.Builder) {
	cmd, stderr := exec.Command(os.Args[0], args...), new(strings.Builder)
	cmd.Env, cmd.Stderr = append(os.Environ(), programVariable+"="+text), stderr
	return cmd, stderr
}

func TestEndings(t *testing.T) {
	for _, test := range []struct {
		text, stdout, stderr string
		status               int
	}{
		{`•Show •args`, "⟨ \"é\" ⟨⟩ ⟩\n", "", 0},
		{`•Out "a" ⋄ •Exit 7`, "a\n", "", 7},
		{`•Exit "no status"`, "", "", 0},
		{`•Out "a" ⋄ "bad"!0`, "a\n", "Error: bad\ntest.bqn:1:17:\n", 1},
		{"crash", "", "Internal error of bqnc: broken\n", 70},
	} {
		cmd, stderr := command(test.text, "é", "")
		stdout, _ := cmd.Output()
		if string(stdout) != test.stdout || cmd.ProcessState.ExitCode() != test.status ||
			!strings.HasPrefix(stderr.String(), test.stderr) || strings.Count(stderr.String(), "[end]") != 1 {
			t.Errorf("%s: status %d, output %q, errors %q", test.text, cmd.ProcessState.ExitCode(), stdout, stderr)
		}
	}
}

func TestScriptVariable(t *testing.T) {
	cmd, _ := command(`•Out •path∾" "∾•name∾" "∾1⊑•SH "sh"‿"-c"‿"printf ${BQNC_SCRIPT-unset}"`)
	dir := t.TempDir()
	cmd.Env = append(cmd.Env, "BQNC_SCRIPT="+filepath.Join(dir, "tool"))
	stdout, _ := cmd.Output()
	expect(t, string(stdout), dir+"/ tool unset\n")
}

func start(t *testing.T, cmd *exec.Cmd) io.ReadCloser {
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	return stdout
}

func TestClosedPipeIsQuiet(t *testing.T) {
	cmd, stderr := command(`•Out⎊⊢•_while_ 1 "y"`)
	stdout := start(t, cmd)
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	_ = stdout.Close()
	_ = cmd.Wait()
	expect(t, line+stderr.String(), "y\n[end]")
}

func TestSignalFlushes(t *testing.T) {
	// The program removes a file to tell that it is holding output.
	marker := filepath.Join(t.TempDir(), "marker")
	if err := os.WriteFile(marker, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	cmd, stderr := command(`•Delay 0.1 ⋄ •Out "held" ⋄ •file.Remove ⊑•args ⋄ ⊢•_while_ 1 0`, marker)
	stdout := start(t, cmd)
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(marker); err != nil {
			break
		}
	}
	_ = cmd.Process.Signal(syscall.SIGTERM)
	output, _ := io.ReadAll(stdout)
	_ = cmd.Wait()
	expect(t, string(output)+stderr.String()+cmd.ProcessState.String(), "held\n[end]signal: terminated")
}

func TestShell(t *testing.T) {
	for text, want := range map[string]string{
		`≠¨1↓{stdin⇐3e5⥊"é"} •SH "sh"‿"-c"‿"head -c 200000 /dev/zero >&2; cat"`: "300000‿200000",
		`@-˜1⊑{raw⇐1 ⋄ stdin⇐@+0‿255} •SH ⟨"cat"⟩`:                              "0‿255",
		`{stdin⇐1e6⥊"x"} •SH ⟨"true"⟩`:                                          "⟨0,⟨⟩,⟨⟩⟩",
		`⊑•SH "sh"‿"-c"‿"kill -9 $$"`:                                           "137",
		`•SH⎊•CurrentError ⟨"no such command"⟩`:                                 `"•SH 𝕩: cannot run ""no such command"": no such file or directory"`,
		`•SH⎊•CurrentError "printf"‿"a\377"`:                                    `"•SH 𝕩: the output is not valid UTF-8, at byte 1"`,
	} {
		expect(t, outcome(evaluated(text), &value.Host{}), want)
	}
}

// Initialisation would also keep every system value in every program.
func TestNothingRunsAtStartUp(t *testing.T) {
	cmd, stderr := command("0")
	cmd.Env = append(cmd.Env, "GODEBUG=inittrace=1")
	if err := cmd.Run(); err != nil || !strings.Contains(stderr.String(), "init os ") || strings.Contains(stderr.String(), "/rt/sys ") {
		t.Errorf("%v\n%s", err, stderr)
	}
}

package sys

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync"
	"time"

	"github.com/bqnc/bqnc/rt/value"
)

const (
	heldOutput = 64 << 10

	statusFailed     = 1
	statusInternal   = 70  // EX_SOFTWARE
	statusClosedPipe = 141 // as if killed by SIGPIPE
)

// process is a program that has the process to itself.
type process struct {
	host     value.Host
	thread   *value.Thread
	terminal terminal
	atExit   func()
	ending   sync.Once
}

// Main runs a program as the whole process, and does not return. The executable stands
// for the script, unless the environment variable BQNC_SCRIPT names a file.
func Main(p *Program) {
	const variable = "BQNC_SCRIPT"
	script, given := os.LookupEnv(variable)
	if given {
		_ = os.Unsetenv(variable) // a program that this one starts is another script
	} else if executable, err := os.Executable(); err == nil {
		script = filepath.Join(filepath.Dir(executable), p.Name)
	} else {
		script = p.Name
	}
	run(p, script, os.Args[min(1, len(os.Args)):])
}

// RunMain is Main for code that is not compiled. The script is as for NewScript.
func RunMain(file string, args []string, body func(*value.Thread, *Script)) {
	run(&Program{Run: func(t *value.Thread, s *Script) value.Value {
		body(t, s)
		return value.Value{}
	}}, file, args)
}

func run(p *Program, file string, args []string) {
	tuneCollector()
	pr := &process{atExit: p.AtExit}
	pr.host.Stdin, pr.host.Stdout, pr.host.Stderr = &pr.terminal, stdout{pr}, os.Stderr
	if !stdoutIsTerminal() {
		pr.host.Hold = heldOutput
	}
	if p.AtExit != nil {
		surviveClosedPipe()
	}
	t := value.NewThread(&pr.host)
	t.OwnsProcess, pr.thread = true, t
	go pr.watchSignals()

	defer func() {
		pr.fail(statusInternal, fmt.Sprintf(
			"Internal error of bqnc: %v\nThis is a fault in bqnc, not in the BQN program. Please report it.\n\n%s", recover(), debug.Stack()))
	}()
	err := p.Protect(t, func() { p.Run(t, p.script(t, file, args)) })
	status := 0
	if exited := (*Exited)(nil); errors.As(err, &exited) {
		status = exited.Status
	} else if err != nil {
		pr.fail(statusFailed, "Error: "+err.Error())
	}
	_ = pr.host.Flush() // stdout deals with its own errors
	pr.exit(status)
}

func (pr *process) fail(status int, report string) {
	_ = pr.host.PrintError([]byte(report + "\n"))
	pr.exit(status)
}

func (pr *process) exit(status int) {
	pr.cleanUp()
	os.Exit(status)
}

func (pr *process) cleanUp() {
	pr.ending.Do(func() {
		_ = pr.terminal.setRaw(false)
		if pr.atExit != nil {
			pr.atExit()
		}
	})
}

// stdout ends the process when output cannot be written. Output is held back, so an
// error could not be raised at the call that it belongs to.
type stdout struct{ process *process }

func (out stdout) Write(text []byte) (int, error) {
	n, err := os.Stdout.Write(text)
	if err != nil {
		if isClosedPipe(err) {
			out.process.exit(statusClosedPipe)
		}
		fmt.Fprintln(os.Stderr, "Error: Cannot write the output:", reason(err))
		out.process.exit(statusFailed)
	}
	return n, nil
}

// interrupted prepares for the end of the process. It gives up on a reader that takes no output.
func (pr *process) interrupted() {
	flushed := make(chan struct{})
	go func() {
		_ = pr.host.Flush()
		close(flushed)
	}()
	select {
	case <-flushed:
	case <-time.After(time.Second):
	}
	pr.cleanUp()
}

package sys

import (
	"io/fs"

	"github.com/bqnc/bqnc/rt/value"
)

// Program is compiled BQN.
type Program struct {
	Run     func(*value.Thread, *Script) value.Value
	Name    string // of the main source file
	Sources []value.Source
	// Sites links the Go file that holds Run to Sources. It is a list, separated by
	// semicolons, of "goLine,source,start,end,caller": a line of that file, an index in
	// Sources, a span of bytes, and the index of the site of the call into which this
	// one was inlined, or -1. A site that only serves as a caller has goLine 0.
	Sites string

	// Embedded holds the files that are found before those on disk, by their paths
	// from the main script's folder. These are clean and may start with "../".
	Embedded fs.FS
	// AtExit, if set, is called by Main once, however the process ends.
	AtExit func()
}

// Failure is a BQN error that nothing caught.
type Failure struct {
	Text  string           // the message
	Trace []value.Position // the calls that were running, innermost first
}

// Error is the message, then each call with its line of source.
func (f *Failure) Error() string { return f.Text + drawTrace(f.Trace) }

// Exited is the end of a program by •Exit.
type Exited struct{ Status int }

func (e *Exited) Error() string {
	return "•Exit was called with status " + value.Describe(value.Int(e.Status))
}

// Load runs the program as a library, which changes nothing process-wide. Its •path is
// the working directory. It returns the Thread that it ran on, and the program's result
// or the error of Protect.
func (p *Program) Load(host *value.Host) (t *value.Thread, module value.Value, err error) {
	t = value.NewThread(host)
	err = p.Protect(t, func() { module = p.Run(t, p.script(t, p.Name, nil)) })
	return t, module, err
}

func (p *Program) script(t *value.Thread, file string, args []string) *Script {
	s := NewScript(t, file, args)
	s.world.embedded = p.Embedded
	return s
}

// Protect runs body, and returns a *Failure or an *Exited if that is how it ended. The
// Thread is fit for use afterwards. Any other panic is a fault of bqnc, and goes on.
func (p *Program) Protect(t *value.Thread, body func()) (err error) {
	var trace []value.Position
	failure := t.Try(func() {
		defer func() {
			switch cause := recover().(type) {
			case nil:
			case *value.Exit:
				err = &Exited{cause.Status}
				panic(&value.Error{}) // so that Try restores the Thread
			case value.Interrupted:
				trace = p.Trace(t)
				panic(&value.Error{Text: "Interrupted", Message: value.Nothing()})
			case *value.Error:
				trace = p.Trace(t)
				panic(cause)
			default:
				panic(cause)
			}
		}()
		body()
	})
	if failure == nil || err != nil {
		return err
	}
	return &Failure{MessageOf(t, failure), trace}
}

//go:build unix

package sys

import (
	"errors"
	"os"
	"os/signal"
	"syscall"
)

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// surviveClosedPipe makes a write to a closed pipe an error. Go otherwise ends the process.
func surviveClosedPipe() { signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) }

// watchSignals saves the output when the process is told to stop, then dies of the same
// signal, so that a shell sees what happened. Ctrl-C ends only the computation, if that allows it.
func (pr *process) watchSignals() {
	signals := make(chan os.Signal, 1)
	for _, stop := range [...]os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(stop) {
			signal.Notify(signals, stop)
		}
	}
	stop := <-signals
	for stop == syscall.SIGINT && pr.thread.Interrupt() {
		stop = <-signals
	}
	pr.interrupted() // with signals still caught, since timeout(1) sends each twice
	signal.Stop(signals)
	_ = syscall.Kill(os.Getpid(), stop.(syscall.Signal))
}

// exitStatus counts death by a signal as a shell does.
func exitStatus(state *os.ProcessState) int {
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return 128 + int(status.Signal())
	}
	return state.ExitCode()
}

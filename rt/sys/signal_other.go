//go:build !unix

package sys

import (
	"errors"
	"os"
	"os/signal"
	"runtime"
	"syscall"
)

func isClosedPipe(err error) bool {
	const brokenPipe, pipeClosing = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, pipeClosing))
}

func surviveClosedPipe() {}

// watchSignals saves the output when the process is interrupted. Ctrl-C ends only the
// computation, if that allows it.
func (pr *process) watchSignals() {
	if runtime.GOARCH == "wasm" {
		return
	}
	const statusInterrupted = 130
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	for range signals {
		if !pr.thread.Interrupt() {
			break
		}
	}
	pr.interrupted()
	os.Exit(statusInterrupted)
}

func exitStatus(state *os.ProcessState) int { return state.ExitCode() }

package value

import (
	"bufio"
	"io"
	"sync"
)

// Host is what a program sees of the process that it runs in. Any number of threads
// may share one. A nil Stdin is empty, and a nil writer discards.
type Host struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Hold is how many bytes of output may wait for a Flush.
	Hold int

	outputLock sync.Mutex
	pending    []byte
	inputLock  sync.Mutex
	input      *bufio.Reader
}

// Print writes to Stdout, in one piece, what add appends to its argument. add must not fail.
func (h *Host) Print(add func([]byte) []byte) error {
	h.outputLock.Lock()
	defer h.outputLock.Unlock()
	if h.pending = add(h.pending); len(h.pending) <= h.Hold {
		return nil
	}
	return h.flush()
}

// PrintError writes to Stderr, after all output so far.
func (h *Host) PrintError(text []byte) error {
	h.outputLock.Lock()
	defer h.outputLock.Unlock()
	err := h.flush()
	if err == nil && h.Stderr != nil {
		_, err = h.Stderr.Write(text)
	}
	return err
}

// Flush writes the output that is being held.
func (h *Host) Flush() error {
	h.outputLock.Lock()
	defer h.outputLock.Unlock()
	return h.flush()
}

func (h *Host) flush() (err error) {
	const mostKept = 1 << 20
	if len(h.pending) > 0 && h.Stdout != nil {
		_, err = h.Stdout.Write(h.pending)
	}
	if h.pending = h.pending[:0]; cap(h.pending) > mostKept {
		h.pending = nil
	}
	return err
}

// Input lends Stdin to read. Output is flushed whenever that may have to wait.
func (h *Host) Input(read func(*bufio.Reader)) {
	h.inputLock.Lock()
	defer h.inputLock.Unlock()
	if h.input == nil {
		h.input = bufio.NewReaderSize(promptedInput{h}, 64<<10)
	}
	read(h.input)
}

type promptedInput struct{ host *Host }

func (in promptedInput) Read(p []byte) (int, error) {
	if err := in.host.Flush(); err != nil {
		return 0, err
	}
	if in.host.Stdin == nil {
		return 0, io.EOF
	}
	return in.host.Stdin.Read(p)
}

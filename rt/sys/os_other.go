//go:build !linux && !darwin

package sys

import (
	"errors"
	"io/fs"
	"os"
)

// terminal is the standard input of the process, which need not be a terminal.
type terminal struct{}

func (*terminal) Read(p []byte) (int, error) { return os.Stdin.Read(p) }

func (*terminal) setRaw(raw bool) error {
	if raw && isDevice(os.Stdin) {
		return errors.ErrUnsupported
	}
	return nil
}

// ready cannot ask a terminal, and takes other input to be there.
func (*terminal) ready() bool { return !isDevice(os.Stdin) }

func stdoutIsTerminal() bool { return isDevice(os.Stdout) }

func isDevice(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice != 0
}

func detailsOf(info fs.FileInfo) details { return basicDetails(info) }

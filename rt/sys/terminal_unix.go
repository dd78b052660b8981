//go:build linux || darwin

package sys

import (
	"os"
	"sync"
	"syscall"
	"unsafe"
)

// terminal is the standard input of the process, which need not be a terminal.
type terminal struct {
	lock   sync.Mutex
	cooked *syscall.Termios // the settings to return to, while in raw mode
}

func (*terminal) Read(p []byte) (int, error) { return os.Stdin.Read(p) }

func control(descriptor int, request uintptr, argument unsafe.Pointer) error {
	if _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, uintptr(descriptor), request, uintptr(argument)); errno != 0 {
		return errno
	}
	return nil
}

func stdoutIsTerminal() bool {
	var settings syscall.Termios
	return control(syscall.Stdout, getSettings, unsafe.Pointer(&settings)) == nil
}

// setRaw turns echo and line editing off or on. It does nothing where there is no terminal.
func (term *terminal) setRaw(raw bool) error {
	term.lock.Lock()
	defer term.lock.Unlock()
	if raw == (term.cooked != nil) {
		return nil
	}
	var settings syscall.Termios
	if raw {
		if control(syscall.Stdin, getSettings, unsafe.Pointer(&settings)) != nil {
			return nil
		}
		cooked := settings
		term.cooked = &cooked
		settings.Lflag &^= syscall.ICANON | syscall.ECHO
		settings.Cc[syscall.VMIN], settings.Cc[syscall.VTIME] = 1, 0
	} else {
		settings, term.cooked = *term.cooked, nil
	}
	return control(syscall.Stdin, setSettings, unsafe.Pointer(&settings))
}

// ready reports whether input is waiting.
func (*terminal) ready() bool {
	var waiting int32
	return control(syscall.Stdin, countWaiting, unsafe.Pointer(&waiting)) == nil && waiting > 0
}

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"

	"github.com/peterh/liner"
)

// editor reads lines from a terminal.
type editor struct {
	state           *liner.State
	normal, editing liner.ModeApplier
	keys            *os.File // feeds state with translated keystrokes; nil if it reads the console itself
	historyFile     string
}

// openEditor is nil unless input and output are a terminal that can edit.
func openEditor() *editor {
	normal, err := liner.TerminalMode()
	output, statErr := os.Stdout.Stat()
	if err != nil || statErr != nil || output.Mode()&os.ModeCharDevice == 0 {
		return nil
	}
	e := &editor{normal: normal}
	// liner has no hook for keys, but it keeps the os.Stdin that it starts with.
	terminal := os.Stdin
	if runtime.GOOS != "windows" && liner.TerminalSupported() {
		if read, write, err := os.Pipe(); err == nil {
			os.Stdin, e.keys = read, write
		}
	}
	e.state = liner.NewLiner()
	os.Stdin = terminal
	if e.editing, err = liner.TerminalMode(); err != nil {
		e.editing = normal
	}
	e.state.SetCtrlCAborts(true)
	e.loadHistory()
	return e
}

// The history is a convenience, so a file that cannot be read or written is passed over.

func (e *editor) loadHistory() {
	folder, err := os.UserConfigDir()
	if err != nil {
		return
	}
	e.historyFile = filepath.Join(folder, "bqnc", "history")
	if history, err := os.ReadFile(e.historyFile); err == nil {
		_, _ = e.state.ReadHistory(bytes.NewReader(history))
	}
}

func (e *editor) saveHistory() {
	var history bytes.Buffer
	if _, err := e.state.WriteHistory(&history); err == nil && e.historyFile != "" {
		_ = os.MkdirAll(filepath.Dir(e.historyFile), 0o700)
		_ = os.WriteFile(e.historyFile, history.Bytes(), 0o600)
	}
}

// readLine leaves the terminal in its normal mode, for the code that the line runs.
func (e *editor) readLine(prompt string) (string, error) {
	if err := e.editing.ApplyMode(); err != nil {
		return "", err
	}
	defer func() { _ = e.normal.ApplyMode() }()
	if e.keys != nil {
		go func() {
			if translateKeys(e.keys, os.Stdin) != nil {
				_ = e.keys.Close() // the editor sees the end of input
			}
		}()
	}
	line, err := e.state.Prompt(prompt)
	if e.keys == nil {
		line = expandKeys(line)
	}
	if err == nil && line != "" {
		e.state.AppendHistory(line)
		e.saveHistory()
	}
	return line, err
}

func (e *editor) close() {
	_ = e.state.Close()
	_, _ = os.Stdout.WriteString("\n")
}

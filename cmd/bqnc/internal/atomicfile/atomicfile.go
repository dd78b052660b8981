// Package atomicfile writes files so that a reader, a failure or an interrupt never
// meets a part of one.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// TempPrefix starts the name of a file that is still being written.
const TempPrefix = ".bqnc-"

// Write replaces the file at name, or the one that it links to. A device or a pipe is
// written directly.
func Write(name string, data []byte, perm fs.FileMode) error {
	err := write(name, data, perm)
	if err == nil {
		return nil
	}
	// The wrapped error names the temporary file, which means nothing to the user.
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}

func write(name string, data []byte, perm fs.FileMode) error {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(name, data, perm)
	}
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	temp := filepath.Join(filepath.Dir(name), fmt.Sprint(TempPrefix, rand.Uint64()))
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temp, name)
	}
	if err != nil {
		_ = os.Remove(temp)
	}
	return err
}

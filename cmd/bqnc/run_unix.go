//go:build unix

package main

import "syscall"

// become replaces this process with a binary. It returns only if that cannot start.
func become(path string, args, env []string) (ran bool, err error) {
	return false, syscall.Exec(path, append([]string{path}, args...), env)
}

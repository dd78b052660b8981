//go:build !unix

package main

// become stands in for exec, which this system lacks.
func become(path string, args, env []string) (ran bool, err error) { return runChild(path, args, env) }

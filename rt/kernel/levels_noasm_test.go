//go:build !amd64 || purego

package kernel

func eachLevel(run func(level int)) { run(levelGo) }

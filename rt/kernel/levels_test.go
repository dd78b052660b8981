//go:build amd64 && !purego

package kernel

// eachLevel calls run at every level that the processor has, the Go twins first.
func eachLevel(run func(level int)) {
	defer func(chosen int) { level = chosen }(level)
	for level = levelGo; level <= detectLevel(); level++ {
		run(level)
	}
}

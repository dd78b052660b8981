//go:build amd64 && !purego

package kernel

// eachLevel calls run at every level that the processor has, the Go twins first. AVX2
// comes both without PDEP and PEXT, and with them.
func eachLevel(run func(level int)) {
	defer func(chosen int, fast bool) { level, fastDeposit = chosen, fast }(level, fastDeposit)
	for level, fastDeposit = levelGo, false; level <= detectLevel(); level++ {
		run(level)
		if level == levelAVX2 {
			fastDeposit = true
			run(level)
		}
	}
}

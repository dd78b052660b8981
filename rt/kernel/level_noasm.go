//go:build !amd64 || purego

package kernel

// These are constants here, so that the compiler drops every call to assembly.
const (
	level       = levelGo
	fastDeposit = false
)

const noAssembly = "bqnc: this build has no assembly"

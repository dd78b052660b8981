//go:build !amd64 || purego

package kernel

// level is a constant here, so that the compiler drops every call to assembly.
const level = levelGo

const noAssembly = "bqnc: this build has no assembly"

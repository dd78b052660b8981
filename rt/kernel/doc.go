// Package kernel holds the runtime's inner loops over typed memory.
//
// It serves generated code and the rest of the runtime only, and may change in any
// release.
//
// Each kernel is written in Go, and most also in assembly for AVX2 and AVX-512, which
// the program in gen writes. The Go twin is the definition. It runs on other
// processors, under the build tag purego, and on whatever the assembly leaves undone.
// The environment variable BQNC_CPU, set to go or avx2, limits the choice.
package kernel

//go:generate go -C gen run .

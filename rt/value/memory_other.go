//go:build !linux && !darwin && !windows

package value

import "runtime"

const (
	// assumedMemory stands for the size of a machine that cannot be asked.
	assumedMemory = 64 << 30
	// wasmMemory is half of WebAssembly's 4 GiB, since its memory never shrinks.
	wasmMemory = 2 << 30
)

func systemRoom(held int) room {
	if runtime.GOARCH == "wasm" {
		return room{resident: wasmMemory - held, addresses: unlimited}
	}
	return room{resident: assumedMemory - held, addresses: unlimited}
}

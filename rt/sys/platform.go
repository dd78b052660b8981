package sys

import (
	"runtime"

	"github.com/bqnc/bqnc/rt/value"
)

// Version is the version of bqnc.
const Version = "0.1.0"

// Platform is •platform.
func Platform(t *value.Thread, s *Script) value.Value {
	return s.world.platform.get(func() value.Value {
		system, environment := runtime.GOOS, "native"
		if runtime.GOARCH == "wasm" {
			system, environment = "unknown", "wasm"
		}
		return namespace(
			member{"os", t.String(system)}, member{"environment", t.String(environment)},
			member{"cpu", namespace(member{"arch", t.String(architecture())})},
			member{"bqn", namespace(member{"impl", t.String("bqnc")}, member{"implversion", t.String(Version)})},
		)
	})
}

func architecture() string {
	switch runtime.GOARCH {
	case "amd64":
		return "x86-64"
	case "arm64":
		return "aarch64"
	case "386":
		return "x86"
	case "wasm":
		return "unknown"
	}
	return runtime.GOARCH
}

package toolchain

import (
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/bqnc/bqnc/cmd/bqnc/internal/runtimesrc"
)

const maxMessageLines = 20

// CompileError is Go's refusal of code that bqnc wrote, which is a bug in bqnc.
type CompileError struct{ Messages string }

func (e *CompileError) Error() string { return "the generated Go does not compile:\n" + e.Messages }

// diagnose explains a failed build. Asking go for its version only now keeps a good
// build to one process.
func diagnose(goCommand, messages string, failure error) error {
	if installed := goVersion(goCommand); version.IsValid(installed) && version.Compare(installed, "go"+runtimesrc.GoVersion) < 0 {
		return needGo(fmt.Sprintf("%s is %s", goCommand, installed))
	}
	lines := strings.Split(strings.TrimSpace(messages), "\n")
	messages = strings.Join(lines[:min(len(lines), maxMessageLines)], "\n")
	switch {
	case messages == "":
		return fmt.Errorf("go build failed: %w", failure)
	case slices.ContainsFunc(lines, isCompilerMessage):
		return &CompileError{messages}
	}
	return fmt.Errorf("go build failed:\n%s", messages)
}

func isCompilerMessage(line string) bool {
	return strings.Contains(line, ".go:") || strings.Contains(line, ".s:")
}

func goVersion(goCommand string) string {
	cmd := exec.Command(goCommand, "version")
	cmd.Env = append(os.Environ(), "GOTOOLCHAIN=local", "GOFLAGS=-buildvcs=false")
	text, _ := cmd.Output()
	name, _, _ := strings.Cut(strings.TrimPrefix(string(text), "go version "), " ")
	return strings.TrimSpace(name)
}

func needGo(reason string) error {
	minimum := strings.TrimSuffix(runtimesrc.GoVersion, ".0")
	return fmt.Errorf("building needs Go %s or later, but %s; install it from https://go.dev/dl/", minimum, reason)
}

// blamesGoCache reports whether go's messages are those of a build cache that is
// missing, unwritable or damaged.
func blamesGoCache(messages string) bool {
	signs := []string{"build cache", "GOCACHE", "go-build/", `go-build\`, "could not import", "object file"}
	if dir := os.Getenv("GOCACHE"); dir != "" {
		signs = append(signs, dir)
	}
	return slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(messages, sign) })
}

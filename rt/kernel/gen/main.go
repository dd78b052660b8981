// Command gen writes the assembly of package kernel. Run it with go generate.
//
// Each family of kernels is a file here that calls family from init. It becomes
// NAME_amd64.s, its declarations in NAME_amd64.go, and NAME_noasm.go, which lets
// the same callers compile where there is no assembly.
package main

import (
	"fmt"
	"go/format"
	"log"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"

	. "github.com/mmcloughlin/avo/build"
)

// familyVariable names the one family that a process generates: avo keeps its
// program in a global, so each family needs a process of its own.
const familyVariable = "KERNEL_FAMILY"

var families = map[string]func(){}

func family(name string, generate func()) { families[name] = generate }

// main generates the families named as arguments, or all of them.
func main() {
	if name := os.Getenv(familyVariable); name != "" {
		ConstraintExpr("!purego")
		families[name]()
		Generate()
		return
	}
	names := os.Args[1:]
	if len(names) == 0 {
		names = slices.Sorted(maps.Keys(families))
		if err := writeTables("../power_tables.go"); err != nil {
			log.Fatal(err)
		}
	}
	for _, name := range names {
		if err := write(name); err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}

func write(name string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	if families[name] == nil {
		return fmt.Errorf("no such family")
	}
	declarations := "../" + name + "_amd64.go"
	child := exec.Command(self, "-out", "../"+name+"_amd64.s", "-stubs", declarations, "-pkg", "kernel")
	child.Env = append(os.Environ(), familyVariable+"="+name)
	child.Stderr = os.Stderr
	if err := child.Run(); err != nil {
		return err
	}
	text, err := os.ReadFile(declarations)
	if err != nil {
		return err
	}
	portable, err := format.Source([]byte(withoutAssembly(string(text))))
	if err != nil {
		return err
	}
	return os.WriteFile("../"+name+"_noasm.go", portable, 0o644)
}

// withoutAssembly gives each declaration a body. None is ever called, because level
// is the constant levelGo in the builds that use them.
func withoutAssembly(declarations string) string {
	var out strings.Builder
	for line := range strings.SplitSeq(declarations, "\n") {
		switch {
		case strings.HasPrefix(line, "//go:build"):
			out.WriteString("//go:build !amd64 || purego\n")
		case strings.HasPrefix(line, "func "):
			out.WriteString(line + " { panic(noAssembly) }\n")
		case !strings.HasPrefix(line, "//go:"):
			out.WriteString(line + "\n")
		}
	}
	return out.String()
}

package value

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

// arenaBytes is the step by which Go maps its heap.
const arenaBytes = 64 << 20

func systemRoom(held int) room {
	files := systemFiles{os.DirFS("/")}
	status := files.read("proc/self/status")
	// The kernel does not count pages that were allocated but not yet written.
	unwritten := 0
	if anonymous, ok := field(status, "RssAnon:"); ok {
		swapped, _ := field(status, "VmSwap:")
		unwritten = max(held-(anonymous+swapped)<<10, 0)
	}
	return room{
		resident: min(files.physicalRoom(), files.cgroupRoom()) - unwritten,
		addresses: min(
			limitRoom(syscall.RLIMIT_AS, status, "VmSize:"),
			limitRoom(syscall.RLIMIT_DATA, status, "VmData:"),
		),
	}
}

func limitRoom(resource int, status, key string) int {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil || limit.Cur > unlimited {
		return unlimited
	}
	used, _ := field(status, key)
	return int(limit.Cur) - used<<10 - arenaBytes
}

// systemFiles reads /proc and /sys. A file that is missing sets no limit.
type systemFiles struct{ root fs.FS }

func (files systemFiles) read(name string) string {
	text, _ := fs.ReadFile(files.root, name)
	return string(text)
}

func (files systemFiles) physicalRoom() int {
	info := files.read("proc/meminfo")
	if available, ok := field(info, "MemAvailable:"); ok {
		swap, _ := field(info, "SwapFree:")
		return (available + swap) << 10
	}
	var system syscall.Sysinfo_t
	if syscall.Sysinfo(&system) != nil {
		return unlimited
	}
	return int(system.Totalram) * int(system.Unit)
}

// cgroupVersion is the names that one version of cgroups uses.
type cgroupVersion struct{ mount, limit, usage, statPrefix string }

// cgroupRoom is the least room in the process's control group and those above it.
func (files systemFiles) cgroupRoom() int {
	least := unlimited
	for line := range strings.Lines(files.read("proc/self/cgroup")) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		var version cgroupVersion
		switch {
		case controllers == "":
			version = cgroupVersion{"sys/fs/cgroup", "memory.max", "memory.current", ""}
		case strings.Contains(controllers, "memory"):
			version = cgroupVersion{"sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_"}
		default:
			continue
		}
		for group = path.Join("/", group); ; group = path.Dir(group) {
			least = min(least, files.groupRoom(version, path.Join(version.mount, group)))
			if group == "/" {
				break
			}
		}
	}
	return least
}

func (files systemFiles) groupRoom(version cgroupVersion, dir string) int {
	limit, ok := field(files.read(dir+"/"+version.limit), "")
	if !ok || limit > unlimited {
		return unlimited
	}
	usage, _ := field(files.read(dir+"/"+version.usage), "")
	// Cached files count as used, but give way.
	stat := files.read(dir + "/memory.stat")
	active, _ := field(stat, version.statPrefix+"active_file ")
	inactive, _ := field(stat, version.statPrefix+"inactive_file ")
	return limit - max(usage-active-inactive, 0)
}

// field is the number that follows key at the start of a line.
func field(text, key string) (int, bool) {
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(line, key); ok {
			digits, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			n, err := strconv.Atoi(digits)
			return n, err == nil
		}
	}
	return 0, false
}

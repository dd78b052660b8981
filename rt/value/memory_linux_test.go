package value

import (
	"testing"
	"testing/fstest"
)

func TestCgroupRoom(t *testing.T) {
	for name, test := range map[string]struct {
		files map[string]string
		want  int
	}{
		"none": {nil, unlimited},
		"version 2, limited by a parent": {map[string]string{
			"proc/self/cgroup":               "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max":   "max\n",
			"sys/fs/cgroup/a/memory.max":     "1000\n",
			"sys/fs/cgroup/a/memory.current": "400\n",
			"sys/fs/cgroup/a/memory.stat":    "anon 250\ninactive_file 100\nactive_file 50\n",
		}, 750},
		"version 1, in a container that sees only its own group": {map[string]string{
			"proc/self/cgroup":                           "5:cpu:/x\n4:memory:/docker/x\n0::/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "2000\n",
			"sys/fs/cgroup/memory/memory.usage_in_bytes": "500\n",
			"sys/fs/cgroup/memory/memory.stat":           "inactive_file 1\ntotal_inactive_file 100\n",
		}, 1600},
		"version 1, unlimited": {map[string]string{
			"proc/self/cgroup":                           "4:memory:/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712\n",
		}, unlimited},
	} {
		root := fstest.MapFS{}
		for name, text := range test.files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := (systemFiles{root}).cgroupRoom(); got != test.want {
			t.Errorf("%s: room is %d, want %d", name, got, test.want)
		}
	}
}

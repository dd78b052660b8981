package cache

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func store(t *testing.T, c Cache, id byte, age time.Duration) string {
	t.Helper()
	path, err := c.Store(Key{id}, make([]byte, 100))
	if err == nil {
		err = os.Chtimes(path, time.Time{}, time.Now().Add(-age))
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestLeastRecentlyUsedIsEvicted(t *testing.T) {
	c := Cache{Dir: t.TempDir(), Limit: 350}
	store(t, c, 1, 30*time.Hour)
	store(t, c, 2, 20*time.Hour)
	store(t, c, 3, 10*time.Hour)
	c.Find(Key{1})
	store(t, c, 4, 0)
	for id, want := range map[byte]bool{1: true, 2: false, 3: true, 4: true} {
		if _, found := c.Find(Key{id}); found != want {
			t.Errorf("entry %d: found is %v", id, found)
		}
	}
}

func TestChangedByteIsNoticed(t *testing.T) {
	c := Cache{Dir: t.TempDir(), Limit: 1000}
	if err := os.WriteFile(store(t, c, 1, 0), append(make([]byte, 99), 1), 0o700); err != nil {
		t.Fatal(err)
	}
	if _, found := c.Find(Key{1}); found {
		t.Error("a damaged binary was found")
	}
}

func TestCleanSparesOtherFiles(t *testing.T) {
	c := Cache{Dir: t.TempDir(), Limit: 1000}
	store(t, c, 1, 0)
	if err := os.WriteFile(filepath.Join(c.Dir, "cafe.exe"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := c.Clean()
	if left, _ := os.ReadDir(c.Dir); err != nil || len(left) != 1 || left[0].Name() != "cafe.exe" {
		t.Errorf("Clean left %v, error %v", left, err)
	}
}

package tablecache

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"sync"
	"testing"

	"werewolf/engine/internal/logic"
)

func fileOf(t testing.TB, villagers int) []byte {
	data, err := encode(map[int][]Entry{villagers: Compute(villagers)})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func planted(t testing.TB, name string, data []byte) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestLoadedTablesAgreeWithTheEvaluator(t *testing.T) {
	for _, n := range []int{3, 6, 8} {
		cache, err := Open(planted(t, "tables.json", fileOf(t, n)))
		if err != nil || len(cache.libraries[n]) == 0 {
			t.Fatalf("nothing was loaded: %v", err)
		}
		for _, entry := range cache.Library(n) {
			if trues := entry.Table.Len(); trues == 0 || trues == 1<<n {
				t.Errorf("%v is constant", entry.Statement)
			}
			for wolves := range 1 << n {
				if entry.Table.Has(wolves) != entry.Statement.Eval(logic.Set(wolves)) {
					t.Fatalf("%v is wrong of %b", entry.Statement, wolves)
				}
			}
		}
	}
}

func TestStaleOrDamagedFileIsRebuilt(t *testing.T) {
	good := fileOf(t, 4)
	edit := func(from, to string) []byte { return bytes.Replace(good, []byte(from), []byte(to), 1) }
	otherLibrary, _ := encode(map[int][]Entry{4: Compute(4)[1:]})
	for name, data := range map[string][]byte{
		"empty":         {},
		"zeros":         make([]byte, 100),
		"garbage":       []byte("{not json"),
		"cut early":     good[:12],
		"cut late":      good[:len(good)/2],
		"old version":   edit(`"version":1`, `"version":0`),
		"wrong mask":    edit(`"mask":"q`, `"mask":"r`),
		"wrong header":  edit("werewolf", "wereXolf"),
		"other library": otherLibrary,
	} {
		path := planted(t, "tables.json", data)
		cache, err := Open(path)
		if err != nil || len(cache.libraries) != 0 {
			t.Fatalf("%s: refused or trusted: %v", name, err)
		}
		cache.Library(4)
		if err := cache.Save(); err != nil {
			t.Fatal(err)
		}
		if now, _ := os.ReadFile(path); !bytes.Equal(now, good) {
			t.Errorf("%s: not rebuilt", name)
		}
	}
}

func TestOtherFilesAreLeftAlone(t *testing.T) {
	for name, text := range map[string]string{
		"notes.txt":    "buy silver",
		"puzzle.json":  `{"statements":[[]]}`,
		"puzzles.json": "{\"statements\":[[]]}\n{\"statements\":[[]]}\n",
		"list.json":    "[1,2]",
	} {
		path := planted(t, name, nil)
		early, err := Open(path)
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Open(path); err == nil || early.Save() == nil {
			t.Errorf("%s was taken for a cache", name)
		}
		if now, _ := os.ReadFile(path); string(now) != text {
			t.Errorf("%s was changed", name)
		}
	}
	for _, path := range []string{"", t.TempDir(), filepath.Join(t.TempDir(), "missing", "tables.json")} {
		if _, err := Open(path); err == nil {
			t.Errorf("%q was taken for a cache", path)
		}
	}
}

func TestConcurrentUse(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "tables.json")
	cache, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	var users sync.WaitGroup
	for i := range 8 {
		users.Go(func() {
			cache.Library(3 + i%4)
			if err := cache.Save(); err != nil {
				t.Error(err)
			}
		})
	}
	users.Wait()
	if again, err := Open(path); err != nil || len(again.libraries) != 4 {
		t.Errorf("a library was lost: %v", err)
	}
	if files, _ := os.ReadDir(folder); len(files) != 1 {
		t.Errorf("left behind: %v", files)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(fileOf(f, 3))
	f.Add([]byte(header))
	f.Fuzz(func(t *testing.T, data []byte) {
		libraries, _ := decode(data)
		for villagers, library := range libraries {
			if !reflect.DeepEqual(library, Compute(villagers)) {
				t.Errorf("wrong tables for %d villagers were trusted", villagers)
			}
		}
		replaceable("tables.json", data)
	})
}

func BenchmarkLargestLibrary(b *testing.B) {
	b.Run("compute", func(b *testing.B) {
		for b.Loop() {
			Compute(12)
		}
	})
	b.Run("load", func(b *testing.B) {
		path := planted(b, "tables.json", fileOf(b, 12))
		for b.Loop() {
			if _, err := Open(path); err != nil {
				b.Fatal(err)
			}
		}
	})
}

package engine_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"werewolf/engine"
)

func TestCacheIsRebuiltAndChangesNoPuzzle(t *testing.T) {
	codes := map[string]bool{}
	for _, strategy := range []engine.Strategy{engine.StrategySearch, engine.StrategyCover} {
		path := filepath.Join(t.TempDir(), "tables.json")
		if err := os.WriteFile(path, []byte(`{"format":"werew`), 0o600); err != nil {
			t.Fatal(err)
		}
		code := func(cache *engine.TableCache) string {
			v, err := engine.Generate(t.Context(), engine.Config{Strategy: strategy, Cache: cache}, 3)
			if err != nil {
				t.Fatal(err)
			}
			if err := cache.Save(); err != nil {
				t.Fatal(err)
			}
			return v.Code()
		}
		want := code(nil)
		codes[want] = true
		for _, state := range []string{"damaged", "rebuilt"} {
			cache, err := engine.OpenTableCache(path)
			if err != nil {
				t.Fatal(err)
			}
			if got := code(cache); got != want {
				t.Errorf("%s, %s cache: got %s, want %s", strategy, state, got, want)
			}
			if data, _ := os.ReadFile(path); !bytes.Contains(data, []byte(`"XOR(4,5)"`)) {
				t.Errorf("%s, %s cache: the file holds no tables", strategy, state)
			}
		}
	}
	if len(codes) != 2 {
		t.Error("both strategies give the same puzzle")
	}
}

func TestGenerateTakesALargeVillage(t *testing.T) {
	v, err := engine.Generate(t.Context(), engine.Config{Villagers: 60}, 1)
	if err != nil {
		t.Fatal(err)
	}
	if got := len(v.Puzzle().Statements); got != 60 {
		t.Errorf("got %d villagers", got)
	}
}

package cover

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"werewolf/engine/internal/enginetest/drafttest"
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/tablecache"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

func TestPuzzlesMeetTheirSettings(t *testing.T) {
	for name, c := range map[string]generate.Config{
		"default":       {},
		"smallest":      {Villagers: 3, Difficulty: generate.Easy},
		"largest":       {Villagers: 12},
		"hard":          {Villagers: 8, Difficulty: generate.Hard},
		"fiendish":      {Difficulty: generate.Fiendish, MinStatements: 1, MaxStatements: 3},
		"half-truth":    {Variant: logic.HalfTruth, MinStatements: 3},
		"shill":         {Variant: logic.Shill, Difficulty: generate.Hard},
		"medium shill":  {Variant: logic.Shill, Villagers: 7},
		"accusations":   {Accusations: true},
		"facts":         {Facts: 2, SelfReference: true, Difficulty: generate.Easy},
		"one statement": {MaxStatements: 1},
		"caps":          {ComplexityBudget: 26, MinPairStatements: 12, MinWolves: 3, PoolSize: 2},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(3) {
				p, err := Generate(t.Context(), c, seed, nil)
				if err != nil {
					t.Fatal(err)
				}
				drafttest.Check(t, c, p)
			}
		})
	}
}

func TestFinishedPuzzleHoldsAMinimalCover(t *testing.T) {
	c, _ := generate.Config{Villagers: 7}.WithDefaults()
	s := newSearch(c, 1, tablecache.Compute(c.Villagers))
	for checked := 0; checked < 20; {
		d := s.coveredDraft()
		if s.budget.Spent() {
			t.Fatalf("only %d drafts were finished", checked)
		}
		if d == nil || !d.Revise(500) {
			continue
		}
		checked++
		var cover []logic.Statement
		for _, slot := range d.Slots {
			if slot.Pinned {
				cover = append(cover, slot.Entry.Statement)
			}
		}
		allowed := func(facts []logic.Statement) []logic.Solution {
			found, _ := truth.Solve(logic.Puzzle{Statements: make([][]logic.Statement, c.Villagers), Facts: facts}, 2)
			return found
		}
		if found := allowed(cover); len(found) != 1 || found[0] != d.Target {
			t.Errorf("%v allows %v, not just %v", cover, found, d.Target)
		}
		for i := range cover {
			if len(allowed(slices.Delete(slices.Clone(cover), i, i+1))) == 1 {
				t.Errorf("%v does not need %v", cover, cover[i])
			}
		}
	}
}

func TestCacheIsReadAndChangesNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tables.json")
	text := func(cache *tablecache.Cache) string {
		return fmt.Sprint(Generate(t.Context(), generate.Config{MaxAttempts: 20}, 7, cache))
	}
	var cache *tablecache.Cache
	for _, state := range []string{"cold", "warm"} {
		var err error
		if cache, err = tablecache.Open(path); err != nil {
			t.Fatal(err)
		}
		if got, want := text(cache), text(nil); got != want {
			t.Errorf("a %s cache gives %s, want %s", state, got, want)
		}
		if err := cache.Save(); err != nil {
			t.Fatal(err)
		}
	}
	for _, entry := range cache.Library(6) {
		clear(entry.Table)
	}
	if text(cache) == text(nil) {
		t.Error("the tables of the cache are not the ones used")
	}
}

func TestRefusalsNameTheSetting(t *testing.T) {
	for setting, c := range map[string]generate.Config{
		generate.SettingStrategy:   {Villagers: 13},
		generate.SettingDifficulty: {Villagers: 4, Accusations: true, Difficulty: generate.Hard, MaxAttempts: 100},
		generate.SettingAttempts:   {Variant: logic.Shill, Difficulty: generate.Easy, MaxAttempts: 1},
	} {
		_, err := Generate(t.Context(), c, 1, nil)
		if refusal, ok := errors.AsType[*generate.SettingError](err); !ok || refusal.Setting != setting {
			t.Errorf("got %v, want a refusal of %s", err, setting)
		}
	}
}

func BenchmarkGenerate(b *testing.B) {
	for _, villagers := range []int{6, 12} {
		warm, err := tablecache.Open(filepath.Join(b.TempDir(), "tables.json"))
		if err != nil {
			b.Fatal(err)
		}
		for _, cache := range []*tablecache.Cache{nil, warm} {
			b.Run(fmt.Sprintf("villagers=%d/cache=%t", villagers, cache != nil), func(b *testing.B) {
				var tells drafttest.Tells
				for seed := uint64(0); b.Loop(); seed++ {
					p, err := Generate(b.Context(), generate.Config{Villagers: villagers}, seed, cache)
					if err != nil {
						b.Fatal(err)
					}
					found, _ := truth.Solve(p, 1)
					tells.Add(p, found[0])
				}
				_, points := tells.Worst()
				b.ReportMetric(points, "tell-points")
			})
		}
	}
}

package search

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

// batch returns the puzzles of the first so many seeds, with or without formBias.
func batch(t *testing.T, c generate.Config, seeds uint64, biased bool) (results []*Result) {
	t.Helper()
	for seed := range seeds {
		s, err := newSearch(c, seed)
		if err != nil {
			t.Fatal(err)
		}
		if !biased {
			s.bias = formBias{}
		}
		result, err := s.run(t.Context())
		if err != nil {
			t.Fatalf("%+v, seed %d: %v", c, seed, err)
		}
		results = append(results, result)
	}
	return results
}

func digest(results []*Result) string {
	hash := sha256.New()
	for _, r := range results {
		fmt.Fprintln(hash, r.Puzzle.Statements, r.Puzzle.Facts)
	}
	return fmt.Sprintf("%.4x", hash.Sum(nil))
}

// The games reach every case and every cell in tuning.go. The digests are those
// of the first release, and must never be made afresh.
func TestReleasedSeedsPinTheTuning(t *testing.T) {
	const classic, halfTruth, shill = logic.Classic, logic.HalfTruth, logic.Shill
	const easy, medium, hard, fiendish = generate.Easy, generate.Medium, generate.Hard, generate.Fiendish
	type bySize = map[int]string
	for _, game := range []struct {
		config  generate.Config
		digests bySize
	}{
		{generate.Config{Variant: classic, Difficulty: easy}, bySize{5: "b23a35c3", 6: "19efddf0", 7: "2f9353c3", 8: "81e33be1"}},
		{generate.Config{Variant: classic, Difficulty: medium}, bySize{5: "ff3d7829", 6: "df212eb9", 7: "b924b1dc", 8: "4a60dc95"}},
		{generate.Config{Variant: classic, Difficulty: medium, MinStatements: 3}, bySize{6: "33f7f9e5"}},
		{generate.Config{Variant: classic, Difficulty: hard}, bySize{4: "387a27b8", 5: "e3f0fff6", 6: "5771a910"}},
		{generate.Config{Variant: classic, Difficulty: fiendish}, bySize{5: "f1e3a221", 6: "90787734", 7: "6adbf65e"}},
		{generate.Config{Variant: halfTruth, Difficulty: easy}, bySize{5: "ef1a2096", 6: "7a2df875", 7: "b3dea43a", 8: "263ab687"}},
		{generate.Config{Variant: halfTruth, Difficulty: hard}, bySize{4: "5030a974", 5: "ca2bf8af", 6: "891b1da7", 7: "707b4ab9"}},
		{generate.Config{Variant: shill, Difficulty: medium}, bySize{5: "a0022e5f", 6: "7070e58a"}},
		{generate.Config{Variant: shill, Difficulty: hard}, bySize{6: "24617963"}},
		{generate.Config{Accusations: true, Difficulty: medium}, bySize{6: "e5c3a517"}},
	} {
		for villagers, want := range game.digests {
			c := game.config
			c.Villagers = villagers
			if got := digest(batch(t, c, 4, true)); got != want {
				t.Errorf("%+v: the puzzles have the digest %s, want %s", c, got, want)
			}
			if chooseBias(c) != (formBias{}) && digest(batch(t, c, 4, false)) == want {
				t.Errorf("%+v: these seeds do not depend on the bias", c)
			}
		}
	}
}

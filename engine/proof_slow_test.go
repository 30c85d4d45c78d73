//go:build !race

package engine

import (
	"slices"
	"strings"
	"testing"
)

func TestSlowStreetProofsReplay(t *testing.T) {
	for _, kind := range []Kind{Village, Inquest} {
		for _, difficulty := range []Difficulty{Easy, Medium, Hard, Fiendish} {
			for seed := range uint64(3) {
				v, err := Generate(t.Context(), Config{Kind: kind, Clues: CluesStreet, Difficulty: difficulty}, seed)
				if err != nil {
					t.Fatalf("%s %s, seed %d: %v", difficulty, kind, seed, err)
				}
				wouldRepeat(t, v)
				_, steps, err := v.ProofSentences(t.Context())
				if err != nil {
					t.Fatal(err)
				}
				for _, s := range slices.Concat(steps...) {
					if spellsOutTwo := strings.Contains(s.Text, ", while "); !spellsOutTwo && len(strings.Fields(s.Text)) > 41 {
						t.Errorf("too long: %s", s.Text)
					}
				}
			}
		}
	}
}

func TestSlowProofsWithAWayInReplay(t *testing.T) {
	configs := []Config{{WayIn: true}, {WayIn: true, Variant: HalfTruth}, {WayIn: true, Variant: Shill}}
	for _, day := range []Day{"first", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"} {
		configs = append(configs, Config{Day: day})
	}
	for _, config := range configs {
		for seed := range uint64(8) {
			v, err := Generate(t.Context(), config, seed)
			if err != nil {
				t.Fatal(err)
			}
			replayed(t, v)
		}
	}
}

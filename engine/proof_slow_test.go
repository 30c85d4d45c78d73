//go:build !race

package engine

import "testing"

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

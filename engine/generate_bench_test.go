package engine_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"werewolf/engine"
)

// BenchmarkDefaultPuzzle covers the search, the SAT check, the proof and its wording.
func BenchmarkDefaultPuzzle(b *testing.B) {
	b.ReportAllocs()
	for seed := uint64(0); b.Loop(); seed++ {
		if err := generateAndExplain(b, engine.Config{}, seed); err != nil {
			b.Fatal(err)
		}
	}
}

func generateAndExplain(b *testing.B, config engine.Config, seed uint64) error {
	b.Helper()
	puzzle, err := engine.Generate(b.Context(), config, seed)
	if err == nil {
		_, err = puzzle.Proof(b.Context())
	}
	return err
}

// BenchmarkChat reports the 99th percentile for each request that chat offers.
// It skips a request that is refused for the first seed, and fails on one that
// is refused only later.
func BenchmarkChat(b *testing.B) {
	for _, config := range chatConfigs() {
		name := fmt.Sprintf("%s%s/%s/villagers=%d/facts=%d", config.Kind, config.Variant, config.Difficulty, config.Villagers, config.Facts)
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			for seed := uint64(0); b.Loop(); seed++ {
				start := time.Now()
				err := generateAndExplain(b, config, seed)
				if _, refused := errors.AsType[*engine.SettingError](err); refused && seed == 0 {
					b.Skipf("refused in %v: %v", time.Since(start), err)
				} else if err != nil {
					b.Fatalf("seed %d: %v", seed, err)
				}
				times = append(times, time.Since(start))
			}
			slices.Sort(times)
			b.ReportMetric(times[(len(times)*99+99)/100-1].Seconds()*1000, "p99-ms")
		})
	}
}

func chatConfigs() (configs []engine.Config) {
	games := []engine.Config{{Variant: engine.Classic}, {Variant: engine.HalfTruth}, {Variant: engine.Shill}, {Kind: engine.Accusations}}
	for _, c := range games {
		for _, c.Difficulty = range []engine.Difficulty{engine.Easy, engine.Medium, engine.Hard, engine.Fiendish} {
			for c.Villagers = 4; c.Villagers <= 10; c.Villagers++ {
				for c.Facts = range 3 {
					configs = append(configs, c)
				}
			}
		}
	}
	return configs
}

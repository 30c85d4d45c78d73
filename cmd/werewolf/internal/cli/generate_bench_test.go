package cli

import (
	"io"
	"testing"

	"werewolf/engine"
)

// BenchmarkGenerate compares "generate --format json" with the library, a puzzle at a time. Run it with -cpu 1.
func BenchmarkGenerate(b *testing.B) {
	b.Run("library", func(b *testing.B) {
		b.ReportAllocs()
		for seed := uint64(0); b.Loop(); seed++ {
			puzzle, err := engine.Generate(b.Context(), engine.Config{}, seed)
			if err == nil {
				_, err = puzzle.Proof(b.Context())
			}
			if err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("json", func(b *testing.B) {
		b.ReportAllocs()
		if err := generate(b.Context(), batch{count: b.N}, formatJSON, io.Discard, nil); err != nil {
			b.Fatal(err)
		}
	})
}

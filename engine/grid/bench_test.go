package grid

import "testing"

func BenchmarkGenerate(b *testing.B) {
	for _, difficulty := range difficulties() {
		b.Run(string(difficulty), func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				generated(b, difficulty, seed)
			}
		})
	}
}

// BenchmarkNextStep times the first hint, which has the least to go on.
func BenchmarkNextStep(b *testing.B) {
	for _, difficulty := range difficulties() {
		b.Run(string(difficulty), func(b *testing.B) {
			var puzzles [20]*Verified
			for seed := range puzzles {
				puzzles[seed] = generated(b, difficulty, uint64(seed))
			}
			for i := 0; b.Loop(); i++ {
				if _, err := puzzles[i%len(puzzles)].NextStep(b.Context(), nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

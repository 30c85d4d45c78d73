package engine

import (
	"testing"

	"werewolf/engine/internal/prove"
)

// BenchmarkAfterSearch times each thing that is done to a default puzzle once it is found.
func BenchmarkAfterSearch(b *testing.B) {
	puzzles := make([]*Verified, 100)
	for seed := range puzzles {
		var err error
		if puzzles[seed], err = Generate(b.Context(), Config{}, uint64(seed)); err != nil {
			b.Fatal(err)
		}
	}
	stage := func(name string, run func(*Verified) error) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if err := run(puzzles[i%len(puzzles)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	stage("sat", func(v *Verified) error {
		_, err := v.verify(b.Context())
		return err
	})
	stage("proof", func(v *Verified) error {
		_, err := prove.Prove(b.Context(), v.logic, v.solution)
		return err
	})
	stage("wording", func(v *Verified) error {
		_, err := v.Proof(b.Context())
		return err
	})
}

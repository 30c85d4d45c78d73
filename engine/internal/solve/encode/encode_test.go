package encode_test

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/search"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/encode"
	"werewolf/engine/internal/truth"
)

const noLimit = 1 << 20

func TestSolveMatchesThePlainEvaluator(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := logictest.Puzzle(9).Draw(t, "puzzle")
		want := logictest.Solutions(p)
		if got, err := encode.Solve(t.Context(), p, noLimit); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v and error %v, want %v", got, err, want)
		}
		if got, err := encode.Solve(t.Context(), p, 2); err != nil || len(got) != min(2, len(want)) {
			t.Fatalf("limit 2: got %v and error %v, of %v", got, err, want)
		}
	})
}

func TestSolversAgreeFromManyGoroutines(t *testing.T) {
	const goroutines, puzzlesEach = 16, 20
	var group sync.WaitGroup
	for g := range goroutines {
		group.Go(func() {
			for i := range puzzlesEach {
				p := logictest.Puzzle(8).Example(g*puzzlesEach + i)
				want := logictest.Solutions(p)
				if got, err := encode.Solve(t.Context(), p, noLimit); err != nil || !slices.Equal(got, want) {
					t.Errorf("%v: SAT gives %v and error %v, want %v", p, got, err, want)
				}
				if got, err := truth.Solve(p, noLimit); err != nil || !slices.Equal(got, want) {
					t.Errorf("%v: tables give %v and error %v, want %v", p, got, err, want)
				}
			}
		})
	}
	group.Wait()
}

func formsThat(keep func(logic.Form) bool) []logic.Form {
	return slices.DeleteFunc(logic.Forms(), func(f logic.Form) bool { return !keep(f) })
}

// largePuzzle returns a classic puzzle, and one of its solutions. Each villager
// makes two statements, and one statement in ten is a count of everyone else.
func largePuzzle(n int, seed uint64) (logic.Puzzle, logic.Solution) {
	rng := rand.New(rand.NewPCG(seed, 0))
	solution := logic.Solution{Wolves: logic.Set(rng.Uint64()) & logic.Everyone(n), Shill: logic.NoShill}
	p := logic.Puzzle{Statements: make([][]logic.Statement, n)}
	counts, pairs := formsThat(logic.Form.HasScope), formsThat(logic.Form.IsPair)
	draw := func(speaker int) logic.Statement {
		if rng.IntN(10) == 0 {
			return logic.Count(counts[rng.IntN(len(counts))], logic.Everyone(n).Without(speaker), rng.IntN(n))
		}
		return logic.Pair(pairs[rng.IntN(len(pairs))], logic.IsWolf(rng.IntN(n)), logic.IsWolf(rng.IntN(n)))
	}
	for speaker := range n {
		for p.Statements[speaker] == nil || !p.TestimonyFits(speaker, solution) {
			p.Statements[speaker] = []logic.Statement{draw(speaker), draw(speaker)}
		}
	}
	return p, solution
}

func TestLargeVillages(t *testing.T) {
	for _, n := range []int{30, 60, logic.MaxVillagers} {
		p, planted := largePuzzle(n, 1)
		got, err := encode.Solve(t.Context(), p, noLimit)
		if err != nil || !slices.Contains(got, planted) {
			t.Errorf("%d villagers: got %v and error %v, want %v among them", n, got, err, planted)
		}
		for _, s := range got {
			if !p.Consistent(s) {
				t.Errorf("%d villagers: %v is no solution", n, s)
			}
		}
	}
}

func TestSolveRefusesBadInput(t *testing.T) {
	if _, err := encode.Solve(t.Context(), logic.Puzzle{Statements: [][]logic.Statement{{logic.IsWolf(1)}}}, 2); err == nil {
		t.Error("solved a puzzle about a stranger")
	}
	if _, err := encode.Solve(t.Context(), logic.Puzzle{Statements: [][]logic.Statement{nil}}, 0); err == nil {
		t.Error("accepted a limit of 0")
	}
}

func BenchmarkUniqueness(b *testing.B) {
	var small, large []logic.Puzzle
	for seed := range uint64(50) {
		found, err := search.Generate(b.Context(), generate.Config{}, seed)
		if err != nil {
			b.Fatal(err)
		}
		q, _ := largePuzzle(60, seed)
		small, large = append(small, found.Puzzle), append(large, q)
	}
	run := func(puzzles []logic.Puzzle) func(*testing.B) {
		return func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if _, err := encode.Solve(b.Context(), puzzles[i%len(puzzles)], 2); err != nil {
					b.Fatal(err)
				}
			}
		}
	}
	b.Run("villagers=6", run(small))
	b.Run("villagers=60", run(large))
}

// A testimony of two statements has an encoding of its own, and so has a count of three in it.
func TestEveryFormInBothEncodings(t *testing.T) {
	statements := logictest.EveryForm()
	for _, form := range formsThat(logic.Form.HasScope) {
		for k := range 5 {
			statements = append(statements, logic.Count(form, logic.SetOf(1, 2, 3), k))
		}
	}
	for _, s := range statements {
		for _, testimony := range [][]logic.Statement{{s}, {s, logic.IsWolf(4)}} {
			for _, variant := range []logic.Variant{logic.Classic, logic.HalfTruth, logic.Shill} {
				p := logic.Puzzle{Variant: variant, Statements: [][]logic.Statement{testimony, {}, {}, {}, {}}}
				want := logictest.Solutions(p)
				if got, err := encode.Solve(t.Context(), p, noLimit); err != nil || !slices.Equal(got, want) {
					t.Errorf("%v: SAT gives %v and error %v, want %v", p, got, err, want)
				}
				if got, err := truth.Solve(p, noLimit); err != nil || !slices.Equal(got, want) {
					t.Errorf("%v: tables give %v and error %v, want %v", p, got, err, want)
				}
			}
		}
	}
}

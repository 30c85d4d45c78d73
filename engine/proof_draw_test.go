package engine

import (
	"math/rand/v2"
	"testing"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/encode"
)

func drawStatement(r *rand.Rand, n, depth int) logic.Statement {
	switch form := logic.Forms()[r.IntN(len(logic.Forms()))]; {
	case form.HasScope() && n <= 8 && r.IntN(4) == 0:
		return logic.CountAll(form, r.IntN(n+1))
	case form.HasScope():
		return logic.Count(form, logic.SetOf(r.IntN(n), r.IntN(n), r.IntN(n)), 1+r.IntN(2))
	case form.IsStreet() && n >= 3:
		return drawStreet(r, n, form)
	case form.IsPair():
		return logic.Pair(form, drawOperand(r, n, depth), drawOperand(r, n, depth))
	case form == logic.Not:
		return logic.Negate(drawOperand(r, n, depth))
	case form == logic.Human:
		return logic.IsHuman(r.IntN(n))
	}
	return logic.IsWolf(r.IntN(n))
}

// drawStreet keeps to a few houses in a large village, as the checker tries every role of those that a statement is about.
func drawStreet(r *rand.Rand, n int, form logic.Form) logic.Statement {
	house := r.IntN(n - 2)
	switch {
	case form == logic.Between:
		return logic.Street(form, logic.SetOf(house, min(house+1+r.IntN(5), n-1)), r.IntN(3))
	case form == logic.Nearest:
		return logic.Street(form, logic.SetOf(r.IntN(n)), 1+r.IntN(3))
	case form == logic.Neighbours, n > 10:
		return logic.Street(logic.Neighbours, logic.SetOf(house+1), r.IntN(3))
	}
	return logic.Street(form, logic.SetOf(r.Perm(n)[:form.Houses()]...), 0)
}

func drawOperand(r *rand.Rand, n, depth int) logic.Statement {
	if depth > 0 && r.IntN(3) == 0 {
		return drawStatement(r, n, depth-1)
	}
	return logic.IsWolf(r.IntN(n))
}

// drawVerified plants a solution, and redraws a testimony that a rival solution
// fits until there is none. An odd puzzle has facts, nesting and silent villagers.
func drawVerified(t testing.TB, r *rand.Rand, n int, variant Variant, odd bool) *Verified {
	t.Helper()
	for {
		planted := logic.Solution{Wolves: logic.Set(r.Uint64()) & logic.Everyone(n), Shill: logic.NoShill}
		if variant == Shill {
			planted.Shill = r.IntN(n)
			planted.Wolves = planted.Wolves.Without(planted.Shill)
		}
		silent := logic.Puzzle{Variant: variant.rule(), Statements: make([][]logic.Statement, n)}
		v := village{kind: Village, names: DefaultNames(n), logic: silent}
		redraw := func(speaker int) {
			for fits := false; !fits; fits = v.logic.TestimonyFits(speaker, planted) {
				size, depth := 2, 0
				if odd {
					size, depth = r.IntN(4), 2
				}
				v.logic.Statements[speaker] = nil
				for range size {
					v.logic.Statements[speaker] = append(v.logic.Statements[speaker], drawStatement(r, n, depth))
				}
			}
		}
		for speaker := range n {
			redraw(speaker)
		}
		for i := 0; odd && i < 2; i++ {
			if fact := drawStatement(r, n, 1); fact.Eval(planted.Wolves) {
				v.logic.Facts = append(v.logic.Facts, fact)
			}
		}
		for range 10 * n {
			found, err := encode.Solve(t.Context(), v.logic, 2)
			if err != nil {
				t.Fatal(err)
			}
			if len(found) == 1 {
				verified, err := v.verify(t.Context())
				if err != nil {
					t.Fatal(err)
				}
				return verified
			}
			differ := (found[0].Wolves ^ found[1].Wolves).Slice()
			redraw(differ[r.IntN(len(differ))])
		}
	}
}

func BenchmarkProof(b *testing.B) {
	for _, c := range []struct {
		name    string
		n       int
		variant Variant
		want    Difficulty
	}{{"6-medium", 6, Classic, Medium}, {"10-shill-fiendish", 10, Shill, Fiendish}, {"16", 16, Classic, ""}, {"60", 60, Classic, ""}} {
		b.Run(c.name, func(b *testing.B) {
			r := rand.New(rand.NewPCG(6, 6))
			var puzzles []*Verified
			for len(puzzles) < 300/c.n {
				v := drawVerified(b, r, c.n, c.variant, false)
				if proof, err := v.Proof(b.Context()); err != nil {
					b.Fatal(err)
				} else if c.want == "" || proof.Difficulty == c.want {
					puzzles = append(puzzles, v)
				}
			}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				v := puzzles[i%len(puzzles)]
				v.proofCache.result.Store(nil)
				if _, err := v.Proof(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

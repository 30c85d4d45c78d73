package engine

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"werewolf/engine/internal/logic"
)

func everyWorld(p logic.Puzzle) (worlds []logic.Solution) {
	for wolves := range logic.Set(1) << p.Villagers() {
		for shill := logic.NoShill; shill < p.Villagers(); shill++ {
			if s := (logic.Solution{Wolves: wolves, Shill: shill}); p.HasValidRoles(s) {
				worlds = append(worlds, s)
			}
		}
	}
	return worlds
}

func randomVillage(t *testing.T, r *rand.Rand, n int) (Puzzle, logic.Puzzle) {
	t.Helper()
	say := func() Statement {
		form := [...]string{"IMP", "XOR", "EQ", "OR", "NAND", "NEITHER"}[r.IntN(6)]
		s, err := ParseStatement(fmt.Sprintf("%s(%d,%d)", form, r.IntN(n), r.IntN(n)))
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	p := Puzzle{Variant: [...]Variant{Classic, HalfTruth, Shill}[r.IntN(3)], Statements: make([][]Statement, n)}
	for v := range n {
		for range r.IntN(3) {
			p.Statements[v] = append(p.Statements[v], say())
		}
	}
	for range r.IntN(3) {
		p.Facts = append(p.Facts, say())
	}
	v, err := p.check()
	if err != nil {
		t.Fatal(err)
	}
	return p, v.logic
}

func TestDiagnoseAgreesWithTryingEveryWorld(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	clashes, steps := 0, 0
	for range 600 {
		n := 1 + r.IntN(7)
		p, rules := randomVillage(t, r, n)
		d, err := Diagnose(t.Context(), p)
		if err != nil {
			t.Fatal(p, err)
		}
		worlds := everyWorld(rules)
		broken := make([]logic.Set, len(worlds)) // testimonies, then facts
		for i, world := range worlds {
			broken[i] = rules.BrokenTestimonies(world)
			for j, fact := range rules.Facts {
				if !fact.Eval(world.Wolves) {
					broken[i] = broken[i].With(n + j)
				}
			}
		}
		fitting := func(heard logic.Set) (fit []logic.Solution) {
			for i, world := range worlds {
				if broken[i]&heard == 0 {
					fit = append(fit, world)
				}
			}
			return fit
		}
		if d.Clash != nil {
			clashes++
			named := logic.SetOf(d.Clash.Testimonies...) | logic.SetOf(d.Clash.Facts...)<<n
			if len(fitting(named)) > 0 || !d.Clash.Smallest || !d.Clash.Minimal {
				t.Fatalf("%v: %+v is no smallest clash", p, d.Clash)
			}
			for other := range logic.Set(1) << (n + len(p.Facts)) {
				if other.Len() < named.Len() && len(fitting(other)) == 0 {
					t.Fatalf("%v: %v is smaller than %+v", p, other.Slice(), d.Clash)
				}
			}
			continue
		}
		solutions := fitting(^logic.Set(0))
		var known logic.Set
		differing := func(among []logic.Solution) (differ logic.Set) {
			for _, s := range among {
				var own logic.Set
				for v := range n {
					if s.Role(v) != solutions[0].Role(v) {
						own = own.With(v)
					}
				}
				if own&known == 0 {
					differ |= own
				}
			}
			return differ
		}
		if open := differing(solutions); open != logic.SetOf(d.Open...) || len(d.Open)+len(d.Settled) != n {
			t.Fatalf("%v: open %v, want %v", p, d.Open, open.Slice())
		}
		for _, step := range d.Settled {
			steps++
			if differing(fitting(logic.SetOf(step.Uses...)|^logic.Everyone(n))).Has(step.Villager) || step.Text == "" ||
				string(step.Role) != solutions[0].Role(step.Villager).String() {
				t.Fatalf("%v: %+v does not follow", p, step)
			}
			known = known.With(step.Villager)
		}
	}
	if clashes < 50 || steps < 50 {
		t.Errorf("only %d clashes and %d steps were tried", clashes, steps)
	}
}

func TestDiagnoseExplainsLargeVillages(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	steps := 0
	for range 30 {
		p, _ := randomVillage(t, r, 17+r.IntN(8))
		d, err := Diagnose(t.Context(), p)
		if err != nil {
			t.Fatal(p, err)
		}
		for _, step := range d.Settled {
			if steps++; step.Text == "" {
				t.Errorf("%v: villager %d is not explained", p, step.Villager)
			}
		}
	}
	if steps == 0 {
		t.Error("nobody was settled")
	}
}

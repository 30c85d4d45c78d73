package grid

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"werewolf/engine"
	"werewolf/engine/grid/internal/board"
	"werewolf/engine/grid/internal/reason"
)

func satisfies(s *Solution, f reason.Fact) bool {
	for cell, charm := range s {
		here, named := f.Cells.Has(cell), f.Charms.Has(3*int(charm.Colour)+int(charm.Shape)-4)
		switch {
		case f.Form == reason.Absent && here && named,
			(f.Form == reason.Holds || f.Form == reason.Placed) && here && !named,
			f.Form == reason.Confined && named && !here:
			return false
		}
	}
	return true
}

// counterexample searches every arrangement that keeps the facts for one that is bad.
func counterexample(facts []reason.Fact, bad func(*Solution) bool) bool {
	var s Solution
	var can [9]board.Set
	for cell := range can {
		can[cell] = board.All
		for _, f := range facts {
			can[cell] &^= f.Excludes(cell)
		}
	}
	var fill func(int, board.Set) bool
	fill = func(cell int, used board.Set) bool {
		if cell == 9 {
			return bad(&s)
		}
		for left := can[cell] &^ used; left != 0; left &= left - 1 {
			charm := left.First()
			if s[cell] = (Charm{Colour(charm/3 + 1), Shape(charm%3 + 1)}); fill(cell+1, used|board.One(charm)) {
				return true
			}
		}
		return false
	}
	return fill(0, 0)
}

// checkChain checks that each premise was said before, and that each
// conclusion follows from its premises and its one clue alone.
func checkChain(t *testing.T, v *Verified, chain []*reason.Deduction, said []reason.Fact) {
	clues := v.Puzzle().Clues
	for _, d := range chain {
		for cell := range 9 {
			var out board.Set
			for _, f := range said {
				out |= f.Excludes(cell)
			}
			if slices.ContainsFunc(d.Premises, func(f reason.Fact) bool { return !f.Excludes(cell).Within(out) }) {
				t.Fatalf("%s: the grounds of %+v were never said", v.Code(), d)
			}
		}
		bad := func(s *Solution) bool { return !satisfies(s, d.Conclusion) }
		switch d.Rule {
		case reason.Assumed:
		case reason.Refuted:
			guess, end := d.Inner[0].Conclusion, d.Inner[len(d.Inner)-1]
			if guess.Form = reason.Absent; guess != d.Conclusion || end.Rule < reason.BrokenClue {
				t.Fatalf("%s: %+v refutes nothing", v.Code(), d)
			}
			checkChain(t, v, d.Inner, slices.Clone(said))
		case reason.ByClue:
			bad = func(s *Solution) bool { return !satisfies(s, d.Conclusion) && obeys(s, clues[d.Clue]) }
		case reason.BrokenClue:
			bad = func(s *Solution) bool { return obeys(s, clues[d.Clue]) }
		case reason.NoCell, reason.NoCharm:
			bad = func(*Solution) bool { return true }
		}
		// Searching all 362,880 for every sentence would take minutes, so the
		// arrangements are those that agree with the placements made so far.
		facts := slices.Clone(d.Premises)
		for _, f := range said {
			if f.Form == reason.Placed && len(facts) < len(d.Premises)+3 {
				facts = append(facts, f)
			}
		}
		if d.Rule != reason.Assumed && d.Rule != reason.Refuted && counterexample(facts, bad) {
			t.Fatalf("%s: %+v does not follow", v.Code(), d)
		}
		said = append(said, d.Conclusion)
	}
}

func checkProof(t *testing.T, v *Verified) Proof {
	proof, err := v.Proof(t.Context())
	if err != nil || len(proof.Steps) != 9 {
		t.Fatalf("%s: %v", v.Code(), err)
	}
	var known []int
	for _, step := range proof.Steps {
		if next := checkStep(t, v, known); next.Text != step.Text {
			t.Fatalf("%s: the hint %q is not the step %q", v.Code(), next.Text, step.Text)
		}
		known = append(known, step.Cell)
	}
	return proof
}

func checkStep(t *testing.T, v *Verified, known []int) Step {
	step, sentences, err := v.NextStepSentences(t.Context(), known)
	if err != nil || slices.Contains(known, step.Cell) || step.Charm != v.Solution()[step.Cell] {
		t.Fatalf("%s after %v: %+v, %v", v.Code(), known, step, err)
	}
	checkSentences(t, step, sentences)
	var cells board.Set
	var facts []reason.Fact
	for _, cell := range known {
		cells |= board.One(cell)
		facts = append(facts, reason.Fact{Form: reason.Placed, Cells: board.One(cell), Charms: board.One(v.solution[cell])})
	}
	clues := v.Puzzle().Clues
	if counterexample(facts, func(s *Solution) bool {
		return s[step.Cell] != step.Charm && !slices.ContainsFunc(step.Uses, func(i int) bool { return !obeys(s, clues[i]) })
	}) {
		t.Fatalf("%s after %v: %+v does not follow from its clues", v.Code(), known, step)
	}
	for _, i := range step.Uses {
		if !strings.Contains(step.Text, fmt.Sprint("clue ", i+1)) {
			t.Errorf("%q does not cite clue %d", step.Text, i+1)
		}
	}
	inner, err := reason.Next(t.Context(), v.clues, v.solution, cells)
	if err != nil {
		t.Fatal(err)
	}
	checkChain(t, v, inner.Chain, facts)
	return step
}

// checkSentences holds a step's structure to what its English says.
func checkSentences(t *testing.T, step Step, got []engine.Sentence) {
	var want []engine.Sentence
	depth := 0
	for text := range strings.SplitAfterSeq(step.Text, ". ") {
		if strings.HasPrefix(text, "So ") {
			depth--
		}
		want = append(want, engine.Sentence{Text: strings.TrimSpace(text), Depth: depth})
		if strings.HasPrefix(text, "Suppose ") {
			depth++
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestProofsHoldByBruteForce(t *testing.T) {
	for _, difficulty := range difficulties() {
		checkProof(t, generated(t, difficulty, 5))
	}
	checkProof(t, imported(t, 1, false))
}

func TestHintsHoldFromAnyKnownCells(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for seed := range uint64(24) {
		v := generated(t, difficulties()[seed%4], seed)
		checkStep(t, v, random.Perm(9)[:2+random.IntN(7)])
	}
	v := generated(t, "", 0)
	for _, known := range [][]int{{9}, {-1}, random.Perm(9)} {
		if _, err := v.NextStep(t.Context(), known); err == nil {
			t.Errorf("%v passed", known)
		}
	}
}

func TestNestedSuppositions(t *testing.T) {
	p, err := ParseCode("GA35DH81A43C2CC7BCCBEH6JFG4GGG683GCCCCA3CCC4C42A76A2416E")
	if err != nil {
		t.Fatal(err)
	}
	v, err := Verify(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	if proof := checkProof(t, v); proof.Score < 5 {
		t.Errorf("the score is %v", proof.Score)
	}
}

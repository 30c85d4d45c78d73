// Package quality measures a batch of puzzles from the puzzles alone. It asks
// only the plain evaluator and the SAT solver, never the generator or its truth
// tables, so that it can catch their mistakes.
package quality

import (
	"crypto/sha256"
	"slices"
	"strings"

	"werewolf/engine/internal/logic"
)

// Fault is a way in which a puzzle falls short.
type Fault uint8

// The faults, in the order of the report. A repeated puzzle has the variant, facts and
// testimonies of an earlier one, whatever the names and the order within a testimony.
// From RepeatedStatement on, the facts count as one more testimony.
const (
	NoSolution Fault = iota
	ManySolutions
	NoProof
	RepeatedPuzzle
	DroppableTestimony
	RepeatedStatement
	SharedStatement
	AlwaysTrue
	AlwaysFalse
	SelfContradiction
	Implication
	faultKinds
)

// Faults counts the cases of each fault in one puzzle.
type Faults [faultKinds]int

func (f Fault) describe() (key, label string) {
	words := [faultKinds][2]string{
		NoSolution:         {"no_solution", "No solution"},
		ManySolutions:      {"many_solutions", "Several solutions"},
		NoProof:            {"no_proof", "Too hard to explain or grade"},
		RepeatedPuzzle:     {"repeated_puzzle", "Repeats an earlier puzzle"},
		DroppableTestimony: {"droppable_testimony", "Testimony that could be dropped"},
		RepeatedStatement:  {"repeated_statement", "Equivalent statements, one speaker"},
		SharedStatement:    {"shared_statement", "Equivalent statements, two speakers"},
		AlwaysTrue:         {"always_true", "Statement always true"},
		AlwaysFalse:        {"always_false", "Statement always false"},
		SelfContradiction:  {"self_contradiction", "Testimony contradicts itself"},
		Implication:        {"implication", "One statement implies another"},
	}[f]
	return words[0], words[1]
}

// Seen remembers puzzles by a short digest. The zero value is ready to use.
type Seen struct{ digests map[[16]byte]struct{} }

// Repeats notes p, and reports whether it came before. Names, and the order of
// the statements within a testimony, make no difference.
func (s *Seen) Repeats(p logic.Puzzle) bool {
	text := []byte(p.Variant.String())
	for _, testimony := range append(slices.Clip(p.Statements), p.Facts) {
		ids := make([]string, len(testimony))
		for i, statement := range testimony {
			ids[i] = statement.ID()
		}
		slices.Sort(ids)
		text = append(append(text, '\n'), strings.Join(ids, " ")...)
	}
	sum := sha256.Sum256(text)
	if s.digests == nil {
		s.digests = map[[16]byte]struct{}{}
	}
	before := len(s.digests)
	s.digests[[16]byte(sum[:])] = struct{}{}
	return len(s.digests) == before
}

// Finding is all that was learnt of one puzzle.
type Finding struct {
	Number int // in the batch, from 1
	Puzzle logic.Puzzle
	Faults Faults
	Answer *Answer // nil unless there is exactly one solution
}

// Answer is the solution of a puzzle, and how hard it is to reach.
type Answer struct {
	Wolves     logic.Set
	Difficulty string // empty if there is no proof
	AtMost     bool   // the difficulty is an upper bound
	Score      float64
	Proof      *ProofShape // nil if there is no proof
	Wins       *Wins       // nil for a large village or an inquest
}

// Tally adds findings up, in any order. The zero value is ready to use.
type Tally struct {
	puzzles, solved int
	streets         int // among the solved
	overall         headcount
	forms           map[logic.Form]headcount
	seats, houses   [logic.MaxVillagers]headcount
	faults          [faultKinds]FaultRow
	scores          map[grade][]float64
	proofs          []ProofShape
	wins            []Wins
	mostDroppable   int
}

type grade struct {
	difficulty string
	atMost     bool
}

// headcount counts villagers, and the werewolves among them.
type headcount struct{ all, wolves int }

func (p headcount) with(isWolf bool) headcount {
	if isWolf {
		p.wolves++
	}
	p.all++
	return p
}

// Add counts one puzzle. Only one with an answer counts towards tells.
func (t *Tally) Add(f Finding) {
	t.puzzles++
	for fault, cases := range f.Faults {
		if row := &t.faults[fault]; cases > 0 {
			row.Puzzles, row.Cases = row.Puzzles+1, row.Cases+cases
			if row.First == 0 || f.Number < row.First {
				row.First = f.Number
			}
		}
	}
	if f.Answer == nil {
		return
	}
	t.solved++
	if t.solved == 1 {
		t.forms, t.scores = map[logic.Form]headcount{}, map[grade][]float64{}
	}
	onStreet := f.Puzzle.OnStreet()
	if onStreet {
		t.streets++
	}
	for v, testimony := range f.Puzzle.Statements {
		isWolf := f.Answer.Wolves.Has(v)
		t.overall, t.seats[v] = t.overall.with(isWolf), t.seats[v].with(isWolf)
		if onStreet {
			t.houses[v] = t.houses[v].with(isWolf)
		}
		for _, s := range testimony {
			t.forms[s.Form()] = t.forms[s.Form()].with(isWolf)
		}
	}
	g := grade{f.Answer.Difficulty, f.Answer.AtMost}
	t.scores[g] = append(t.scores[g], f.Answer.Score)
	t.mostDroppable = max(t.mostDroppable, f.Faults[DroppableTestimony])
	if f.Answer.Proof != nil {
		t.proofs = append(t.proofs, *f.Answer.Proof)
	}
	if f.Answer.Wins != nil {
		t.wins = append(t.wins, *f.Answer.Wins)
	}
}

// Package quality measures a batch of puzzles from the puzzles alone. It asks
// only the plain evaluator and the SAT solver, never the generator or its truth
// tables, so that it can catch their mistakes.
package quality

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

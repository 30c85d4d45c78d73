package quality

import (
	"strings"
	"testing"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
	"werewolf/engine/internal/syntax/parse"
)

func TestFindsEachStatementFaultAndNoOther(t *testing.T) {
	for text, want := range map[string]Faults{
		"OR(1,2) XOR(2,3) | EQ(0,2)":                                {},
		"OR(1,2) IMP_NOT(2,1)":                                      {RepeatedStatement: 1},
		"NAND(2,3) | COUNT_LE(scope=[2,3],count=1)":                 {SharedStatement: 1},
		"COUNT_GE(scope=ALL,count=0)":                               {AlwaysTrue: 1},
		"XOR(1,1)":                                                  {AlwaysFalse: 1},
		"WOLF(1) IMP(1,2) HUMAN(2)":                                 {SelfContradiction: 1},
		"OR(1,2) XOR(1,2)":                                          {Implication: 1},
		"COUNT_EQ(scope=ALL,count=1) COUNT_ODD(scope=ALL)":          {Implication: 1},
		"COUNT_EQ(scope=ALL,count=0) | COUNT_EQ(scope=ALL,count=1)": {},
	} {
		// The larger village is answered by SAT, and its samples miss the rare worlds.
		for _, n := range []int{4, 40} {
			p := logic.Puzzle{Statements: make([][]logic.Statement, n)}
			for v, testimony := range strings.Split(text, "|") {
				for word := range strings.FieldsSeq(testimony) {
					s, err := parse.Statement(word)
					if err != nil {
						t.Fatal(err)
					}
					p.Statements[v] = append(p.Statements[v], s)
				}
			}
			if got, err := StatementFaults(t.Context(), p); err != nil || got != want {
				t.Errorf("%s among %d: got %v, %v; want %v", text, n, got, err, want)
			}
		}
	}
}

func TestBothWaysAgreeOnWhoIsNeeded(t *testing.T) {
	unique := 0
	for seed := range 1500 {
		p := logictest.Puzzle(5).Example(seed)
		solutions := logictest.Solutions(p)
		if len(solutions) != 1 {
			continue
		}
		unique++
		var silent logic.Set
		for v, testimony := range p.Statements {
			if len(testimony) == 0 {
				silent = silent.With(v)
			}
		}
		got, err := neededBySAT(t.Context(), p, solutions[0])
		if want := neededInWorlds(p); err != nil || got&^silent != want&^silent {
			t.Fatalf("%v: SAT needs %b, %v; the worlds need %b", p, got, err, want)
		}
	}
	if unique < 200 {
		t.Errorf("only %d puzzles had one solution", unique)
	}
}

func TestSummarizesProofs(t *testing.T) {
	refutation := []prove.Move{{Cases: []prove.Case{{}}}}
	split := []prove.Move{{Cases: []prove.Case{{}, {}}}}
	nested := []prove.Move{{Cases: []prove.Case{{Moves: refutation}}}}
	var tally Tally
	add := func(facts []logic.Statement, second, third []prove.Move, droppable int, sentences ...int) {
		steps := []prove.Step{{Villager: 0}, {Villager: 1, Moves: second}, {Villager: 2, Moves: third}}
		tally.Add(Finding{Faults: Faults{DroppableTestimony: droppable}, Answer: &Answer{Proof: MeasureProof(facts, steps, sentences)}})
	}
	given := []logic.Statement{logic.IsHuman(0)}
	add(given, nil, nil, 1, 1, 1, 1)
	add(given, refutation, nil, 3, 1, 4, 1)
	add(given, nil, split, 0, 1, 1, 7)
	add(nil, nil, nested, 2, 1, 1, 9)
	want := ProofSummary{
		Puzzles: 4, GivenRoleShare: 75, DirectOpeningShare: 75, WhollyDirectShare: 25, SplitOrNestedShare: 50,
		MeanSuppositions: 1.25, MostSuppositions: 2, MedianLongestStep: 5.5, WorstLongestStep: 9, MeanSentences: 7.25,
	}
	if got := tally.Report(nil); *got.Proofs != want || got.MostDroppable != 3 {
		t.Errorf("got %+v and %d droppable, want %+v and 3", *got.Proofs, got.MostDroppable, want)
	}
}

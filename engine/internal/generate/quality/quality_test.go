package quality

import (
	"strings"
	"testing"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/logic"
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

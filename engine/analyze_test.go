package engine_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"werewolf/engine"
)

type tellRow struct {
	Name       string
	Count      int
	Share, Gap float64
}

type analysisReport struct {
	Puzzles, Unique int
	WerewolfShare   float64 `json:"werewolf_share"`
	Forms           []tellRow
	WorstForm       tellRow `json:"worst_form"`
	WorstSeat       tellRow `json:"worst_seat"`
	Faults          []struct {
		Name         string
		Cases, First int
	}
	Difficulties []struct {
		Name    string
		Puzzles int
	}
}

func analyzeBatch(t *testing.T, puzzles ...string) (report analysisReport) {
	t.Helper()
	analyzeInto(t, &report, puzzles...)
	return report
}

func analyzeInto[T any](t *testing.T, report *T, puzzles ...string) {
	t.Helper()
	analysis, err := engine.Analyze(t.Context(), engine.ReadPuzzles(strings.NewReader(strings.Join(puzzles, "\n"))))
	if err != nil {
		t.Fatal(err)
	}
	data, err := json.Marshal(analysis)
	if err == nil {
		err = json.Unmarshal(data, report)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestAnalyzeFindsEachPlantedFault(t *testing.T) {
	const sound = `{"statements":[["AND(0,1)"],[]]}`
	for _, fault := range analyzeBatch(t, sound).Faults {
		if fault.Cases != 0 {
			t.Errorf("a sound puzzle has the fault %s", fault.Name)
		}
	}
	planted := map[string]string{
		"no_solution":         `{"statements":[["WOLF(0)"],[]]}`,
		"many_solutions":      `{"statements":[[],[]]}`,
		"repeated_puzzle":     `{"villagers":["X","Y"],"statements":[["and(1, 0)"],[]]}`,
		"droppable_testimony": `{"statements":[["AND(0,1)"],["WOLF(0)"]]}`,
		"repeated_statement":  `{"statements":[["OR(0,1)","IMP_NOT(0,1)"],[]]}`,
		"shared_statement":    `{"statements":[["OR(0,1)"],["IMP_NOT(0,1)"]]}`,
		"always_true":         `{"statements":[["EQ(1,1)"],[]]}`,
		"always_false":        `{"statements":[["COUNT_GE(scope=ALL,count=3)"],[]]}`,
		"self_contradiction":  `{"statements":[["EQ(0,1)","XOR(0,1)"],[]]}`,
		"implication":         `{"statements":[["WOLF(1)","OR(0,1)"],[]]}`,
	}
	for name, puzzle := range planted {
		report, found := analyzeBatch(t, sound, puzzle), false
		for _, fault := range report.Faults {
			found = found || fault.Name == name && fault.Cases == 1 && fault.First == 2
		}
		if !found {
			t.Errorf("want one %s in puzzle 2: %+v", name, report.Faults)
		}
	}
}

func TestAnalyzeFindsPlantedTells(t *testing.T) {
	// Whoever says AND is the one werewolf of four, and sits in seat 0 twice of three times.
	const first = `{"statements":[["AND(0,1)"],["WOLF(0)"],["WOLF(0)"],["WOLF(0)"]]}`
	const second = `{"statements":[["WOLF(1)"],["AND(0,1)"],["WOLF(1)"],["WOLF(1)"]]}`
	got := analyzeBatch(t, first, first, second, `{"statements":[["AND(0,1)"],[],[]]}`)
	want := analysisReport{
		Puzzles: 4, Unique: 3, WerewolfShare: 25,
		Forms:     []tellRow{{"WOLF", 9, 75, -25}, {"AND", 3, 25, 75}},
		WorstForm: tellRow{"AND", 3, 25, 75}, WorstSeat: tellRow{"0", 3, 25, 41.67},
		Faults: got.Faults,
		Difficulties: []struct {
			Name    string
			Puzzles int
		}{{"easy", 3}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAnalyzeMeasuresProofsAsTheyAreWorded(t *testing.T) {
	const direct = `{"statements":[["WOLF(1)"],["HUMAN(2)"],["HUMAN(0)","HUMAN(1)"]],"facts":["HUMAN(0)"]}`
	const cold = `{"statements":[["WOLF(2)"],["AND(HUMAN(0),HUMAN(2))"],["HUMAN(1)","WOLF(0)"]]}`
	type proofs struct {
		Given     float64 `json:"given_role_share"`
		Opening   float64 `json:"direct_opening_share"`
		Direct    float64 `json:"wholly_direct_share"`
		Worst     int     `json:"worst_longest_step"`
		Sentences float64 `json:"mean_sentences"`
	}
	for text, want := range map[string]proofs{direct: {Given: 100, Opening: 100, Direct: 100}, cold: {}} {
		proof, err := verify(t, text).Proof(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range proof.Steps {
			sentences := strings.Count(step.Text, ".")
			want.Worst, want.Sentences = max(want.Worst, sentences), want.Sentences+float64(sentences)
		}
		var got struct{ Proofs proofs }
		analyzeInto(t, &got, text)
		if got.Proofs != want {
			t.Errorf("%s: got %+v, want %+v", text, got.Proofs, want)
		}
	}
}

func BenchmarkAnalyze5000(b *testing.B) {
	batch := make([]engine.Puzzle, 5000)
	for seed := range batch {
		verified, err := engine.Generate(b.Context(), engine.Config{}, uint64(seed))
		if err != nil {
			b.Fatal(err)
		}
		batch[seed] = verified.Puzzle()
	}
	for b.Loop() {
		if _, err := engine.Analyze(b.Context(), func(yield func(engine.Puzzle, error) bool) {
			for i := 0; i < len(batch) && yield(batch[i], nil); i++ {
			}
		}); err != nil {
			b.Fatal(err)
		}
	}
}

package engine_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"werewolf/engine"
)

func TestGraphMethodOnPublishedPuzzles(t *testing.T) {
	folder := os.Getenv("WEREWOLF_CASES")
	if folder == "" {
		t.Skip("WEREWOLF_CASES is unset; it names the folder of published puzzles")
	}
	data, err := os.ReadFile(filepath.Join(folder, "accusations.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	var searched []bool
	answers := json.NewDecoder(bytes.NewReader(data))
	for p, err := range engine.ReadPuzzles(bytes.NewReader(data)) {
		var answer struct{ Expect []engine.Solution }
		if decodeErr := answers.Decode(&answer); err != nil || decodeErr != nil {
			t.Fatal(err, decodeErr)
		}
		got, err := engine.Solve(t.Context(), p, engine.SolveOptions{Method: engine.MethodGraph})
		if diff := cmp.Diff(answer.Expect, got); err != nil || diff != "" {
			t.Error(err, diff)
		}
		steps, err := engine.TraceGraph(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		searched = append(searched, slices.ContainsFunc(steps, func(step engine.GraphStep) bool { return step.Rule == "global search" }))
	}
	if want := []bool{false, true}; !slices.Equal(searched, want) {
		t.Errorf("which puzzles needed the global search: got %v, want %v", searched, want)
	}
}

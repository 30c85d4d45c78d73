package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

type gridRows []struct{ Rows []string }

func (solutions gridRows) sorted() []string {
	var grids []string
	for _, solution := range solutions {
		grids = append(grids, strings.Join(solution.Rows, " / "))
	}
	slices.Sort(grids)
	return grids
}

func TestSolvesTheGridCases(t *testing.T) {
	folder := os.Getenv("WEREWOLF_CASES")
	if folder == "" {
		t.Skip("WEREWOLF_CASES does not name a folder of outside cases")
	}
	path := filepath.Join(folder, "grid.jsonl")
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	command := solveCommand()
	command.SetArgs([]string{path, "--max-solutions", "10"})
	command.SetOut(&out)
	if err := command.ExecuteContext(t.Context()); err != nil {
		t.Fatal(err)
	}

	cases, answers := json.NewDecoder(bytes.NewReader(file)), json.NewDecoder(&out)
	for i, status := range []string{"unique", "unique", "unique", "multiple"} {
		var want struct{ Expect gridRows }
		var got struct {
			Status    string
			Solutions gridRows
		}
		if caseErr, answerErr := cases.Decode(&want), answers.Decode(&got); caseErr != nil || answerErr != nil {
			t.Fatalf("puzzle %d: reading the case: %v; reading the answer: %v", i+1, caseErr, answerErr)
		}
		if got.Status != status || !slices.Equal(got.Solutions.sorted(), want.Expect.sorted()) {
			t.Errorf("puzzle %d: got %v, want %s %v", i+1, got, status, want.Expect)
		}
	}
}

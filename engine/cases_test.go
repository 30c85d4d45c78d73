package engine_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"werewolf/engine"
)

func TestPublishedPuzzles(t *testing.T) {
	folder := os.Getenv("WEREWOLF_CASES")
	if folder == "" {
		t.Skip("WEREWOLF_CASES is unset; it names the folder of published puzzles")
	}
	for file, total := range map[string]int{"knights.jsonl": 900, "shill.jsonl": 300, "accusations.jsonl": 2} {
		t.Run(file, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(folder, file))
			if err != nil {
				t.Fatal(err)
			}
			answers, count := json.NewDecoder(bytes.NewReader(data)), 0
			for p, err := range engine.ReadPuzzles(bytes.NewReader(data)) {
				count++
				if err != nil {
					t.Fatal(err)
				}
				var answer struct{ Expect []engine.Solution }
				if err := answers.Decode(&answer); err != nil {
					t.Fatal(err)
				}
				for _, method := range []engine.Method{engine.MethodSAT, engine.MethodTable} {
					got, err := engine.Solve(t.Context(), p, engine.SolveOptions{Method: method})
					if diff := cmp.Diff(answer.Expect, got); err != nil || diff != "" {
						t.Errorf("puzzle %d by %s: %v\n%s", count, method, err, diff)
					}
				}
			}
			if count != total {
				t.Errorf("read %d puzzles, want %d", count, total)
			}
		})
	}
}

func TestPublishedTexts(t *testing.T) {
	folder := os.Getenv("WEREWOLF_CASES")
	if folder == "" {
		t.Skip("WEREWOLF_CASES is unset; it names the folder of published puzzles")
	}
	data, err := os.ReadFile(filepath.Join(folder, "knights-text.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for cases := json.NewDecoder(bytes.NewReader(data)); cases.More(); count++ {
		var c struct {
			Text   string
			Expect []engine.Solution
		}
		if err := cases.Decode(&c); err != nil {
			t.Fatal(err)
		}
		puzzles, err := readAll(c.Text)
		if err != nil || len(puzzles) != 1 {
			t.Errorf("%q gave %d puzzles, %v", c.Text, len(puzzles), err)
			continue
		}
		got, err := engine.Solve(t.Context(), puzzles[0], engine.SolveOptions{})
		if diff := cmp.Diff(c.Expect, got); err != nil || diff != "" {
			t.Errorf("%q: %v\n%s", c.Text, err, diff)
		}
	}
	if count != 150 {
		t.Errorf("read %d puzzles, want 150", count)
	}
}

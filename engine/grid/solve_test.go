package grid

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"werewolf/engine"
)

func sameSolutions(a, b []Solution) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(s Solution) bool { return !slices.Contains(b, s) }) &&
		!slices.ContainsFunc(b, func(s Solution) bool { return !slices.Contains(a, s) })
}

func TestPublishedPuzzles(t *testing.T) {
	folder := os.Getenv("WEREWOLF_CASES")
	if folder == "" {
		t.Skip("WEREWOLF_CASES is unset; it names the folder of published puzzles")
	}
	data, err := os.ReadFile(filepath.Join(folder, "grid.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	answers, count := json.NewDecoder(bytes.NewReader(data)), 0
	for entry, err := range ReadPuzzles(bytes.NewReader(data)) {
		count++
		var answer struct{ Expect []Solution }
		if err := errors.Join(err, answers.Decode(&answer)); err != nil {
			t.Fatal(err)
		}
		if got, err := Solve(t.Context(), *entry.Grid, 9); err != nil || !sameSolutions(got, answer.Expect) {
			t.Errorf("puzzle %d: got %v, %v", count, got, err)
		}
		if v, err := Verify(t.Context(), *entry.Grid); err == nil {
			checkProof(t, v)
		}
	}
	if count != 4 {
		t.Errorf("read %d puzzles, want 4", count)
	}
}

func TestGeneratedPuzzles(t *testing.T) {
	for _, difficulty := range difficulties() {
		for seed := range uint64(8) {
			v := generated(t, difficulty, seed)
			proof, err := v.Proof(t.Context())
			if err != nil || proof.Difficulty != difficulty {
				t.Fatalf("%s %d: graded %s, %v", difficulty, seed, proof.Difficulty, err)
			}
			clues := v.Puzzle().Clues
			if len(clues) > 10 || len(strings.Join(v.Clues(), "")) > 1500 {
				t.Errorf("%s is too long", v.Code())
			}
			for i := range clues {
				if _, err := Verify(t.Context(), Puzzle{slices.Concat(clues[:i], clues[i+1:])}); !errors.Is(err, engine.ErrManySolutions) {
					t.Errorf("%s without clue %d: %v", v.Code(), i+1, err)
				}
			}
		}
	}
}

func TestGenerateSettings(t *testing.T) {
	if generated(t, "", 3).Code() != generated(t, " Medium", 3).Code() {
		t.Error("the default is not medium")
	}
	if _, err := Generate(t.Context(), "tricky", 0); err == nil {
		t.Error("an unknown difficulty passed")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Generate(ctx, "", 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestBrokenNamesABrokenClue(t *testing.T) {
	v, random := generated(t, engine.Hard, 1), rand.New(rand.NewPCG(3, 4))
	for range 200 {
		guess, a := v.Solution(), random.IntN(9)
		b := (a + 1 + random.IntN(8)) % 9
		guess[a], guess[b] = guess[b], guess[a]
		if i, ok := v.Broken(guess); !ok || obeys(&guess, v.Puzzle().Clues[i]) {
			t.Fatalf("%v: got %d, %t", guess, i, ok)
		}
	}
	for _, guess := range []Solution{v.Solution(), {}, {{Colour: 9}}} {
		if _, ok := v.Broken(guess); ok {
			t.Errorf("%v breaks a clue", guess)
		}
	}
}

func TestRenderingsHoldThePuzzleAndItsProof(t *testing.T) {
	v := generated(t, engine.Easy, 1)
	data, err := json.Marshal(v)
	var p Puzzle
	var rest struct {
		Proof
		Solution Solution
		Code     string
	}
	if err := errors.Join(err, json.Unmarshal(data, &p), json.Unmarshal(data, &rest)); err != nil {
		t.Fatal(err)
	}
	again, err := Verify(t.Context(), p)
	if err != nil || again.Code() != rest.Code || again.Solution() != rest.Solution || rest.Difficulty != engine.Easy {
		t.Fatalf("%v: %s", err, data)
	}
	if !strings.HasPrefix(v.Markdown(), "## Where does each charm hang?\n\nNine charms") {
		t.Errorf("got %s", v.Markdown())
	}
	for _, want := range append(v.Clues(), v.Code(), rest.Steps[8].Text) {
		if !strings.Contains(v.Text(), want) || !strings.Contains(v.Markdown(), want) {
			t.Errorf("%q is missing", want)
		}
	}
}

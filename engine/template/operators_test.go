package template_test

import (
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"werewolf/engine/template"
)

func TestOperatorFileStartsAfreshForEachPuzzle(t *testing.T) {
	files := fstest.MapFS{"lib/dice.py": {Data: []byte(`
from random import randint
rolls = []
def roll():
    rolls.append(randint(1, 10**9))
def rolled():
    return f"{len(rolls)} roll: {rolls}"
`)}}
	source := "custom_operator: {roll: lib/dice.py, rolled: ./lib/dice.py}\n" + asking("roll() or rolled()")
	parsed, err := template.ParseWithFiles("dice.yaml", []byte(source), files.ReadFile)
	if err != nil {
		t.Fatal(err)
	}
	var answers [8]string
	var group sync.WaitGroup
	for i := range answers {
		group.Go(func() {
			if puzzle, err := parsed.Generate(t.Context(), uint64(i%2)); err != nil {
				t.Error(err)
			} else {
				answers[i] = puzzle.Questions()[0].Answer
			}
		})
	}
	group.Wait()
	for i, answer := range answers {
		if !strings.HasPrefix(answer, "1 roll: ") || answer != answers[i%2] || answer == answers[1-i%2] {
			t.Fatalf("seeds 0 and 1 in turn gave %q", answers)
		}
	}
}

func TestAnOperatorFileOverALimitIsNotDrawnAgain(t *testing.T) {
	files := fstest.MapFS{"spin.py": {Data: []byte("def spin():\n    while True:\n        pass\n")}}
	parsed, err := template.ParseWithFiles("spin.yaml", []byte("custom_operator: {spin: spin.py}\n"+asking("spin()")), files.ReadFile)
	if err != nil {
		t.Fatal(err)
	}
	_, err = parsed.Generate(t.Context(), 1)
	if err == nil || !strings.Contains(err.Error(), "spin.py") || strings.Contains(err.Error(), "draws") {
		t.Errorf("got %v, want the file's limit and no count of draws", err)
	}
}

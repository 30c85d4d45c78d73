package e2e

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"werewolf/engine"
	"werewolf/storage"
)

// village is a stored puzzle, solved afresh.
type village struct {
	names  []string
	answer engine.Solution
	facts  []engine.Statement
	// chain is an order in which an inquest's verdicts follow. Other kinds have none.
	chain []verdict
}

type verdict struct {
	name string
	wolf bool
}

func (v verdict) opposite() verdict { return verdict{v.name, !v.wolf} }

func (v verdict) typed() (command, option string) {
	if v.wolf {
		return "accuse", "suspects:" + v.name
	}
	return "clear", "villager:" + v.name
}

func (v verdict) button() string {
	if v.wolf {
		return "🐺 Werewolf"
	}
	return "🙂 Human"
}

func storedVillage(t *testing.T, store storage.Store, community storage.CommunityID, id storage.PuzzleID) village {
	t.Helper()
	record, err := store.Puzzle(t.Context(), community, id)
	must(t, err)
	var body struct{ Puzzle engine.Puzzle }
	must(t, json.Unmarshal(record.Body, &body))
	verified, err := engine.Verify(t.Context(), body.Puzzle)
	must(t, err)
	v := village{names: verified.ShortNames(), answer: verified.Solution(), facts: body.Puzzle.Facts}
	var known []int
	for next := verified.Verdicts(known); len(next) > 0; next = verified.Verdicts(known) {
		known = append(known, next[0])
		v.chain = append(v.chain, verdict{v.names[next[0]], slices.Contains(v.answer.Wolves, next[0])})
	}
	return v
}

// wrong returns the nth of three different accusations that agree with the seer, but are not the answer.
func (v village) wrong(nth int) engine.Solution {
	var wrong []engine.Solution
	var unmasked, open []int
	for villager := range v.names {
		given := func(form string) bool {
			fact := fmt.Sprintf("%s(%d)", form, villager)
			return slices.ContainsFunc(v.facts, func(s engine.Statement) bool { return s.String() == fact })
		}
		if given("WOLF") {
			unmasked = append(unmasked, villager)
		} else if !given("HUMAN") {
			open = append(open, villager)
		}
	}
	for i, villager := range open {
		guess := engine.Solution{Wolves: slices.Sorted(slices.Values(append([]int{villager}, unmasked...)))}
		if v.answer.Shill != nil {
			guess.Shill = new(open[(i+1)%len(open)])
		}
		if !slices.Equal(guess.Wolves, v.answer.Wolves) {
			wrong = append(wrong, guess)
		}
	}
	return wrong[nth]
}

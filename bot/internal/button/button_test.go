package button

import (
	"testing"

	"werewolf/storage"
)

func TestReleasedIDsKeepTheirMeaning(t *testing.T) {
	daily, practice := storage.PuzzleID{Series: storage.Daily, Number: 12}, storage.PuzzleID{Series: storage.Practice, Number: 3}
	type click struct {
		verb     Verb
		puzzle   storage.PuzzleID
		argument string
	}
	for id, want := range map[string]click{
		"play:d12": {Play, daily, ""}, "hint:d12:2": {Hint, daily, "2"}, "rules:p3": {Rules, practice, ""},
		"explain:p3": {Explain, practice, ""}, "share:d12": {Share, daily, ""}, "board:p3": {Board, practice, ""},
		"mark:p3:w1": {Mark, practice, "w1"}, "submit:d12:4": {Submit, daily, "4"}, "nudge:d12:0": {BoardHint, daily, "0"},
		"read:d12:1": {HintPage, daily, "1"}, "giveup:d12:yes": {GiveUp, daily, Yes}, "proof:p3:1": {ProofPage, practice, "1"},
		"stats": {verb: Stats}, "top::week": {verb: Period, argument: "week"},
		"privacy::hide": {verb: Privacy, argument: Hide}, "forget::no": {verb: Forget, argument: No},
	} {
		if verb, puzzle, argument := Parse(id); (click{verb, puzzle, argument}) != want {
			t.Errorf("%s reads as %s, %v, %q", id, verb, puzzle, argument)
		}
		if got := OnPuzzle("", want.verb, want.puzzle, want.argument).ID; got != id {
			t.Errorf("%s is written as %s", id, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, id := range []string{"play:d1", "play:d-1", "play:x1", "mark:p99999999999:a:b", ""} {
		f.Add(id)
	}
	f.Fuzz(func(t *testing.T, id string) {
		verb, puzzle, _ := Parse(id)
		if _, again, _ := Parse(OnPuzzle("", verb, puzzle, "").ID); again != puzzle || puzzle.Number < 0 {
			t.Errorf("%q names %v, and then %v", id, puzzle, again)
		}
	})
}

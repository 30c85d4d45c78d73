package chat

import (
	"testing"
	"time"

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
		"privacy::hide": {verb: Privacy, argument: Hidden}, "forget::no": {verb: Forget, argument: No},
	} {
		if verb, puzzle, argument := ParseButton(id); (click{verb, puzzle.ID, argument}) != want || puzzle.Fingerprint != "" {
			t.Errorf("%s reads as %s, %v, %q", id, verb, puzzle, argument)
		}
		if got := PuzzleButton("", want.verb, Ref{ID: want.puzzle}, want.argument).ID; got != id {
			t.Errorf("%s is written as %s", id, got)
		}
	}
}

func TestAFingerprintTellsPuzzlesOfOneNumberApart(t *testing.T) {
	p := storage.Puzzle{ID: storage.PuzzleID{Series: storage.Daily, Number: 12}, Created: time.Unix(1_800_000_000, 1), Body: []byte("1")}
	id := PuzzleButton("", Mark, RefOf(p), "w1").ID
	if id != "mark:d12-0c26fe97ba:w1" {
		t.Errorf("the id is %s, so posted buttons would stop working", id)
	}
	_, ref, _ := ParseButton(id)
	later, twin, reworded := p, p, p
	later.Created, twin.ID.Number, reworded.Body = p.Created.Add(1), 13, []byte("2")
	if !ref.Names(p) || !ref.Names(reworded) || ref.Names(later) || ref.Names(twin) || !(Ref{ID: p.ID}).Names(later) {
		t.Errorf("%v names the wrong puzzles", ref)
	}
}

func FuzzParseButton(f *testing.F) {
	for _, id := range []string{"play:d1", "play:d-1", "mark:d1-0a1b2c3d4e:w1", "play:x1", "mark:p99999999999:a:b", ""} {
		f.Add(id)
	}
	f.Fuzz(func(t *testing.T, id string) {
		verb, puzzle, _ := ParseButton(id)
		if _, again, _ := ParseButton(PuzzleButton("", verb, puzzle, "").ID); again != puzzle || puzzle.ID.Number < 0 {
			t.Errorf("%q names %v, and then %v", id, puzzle, again)
		}
	})
}

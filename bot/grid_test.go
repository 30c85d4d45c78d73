package bot_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/engine/grid"
	"werewolf/storage"
)

// gate solves a stored grid afresh.
func (u user) gate(id storage.PuzzleID) *grid.Verified {
	u.Helper()
	record, err := u.store.Puzzle(u.Context(), "chat:guild", id)
	u.ok(err)
	var body struct{ Puzzle grid.Puzzle }
	u.ok(json.Unmarshal(record.Body, &body))
	verified, err := grid.Verify(u.Context(), body.Puzzle)
	u.ok(err)
	return verified
}

func answerOf(charms []grid.Charm) string {
	text := "answer"
	for _, charm := range charms {
		text += " " + charm.Name() + ","
	}
	return text
}

func TestAGridIsADailyLikeAnyOther(t *testing.T) {
	r := newSeason(t, func(o *bot.Options) { o.Week[time.Tuesday] = "grid hard" })
	r.wait(day)
	ann := r.user("ann")
	v := ann.gate(daily(2))
	ann.post(1).has("hard · grid", v.Clues()[0]).lacks(v.Code())
	right, wrong := v.Solution(), v.Solution()
	slices.Reverse(wrong[:])
	broken, _ := v.Broken(wrong)

	ann.types(answerOf(right[:8])).has("8 charms", "cost you nothing")
	ann.types(answerOf(append(right[:8:8], right[0]))).has("twice", "cost you nothing")
	ann.types(answerOf(wrong[:])).has("Not quite", v.Clues()[broken], "2 answers left")
	r.restart()
	ann.types(answerOf(wrong[:])).has("already tried", "2 answers left")
	ann.types("hint").has("That is enough to settle")
	result := ann.types(answerOf(right[:])).has("Solved", "6 points")
	result.tap("Explain").has("Step 1.")
	result.tap("Share").shown(bot.Publicly).has("2 of 3 answers").lacks("moon")
	r.wait(day)
	ann.post(2).has("ann (6)").tap("answer").has("The charms hung as " + right[0].Name())
	ann.types("new " + v.Code()).has("may still be finishing")
	r.wait(time.Hour)
	ann.types("new "+strings.ToLower(v.Code())).shown(bot.Publicly).has(v.Clues()[0], "Code "+v.Code())
	ann.types("new grid 6").has("no villagers")
}

func TestAGridByButtons(t *testing.T) {
	ann := newRig(t).user("ann")
	board := ann.types("new grid").tap("Play")
	board.tap("Answer").has("Hang all nine first", "3 answers left")
	board = board.tap("centre").has("What hangs at the centre?").tap("? key").has("Middle: empty | ? key | empty").tap("? key").tap("empty")
	for cell, charm := range ann.gate(practice(1)).Solution() {
		board = board.tap(grid.CellName(cell)).tap(charm.Name()).shown(bot.InPlace)
	}
	board.tap("Answer").has("Solved")
}

func TestHintsAloneFillAGrid(t *testing.T) {
	ann := newRig(t).user("ann")
	post := ann.types("new grid fiendish")
	post.tap("Play").tap("top left").tap(ann.gate(practice(1)).Solution()[8].Name())
	var told string
	for range 19 {
		told += ann.types("hint").View.Text()
	}
	if !strings.Contains(told, "Your mark at the top left is wrong.") {
		t.Errorf("no hint pointed out the wrong mark:\n%s", told)
	}
	ann.types("hint").has("Every charm is in its place")
	post.tap("Play").tap("Answer").has("Solved")
}

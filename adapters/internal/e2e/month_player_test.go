package e2e

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"werewolf/engine"
	"werewolf/storage"
)

// village is a stored puzzle, solved afresh.
type village struct {
	names  []string
	answer engine.Solution
	facts  []engine.Statement
}

func (w *month) village(series storage.Series, number int) village {
	record, err := w.store.Puzzle(w.Context(), w.room.communityID(), storage.PuzzleID{Series: series, Number: number})
	w.ok(err)
	var body struct{ Puzzle engine.Puzzle }
	w.ok(json.Unmarshal(record.Body, &body))
	verified, err := engine.Verify(w.Context(), body.Puzzle)
	w.ok(err)
	return village{verified.ShortNames(), verified.Solution(), body.Puzzle.Facts}
}

// wrong returns the nth of three different accusations that agree with the seer, but are not the answer.
func (v village) wrong(nth int) engine.Solution {
	var wrong []engine.Solution
	var unmasked, open []int
	for villager := range v.names {
		given := func(form string) bool {
			return slices.ContainsFunc(v.facts, func(s engine.Statement) bool { return s.String() == fmt.Sprintf("%s(%d)", form, villager) })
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

// attempt plays one puzzle, by buttons or by typing.
type attempt struct {
	village
	w       *month
	player  string
	buttons bool
	screen  message
}

// openDaily uses the channel's post where its buttons stay live, which a terminal's do not.
func (w *month) openDaily(player string, buttons bool) *attempt {
	h := &attempt{village: w.village(storage.Daily, w.open().number), w: w, player: player, buttons: buttons}
	if buttons && w.postsAreLive() {
		h.screen = w.latestPost()
	} else {
		h.screen = w.say(player, "today")
		w.checkSolvers(h.screen)
	}
	if buttons {
		h.tap("Play")
	}
	return h
}

func (h *attempt) tap(word string) { h.screen = h.w.tap(h.player, h.screen, word) }

func (h *attempt) say(command string, options ...string) {
	h.screen = h.w.say(h.player, command, options...)
}

func (h *attempt) hint() {
	if h.buttons {
		h.tap("Hint")
	} else {
		h.say("hint")
	}
}

func (h *attempt) giveUp() {
	if h.buttons {
		h.tap("Give up")
		h.tap("Yes")
	} else {
		h.say("giveup", "confirm:yes")
	}
}

func (h *attempt) accuse(guess engine.Solution) {
	if h.buttons {
		h.mark(guess)
		h.tap("Accuse")
		return
	}
	var suspects []string
	for _, wolf := range guess.Wolves {
		suspects = append(suspects, h.names[wolf])
	}
	if guess.Shill != nil {
		suspects = append(suspects, "shill:"+h.names[*guess.Shill])
	}
	h.say("accuse", "suspects:"+strings.Join(suspects, " "))
}

func (h *attempt) mark(guess engine.Solution) {
	const longestCycle = 4
	for villager, name := range h.names {
		wanted := "❔🙂"
		if slices.Contains(guess.Wolves, villager) {
			wanted = "🐺"
		} else if guess.Shill != nil && *guess.Shill == villager {
			wanted = "🎭"
		}
		for taps := 0; !strings.ContainsAny(h.w.label(h.screen, name), wanted); taps++ {
			if taps == longestCycle {
				h.w.Fatalf("%s never shows %s", name, wanted)
			}
			h.tap(name)
		}
	}
}

// play takes a game on the open daily to its ending, and tells the model.
func (w *month) play(g modelGame, buttons bool) message {
	h := w.openDaily(g.player, buttons)
	for taken := range g.hints {
		h.hint()
		w.want(h.screen, fmt.Sprintf("Hint %d:", taken+1), "worth "+count(10-hintCost(taken+1), "point"))
	}
	for nth := range g.wrong {
		h.accuse(h.wrong(nth))
		w.want(h.screen, "Not quite")
		if nth == 0 && w.random.IntN(3) == 0 {
			h.accuse(h.wrong(nth))
			w.want(h.screen, "cost nothing", "2 accusations left")
		}
	}
	w.record(g)
	switch g.ending {
	case solves:
		h.accuse(h.answer)
		w.want(h.screen, "Solved!", "⭐ "+count(g.points(), "point"), fmt.Sprint("streak ", w.stats(g.player).streak))
	case givesUp:
		h.giveUp()
		w.want(h.screen, "You gave up")
	case runsOut:
		w.want(h.screen, "No accusations left")
	case wandersOff:
	}
	return h.screen
}

// playByChance gives a player who has not begun the open daily a game on it, or a day away.
func (w *month) playByChance(player string) {
	if w.open().gameOf(player) != nil || !w.open().posted {
		return
	}
	g := modelGame{player: player, wrong: max(0, w.random.IntN(5)-2), hints: max(0, w.random.IntN(5)-2)}
	switch w.random.IntN(14) {
	case 0, 1:
		return
	case 2:
		g.ending = givesUp
	case 3:
		g.ending, g.wrong = runsOut, 3
	case 4:
		g.ending, g.wrong = wandersOff, 1
	}
	w.play(g, w.random.IntN(4) == 0)
}

// solveForNothing solves the puzzle that the player has just opened. The model is not told.
func (w *month) solveForNothing(player string, v village, title string) {
	h := attempt{village: v, w: w, player: player}
	h.accuse(v.answer)
	w.want(h.screen, "Solved! "+title)
	w.wantNo(h.screen, "⭐", "streak")
}

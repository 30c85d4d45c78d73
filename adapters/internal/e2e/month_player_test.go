package e2e

import (
	"fmt"
	"slices"
	"strings"

	"werewolf/engine"
	"werewolf/storage"
)

func (w *month) village(series storage.Series, number int) village {
	return storedVillage(w.T, w.store, w.room.communityID(), storage.PuzzleID{Series: series, Number: number})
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

// miss makes the nth of three different mistakes.
func (h *attempt) miss(nth int) {
	if h.chain == nil {
		h.accuse(h.wrong(nth))
		return
	}
	var unheard []verdict
	board := h.screen
	if !h.buttons {
		board = h.w.tap(h.player, h.w.say(h.player, "today"), "Play")
	}
	for _, v := range h.chain {
		if strings.HasPrefix(h.w.label(board, v.name), "❔") {
			unheard = append(unheard, v)
		}
	}
	h.give(unheard[nth].opposite())
}

// solve repeats any verdict that a hint has given, which costs nothing.
func (h *attempt) solve() {
	if h.chain == nil {
		h.accuse(h.answer)
	}
	for _, v := range h.chain {
		if !strings.Contains(h.screen.text, "Solved!") {
			h.give(v)
		}
	}
}

func (h *attempt) give(v verdict) {
	if h.buttons {
		h.tap(v.name)
		h.tap(v.button())
	} else {
		h.say(v.typed())
		h.insistOnToday()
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
	h.insistOnToday()
}

// insistOnToday answers the question that follows when an accusation happens to be the answer to the last daily.
func (h *attempt) insistOnToday() {
	if today := h.w.open().number; strings.Contains(h.screen.text, fmt.Sprintf("That would solve Daily #%d.", today-1)) {
		h.tap(fmt.Sprintf("Daily #%d", today))
	}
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
	twoLeft, noneLeft := "2 accusations left", "No accusations left"
	if h.chain != nil {
		twoLeft, noneLeft = "2 tries left", "your last try"
	}
	for taken := range g.hints {
		h.hint()
		w.want(h.screen, fmt.Sprintf("Hint %d:", taken+1), "worth "+count(10-hintCost(taken+1), "point"))
	}
	for nth := range g.wrong {
		h.miss(nth)
		w.want(h.screen, "Not quite")
		if nth == 0 && w.random.IntN(3) == 0 {
			h.miss(nth)
			w.want(h.screen, "cost nothing", twoLeft)
		}
	}
	w.record(g)
	switch g.ending {
	case solves:
		h.solve()
		w.want(h.screen, "Solved!", "⭐ "+count(g.points(), "point"), fmt.Sprint("streak ", w.stats(g.player).streak))
	case givesUp:
		h.giveUp()
		w.want(h.screen, "You gave up")
	case runsOut:
		w.want(h.screen, noneLeft)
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
	h.solve()
	w.want(h.screen, "Solved! "+title)
	w.wantNo(h.screen, "⭐", "streak")
}

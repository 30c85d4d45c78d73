//go:build !race

package bot_test

import (
	"fmt"
	"slices"
	"time"

	"werewolf/storage"
)

// This file is the model of a shared case. Each move returns the name of its outcome.

type modelCase struct {
	*inquest
	channel string
	// provers gave the verdicts, in order. One who was forgotten is "".
	provers []string
	// progressed is when the last verdict stood, or the case began.
	progressed, touched time.Time
	nudged, closed      bool
	// changed is when something last happened that the post must show.
	changed time.Time
	// outcome is the last move's. state and text are what the post was last seen to be.
	outcome, state, text string
}

// modelPart is one player's part in a case. Their mistakes and its ending are in their modelGame.
type modelPart struct {
	played bool
	// erred is when they last made a mistake, and erredAfter is how many verdicts stood then.
	erred      time.Time
	erredAfter int
}

// caseIn returns a channel's last case, or nil.
func (c *modelCommunity) caseIn(channel string) *modelPuzzle {
	for _, p := range slices.Backward(c.cases) {
		if p.shared.channel == channel {
			return p
		}
	}
	return nil
}

// playing counts those who have tried a verdict, and have neither left nor been forgotten.
func (p *modelPuzzle) playing() (count int) {
	for _, g := range p.games {
		if g.part.played && g.outcome == storage.Unfinished {
			count++
		}
	}
	return count
}

// bar is the outcome of any move by a player who can make none.
func (p *modelPuzzle) bar(player string) string {
	switch {
	case p.shared.closed:
		return "closed"
	case p.isFinishedBy(player):
		return "no-part"
	}
	return ""
}

func (p *modelPuzzle) giveVerdict(player string, villager int, truly bool, now time.Time) string {
	if bar := p.bar(player); bar != "" {
		return bar
	}
	k, g := p.shared, p.gameOf(player)
	g.part.played = true
	isAgain := len(k.provers) > 0 && k.provers[len(k.provers)-1] == player && now.Sub(k.progressed) < time.Minute
	switch at := slices.Index(k.heard, villager); {
	case at == 0, at > 0 && k.provers[at-1] == player:
		return "known"
	case at > 0:
		return "beaten"
	case g.part.erredAfter == len(k.provers) && now.Sub(g.part.erred) < 2*time.Minute:
		return "sitting-out"
	case isAgain && p.playing() >= 2:
		return "waiting"
	}
	if !truly || !slices.Contains(k.Verdicts(k.heard), villager) {
		return p.makeMistake(player, fmt.Sprint(villager, truly, len(k.provers)), now)
	}
	k.heard, k.provers = append(k.heard, villager), append(k.provers, player)
	k.progressed, k.touched, k.changed, k.nudged, k.closed = now, now, now, false, k.isOver()
	switch {
	case k.closed:
		return "solved"
	case isAgain:
		return "stood-alone"
	}
	return "stood"
}

func (p *modelPuzzle) makeMistake(player, mistake string, now time.Time) string {
	g := p.gameOf(player)
	if slices.Contains(g.wrong, mistake) {
		return "same-mistake"
	}
	p.shared.touched, g.part.erred, g.part.erredAfter = now, now, len(p.shared.provers)
	if p.miss(player, mistake); g.outcome == storage.Failed {
		return "third-mistake"
	}
	return "mistake"
}

func (k *modelCase) isStill(now time.Time) bool { return now.Sub(k.progressed) >= 3*time.Minute }

func (p *modelPuzzle) nudge(player string, now time.Time) string {
	switch k, bar := p.shared, p.bar(player); {
	case bar != "":
		return bar
	case !k.isStill(now):
		return "early-nudge"
	case !k.nudged:
		k.nudged, k.touched, k.changed = true, now, now
	}
	return "nudged"
}

func (p *modelPuzzle) leave(player string) string {
	if bar := p.bar(player); bar != "" {
		return bar
	}
	p.gameOf(player).outcome = storage.GaveUp
	return "left"
}

// credits are the names that the post gives the provers.
func (s *simulation) credits(puzzle *modelPuzzle) (names []string) {
	for _, name := range puzzle.shared.provers {
		if name == "" || slices.ContainsFunc(s.players, func(p *modelPlayer) bool { return p.name == name && p.hidden[puzzle.community] }) {
			name = "someone"
		}
		names = append(names, name)
	}
	return names
}

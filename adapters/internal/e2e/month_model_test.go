package e2e

import (
	"fmt"
	"slices"
	"time"
)

// model is the rules of scoring, applied to a plain list of games. It shares no code with the bot.
type model struct {
	dailies []*modelDaily // the last is open
	hidden  map[string]bool
}

type modelDaily struct {
	number int
	date   time.Time
	posted bool
	// games are those begun while it was open, in order of play.
	games []*modelGame
	// solvers outlasts a player's erasure.
	solvers int
}

type ending int

const (
	solves ending = iota
	givesUp
	runsOut
	wandersOff
)

type modelGame struct {
	player       string
	wrong, hints int
	ending       ending
}

func (g *modelGame) points() int {
	if g == nil || g.ending != solves {
		return 0
	}
	return max(1, 10-3*g.wrong-hintCost(g.hints))
}

// hintCost is for hints taken in a row, which are a nudge and a step by turns.
func hintCost(hints int) int { return hints + 3*(hints/2) }

func (d *modelDaily) gameOf(player string) *modelGame {
	for _, g := range d.games {
		if g.player == player {
			return g
		}
	}
	return nil
}

func (m *model) open() *modelDaily { return m.dailies[len(m.dailies)-1] }

func (m *model) record(g modelGame) {
	open := m.open()
	open.games = append(open.games, &g)
	if g.ending == solves {
		open.solvers++
	}
}

func (m *model) forget(player string) {
	for _, d := range m.dailies {
		d.games = slices.DeleteFunc(d.games, func(g *modelGame) bool { return g.player == player })
	}
}

type modelStats struct {
	played, solved, points, streak, best int
	spread                               [5]int // solved without a hint on each try, missed, and solved with a hint
}

func (m *model) stats(player string) (s modelStats) {
	for _, d := range m.dailies {
		g := d.gameOf(player)
		if g != nil {
			s.played++
		}
		stillPossible := d == m.open() && (g == nil || g.ending == wandersOff)
		switch {
		case g.points() > 0:
			s.solved++
			s.streak++
			if g.hints > 0 {
				s.spread[4]++
			} else {
				s.spread[g.wrong]++
			}
			s.points += g.points()
			s.best = max(s.best, s.streak)
		case d.posted && !stillPossible:
			s.streak = 0
			if g != nil {
				s.spread[3]++
			}
		}
	}
	return s
}

// communityStreak counts the run of solved dailies before the open one.
func (m *model) communityStreak() (streak int) {
	for _, d := range m.dailies[:len(m.dailies)-1] {
		if d.solvers > 0 {
			streak++
		} else if d.posted {
			streak = 0
		}
	}
	return streak
}

// top names a daily's three best visible solvers. Of equals, the earlier comes first.
func (m *model) top(d *modelDaily) (top []string) {
	for points := 10; points > 0; points-- {
		for _, g := range d.games {
			if g.points() == points && !m.hidden[g.player] && len(top) < 3 {
				top = append(top, fmt.Sprintf("%s (%d)", g.player, points))
			}
		}
	}
	return top
}

// leaderboard returns the sorted rows for the dailies dated since a day.
func (m *model) leaderboard(since time.Time) (rows []string) {
	totals := map[string]int{}
	for _, d := range m.dailies {
		for _, g := range d.games {
			if !d.date.Before(since) && g.points() > 0 && !m.hidden[g.player] {
				totals[g.player] += g.points()
			}
		}
	}
	for player, total := range totals {
		rank := 1
		for _, other := range totals {
			if other > total {
				rank++
			}
		}
		rows = append(rows, fmt.Sprintf("#%d %s · %s", rank, player, count(total, "point")))
	}
	slices.Sort(rows)
	return rows
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

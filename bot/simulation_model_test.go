//go:build !race

package bot_test

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"werewolf/storage"
)

// This file is the simulation's model: the game as the manual tells it, in plain lists. It shares no code with the bot.

// modelCommunity has a daily at one time of day, in UTC, unless it is a direct message's or a visitor's.
type modelCommunity struct {
	id, name string
	minute   int
	weekdays bool
	paused   bool
	// skipFrom and skipUntil bound the dates without a daily. stopsNow is set if that pause began at once.
	skipFrom, skipUntil time.Time
	stopsNow            bool
	dailies, practices  []*modelPuzzle
	cases               []*modelPuzzle // the practices that are shared
}

type modelPuzzle struct {
	community *modelCommunity
	id        storage.PuzzleID
	// opened is when it was made, and posts say when it reached each channel.
	opened time.Time
	posts  map[string]time.Time
	// post is the index, in the platform's list, of a case's post, or of a daily's in its community's first channel.
	post    int
	solvers int
	games   map[string]*modelGame // by player
	shared  *modelCase
}

func (p *modelPuzzle) isDaily() bool { return p.id.Series == storage.Daily }

func (p *modelPuzzle) title() string {
	if p.isDaily() {
		return fmt.Sprint("Daily #", p.id.Number)
	}
	return fmt.Sprint("Practice #", p.id.Number)
}

func (p *modelPuzzle) String() string { return p.community.id + "'s " + p.title() }

// next is nil for a practice puzzle and for the open daily.
func (p *modelPuzzle) next() *modelPuzzle {
	if !p.isDaily() || p.id.Number == len(p.community.dailies) {
		return nil
	}
	return p.community.dailies[p.id.Number]
}

// arrived is when a daily first reached a channel, or else when it was made.
func (p *modelPuzzle) arrived() time.Time {
	var first time.Time
	for _, at := range p.posts {
		if first.IsZero() || at.Before(first) {
			first = at
		}
	}
	if first.IsZero() {
		return p.opened
	}
	return first
}

type modelGame struct {
	wrong           []string
	hints, hintCost int
	outcome         storage.Outcome
	points          int
	// openedInTime earns the grace. barred is set by erasing a game that had begun.
	openedInTime, begun, barred bool
	// counts is set if it was begun while it could score.
	counts bool
	// opened is set by the first turn, which decides whether the checks are priced.
	opened, priced, bought bool
	verdicts               *inquest
	part                   modelPart
}

// worth is what a solve would earn.
func (g *modelGame) worth() int {
	points := 10 - 3*len(g.wrong) - g.hintCost
	if g.bought {
		points -= 5
	}
	return max(1, points)
}

// played counts a player's dailies.
func (c *modelCommunity) played(player string) (count int) {
	for _, p := range c.dailies {
		if p.gameOf(player).counts {
			count++
		}
	}
	return count
}

func (p *modelPuzzle) gameOf(player string) *modelGame {
	if p.games[player] == nil {
		p.games[player] = &modelGame{}
	}
	return p.games[player]
}

func (p *modelPuzzle) isFinishedBy(player string) bool {
	return p.gameOf(player).outcome != storage.Unfinished || p.shared != nil && (p.shared.closed || p.gameOf(player).barred)
}

// scores reports whether a move that was typed at some moment counts.
func (p *modelPuzzle) scores(player string, typed time.Time) bool {
	g, next := p.gameOf(player), p.next()
	if !p.isDaily() || next == nil || typed.Before(next.opened) {
		return p.isDaily() && !g.barred
	}
	return g.openedInTime && next.next() == nil && typed.Sub(next.opened) <= 15*time.Minute
}

func (p *modelPuzzle) miss(player, guess string) {
	g := p.gameOf(player)
	if g.begun = true; !slices.Contains(g.wrong, guess) {
		g.wrong = append(g.wrong, guess)
	}
	if len(g.wrong) == 3 {
		g.outcome = storage.Failed
	}
}

func (p *modelPuzzle) solve(player string, typed time.Time) {
	g := p.gameOf(player)
	g.outcome, g.begun = storage.Solved, true
	if p.scores(player, typed) {
		g.points = g.worth()
		p.solvers++
	}
}

// run counts dailies back from one, up to the first that reached a channel and was not solved.
func (c *modelCommunity) run(from int, solved func(*modelPuzzle) bool) (length int) {
	for _, p := range slices.Backward(c.dailies[:from]) {
		if solved(p) {
			length++
		} else if len(p.posts) > 0 {
			break
		}
	}
	return length
}

func (c *modelCommunity) streak(player string, from int) int {
	return c.run(from, func(p *modelPuzzle) bool { return p.gameOf(player).points > 0 })
}

func (c *modelCommunity) points(player string, counts func(*modelPuzzle) bool) (sum int) {
	for _, p := range c.dailies {
		if counts(p) {
			sum += p.gameOf(player).points
		}
	}
	return sum
}

// open is nil before the first daily.
func (c *modelCommunity) open() *modelPuzzle {
	if len(c.dailies) == 0 {
		return nil
	}
	return c.dailies[len(c.dailies)-1]
}

func dateOf(moment time.Time) time.Time { return moment.Truncate(day) }

func (c *modelCommunity) isSkipped(date time.Time) bool {
	return c.paused || !date.Before(c.skipFrom) && date.Before(c.skipUntil)
}

// nextSlot is when the first daily after a moment is due, if there were no pause.
func (c *modelCommunity) nextSlot(after time.Time) time.Time {
	for slot := dateOf(after).Add(time.Duration(c.minute) * time.Minute); ; slot = slot.Add(day) {
		isOff := c.weekdays && (slot.Weekday() == time.Saturday || slot.Weekday() == time.Sunday)
		if slot.After(after) && !isOff {
			return slot
		}
	}
}

// isStopped is true while a pause that began at once lasts, which is until the daily is back.
func (c *modelCommunity) isStopped() bool {
	return c.paused || c.stopsNow && (c.open() == nil || c.open().opened.Before(c.skipUntil))
}

// modelTurn is a moment at which a player was shown their game of a puzzle.
type modelTurn struct {
	puzzle  *modelPuzzle
	channel string
	at      time.Time
}

type modelReminder struct {
	on    bool
	hour  int // minutes after midnight, or -1 for with the post
	since time.Time
	// idleFrom is the first daily since the player last asked or played.
	idleFrom int
	// last and lastAt are the last reminder that arrived.
	last   *modelPuzzle
	lastAt time.Time
}

type modelPlayer struct {
	name      string
	turns     []modelTurn
	reminders map[*modelCommunity]*modelReminder
	hidden    map[*modelCommunity]bool
	// lessons say when the player last saw a page of the lesson in each community.
	lessons map[*modelCommunity]time.Time
	// asleepUntil keeps a player away for long enough to lose their reminders.
	asleepUntil time.Time
}

func (p *modelPlayer) reminder(c *modelCommunity) *modelReminder {
	if p.reminders[c] == nil {
		p.reminders[c] = &modelReminder{}
	}
	return p.reminders[c]
}

// missed counts the closed dailies that reached a channel since the player was last active.
func (r *modelReminder) missed(c *modelCommunity) (count int) {
	for _, p := range c.dailies {
		if p.id.Number >= r.idleFrom && p.next() != nil && len(p.posts) > 0 {
			count++
		}
	}
	return count
}

// lastTurn is zero if no turn fits.
func (p *modelPlayer) lastTurn(fits func(modelTurn) bool) modelTurn {
	for _, turn := range slices.Backward(p.turns) {
		if fits(turn) {
			return turn
		}
	}
	return modelTurn{}
}

// erase is "forget".
func (p *modelPlayer) erase(c *modelCommunity) {
	for _, puzzle := range slices.Concat(c.dailies, c.practices) {
		old := puzzle.gameOf(p.name)
		puzzle.games[p.name] = &modelGame{barred: old.barred || old.begun && puzzle == c.open()}
		if puzzle.shared != nil && (len(old.wrong) > 0 || old.outcome != storage.Unfinished) {
			puzzle.games[p.name].barred = true
		}
	}
	p.turns = slices.DeleteFunc(p.turns, func(turn modelTurn) bool { return turn.puzzle.community == c })
	delete(p.reminders, c)
	delete(p.lessons, c)
}

// modelPlace is somewhere to type.
type modelPlace struct {
	channel string
	// communities are those whose games are played there. The first is the one that a request names.
	communities []*modelCommunity
	// host, if set, has its daily played there.
	host                     *modelCommunity
	direct, shared, visiting bool
	// thread is the daily under whose post the place is, and parent and message say where that post is.
	thread          *modelPuzzle
	parent, message string
}

func (p modelPlace) isForgottenThread() bool {
	return p.thread != nil && p.thread.id.Number <= len(p.thread.community.dailies)-14
}

// inPlay returns the puzzles that a player may mean, which must all be safe from a move that is meant for
// another. It also counts all that the bot may think possible: if that is one, it must not ask.
func (p *modelPlayer) inPlay(place modelPlace, now time.Time) (meanable []*modelPuzzle, possible int) {
	within := func(span time.Duration, of time.Time) bool { return now.Sub(of) < span }
	var all []*modelPuzzle
	news := map[*modelCommunity]time.Time{} // when the place last showed something that the player has not opened
	add := func(puzzle *modelPuzzle, mayMean bool, shown time.Time) {
		if puzzle == nil || puzzle.isFinishedBy(p.name) {
			return
		}
		if !slices.Contains(all, puzzle) {
			all = append(all, puzzle)
		}
		if mayMean && !slices.Contains(meanable, puzzle) {
			meanable = append(meanable, puzzle)
		}
		if shown.After(news[puzzle.community]) {
			news[puzzle.community] = shown
		}
	}
	for _, c := range place.communities {
		open, reminded := c.open(), p.reminder(c)
		for _, puzzle := range c.practices {
			for channel, at := range puzzle.posts {
				underDaily := open != nil && !open.posts[channel].IsZero() && at.Before(open.arrived())
				if channel == place.channel && within(day, at) {
					add(puzzle, !underDaily && within(time.Hour, at), at)
				} else if within(day, at) && place.host != nil && (open == nil || open.posts[place.channel].IsZero()) && channel[0] != '@' {
					add(puzzle, false, time.Time{})
				}
			}
		}
		for _, turn := range p.turns {
			next := turn.puzzle.next()
			if turn.puzzle.community == c && within(day, turn.at) && (next == nil || !turn.at.Before(c.open().opened)) {
				add(turn.puzzle, turn.channel == place.channel && within(time.Hour, turn.at), time.Time{})
			}
			if turn.puzzle.community == c && within(day, turn.at) && open != nil && within(31*time.Minute, open.arrived()) {
				add(turn.puzzle, false, time.Time{})
			}
		}
		add(c.caseIn(cmp.Or(place.parent, place.channel)), false, time.Time{})
		if place.thread != nil {
			add(place.thread, true, time.Time{})
		}
		isKnownThread := place.thread != nil && !place.isForgottenThread()
		if open == nil || isKnownThread || place.visiting {
			continue
		}
		isAbroad := place.shared && !place.direct && place.host == nil && c != place.communities[0]
		wasReminded := reminded.last == open && within(day, reminded.lastAt)
		shown := open.posts[place.channel]
		if place.direct && wasReminded {
			shown = reminded.lastAt
		}
		add(open, place.direct && wasReminded || !place.direct && !isAbroad && place.thread == nil && len(open.posts) > 0, shown)
		for _, last := range c.dailies[max(0, open.id.Number-7) : open.id.Number-1] {
			isPrevious := last.next() == open
			if isNew := within(31*time.Minute, open.arrived()); isNew || shown.IsZero() {
				add(last, isPrevious && within(30*time.Minute, open.arrived()) && !last.posts[place.channel].IsZero(), time.Time{})
			}
		}
	}
	possible = len(all)
	last := p.lastTurn(func(turn modelTurn) bool { return turn.channel == place.channel })
	for _, c := range place.communities {
		latest := p.lastTurn(func(turn modelTurn) bool { return turn.puzzle.community == c })
		if latest.puzzle != nil && within(time.Hour, latest.at) && latest.puzzle.isFinishedBy(p.name) || within(time.Hour, p.lessons[c]) {
			possible++
		}
		// Opening a puzzle chooses it over all that was there to be seen.
		if latest.puzzle != nil && within(time.Hour, latest.at) && !latest.puzzle.isFinishedBy(p.name) {
			meanable = slices.DeleteFunc(meanable, func(other *modelPuzzle) bool {
				isNewer := other.posts[place.channel].After(latest.at) || other == c.open() && other.arrived().After(latest.at)
				return other.community == c && other != latest.puzzle && other != place.thread && !isNewer
			})
		}
		// A turn here chooses its community, until another has news.
		if last.puzzle != nil && last.puzzle.community != c && within(time.Hour, last.at) && !news[c].After(last.at) {
			meanable = slices.DeleteFunc(meanable, func(other *modelPuzzle) bool { return other.community == c })
		}
	}
	if place.isForgottenThread() {
		possible++
	}
	return meanable, possible
}

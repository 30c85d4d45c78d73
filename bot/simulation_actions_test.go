//go:build !race

package bot_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

// This file holds what the simulation's players do, and what each action checks.

type action struct {
	weight int
	do     func(*modelPlayer)
}

func (s *simulation) actions() []action {
	return []action{
		{200, s.typeMove}, {40, s.tapMove}, {40, s.post}, {40, s.look}, {20, s.browse}, {10, s.share}, {10, s.learn}, {10, s.finishLate},
		{10, s.confirmLate}, {5, s.street}, {25, s.showChecks}, {7, s.together},
		{20, s.remind}, {8, s.stopReminders}, {3, s.forget}, {3, s.hide}, {15, s.checkRecords}, {15, s.checkPosts},
		{70, s.wait}, {3, s.pause}, {3, s.refuse}, {4, s.restart}, {4, s.administer},
		{1, func(p *modelPlayer) {
			if p.name == "bob" && s.chance(60) {
				s.sleep(p)
			}
		}},
	}
}

// sleep keeps a player away, with a reminder to lose.
func (s *simulation) sleep(p *modelPlayer) {
	s.remind(p)
	p.asleepUntil = s.now().Add(25 * day)
}

// look uses the buttons that cost nothing.
func (s *simulation) look(p *modelPlayer) {
	place, puzzle := s.somePost(p)
	if puzzle == nil {
		return
	}
	c := puzzle.community
	s.spy.reset()
	verb := oneOf(s, "board", "rules", "card", "explain", "proof", "read", "share", "checks", "form", "answer", "giveup", "reveal")
	if verb != "reveal" {
		s.send(p, place, buttonOn(place, verb, puzzle, ""), c)
	} else if next := puzzle.next(); next != nil && puzzle.isFinishedBy(p.name) { // it would end an unfinished game
		s.send(p, place, buttonOn(place, verb, next, ""), c)
	}
	s.checkFree(p, c)
}

// share posts the open daily's result from a reminder, which must go to its community with the player's week.
func (s *simulation) share(p *modelPlayer) {
	c := oneOf(s, s.north, s.south)
	open, place := c.open(), s.direct(p)
	if open == nil || p.reminder(c).last != open || open.gameOf(p.name).points == 0 {
		return
	}
	s.pass(time.Minute)
	reply := s.send(p, place, buttonOn(place, "share", open, ""), c)
	if isQuestion(reply) {
		reply = s.send(p, place, "yes", c)
	}
	clean := 0
	for _, daily := range c.dailies {
		_, week := daily.opened.ISOWeek()
		g := daily.gameOf(p.name)
		if _, now := open.opened.ISOWeek(); week == now && g.points > 0 && g.hints == 0 && !g.bought {
			clean++
		}
	}
	if to := reply.Elsewhere; to.Community != c.id || open.posts[to.Channel].IsZero() || strings.Count(reply.View.Text(), "🌕") != clean {
		s.fail("the share goes to %+v, and should show %d clean", to, clean)
	}
	s.counts["shared-from-reminder"]++
}

// browse uses those that name no puzzle.
func (s *simulation) browse(p *modelPlayer) {
	place := oneOf(s, s.channel(s.north, "general"), s.channel(s.south, "lobby"))
	if place.host.open() != nil {
		s.send(p, place, oneOf(s, "today", "archive", "archive 1", "explain", "share", "status", "help", "privacy", "remind status",
			"leaderboard week", "!today", "!stats", "!top::month", "!commands", "!resume", "dance", "no"), place.host)
		s.checkFree(p, place.host)
	}
}

// checkFree holds that the last request left every game as the model has it.
func (s *simulation) checkFree(p *modelPlayer, c *modelCommunity) {
	s.Helper()
	for _, turn := range s.spy.turns {
		g, play := s.puzzle(c, turn.Puzzle).gameOf(p.name), turn.Play
		if play.Outcome == storage.Solved {
			play.Guesses = play.Guesses[1:]
		}
		bought := play.Checks == storage.ChecksBought
		if len(play.Guesses) != len(g.wrong) || play.HintCost != g.hintCost || play.Outcome != g.outcome || bought != g.bought {
			s.fail("a game is stored as %+v, and should be %+v", turn.Play, g)
		}
	}
}

// post asks for a practice puzzle, sometimes while the disk fails.
func (s *simulation) post(p *modelPlayer) { s.postAt(p, s.anywhere(p)) }

// street posts a street, and opens its board twice. Only the first may offer its lesson.
func (s *simulation) street(p *modelPlayer) {
	place := s.channel(s.north, "general")
	post := s.send(p, place, oneOf(s, "new easy street 6", "new easy street inquest 8"), s.north).has("· street ·")
	puzzle := s.puzzle(s.north, s.spy.added[0])
	puzzle.posts[place.channel] = s.now()
	play := "!" + post.View.Buttons[0][0].ID
	s.send(p, place, play, s.north).has("1 · ", "live in a row")
	s.send(p, place, play, s.north) // a newcomer was offered the basics, and is now offered the street
	s.send(p, place, play, s.north).lacks("Street lesson")
	s.checkFree(p, s.north)
}

func (s *simulation) postAt(p *modelPlayer, place modelPlace) {
	if s.chance(25) {
		s.spy.failIn = 1 + s.random.IntN(4)
	}
	reply := s.send(p, place, oneOf(s, "new easy 5", "new easy 6", "new easy inquest 8"), playedAt(place).communities...)
	if s.spy.failIn = 0; s.spy.failed {
		s.counts["failed-write"]++
	}
	if reply.Show != bot.Publicly {
		reply.has("went wrong")
		return
	}
	_, id := s.spy.added[0].Community.Split()
	c := s.community(id)
	if !place.direct && c != cmp.Or(place.host, place.communities[0]) {
		s.fail("the puzzle went to %s", c.id)
	}
	s.puzzle(c, s.spy.added[0]).posts[place.channel] = s.now()
}

// learn types moves in the lesson, none of which may reach a puzzle.
func (s *simulation) learn(p *modelPlayer) {
	place := s.channel(s.north, "general")
	if s.north.open() == nil {
		return
	}
	s.send(p, place, oneOf(s, "lesson", "!lesson"), s.north).has("Lesson 1")
	s.send(p, place, "hint").has("middle of the lesson")
	s.send(p, place, "yes", s.north).has("Lesson 1")
	if s.send(p, place, "accuse Quinn", s.north).has("Lesson 2"); len(s.spy.turns) > 0 {
		s.fail("a move in the lesson took a turn")
	}
	p.lessons[s.north] = s.now()
}

// untilChangeover stops shortly before north's next daily, and returns the open one if the player can solve it in a move.
func (s *simulation) untilChangeover(p *modelPlayer) *modelPuzzle {
	slot := s.north.nextSlot(s.now().Add(3 * time.Minute))
	s.pass(slot.Sub(s.now()) - 2*time.Minute)
	open := s.north.open()
	if open == nil || open.isFinishedBy(p.name) || s.inquestOf(p, open) != nil || s.north.isSkipped(dateOf(slot)) {
		return nil
	}
	return open
}

// finishLate opens a daily in time and solves it in the grace, perhaps after the next one. The day after shows the streak.
func (s *simulation) finishLate(p *modelPlayer) {
	place, late := s.channel(s.north, "general"), s.untilChangeover(p)
	if late == nil {
		return
	}
	solve := func(puzzle *modelPuzzle) {
		s.send(p, place, buttonOn(place, "play", puzzle, ""), s.north)
		for !puzzle.isFinishedBy(p.name) {
			s.pass(time.Second)
			s.makeMove(p, place, puzzle, s.rightMove(p, puzzle), 0)
		}
	}
	s.send(p, place, "today", s.north)
	s.pass(5 * time.Minute)
	joins := s.chance(50)
	if joins {
		solve(s.north.open())
	}
	solve(late)
	s.checkPosts(p)
	if s.pass(day); joins && !s.north.open().isFinishedBy(p.name) {
		solve(s.north.open())
		s.counts["joined-streak"]++
	}
}

// confirmLate types a doubtful answer before the changeover, and confirms it after.
func (s *simulation) confirmLate(p *modelPlayer) {
	if open := s.untilChangeover(p); open != nil && len(open.posts) > 0 {
		place := s.channel(s.north, "general")
		if meanable, _ := p.inPlay(place, s.now()); slices.Contains(meanable, open) {
			m := s.rightMove(p, open)
			m.text += " maybe"
			s.makeMove(p, place, open, m, 3*time.Minute)
		}
	}
}

func (s *simulation) remind(p *modelPlayer) {
	place := oneOf(s, s.channel(s.north, "general"), s.channel(s.south, "lobby"), s.hosted(s.south))
	hour := oneOf(s, -1, -1, 19*60, 19*60+5, 8*60+55)
	text := "remind when posted"
	if hour >= 0 {
		text = fmt.Sprintf("remind %02d:%02d", hour/60, hour%60)
	}
	s.send(p, place, text, place.host).has("Reminders are on")
	r := p.reminder(place.host)
	r.on, r.hour, r.since, r.idleFrom = true, hour, s.now(), len(place.host.dailies)+1
}

// choose answers "Which community", if that is asked, with one of those on offer.
func (s *simulation) choose(p *modelPlayer, place modelPlace, reply answer) answer {
	if !strings.Contains(reply.View.Text(), "Which community") {
		return reply
	}
	button := reply.View.Buttons[s.random.IntN(len(reply.View.Buttons)-1)][0]
	at := slices.IndexFunc(place.communities, func(c *modelCommunity) bool { return s.isNamed(c, button.Label) })
	return s.send(p, place, "!"+button.ID, place.communities[at])
}

// stopReminders believes what the reply says. The next delivery checks that it was true.
func (s *simulation) stopReminders(p *modelPlayer) {
	place := oneOf(s, s.direct(p), s.direct(p), s.channel(s.north, "general"))
	reply := s.choose(p, place, s.send(p, place, oneOf(s, "remind off", "stop reminding me"), place.communities...))
	first, others, _ := strings.Cut(reply.View.Text(), "\n")
	for _, c := range place.communities {
		r := p.reminder(c)
		switch stopped := strings.Contains(first, "Reminders are off") && s.isNamed(c, first); {
		case stopped && !r.on, !stopped && r.on && !s.isNamed(c, others):
			s.fail("the reply is not true of %s, whose reminder was %+v", c.id, r)
		case stopped:
			r.on = false
		}
	}
}

// forget erases the community that the question names, which must be one that the player may have in mind.
func (s *simulation) forget(p *modelPlayer) {
	place := oneOf(s, s.direct(p), s.direct(p), s.channel(s.south, "lobby"))
	question := s.choose(p, place, s.send(p, place, "forget")).has("Erase your data in")
	c := s.namedIn(question, place)
	last := p.lastTurn(func(turn modelTurn) bool { return turn.puzzle.community == c && turn.channel == place.channel })
	isOnMind := p.reminder(c).on || s.now().Sub(p.reminder(c).lastAt) < day || s.now().Sub(last.at) < day
	if !s.isNamed(c, question.View.Text()) || c != place.communities[0] && !isOnMind {
		s.fail("the question is about %s", c.id)
	}
	if s.chance(30) {
		s.send(p, place, "!"+question.View.Buttons[0][1].ID).has("Nothing was erased")
		s.send(p, place, "yes").has("No question")
		return
	}
	s.send(p, place, oneOf(s, "yes", "!"+question.View.Buttons[0][0].ID), c)
	s.erase(p, c)
}

func (s *simulation) hide(p *modelPlayer) {
	p.hidden[s.north] = !p.hidden[s.north]
	s.send(p, s.channel(s.north, "general"), map[bool]string{true: "privacy hide", false: "!privacy::show"}[p.hidden[s.north]], s.north)
	s.renameInCases(p, s.north, false)
	s.lastChange = s.now()
}

// checkRecords compares a player's stats and the leaderboard with the model.
func (s *simulation) checkRecords(p *modelPlayer) {
	place := oneOf(s, s.channel(s.north, "general"), s.channel(s.south, "lobby"), s.hosted(s.south))
	c, open := place.host, place.host.open()
	if open == nil {
		return
	}
	all := func(*modelPuzzle) bool { return true }
	streak := c.streak(p.name, open.id.Number)
	if g := open.gameOf(p.name); g.points == 0 && (g.outcome == storage.Unfinished || g.barred || len(open.posts) == 0) {
		streak = c.streak(p.name, open.id.Number-1)
	}
	s.send(p, place, "stats").has(fmt.Sprint("· ", c.points(p.name, all), " point"), fmt.Sprint("Current streak ", streak, " "))
	board := s.send(p, place, "leaderboard all")
	for _, other := range s.players {
		if points := c.points(other.name, all); points > 0 && !other.hidden[c] {
			board.has(fmt.Sprint(other.name, " · ", points, " point"))
		} else {
			board.lacks(other.name + " ·")
		}
	}
}

// administer gives the admin's commands that leave the schedule as it was. A guest admin changes nothing.
func (s *simulation) administer(p *modelPlayer) {
	general := s.channel(s.north, "general")
	s.manage(general, "managers <@id-"+p.name+">").has("can now manage")
	s.send(p, s.hosted(s.south), oneOf(s, "pause", "unsubscribe", "setup 3am")).has("Another workspace")
	s.manage(general, "managers revoke <@id-"+p.name+">").has("not a manager")
	s.send(p, general, "unsubscribe").has("Only an admin", "remind off")
	s.manage(general, "exclude <@id-eve> from the leaderboard").has("off the leaderboard")
	s.manage(s.channel(s.north, "random"), "unsubscribe").has("doesn't get the daily")
	s.spy.failIn = 2 // the record of the request, which follows the change
	s.manage(general, "!unmention").has("mentions nobody")
}

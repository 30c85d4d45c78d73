//go:build !race

package bot_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"werewolf/bot/view"
	"werewolf/engine"
	"werewolf/storage"
)

// This file makes the simulation's moves, typed and tapped, and holds that each reaches its puzzle.

// move is a typed command, with what it does to the model once it has reached its puzzle.
type move struct {
	text  string
	apply func(typed time.Time)
	// isGuess is set if any question must repeat it.
	isGuess bool
}

func (s *simulation) chooseMove(p *modelPlayer, puzzle *modelPuzzle) move {
	if puzzle.shared != nil {
		return s.caseMove(p, puzzle).move
	}
	g, isInquest := puzzle.gameOf(p.name), s.village(puzzle).Puzzle().Kind == engine.Inquest
	switch roll := s.random.IntN(20); {
	case roll == 0:
		return move{text: "giveup yes", apply: func(time.Time) { g.outcome, g.begun = storage.GaveUp, true }}
	case roll < 4 && (g.hints == 0 || g.hints == 1 && !isInquest):
		return move{text: "hint", apply: func(time.Time) { g.hints, g.hintCost, g.begun = g.hints+1, g.hintCost+1+3*g.hints, true }}
	case roll < 9:
		return s.mistake(p, puzzle)
	}
	return s.rightMove(p, puzzle)
}

func (s *simulation) inquestOf(p *modelPlayer, puzzle *modelPuzzle) *inquest {
	g := puzzle.gameOf(p.name)
	if g.verdicts == nil && s.village(puzzle).Puzzle().Kind == engine.Inquest {
		g.verdicts = s.memberOf(puzzle.community).inquest(puzzle.id)
	}
	return g.verdicts
}

func (s *simulation) mistake(p *modelPlayer, puzzle *modelPuzzle) move {
	var text, record string
	if q := s.inquestOf(p, puzzle); q != nil {
		text = q.typed(q.Verdicts(q.heard)[0], false)
		record = fmt.Sprint(text, len(q.heard))
	} else {
		text = s.memberOf(puzzle.community).wrong(puzzle.id, s.random.IntN(3))
		record = text
	}
	return move{text, func(time.Time) { puzzle.miss(p.name, record) }, true}
}

func (s *simulation) rightMove(p *modelPlayer, puzzle *modelPuzzle) move {
	q := s.inquestOf(p, puzzle)
	if q == nil {
		v := s.village(puzzle)
		text := strings.Replace(accusation(v, v.Solution()), "accuse", oneOf(s, "accuse", "accuse", "answer"), 1)
		return move{text, func(typed time.Time) { puzzle.solve(p.name, typed) }, true}
	}
	return move{q.typed(q.Verdicts(q.heard)[0], true), func(typed time.Time) {
		puzzle.gameOf(p.name).begun = true
		if q.next(); q.isOver() {
			puzzle.solve(p.name, typed)
		}
	}, true}
}

// typeMove has a player type a move for one of the puzzles that they may mean.
func (s *simulation) typeMove(p *modelPlayer) { s.typeMoveAt(p, s.anywhere(p)) }

func (s *simulation) typeMoveAt(p *modelPlayer, place modelPlace) {
	for range 1 + s.random.IntN(4) {
		meanable, possible := p.inPlay(playedAt(place), s.now())
		if len(meanable) == 0 {
			return
		}
		meant := oneOf(s, meanable...)
		m := s.chooseMove(p, meant)
		if s.isLastAnswer(p, place, m) {
			possible++
		}
		reply := s.makeMove(p, place, meant, m, 0)
		if possible == 1 && isQuestion(reply) {
			s.fail("only %v was possible, and the bot asked", meant)
		}
		s.pass(time.Duration(1+s.random.IntN(90)) * time.Second)
	}
}

// isLastAnswer reports whether a move may solve one of the last few dailies, which the player left unfinished.
func (s *simulation) isLastAnswer(p *modelPlayer, place modelPlace, m move) bool {
	for _, c := range place.communities {
		for _, last := range c.dailies[max(0, len(c.dailies)-7):max(0, len(c.dailies)-1)] {
			v, solves := s.village(last), m.isGuess && !last.isFinishedBy(p.name)
			for _, villager := range notGiven(v) {
				solves = solves && strings.Contains(m.text, v.ShortNames()[villager]) == slices.Contains(v.Solution().Wolves, villager)
			}
			if solves {
				return true
			}
		}
	}
	return false
}

// makeMove types a move, and reads and answers any questions, the first after a delay. It returns the first reply.
func (s *simulation) makeMove(p *modelPlayer, place modelPlace, meant *modelPuzzle, m move, delay time.Duration) answer {
	c, typed := meant.community, s.now()
	first := s.send(p, place, m.text, c)
	reply := first
	s.noteKindOfPlace(p, place, meant)
	if place.isForgottenThread() && !isQuestion(reply) && (len(s.spy.turns) == 0 || s.spy.turns[0].Puzzle.ID != meant.id) {
		s.checkFree(p, c)
		return reply
	}
	for asked := 0; isQuestion(reply); asked++ {
		if len(s.spy.turns) > 0 || asked > 2 {
			s.fail("a question took a turn, or the questions never end")
		}
		s.counts["asked"]++
		s.checkQuestion(p, place, reply, m)
		s.pass(delay)
		delay = 0
		at := slices.IndexFunc(labels(reply), func(label string) bool {
			if strings.Contains(reply.View.Text(), "Which community") {
				return s.isNamed(c, label)
			}
			isHere := !place.direct && !place.shared || s.namedIn(reply, place) == c
			return isHere && (strings.HasSuffix(label, meant.title()) || label == "Yes, try that")
		})
		last := p.lastTurn(func(turn modelTurn) bool { return turn.channel == place.channel })
		isOnIt := last.puzzle == meant && s.now().Sub(last.at) < 50*time.Minute
		switch {
		case isOnIt && at > 0 && strings.Contains(reply.View.Text(), "Which community"):
			s.fail("typing it again would leave %v, which was just opened here", meant)
		case at < 0 && len(labels(reply)) < view.MaxRows && !place.isForgottenThread():
			s.fail("%v is not on offer", meant)
		case at < 0:
			s.send(p, place, oneOf(s, "no", "!"+reply.View.Buttons[len(reply.View.Buttons)-1][0].ID)).has("Cancelled")
			return first
		case at == 0 && s.chance(50):
			reply = s.send(p, place, oneOf(s, "yes", m.text), c)
			s.counts["confirmed-by-typing"]++
		default:
			reply = s.send(p, place, "!"+reply.View.Buttons[at][0].ID, c)
		}
	}
	if !isQuestion(first) {
		s.counts["taken"]++
	}
	s.settle(p, place, meant, m, typed, reply)
	return first
}

func (s *simulation) noteKindOfPlace(p *modelPlayer, place modelPlace, meant *modelPuzzle) {
	switch {
	case place.visiting:
		s.counts["visitor"]++
	case place.direct && s.now().Sub(p.reminder(s.north).lastAt) < day && s.now().Sub(p.reminder(s.south).lastAt) < day:
		s.counts["two-in-direct"]++
	case place.shared && meant.community != place.communities[0]:
		s.counts["guest"]++
	case place.isForgottenThread():
		s.counts["old-thread"]++
	}
}

func (s *simulation) isNamed(c *modelCommunity, text string) bool {
	if strings.HasPrefix(c.id, "dm-") {
		return strings.Contains(text, "our direct messages")
	}
	return strings.Contains(text, c.name)
}

// namedIn is the community that a reply names, or else the place's own.
func (s *simulation) namedIn(reply answer, place modelPlace) *modelCommunity {
	for _, c := range place.communities {
		if s.isNamed(c, reply.View.Text()) {
			return c
		}
	}
	return place.communities[0]
}

// checkQuestion holds that a question repeats the move, and offers only what the player can have seen.
func (s *simulation) checkQuestion(p *modelPlayer, place modelPlace, question answer, m move) {
	if name := strings.TrimRight(strings.Fields(m.text + " ?")[1], ","); m.isGuess {
		question.has(name)
	}
	c := s.namedIn(question, place)
	for _, label := range labels(question) {
		var number int
		if _, title, found := strings.Cut(label, "Practice #"); found {
			_, _ = fmt.Sscan(title, &number)
			at := slices.IndexFunc(c.practices, func(puzzle *modelPuzzle) bool { return puzzle.id.Number == number })
			for _, other := range s.players {
				if at < 0 || len(c.practices[at].posts) == 0 || other != p && !c.practices[at].posts["@"+other.name].IsZero() {
					s.fail("%s was never posted to %s", label, p.name)
				}
			}
		}
	}
}

// settle holds that the last request was charged to the puzzle that was meant, as the model charges it.
func (s *simulation) settle(p *modelPlayer, place modelPlace, meant *modelPuzzle, m move, typed time.Time, reply answer) {
	s.Helper()
	c, turns := meant.community, s.spy.turns
	if len(turns) != 1 || turns[0].Puzzle.ID != meant.id || turns[0].Community.ID != storage.NewCommunityID("chat", c.id) {
		s.fail("%q was meant for %v, and took %d turns", m.text, meant, len(turns))
	}
	g := meant.gameOf(p.name)
	g.counts = g.counts || meant.scores(p.name, typed)
	if m.apply(typed); meant.shared != nil {
		s.settleCase(p, meant, reply)
		return
	}
	s.checkFree(p, c)
	if (place.direct || c != place.communities[0]) && c.minute > 0 {
		reply.has(c.name)
	}
	switch {
	case g.points > 0:
		reply.has(fmt.Sprintf("⭐ %d point", g.points))
		if streak := c.streak(p.name, meant.id.Number); !strings.Contains(reply.View.Text()+"\n", fmt.Sprint("streak ", streak, "\n")) {
			s.fail("the streak should be %d", streak)
		}
	case g.outcome == storage.Solved && meant.isDaily():
		if reply.lacks("⭐"); !strings.Contains(reply.View.Text(), "no points") {
			reply.has("doesn't score")
		}
	}
	if next := meant.next(); g.points > 0 && next != nil && typed.Before(next.opened) {
		s.counts["confirmed-after-changeover"]++
	} else if g.points > 0 && next != nil {
		s.counts["solved-in-grace"]++
	}
}

// buttonOn is the id of a button on a puzzle, as the first release wrote it.
func buttonOn(place modelPlace, verb string, puzzle *modelPuzzle, argument string) string {
	id := strings.TrimRight(fmt.Sprintf("%s:%c%d:%s", verb, puzzle.id.Series[0], puzzle.id.Number, argument), ":")
	if puzzle.community != place.communities[0] {
		return "!in:" + puzzle.community.id + ":" + id
	}
	return "!" + id
}

// somePost picks a post that a player can see, however old, and where they see it.
func (s *simulation) somePost(p *modelPlayer) (modelPlace, *modelPuzzle) {
	c := oneOf(s, s.north, s.south)
	if last := p.reminder(c).last; last != nil && s.chance(40) {
		return s.direct(p), last
	}
	all := slices.Concat(c.dailies, c.practices)
	if len(all) == 0 {
		return modelPlace{}, nil
	}
	puzzle := oneOf(s, all[len(all)-1], oneOf(s, all...), cmp.Or(c.open(), all[0]))
	for _, channel := range []string{"general", "lobby", "random"} {
		if !puzzle.posts[channel].IsZero() {
			return s.channel(c, channel), puzzle
		}
	}
	return modelPlace{}, nil
}

// showChecks taps a button that shows no price, and then perhaps the one that does, twice.
func (s *simulation) showChecks(p *modelPlayer) {
	place, puzzle := s.somePost(p)
	if puzzle == nil || puzzle.isFinishedBy(p.name) || s.inquestOf(p, puzzle) != nil {
		return
	}
	c, g := puzzle.community, puzzle.gameOf(p.name)
	reply := s.send(p, place, buttonOn(place, "checks", puzzle, "show"), c)
	s.checkFree(p, c)
	if forSale := g.priced && !g.bought && puzzle.scores(p.name, s.now()); forSale == slices.Contains(labels(reply), "Hide checks") {
		s.fail("the checks are for sale: %v", forSale)
	} else if !forSale {
		s.counts["free-checks"]++
	} else if buy, before := reply.View.Buttons[0][0], g.worth(); s.chance(70) {
		g.bought, g.begun, g.counts = true, true, true
		if price := before - g.worth(); price > 0 && !strings.Contains(buy.Label, fmt.Sprint("−", price, " point")) {
			s.fail("%q costs %d", buy.Label, price)
		}
		for range 2 {
			s.send(p, place, "!"+buy.ID, c).has(fmt.Sprint("worth ", g.worth(), " point"))
		}
		s.counts["bought-checks"]++
	}
}

// tapMove plays by buttons, which name their puzzle and so are never asked about.
func (s *simulation) tapMove(p *modelPlayer) {
	place, puzzle := s.somePost(p)
	if puzzle == nil {
		return
	} else if puzzle.shared != nil {
		m := s.caseMove(p, puzzle)
		s.deliverMove(p, place, puzzle, m.move, m.tap())
		return
	}
	g := puzzle.gameOf(p.name)
	press := func(verb, argument string) answer {
		return s.send(p, place, buttonOn(place, verb, puzzle, argument), puzzle.community)
	}
	board := press("play", "").has(puzzle.title())
	tap := func(label string) {
		buttons := slices.Concat(board.View.Buttons...)
		at := slices.IndexFunc(buttons, func(b view.Button) bool { return strings.Contains(b.Label, label) })
		if at < 0 {
			s.fail("there is no button %q", label)
		}
		board = s.send(p, place, "!"+buttons[at].ID, puzzle.community)
	}
	if g.outcome != storage.Unfinished || s.chance(50) {
		return
	}
	m := s.chooseMove(p, puzzle)
	switch q := s.inquestOf(p, puzzle); {
	case m.text == "hint":
		tap("Hint")
	case m.text == "giveup yes":
		tap("Give up")
		tap("Yes")
	case q != nil:
		m = s.rightMove(p, puzzle)
		villager := q.Verdicts(q.heard)[0]
		tap(" " + q.ShortNames()[villager])
		tap(q.key(villager, true))
	default:
		m = s.rightMove(p, puzzle)
		v := s.village(puzzle)
		for _, villager := range notGiven(v) {
			board = press("mark", fmt.Sprintf("%c%d", v.Solution().Role(villager)[0], villager))
		}
		tap("Accuse")
	}
	s.settle(p, place, puzzle, m, s.now(), board)
}

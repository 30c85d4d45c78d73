//go:build !race

package bot_test

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/storage"
)

// This file plays the simulation's shared cases, and checks their posts.

// caseReplies are the outcomes of a move, with what its player is told.
var caseReplies = map[string]string{
	"stood": "testi", "stood-alone": "testi", "solved": "last verdict", "known": "", "beaten": "got there first",
	"mistake": "You sit out", "same-mistake": "already tried", "third-mistake": "third mistake", "sitting-out": "After your mistake",
	"waiting": "You gave the last verdict", "early-nudge": "three minutes", "nudged": "Nudge:", "left": "has ended",
	"no-part": "has ended", "closed": "is over",
}

// caseOutcomes are all that some simulation must come to.
func caseOutcomes() (names []string) {
	for name := range caseReplies {
		names = append(names, "case-"+name)
	}
	return append(names, strings.Fields(`case-by-command case-by-button case-open-already case-not-here case-typed case-in-thread
		case-tapped case-race case-several case-redelivered case-restart case-cold case-nudge-offered case-hidden case-forgotten`)...)
}

// racingStore lets another request run between one's reads and its turn.
type racingStore struct {
	*spyStore
	overtake func()
}

func (r *racingStore) TakeTurn(ctx context.Context, key storage.PlayKey, decide func(*storage.Turn) error) (storage.Turn, error) {
	if overtake := r.overtake; overtake != nil {
		r.overtake = nil
		overtake()
		r.reset()
	}
	return r.spyStore.TakeTurn(ctx, key, decide)
}

// together asks for a case, and has those who are awake play it for a while.
func (s *simulation) together(p *modelPlayer) {
	if s.chance(15) {
		abroad := modelPlace{channel: "abroad", communities: []*modelCommunity{s.community("visited")}, visiting: true}
		place := oneOf(s, s.hosted(s.south), abroad)
		s.send(p, place, "new together").has("usual inquest").shown(bot.Privately)
		s.send(p, place, "no").has("Cancelled")
		s.counts["case-not-here"]++
	}
	puzzle := s.startCase(p, oneOf(s, s.channel(s.north, "general"), s.channel(s.north, "random"), s.channel(s.south, "lobby")))
	if s.chance(25) {
		s.startCase(s.someoneAwake(), s.placeOf(puzzle))
	}
	for steps := oneOf(s, 3, 12, 30); steps > 0; steps-- {
		if puzzle.shared.closed {
			steps = min(steps, 1)
		}
		s.stepInCase(p, puzzle)
		s.pass(oneOf(s, time.Second, 3*time.Second, 3*time.Second, 57*time.Second, time.Minute, 117*time.Second, 2*time.Minute))
		if s.chance(45) || puzzle.isFinishedBy(p.name) {
			p = s.someoneAwake()
		}
	}
	if s.chance(25) {
		s.guessWildly(p, puzzle)
	}
}

// guessWildly gives false verdicts, each as the last has been sat out, or a second before.
func (s *simulation) guessWildly(p *modelPlayer, puzzle *modelPuzzle) {
	k := puzzle.shared
	for tries := 0; tries < 6 && !puzzle.isFinishedBy(p.name); tries++ {
		m := s.verdict(p, puzzle, oneOf(s, slices.Concat(k.Verdicts(k.heard), k.unproved())...), false)
		s.deliverMove(p, s.placeOf(puzzle), puzzle, m.move, m.tap())
		s.pass(2*time.Minute - oneOf(s, 0, 0, 0, time.Second))
	}
}

func (s *simulation) someoneAwake() *modelPlayer {
	return oneOf(s, slices.DeleteFunc(slices.Clone(s.players), func(p *modelPlayer) bool { return !s.now().After(p.asleepUntil) })...)
}

func (s *simulation) placeOf(puzzle *modelPuzzle) modelPlace {
	return s.channel(puzzle.community, puzzle.shared.channel)
}

func (s *simulation) postOf(puzzle *modelPuzzle) answer { return s.user("nobody").post(puzzle.post) }

// buttonIn returns the input that taps the button whose label ends with the text, or "" if there is none.
func buttonIn(message answer, label string) string {
	buttons := slices.Concat(message.View.Buttons...)
	if at := slices.IndexFunc(buttons, func(b view.Button) bool { return strings.HasSuffix(b.Label, label) }); at >= 0 {
		return "!" + buttons[at].ID
	}
	return ""
}

// startCase returns the channel's open case, which is new only if it had none.
func (s *simulation) startCase(p *modelPlayer, place modelPlace) *modelPuzzle {
	c, input, how := place.host, oneOf(s, "new together easy 8", "new together easy 8", "new easy street together 8"), "case-by-command"
	last := c.caseIn(place.channel)
	if last != nil && s.chance(50) {
		if another := buttonIn(s.postOf(last), "Another case"); another != "" {
			input, how = another, "case-by-button"
		} else if !last.shared.closed {
			input = buttonIn(s.send(p, place, "help"), "together")
		}
	}
	reply := s.send(p, place, input, c)
	if last != nil && last.bar(p.name) == "no-part" && last.playing() == 0 && last.shared.isStill(s.now()) {
		last.shared.closed, last.shared.changed = true, s.now()
	}
	if last != nil && !last.shared.closed {
		if s.checkPrivate(reply.has("open already", last.title()), last); len(s.spy.added) > 0 {
			s.fail("%v is open, and another puzzle was stored", last)
		}
		s.counts["case-open-already"]++
		return last
	}
	reply.shown(bot.Publicly)
	puzzle, now := s.puzzle(c, s.spy.added[0]), s.now()
	puzzle.posts[place.channel], puzzle.post = now, len(s.chat.all())-1
	puzzle.shared = &modelCase{inquest: s.memberOf(c).inquest(puzzle.id), channel: place.channel, progressed: now, touched: now}
	c.cases = append(c.cases, puzzle)
	s.checkCasePost(puzzle)
	s.counts[how]++
	return puzzle
}

func (s *simulation) stepInCase(p *modelPlayer, puzzle *modelPuzzle) {
	place, c := s.placeOf(puzzle), puzzle.community
	meanable, _ := p.inPlay(place, s.now())
	switch roll := s.random.IntN(100); {
	case roll < 3 && c == s.north:
		s.hide(p)
	case roll < 5:
		s.send(p, place, "forget yes", c)
		s.erase(p, c)
	case roll < 10:
		verb := oneOf(s, "play", "board", "rules", "card", "explain", "proof", "read", "share", "checks", "form", "submit", "giveup")
		s.checkPrivate(s.send(p, place, buttonOn(place, verb, puzzle, ""), c), puzzle)
		s.checkCase(p, puzzle)
	case roll < 20:
		s.race(p, puzzle)
	case roll < 35 && slices.Contains(meanable, puzzle):
		s.makeMove(p, place, puzzle, s.caseMove(p, puzzle).move, 0)
		s.counts["case-typed"]++
	case roll < 60:
		s.typeInThread(p, puzzle)
	default:
		m := s.caseMove(p, puzzle)
		s.deliverMove(p, place, puzzle, m.move, m.tap())
		s.counts["case-tapped"]++
	}
}

// caseMove is a move that can also be tapped. tap makes any taps before the last, and returns that one.
type caseMove struct {
	move
	tap func() string
}

func (s *simulation) caseMove(p *modelPlayer, puzzle *modelPuzzle) caseMove {
	k, place := puzzle.shared, s.placeOf(puzzle)
	switch roll := s.random.IntN(100); {
	case roll < 3:
		leave := move{text: "giveup yes", apply: func(time.Time) { k.outcome = puzzle.leave(p.name) }}
		return caseMove{leave, func() string { return buttonOn(place, "giveup", puzzle, "yes") }}
	case roll < 15:
		nudge := move{text: "hint", apply: func(time.Time) { k.outcome = puzzle.nudge(p.name, s.now()) }}
		return caseMove{nudge, func() string { return buttonOn(place, "hint", puzzle, "") }}
	case roll < 22 || k.isOver():
		return s.verdict(p, puzzle, s.random.IntN(len(k.ShortNames())), s.chance(80))
	case roll < 50:
		return s.verdict(p, puzzle, k.Verdicts(k.heard)[0], false)
	}
	return s.verdict(p, puzzle, oneOf(s, k.Verdicts(k.heard)...), true)
}

func (s *simulation) verdict(p *modelPlayer, puzzle *modelPuzzle, villager int, truly bool) caseMove {
	k, place := puzzle.shared, s.placeOf(puzzle)
	apply := func(time.Time) { k.outcome = puzzle.giveVerdict(p.name, villager, truly, s.now()) }
	return caseMove{move{k.typed(villager, truly), apply, true}, func() string {
		pick := buttonIn(s.postOf(puzzle), " "+k.ShortNames()[villager])
		if pick == "" { // from a copy of the post that is out of date
			pick = buttonOn(place, "pick", puzzle, string(rune('a'+villager)))
		}
		asked := s.send(p, place, pick, puzzle.community)
		s.checkPrivate(asked, puzzle)
		if puzzle.isFinishedBy(p.name) {
			return pick
		}
		return buttonIn(asked.has(k.ShortNames()[villager]), k.key(villager, truly))
	}}
}

// typeInThread is never asked which puzzle it means.
func (s *simulation) typeInThread(p *modelPlayer, puzzle *modelPuzzle) {
	k, place := puzzle.shared, s.placeOf(puzzle)
	place.parent, place.message = place.channel, strconv.Itoa(puzzle.post)
	place.channel = "thread-of-" + place.message
	if s.now().Sub(p.lessons[puzzle.community]) < time.Hour {
		return // the lesson may take it
	}
	if puzzle.isFinishedBy(p.name) { // it must cost nothing on any other puzzle either
		s.checkPrivate(s.send(p, place, s.caseMove(p, puzzle).text, puzzle.community), puzzle)
		s.checkFree(p, puzzle.community)
		return
	}
	if open := slices.Concat(k.Verdicts(k.heard), k.unproved()); len(open) > 1 && s.chance(10) {
		several := k.typed(open[0], true) + ", " + k.ShortNames()[open[1]]
		s.send(p, place, several).has("one verdict at a time")
		s.counts["case-several"]++
		return
	}
	m := s.caseMove(p, puzzle).move
	s.deliverMove(p, place, puzzle, m, m.text)
	s.counts["case-in-thread"]++
}

// deliverMove makes a move, and may then restart the bot, or deliver the request again.
func (s *simulation) deliverMove(p *modelPlayer, place modelPlace, puzzle *modelPuzzle, m move, input string) {
	s.settle(p, place, puzzle, m, s.now(), s.send(p, place, input, puzzle.community))
	if s.chance(3) {
		s.ok(s.store.Close())
		s.start()
		s.attach()
		s.counts["case-restart"]++
	}
	if s.chance(10) {
		s.pass(oneOf(s, time.Second, 3*time.Minute))
		s.requests--
		s.checkPrivate(s.send(p, place, input, puzzle.community), puzzle)
		s.checkCase(p, puzzle)
		s.counts["case-redelivered"]++
	}
}

// race has a rival's verdict reach the store while the player's is on its way there.
func (s *simulation) race(p *modelPlayer, puzzle *modelPuzzle) {
	k, place, rival := puzzle.shared, s.placeOf(puzzle), s.someoneAwake()
	if rival == p || k.closed {
		return
	}
	first := k.Verdicts(k.heard)[0]
	second := oneOf(s, append(k.Verdicts(append(slices.Clone(k.heard), first)), first)...)
	ahead, behind := s.verdict(rival, puzzle, first, true), s.verdict(p, puzzle, second, true)
	aheadTap, behindTap := ahead.tap(), behind.tap()
	s.racing.overtake = func() {
		s.settle(rival, place, puzzle, ahead.move, s.now(), s.send(rival, place, aheadTap, puzzle.community))
	}
	reply := s.send(p, place, behindTap, puzzle.community)
	if s.settle(p, place, puzzle, behind.move, s.now(), reply); k.outcome == "beaten" {
		reply.has(s.credits(puzzle)[len(k.provers)-1] + " got there first")
	}
	s.counts["case-race"]++
}

// settleCase holds the reply to a move, and what is stored, to the move's outcome.
func (s *simulation) settleCase(p *modelPlayer, puzzle *modelPuzzle, reply answer) {
	s.Helper()
	s.counts["case-"+puzzle.shared.outcome]++
	s.checkPrivate(reply.has(caseReplies[puzzle.shared.outcome]), puzzle)
	s.checkCase(p, puzzle)
}

// checkCase holds that the last request left the case as the model has it, and earned nothing.
func (s *simulation) checkCase(p *modelPlayer, puzzle *modelPuzzle) {
	s.Helper()
	s.checkFree(p, puzzle.community)
	for _, turn := range s.spy.turns {
		k, stored := puzzle.shared, turn.Puzzle.Case
		if stored == nil || len(stored.Verdicts) != len(k.provers) || !stored.Touched.Equal(k.touched) || turn.Play.Credit != nil {
			s.fail("%v is stored as %+v with %+v, and should be %+v", puzzle, stored, turn.Play, k)
		}
	}
}

// checkPrivate holds that a reply is for its player alone, and gives nothing away while the case is open.
func (s *simulation) checkPrivate(reply answer, puzzle *modelPuzzle) {
	s.Helper()
	if reply.lacks("⭐"); reply.Show == bot.Publicly {
		s.fail("a reply about %v is public", puzzle)
	}
	if !puzzle.shared.closed {
		s.checkSecrets(reply, puzzle.shared)
	}
}

// checkSecrets passes over a statement of one role, which reads like a verdict.
func (s *simulation) checkSecrets(message answer, k *modelCase) {
	s.Helper()
	var heard []string
	testimonies, text := k.Testimonies(), message.lacks(k.Code()).View.Text()
	for _, villager := range k.heard {
		heard = append(heard, testimonies[villager]...)
	}
	for _, statement := range slices.Concat(testimonies...) {
		isShown := len(strings.Fields(statement)) > 5 && strings.Contains(text, statement)
		if isShown && !strings.Contains(strings.Join(heard, " "), statement) {
			s.fail("%q has not been heard, and is in:\n%s", statement, text)
		}
	}
	if picture := message.View.Picture; picture != nil && picture.Name != "village.png" {
		s.fail("an open case shows %s", picture.Name)
	}
}

// checkCases closes those that have lain for a day, and reads the post of each that is open or was changed lately.
func (s *simulation) checkCases(c *modelCommunity) {
	for _, puzzle := range c.cases {
		k := puzzle.shared
		if !k.closed && s.now().Sub(k.touched) >= day {
			k.closed, k.changed = true, k.touched.Add(day)
			s.counts["case-cold"]++
		}
		if (!k.closed || !k.changed.IsZero()) && s.now().Sub(k.changed) >= 3*time.Second {
			s.checkCasePost(puzzle)
			k.changed = time.Time{}
		}
	}
}

// checkCasePost holds that a post shows the present state. It must not change unless that does, so it tells of no mistake.
func (s *simulation) checkCasePost(puzzle *modelPuzzle) {
	k, post, credits := puzzle.shared, s.postOf(puzzle), s.credits(puzzle)
	offersNudge := !k.closed && !k.nudged && k.isStill(s.now())
	state, text := fmt.Sprint(credits, k.closed, k.nudged, offersNudge), fmt.Sprint(post.View.Text(), "\n", labels(post))
	if state == k.state {
		if text != k.text {
			s.fail("nothing public has happened, and the post of %v went from:\n%s\nto:\n%s", puzzle, k.text, text)
		}
		return
	}
	k.state, k.text = state, text
	s.checkView(post.View)
	lines := strings.Split(text, "\n")
	for i, name := range credits {
		villager := k.ShortNames()[k.heard[i+1]]
		isCredit := func(line string) bool { return strings.Contains(line, villager) && strings.HasSuffix(line, "by "+name) }
		if !slices.ContainsFunc(lines, isCredit) {
			s.fail("%s proved %s, and the post of %v says:\n%s", name, villager, puzzle, text)
		}
	}
	isNudged, isOffered := strings.Contains(text, "Nudge:"), buttonIn(post, "Nudge") != ""
	if strings.Count(text, "proved by") != len(credits) || isNudged != (k.nudged && !k.closed) || isOffered != offersNudge {
		s.fail("%v has the credits, closing, nudge and offer %s, and its post says:\n%s", puzzle, state, text)
	}
	if offersNudge {
		s.counts["case-nudge-offered"]++
	}
	if k.closed {
		post.has(k.Code(), map[bool]string{true: "Solved together in", false: "went cold"}[k.isOver()])
		if buttonIn(post, "Another case") == "" || post.View.Picture == nil || post.View.Picture.Name == "village.png" {
			s.fail("the end of %v lacks its button or its picture", puzzle)
		}
		return
	}
	s.checkSecrets(post.has(k.Testimonies()[k.heard[len(k.heard)-1]]...), k)
	for villager, name := range k.ShortNames() {
		if slices.Contains(k.heard, villager) == (buttonIn(post, " "+name) != "") {
			s.fail("the post of %v is wrong about the button of %s:\n%s", puzzle, name, text)
		}
	}
}

// renameInCases notes that a player hid or was forgotten. Hiding reaches each channel's last case, for two weeks.
func (s *simulation) renameInCases(p *modelPlayer, c *modelCommunity, forgotten bool) {
	for _, puzzle := range c.cases {
		k := puzzle.shared
		isListed := c.caseIn(k.channel) == puzzle && s.now().Sub(puzzle.opened) < 14*day
		switch {
		case !slices.Contains(k.provers, p.name):
		case forgotten:
			for i, name := range k.provers {
				if name == p.name {
					k.provers[i] = ""
				}
			}
			k.changed = s.now()
			s.counts["case-forgotten"]++
		case isListed:
			k.changed = s.now()
			s.counts["case-hidden"]++
		}
	}
}

func (s *simulation) erase(p *modelPlayer, c *modelCommunity) {
	p.erase(c)
	s.renameInCases(p, c, true)
	s.lastChange = s.now()
}

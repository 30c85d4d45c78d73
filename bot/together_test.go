package bot_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

// sharedCase is Practice #1, posted by Ann as the channel's first message.
type sharedCase struct {
	*rig
	*inquest
	ann, ben, cy user
}

func newCase(r *rig, options string) sharedCase {
	s := sharedCase{rig: r, ann: r.user("Ann"), ben: r.user("Ben"), cy: r.user("Cy")}
	s.ann.types("new together " + options).shown(bot.Publicly).has("together").lacks("Code")
	s.inquest = s.ann.inquest(practice(1))
	r.wait(0)
	return s
}

// board is the post, after the few seconds that an edit may take.
func (s sharedCase) board() answer {
	s.wait(2 * time.Second)
	post := s.cy.post(0)
	s.checkView(post.View)
	return post
}

func (s sharedCase) playOf(u user) storage.Play {
	play, err := s.store.Play(s.Context(), storage.PlayKey{Community: "chat:guild", Player: u.request.Player, Puzzle: practice(1)})
	s.ok(err)
	return play
}

func (s sharedCase) prove(u user) answer { return u.types(s.typed(s.next(), true)).has("That follows") }

func (s sharedCase) slip(u user, nth int) answer { return u.types(s.typed(s.unproved()[nth], true)) }

func TestAChannelSolvesOneCase(t *testing.T) {
	for name, prepare := range map[string]func(*rig){"bolt": func(*rig) {}, "postgres": func(r *rig) { usePostgres(r, "") }} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			prepare(r)
			s := newCase(r, "hard street 9")
			for turn := 0; !s.isOver(); turn++ {
				post, player := s.board(), []user{s.ann, s.ben, s.cy}[turn%3]
				s.checkNothingUnheard(post)
				villager := s.next()
				post.user = player
				reply := post.tap(s.ShortNames()[villager]).shown(bot.Privately).tap(s.key(villager, true)).shown(bot.InPlace)
				t.Log(reply.has("That follows").View.Text())
				s.board().has(s.Testimonies()[villager]...).has("proved by " + player.request.PlayerName)
			}
			end := s.board().has("Solved together in 30 seconds", "The werewol", "Code")
			t.Log(end.View.Text())
			if got := strings.Count(end.View.Text(), "proved by"); got != 8 || end.View.Picture.Name != "ending.png" {
				t.Errorf("it credits %d verdicts, and shows %s", got, end.View.Picture.Name)
			}
			end.tap("Explain").shown(bot.Privately).has("Step 9")
			s.ben.types("clear Bob").has("is over")
			if play := s.playOf(s.ben); !play.Joined || play.Credit != nil {
				t.Errorf("Ben's play is %+v", play)
			}
			end.tap("Another case").shown(bot.Publicly).has("Practice #2 · together · hard · inquest · street · 9 villagers")
		})
	}
}

func TestAMistakeInACaseCostsOnlyItsPlayer(t *testing.T) {
	s := newCase(newRig(t), "12")
	before, edits := s.board().View.Text(), s.chat.edits
	wrong, early := s.ben.types(s.typed(s.unproved()[0], false)).has("Not quite", "2 tries left"), s.slip(s.cy, 0)
	if a, b := wrong.View.Lines, early.View.Lines; !slices.EqualFunc(a[2:], b[2:], slices.Equal) {
		t.Errorf("a false verdict gets %v, and a true one %v", a, b)
	}
	if s.board().View.Text() != before || s.chat.edits != edits {
		t.Error("a mistake changed the post")
	}
	s.ben.types(s.typed(s.Verdicts(s.heard)[0], true)).has("for another 118 seconds").lacks("follows")
	s.wait(118 * time.Second)
	s.ben.types(s.typed(s.unproved()[0], false)).has("cost nothing")
	s.slip(s.ben, 1).has("1 try left")
	s.prove(s.ann)
	s.slip(s.ben, 0).has("third mistake", "goes on for the others").lacks("The werewol")
	s.prove(s.cy)
	s.ben.types(s.typed(s.Verdicts(s.heard)[0], true)).has("Your part")
	s.ben.types("explain").has("still open")
	s.ben.types("forget yes")
	s.ben.post(0).tap("❔").has("Your part")
	s.ben.types("share").lacks("The werewol").shown(bot.Privately)
}

func TestNobodyHogsACase(t *testing.T) {
	s := newCase(newRig(t), "12")
	s.prove(s.ann)
	s.prove(s.ann) // alone
	s.prove(s.ben)
	s.ben.types(s.typed(s.Verdicts(s.heard)[0], true)).has("another 60 seconds")
	s.slip(s.ben, 0).has("another 60 seconds").lacks("Not quite")
	s.prove(s.ann)
	s.prove(s.ben)
	s.wait(time.Minute)
	s.prove(s.ben)
	s.ann.types("giveup").has("only your own part").tap("Yes").has("Your part").lacks("The werewol")
	s.prove(s.ben) // alone again
	s.ben.types("accuse Alice Bob").has("one verdict at a time")
}

func TestOfFiftyVerdictsOnOneVillagerTheFirstStands(t *testing.T) {
	s := newCase(newRig(t), "")
	villager := s.next()
	replies := make([]answer, 50)
	var all sync.WaitGroup
	for i := range replies {
		all.Go(func() { replies[i] = s.user(fmt.Sprint("P", i, "x")).types(s.typed(villager, true)) })
	}
	all.Wait()
	at := slices.IndexFunc(replies, func(a answer) bool { return strings.Contains(a.View.Text(), "That follows") })
	first, edits := replies[at].request.PlayerName, s.chat.edits
	for _, reply := range slices.Delete(replies, at, at+1) {
		reply.has(first + " got there first")
	}
	s.cy.types(s.typed(villager, false)).has("cost you nothing", first)
	if s.board().has("proved by " + first); s.chat.edits != edits+1 {
		t.Errorf("it took %d edits", s.chat.edits-edits)
	}
}

func TestACaseOffersANudgeAndThenGoesCold(t *testing.T) {
	s := newCase(newRig(t), "")
	s.prove(s.ann)
	s.ben.types("hint").has("in 3 minutes")
	s.board().lacks("Nudge")
	s.restart()
	s.wait(3 * time.Minute)
	s.board().has("Stuck?").tap("Nudge").shown(bot.Privately).has("💡")
	s.board().has("💡 Nudge:").lacks("Stuck?")
	s.prove(s.ben)
	s.board().lacks("Nudge")
	s.wait(23 * time.Hour)
	s.cy.types("new together").shown(bot.Privately).has("has a case open already").lacks("The werewol")
	s.cy.in("elsewhere").types("new together").shown(bot.Publicly)
	s.wait(time.Hour)
	s.board().has("went cold", "The werewol", "proved by Ben").tap("Another case").shown(bot.Publicly)
}

func TestACaseCreditsTheHiddenAndTheForgottenAsSomeone(t *testing.T) {
	s := newCase(newRig(t), "")
	s.cy.types("privacy hide")
	for _, u := range []user{s.ann, s.ben, s.cy} {
		s.prove(u)
	}
	s.board().has("proved by Ann", "proved by Ben", "proved by someone").lacks("Cy")
	s.ben.types("forget").tap("Yes")
	s.board().lacks("Ben")
	s.ann.types("privacy hide")
	s.board().lacks("Ann")
	for record, err := range s.store.Export(t.Context()) {
		if s.ok(err); record.Puzzle != nil && strings.Contains(fmt.Sprint(record.Puzzle.Case), "id-Ben") {
			t.Error("the case still holds Ben's id")
		}
	}
}

func TestWhereACaseCannotBeSharedAnInquestIsOffered(t *testing.T) {
	for name, change := range map[string]func(*bot.Request){
		"visiting": func(r *bot.Request) { r.Visiting = true },
		"direct":   func(r *bot.Request) { r.Direct = true },
		"blocked": func(r *bot.Request) {
			r.Access = access{posting: &bot.DeliveryError{Fault: bot.Blocked, Advice: "Invite me."}}
		},
	} {
		t.Run(name, func(t *testing.T) {
			u := newRig(t).user("Ann")
			change(&u.request)
			u.types("new together easy street").shown(bot.Privately).has("A shared case needs").
				tap("Post an inquest").shown(bot.Publicly).has("easy · inquest · street").lacks("together")
		})
	}
}

func TestACaseTakesTheOptionsOfAnInquest(t *testing.T) {
	u := newRig(t).user("Ann")
	u.types("new")
	u.types("new inquest 8")
	u.types("new together " + u.village(practice(1)).Code()).has("Only an inquest")
	u.types("new together grid").has("Only an inquest")
	u.types("new together shill").shown(bot.Privately)
	u.types("new together 6").has("8 to 12")
	u.types("new together " + u.village(practice(2)).Code()).shown(bot.Publicly).has("Practice #3 · together")
	u.in("other").types("help").tap("together").shown(bot.Publicly).has("together · medium")
}

func TestANameThatFitsTheCaseAndTheDailyIsAskedAbout(t *testing.T) {
	r := newRig(t)
	r.user("admin").types("setup 8")
	r.wait(time.Hour)
	s := newCase(r, "")
	s.ben.types("accuse Bob Edith").has("Is that for Daily #1?")
	s.cy.types("accuse Alice").has("Daily #1", "Practice #1")
	if play := s.playOf(s.cy); play.Joined {
		t.Errorf("Cy's play is %+v", play)
	}
}

func TestACaseThatEveryoneHasLeftCanBeReplaced(t *testing.T) {
	s := newCase(newRig(t), "")
	s.prove(s.ben)
	s.ann.types("giveup yes").has("goes on for the others")
	s.wait(3 * time.Minute)
	s.ann.types("new together").has("open already")
	s.prove(s.ben)
	s.ben.types("giveup yes").has("nobody else is playing")
	s.ben.types("new together").has("open already")
	s.wait(3 * time.Minute)
	s.cy.types("new together").has("open already")
	s.ben.types("new together").shown(bot.Publicly).has("Practice #2")
	s.board().has("went cold", "The werewol")
}

func TestACaseThatWasNeverPostedFreesItsChannel(t *testing.T) {
	ann := newRig(t).user("Ann")
	ann.request.Text = "new together"
	ann.bot.Handle(t.Context(), ann.request)
	ann.types("new together").has("open already")
	ann.wait(time.Minute)
	ann.types("new together").shown(bot.Publicly)
	ann.in("").types("new together").has("needs a channel")
}

func TestWednesdaysResultOffersACase(t *testing.T) {
	r := newWednesday(t, func(*rig) {})
	ann, ben := r.user("Ann"), r.user("Ben")
	ann.inquest(daily(3)).finish(ann).has("Solved").tap("together").shown(bot.Publicly).has("together · medium · inquest · street · 8")
	// Ben has the daily to play too, so he is asked, except in the case's thread.
	q := ann.inquest(practice(1))
	verdict := q.typed(q.next(), true)
	ben.types(verdict).has("Which puzzle")
	thread := ben.in("thread")
	thread.request.Thread = bot.Thread{Channel: "general", Message: fmt.Sprint(len(r.chat.all()) - 1)}
	thread.types(verdict).has("That follows")
}

func TestAnOldCaseTakesNoTypedCommands(t *testing.T) {
	s := newCase(newRig(t), "8")
	s.finish(s.ann)
	s.wait(48 * time.Hour)
	s.ben.types("hint").has("Daily #1").lacks("Practice")
}

func TestShareSkipsACaseThatThePlayerHasLeft(t *testing.T) {
	r := newRig(t)
	ann := r.user("Ann")
	ann.types("today")
	ann.types(ann.right(daily(1))).has("Solved")
	ann.types("new together")
	ann.types("giveup yes").has("Your part")
	ann.types("share").shown(bot.Publicly).has("Daily #1")
}

func TestAnOpenCaseSaysThatAPlayersPartHasEnded(t *testing.T) {
	s := newCase(newRig(t), "8")
	s.ann.types("giveup yes")
	s.ann.types("new together").has("open already", "Your part")
	s.ben.types("new together").has("open already").lacks("Your part")
}

func TestARepeatedMistakeKeepsNoCaseOpen(t *testing.T) {
	s := newCase(newRig(t), "12")
	s.slip(s.ben, 0).has("2 tries left")
	s.wait(23 * time.Hour)
	s.slip(s.ben, 0).has("cost nothing")
	s.wait(time.Hour)
	s.board().has("went cold")
}

func TestHidingEditsOnlyTheCasesThatThePlayerJoined(t *testing.T) {
	s := newCase(newRig(t), "8")
	s.prove(s.ann)
	s.board().has("proved by Ann")
	edits := s.chat.edits
	s.ben.types("privacy hide")
	if s.board(); s.chat.edits != edits {
		t.Error("a stranger's hiding edited the case")
	}
	s.user("admin").types("exclude Ann")
	s.board().lacks("Ann")
}

// outage is a platform that takes no edits.
type outage struct {
	*chat
	tries *int
}

func (o outage) Edit(context.Context, bot.Post, string) error {
	*o.tries++
	return &bot.DeliveryError{Fault: bot.Busy}
}

func TestTheEndOfACaseOutlastsAnOutage(t *testing.T) {
	s := newCase(newRig(t), "8")
	s.finish(s.ann)
	down := outage{s.chat, new(0)}
	fail := func(times int, pause time.Duration) {
		for range times {
			s.clock.Add(int64(pause))
			s.ok(s.bot.Deliver(t.Context(), down))
		}
	}
	fail(10, time.Minute)
	s.wait(5 * time.Minute)
	s.board().has("Solved together")

	s.ann.types("privacy hide")
	fail(10, 24*time.Hour)
	tries := *down.tries
	if fail(3, time.Hour); *down.tries != tries {
		t.Error("the edit is never given up")
	}
}

package bot_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

// spent sums up what a player has used on a puzzle.
func (u user) spent(id storage.PuzzleID) string {
	play, err := u.store.Play(u.Context(), storage.PlayKey{Community: "chat:guild", Player: u.request.Player, Puzzle: id})
	u.ok(err)
	return fmt.Sprintf("%d tries, %d hints, %q", len(play.Guesses), play.Hints, play.Outcome)
}

const nothingSpent = `0 tries, 0 hints, ""`

func TestAnUnclearCommandIsAskedAboutForFree(t *testing.T) {
	// Each case leads up to a command that must not be charged to the puzzle returned.
	for name, leadUp := range map[string]func(ann, bob user) (user, storage.PuzzleID){
		"in the lesson": func(ann, _ user) (user, storage.PuzzleID) {
			ann.types("today").tap("Play").tap("Lesson")
			return ann, daily(1)
		},
		"in an unknown thread": func(ann, _ user) (user, storage.PuzzleID) {
			ann.types("today")
			return ann.under(99), daily(1)
		},
		"practice is solved": func(ann, _ user) (user, storage.PuzzleID) {
			ann.types("today")
			ann.types("new")
			ann.types(ann.right(practice(1))).has("Solved")
			return ann, daily(1)
		},
		"practice has no tries left": func(ann, _ user) (user, storage.PuzzleID) {
			ann.types("today")
			ann.types("new easy 5")
			for nth := range 3 {
				ann.types(ann.wrong(practice(1), nth)).has("Not quite")
			}
			return ann, daily(1)
		},
		"practice is given up": func(ann, _ user) (user, storage.PuzzleID) {
			ann.types("today")
			ann.types("new")
			ann.types("giveup yes").has("You gave up")
			return ann, daily(1)
		},
		"the next daily has come": func(ann, _ user) (user, storage.PuzzleID) {
			ann.at("2030-01-08 07:55")
			ann.types("today")
			ann.at("2030-01-08 08:01")
			return ann, daily(2)
		},
		"a friend has posted": func(ann, bob user) (user, storage.PuzzleID) {
			ann.types("today")
			bob.types("new")
			return ann, practice(1)
		},
		"in a thread": func(ann, bob user) (user, storage.PuzzleID) {
			ann.types("today")
			bob.types("new")
			return ann.in("thread"), daily(1)
		},
		"hours later": func(ann, _ user) (user, storage.PuzzleID) {
			ann.types("new")
			ann.wait(5 * time.Hour)
			return ann, practice(1)
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := newSeason(t)
			ann, id := leadUp(r.user("ann"), r.user("bob"))
			title := fmt.Sprint("Practice #", id.Number)
			if id.Series == storage.Daily {
				title = fmt.Sprint("Daily #", id.Number)
			}
			var question answer
			for _, text := range []string{"hint", "giveup", "giveup yes", ann.right(id), ann.wrong(id, 0)} {
				question = ann.types(text).lacks("Solved", "Not quite", "Hint 1", "gave up")
				r.checkView(question.View)
				if got := ann.spent(id); got != nothingSpent {
					t.Fatalf("%q cost %s", text, got)
				}
			}
			r.restart()
			question.tap(title).shown(bot.InPlace).has("Not quite", title, "2 accusations left")
			ann.types(ann.right(id)).has("Solved", title)
		})
	}
}

func TestPlainCasesTakeOneStep(t *testing.T) {
	r := newSeason(t)
	ann, bob, cy := r.user("ann"), r.user("bob"), r.user("cy")
	r.at("2030-01-07 12:00")
	bob.types("new")
	bob.types(bob.right(practice(1))).has("Solved")
	bob.types("today").has("Closes Tue 8 Jan at 08:00")
	bob.types(bob.right(daily(1))).has("Solved")
	r.bot.Greet(t.Context(), cy.request)
	cy.types(cy.right(daily(1))).has("Solved")

	r.at("2030-01-07 23:55")
	ann.post(0).tap("Play").has("Closes Tue 8 Jan at 08:00")
	r.at("2030-01-08 00:02")
	ann.types(ann.right(daily(1))).has("Solved", "10 points")
}

func TestAQuestionActsOnceAndGoesStale(t *testing.T) {
	r := newSeason(t)
	ann := r.user("ann").under(99)
	replaced := ann.types("giveup yes")
	cancelled := ann.types("hint")
	replaced.tap("Daily").has("no longer open")
	answer{r.user("bob"), cancelled.Reply}.tap("Daily").has("no longer open")
	cancelled.tap("Cancel").has("Nothing has changed")
	cancelled.tap("Daily").has("no longer open")
	old := ann.types("hint")
	r.wait(16 * time.Minute)
	old.tap("Daily").has("no longer open")
	erased := ann.types("hint")
	ann.types("forget yes")
	erased.tap("Daily").has("no longer open")

	delivered := ann
	delivered.request.ID = "1"
	question := answer{ann, delivered.types("hint").Reply}
	r.bot = bot.New(unwritable{Store: r.store}, r.options)
	question.tap("Daily").has("went wrong")
	r.restart()
	question.tap("Daily").has("Hint 1")
	question.tap("Daily").has("no longer open")
	delivered.types("hint").lacks("Hint 2")
}

func TestAQuestionChecksForAnAdminAgain(t *testing.T) {
	r := newSeason(t)
	ann := r.user("ann").under(99)
	question := ann.types("hint")
	_, err := r.store.ChangePlayer(t.Context(), "chat:guild", "id-ann", func(p *storage.Player) error {
		p.Question.Choices[0] = storage.Choice{Command: "pause"}
		return nil
	})
	r.ok(err)
	question.tap("Daily").has("Only an admin")
	question.request.Access = access{admin: true}
	question.tap("Daily").has("resume")
}

func TestGrace(t *testing.T) {
	r := newSeason(t)
	ann, bob, cy, di, ed := r.user("ann"), r.user("bob"), r.user("cy"), r.user("di"), r.user("ed")
	bob.solve(1)
	r.at("2030-01-08 08:00")
	r.at("2030-01-09 07:55")
	for _, u := range []user{ann, bob, cy, di} {
		u.types("today")
	}
	r.at("2030-01-09 08:00")
	r.at("2030-01-09 08:14")
	ann.types(ann.right(daily(2))).has("Daily #2 has just closed").tap("Daily #2").has("10 points").lacks("Code")

	bob.types("today")
	bob.solve(3).has("streak 1")
	bob.post(1).tap("Play").has("still score until Wed 9 Jan at 08:15")
	bob.solve(2).has("10 points")
	bob.types("stats").has("Current streak 3")

	cy.post(2).tap("answer").has("score nothing").tap("Yes").has("The werewol")
	cy.post(1).tap("Play").lacks("still score")
	cy.types(cy.right(daily(2))).lacks("⭐")
	ed.post(1).tap("Play").has("no points")
	di.post(1).tap("Play").has("still score")
	r.at("2030-01-09 08:16")
	di.solve(2).lacks("⭐")
}

func TestNoChangeOfScheduleCutsADailyShort(t *testing.T) {
	for _, changes := range [][]string{
		{"setup 1am"}, {"setup zone:tokyo"}, {"pause", "setup 0:30"}, {"unsubscribe", "setup 2am"},
		{"setup 3am days:tue", "pause", "resume"},
	} {
		r := newRig(t)
		admin := r.user("admin")
		admin.types("setup 22:00")
		r.at("2030-01-07 22:00")
		for _, change := range changes {
			admin.types(change)
			r.wait(time.Minute)
		}
		for r.now().Before(time.Date(2030, 1, 8, 9, 0, 0, 0, time.UTC)) {
			r.wait(50 * time.Minute)
			admin.types("today").has("Werewolf Daily #1")
		}
		r.at("2030-01-08 13:00")
		admin.types("today").has("Werewolf Daily #2")
	}

	r := newSeason(t)
	admin := r.user("admin")
	admin.types("pause")
	r.at("2030-01-08 23:00")
	admin.types("resume").has("Wed 9 Jan at 11:00")
	r.wait(0)
	r.at("2030-01-09 10:59")
	admin.types("today").has("Werewolf Daily #2", "Closes Wed 9 Jan at 11:00")
	r.at("2030-01-09 11:00")
	admin.types("today").has("Werewolf Daily #3", "Closes Thu 10 Jan at 08:00")
}

func TestADoubleTapNeverCostsTwice(t *testing.T) {
	r := newSeason(t)
	r.wait(day)
	ids := []string{
		"hint:d2", "nudge:d2", "hint:d2:1", "nudge:d2:1", "giveup:d2", "giveup:d2:yes", "submit:d2:0", "submit:d2:1", "resume",
		"reveal:d2", "top::week", "privacy::hide", "forget::yes", "lesson", "commands", "stats",
	}
	for _, verb := range []string{"play", "rules", "explain", "share", "card", "board", "read", "proof", "clear", "checks"} {
		ids = append(ids, verb+":d2")
	}
	for _, b := range slices.Concat(r.user("bob").post(1).tap("Play").View.Buttons...) {
		ids = append(ids, b.ID)
	}
	for i, id := range ids {
		for _, first := range []string{
			"play:d2", "hint:d2", ids[slices.IndexFunc(ids, func(id string) bool { return strings.HasPrefix(id, "mark:") })],
		} {
			u := r.user(fmt.Sprint(i, first))
			u.press(bot.Reply{}, first)
			u.press(bot.Reply{}, id)
			once := u.spent(daily(2))
			u.press(bot.Reply{}, id)
			if twice := u.spent(daily(2)); twice != once {
				t.Errorf("%s, then %s: once cost %s, and twice %s", first, id, once, twice)
			}
		}
	}
}

// unchangeable is a store that cannot change a community or add a puzzle.
type unchangeable struct{ storage.Store }

func (unchangeable) ChangeCommunity(context.Context, storage.CommunityID, func(*storage.Change) error) (storage.Community, error) {
	return storage.Community{}, errors.New("disk full")
}

func (unchangeable) AddPractice(context.Context, storage.Puzzle, string) (storage.Puzzle, error) {
	return storage.Puzzle{}, errors.New("disk full")
}

func TestAFailedRequestWorksWhenDeliveredAgain(t *testing.T) {
	r := newSeason(t)
	admin := r.user("admin")
	for text, want := range map[string]string{"pause": "resume", "new": "Practice #1"} {
		admin.request.ID = text
		r.bot = bot.New(unchangeable{r.store}, r.options)
		admin.types(text).has("went wrong")
		r.restart()
		admin.types(text).has(want)
		admin.types(text).has("reached me twice")
	}
}

func TestARefusedNewMakesNoPuzzle(t *testing.T) {
	r := newRig(t, func(o *bot.Options) { o.Unlimited = false })
	for range 12 {
		r.user("ann").types("new easy 5").shown(bot.Publicly)
	}
	seeds := r.seeds.Load()
	r.user("ann").types("new easy 5").has("a lot of those")
	if r.seeds.Load() != seeds {
		t.Error("a puzzle was made")
	}
}

func TestAnUnsureReadingIsShownBeforeItIsCharged(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	ann.types("new code:WRCVGRHCBARVS68CTMMXWW9ZJ2G")
	// Alice and Bob are the werewolves, which the question must not give away.
	ann.types("accuse maybe Alice and Bob").has("Did I read that right?", "maybe").lacks("Solved")
	ann.types("accuse maybe Alice or Charles?").has("“or”", "cost you nothing").lacks("best reading")
	question := ann.types("accuse maybe Alice and Charles?").has("Did I read that right?", "Alice and Charles")
	if got := ann.spent(practice(1)); got != nothingSpent {
		t.Fatalf("asking cost %s", got)
	}
	question.tap("Yes").has("Not quite", "Alice and Charles", "2 accusations left")
}

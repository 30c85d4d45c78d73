package bot_test

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

func TestRateLimits(t *testing.T) {
	var limited int
	r := newRig(t, func(o *bot.Options) {
		o.Unlimited = false
		o.Observe = func(event bot.Event) {
			if event.Outcome == "limited" {
				limited++
			}
		}
	})
	ann := r.user("ann")
	for range 40 {
		ann.types("help").has("How to play")
	}
	ann.types("help").has("too fast", "1 second")
	r.user("bob").types("help").has("How to play")
	r.wait(-time.Hour)
	ann.types("help").has("too fast")
	r.wait(time.Second)
	ann.types("help").has("How to play")

	for i := range 12 {
		r.user(fmt.Sprint("p", i)).types("new").shown(bot.Publicly)
	}
	r.user("cy").types("new").shown(bot.Privately).has("This channel", "5 seconds")
	r.user("cy").in("games").types("new").has("Practice #13")
	if limited != 3 {
		t.Errorf("observed %d limited commands", limited)
	}
}

func TestARedeliveredRequestCountsOnce(t *testing.T) {
	r := newSeason(t)
	ann, admin := r.user("ann"), r.user("admin")
	with := func(u user, id string) user {
		u.request.ID = id
		return u
	}
	with(ann, "1").types("hint").has("Hint 1")
	with(ann, "2").types("new").has("Practice #1")
	r.restart()
	with(ann, "2").types("new").shown(bot.Privately).has("twice")
	right := ann.right(practice(1))
	with(ann, "3").types(right).has("Solved")
	with(ann, "4").types("share").shown(bot.Publicly)
	with(ann, "4").types("share").shown(bot.Privately)
	with(ann, "3").types(right).has("Practice #1").lacks("Daily")
	with(ann, "1").types("hint").has("Hint 1", "Daily #1 · 3 accusations left")

	board := ann.types("today").tap("Play")
	first := answer{with(ann, "5"), board.Reply}
	v := ann.village(daily(1))
	name := v.ShortNames()[notGiven(v)[0]]
	first.tap(name)
	ann.types("today").tap("Play").tap(name)
	first.tap(name).has(name + " · 🐺 werewolf")

	with(admin, "6").types("pause")
	admin.types("resume")
	with(admin, "6").types("pause")
	admin.types("status").lacks("paused")
}

func TestOldPracticeIsPrunedAndDailiesAreNot(t *testing.T) {
	r := newSeason(t)
	ann := r.user("ann")
	ann.solve(1)
	post := ann.types("new")
	r.wait(31 * day)

	ctx, stop := context.WithCancel(t.Context())
	done := make(chan error)
	go func() { done <- r.bot.Run(ctx) }()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if _, err := r.store.Puzzle(ctx, "chat:guild", practice(1)); errors.Is(err, storage.ErrNotFound) {
			break
		}
	}
	stop()
	r.ok(<-done)

	post.tap("Play").has("no longer have Practice #1")
	ann.types("explain").has("Daily #1, explained")
	ann.types("stats").has("10 points")
}

func TestRemovalStopsPostsAndKeepsScores(t *testing.T) {
	r := newSeason(t)
	ann, admin := r.user("ann"), r.user("admin")
	ann.solve(1)
	credential := func() string {
		stored, err := r.bot.Credential(t.Context(), "chat", "guild")
		r.ok(err)
		return string(stored)
	}
	r.ok(r.bot.Installed(t.Context(), "chat", "guild", []byte("sealed")))
	before := credential()
	r.ok(r.bot.Removed(t.Context(), "chat", "guild"))
	if after := credential(); before != "sealed" || after != "" {
		t.Errorf("the credential was %q, then %q", before, after)
	}
	r.wait(3 * day)
	r.wantPosts("general Daily #1")
	admin.types("status").has("stopped", "removed")
	admin.types("resume")
	r.wait(0)
	ann.solve(2).has("streak 2")
}

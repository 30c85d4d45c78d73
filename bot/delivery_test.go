package bot_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

// refuse makes every send fail, until the chat's fault is cleared.
func (r *rig) refuse(fault bot.Fault, advice string) (tries *int) {
	tries = new(int)
	r.chat.fault = func(bot.Post) (bool, error) {
		*tries++
		return false, &bot.DeliveryError{Fault: fault, Advice: advice}
	}
	return tries
}

// deliver delivers what is due to a platform other than the rig's own.
func (r *rig) deliver(platform bot.Platform, after time.Duration) {
	r.Helper()
	r.clock.Add(int64(after))
	r.ok(r.bot.Deliver(r.Context(), platform))
	r.ok(r.bot.Deliver(r.Context(), platform)) // for what the first round queued
}

func TestARefusalIsRetriedWithoutASearch(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.types("setup 9")
	r.refuse(bot.Refused, "The platform said 40333.")
	r.chat.findError = &bot.DeliveryError{Fault: bot.Blind}
	r.at("2030-01-07 09:00")
	r.wait(10 * time.Minute)
	admin.types("status").has("40333").lacks("stopped")
	admin.types("today").has("hasn't reached #general", "40333")
	if got := r.bot.Overdue("chat"); got != 10*time.Minute || r.bot.Overdue("other") != 0 {
		t.Errorf("overdue by %v", got)
	}
	r.chat.fault = nil
	r.wait(time.Minute)
	r.wantPosts("general Daily #1")
	admin.types("today").lacks("⚠️")
	if got := r.bot.Overdue("chat"); got != 0 {
		t.Errorf("overdue by %v after the post", got)
	}
}

func TestABlockedChannelIsTriedOnceADayAndRecovers(t *testing.T) {
	r := newRig(t)
	admin, ann := r.user("admin"), r.user("ann")
	admin.types("setup 9")
	r.at("2030-01-07 09:00")
	ann.solve(1)
	tries := r.refuse(bot.Blocked, "Give me Send Messages.")
	for range 3 * 24 {
		r.wait(time.Hour)
	}
	if *tries != 3 {
		t.Errorf("%d tries in three days", *tries)
	}
	ann.types("today").has("Daily #4").lacks("Send Messages")
	admin.types("today").has("can't post the daily in #general", "Give me Send Messages. I try again")
	r.chat.fault = nil
	r.at("2030-01-11 09:00")
	r.wantPosts("general Daily #1", "general Daily #5")
	admin.types("status").lacks("stopped")
	markSolution(ann.post(1).tap("Play"), daily(5)).tap("Accuse").has("Solved")
	ann.types("stats").has("Current streak 2")
}

func TestWithNoChannelTodayStillGivesAFreshDaily(t *testing.T) {
	for name, end := range map[string]func(user){
		"unsubscribed": func(admin user) { admin.types("unsubscribe") },
		"paused too":   func(admin user) { admin.types("pause"); admin.types("unsubscribe") },
		"removed":      func(admin user) { admin.ok(admin.bot.Removed(t.Context(), "chat", "guild")) },
		"deleted":      func(admin user) { admin.refuse(bot.Gone, "It was deleted.") },
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			admin, ann := r.user("admin"), r.user("ann")
			admin.types("setup 9")
			r.at("2030-01-07 09:00")
			ann.solve(1)
			end(admin)
			r.at("2030-01-08 09:00")
			ann.types("today").has("Daily #2 · Tue 8 Jan").lacks("⚠️")
			tries := r.refuse(bot.Gone, "")
			r.at("2030-02-20 09:00")
			admin.types("today").has("Daily #3 · Wed 20 Feb", "⚠️", "/werewolf setup")
			ann.solve(3)
			ann.types("stats").has("Current streak 2")
			if *tries != 0 {
				t.Errorf("%d posts were tried", *tries)
			}
		})
	}
}

func TestUnsubscribingDoesNotCutALateDailyShort(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.types("setup 23:00")
	r.at("2030-01-07 23:00")
	admin.types("unsubscribe")
	r.at("2030-01-08 10:59")
	admin.types("today").has("Daily #1", "Closes Tue 8 Jan at 11:00")
	r.at("2030-01-08 11:00")
	admin.types("today").has("Daily #2")
}

func TestAPauseKeepsTheLastDailyOpen(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.types("setup 9")
	r.at("2030-01-07 09:00")
	admin.types("pause")
	r.at("2030-01-20 09:00")
	admin.types("today").has("Daily #1", "/werewolf resume")
}

func TestStatusGivesEachPieceOfAdviceOnce(t *testing.T) {
	for _, advice := range []string{"It was deleted.", "It was deleted. Run /werewolf setup in another one."} {
		r := newRig(t)
		r.user("admin").types("setup 9")
		r.refuse(bot.Gone, advice)
		r.at("2030-01-07 09:00")
		if text := r.user("ann").types("status").View.Text(); strings.Count(text, "deleted") != 1 ||
			strings.Count(text, "/werewolf setup") != 1 {
			t.Error(text)
		}
	}
}

func TestAChannelStoppedInFormat1RecoversUnasked(t *testing.T) {
	r := newRig(t)
	_, err := r.store.ChangeCommunity(t.Context(), "chat:guild", func(change *storage.Change) error {
		change.Community.Schedule = storage.Schedule{Minute: 9 * 60, Zone: "UTC"}
		change.Community.Subscriptions = []storage.Subscription{{Channel: "general", Stopped: "Discord refused the post."}}
		return nil
	})
	r.ok(err)
	r.at("2030-01-07 09:00")
	r.wantPosts("general Daily #1")
}

func TestPostsResumeUnaskedAfterAClockIsCorrected(t *testing.T) {
	r := newRig(t)
	r.user("admin").types("setup 9")
	r.at("2031-06-01 09:00")
	r.at("2030-01-07 09:00")
	r.wantPosts("general Daily #1", "general Daily #2")
}

// messenger is a chat that has direct messages.
type messenger struct {
	*chat
	lock    sync.Mutex
	directs []bot.Direct
	// answer, if set, is what the bot is told of a direct message.
	answer func() error
}

func (m *messenger) SendDirect(_ context.Context, message bot.Direct) error {
	m.lock.Lock()
	m.directs = append(m.directs, message)
	m.lock.Unlock()
	if m.answer == nil {
		return nil
	}
	return m.answer()
}

func TestTheAdminGetsOneNoticeForEachStop(t *testing.T) {
	for _, store := range []string{"bolt", "postgres"} {
		t.Run(store, func(t *testing.T) {
			r := newRig(t)
			if store == "postgres" {
				usePostgres(r, "")
			}
			admin, m := r.user("admin"), &messenger{chat: r.chat}
			admin.types("setup 8")
			r.refuse(bot.Blocked, "Let me in.")
			for range 3 {
				r.deliver(m, 24*time.Hour)
			}
			admin.solve(3)
			r.deliver(m, time.Hour)
			if len(m.directs) != 1 || m.directs[0].Player != "id-admin" || m.directs[0].Community != "guild" {
				t.Fatalf("sent %+v", m.directs)
			}
			answer{admin, bot.Reply{View: m.directs[0].View}}.has("#general", "Let me in.")
			if _, err := r.store.Newest(t.Context(), "chat:guild", "stopped:general"); !errors.Is(err, storage.ErrNotFound) {
				t.Errorf("the notice made a channel (%v)", err)
			}
			r.chat.fault = nil
			r.deliver(m, 24*time.Hour)
			r.refuse(bot.Gone, "It was deleted.")
			r.deliver(m, 24*time.Hour)
			if len(m.directs) != 2 {
				t.Errorf("%d notices for two stops", len(m.directs))
			}
		})
	}
}

func TestANoticeIsRetriedOnlyIfItCannotHaveArrived(t *testing.T) {
	for name, test := range map[string]struct {
		answer func() error
		tries  int
	}{
		"busy":        {func() error { return &bot.DeliveryError{Fault: bot.Busy} }, 20},
		"unreachable": {func() error { return &bot.DeliveryError{Fault: bot.Blocked} }, 1},
		"time-out":    {func() error { return errors.New("time-out") }, 1},
		"crash":       {func() error { panic("crash") }, 1},
	} {
		r := newRig(t)
		m := &messenger{chat: r.chat, answer: test.answer}
		r.user("admin").types("setup 8")
		r.refuse(bot.Blocked, "Let me in.")
		for range 25 {
			r.deliver(m, 10*time.Minute)
			r.restart()
		}
		if len(m.directs) != test.tries {
			t.Errorf("%s: %d tries, want %d", name, len(m.directs), test.tries)
		}
	}
}

func TestForgetErasesTheAdminOfAChannelAndTheirNotice(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	m := &messenger{chat: r.chat, answer: func() error { return &bot.DeliveryError{Fault: bot.Busy} }}
	admin.types("setup 8")
	r.refuse(bot.Blocked, "Let me in.")
	r.deliver(m, 0)
	admin.types("forget").tap("Yes")
	if stored := strings.Join(storedLines(r), "\n"); strings.Contains(stored, "id-admin") {
		t.Errorf("the id is still in:\n%s", stored)
	}
	if r.deliver(m, time.Minute); len(m.directs) != 1 {
		t.Errorf("%d tries, want only the one before forget", len(m.directs))
	}
}

func TestSlowDirectMessagesHoldUpNoDaily(t *testing.T) {
	r := newRig(t)
	r.user("admin").types("setup 9")
	r.setClock("2030-01-07 09:00")
	_, err := r.store.ChangeCommunity(t.Context(), "chat:other", func(change *storage.Change) error {
		change.Community.Subscriptions = []storage.Subscription{{Channel: "old", Stopped: "It was deleted.", Gone: true, Admin: "id-admin"}}
		for n := range 100 {
			change.Posts = append(change.Posts, storage.Post{
				PostKey: storage.PostKey{Community: "chat:other", Puzzle: daily(n + 1), Channel: "stopped:old"},
				Direct:  storage.Direct{Topic: storage.ChannelStopped, Subject: "old"}, Due: r.now().Add(-time.Minute),
			})
		}
		return nil
	})
	r.ok(err)
	posted := make(chan struct{})
	r.chat.fault = func(bot.Post) (bool, error) { close(posted); return true, nil }
	r.deliver(&messenger{chat: r.chat, answer: func() error {
		select {
		case <-posted:
		case <-time.After(10 * time.Second):
			t.Error("the daily waited for a direct message")
		}
		return nil
	}}, 0)
	r.wantPosts("general Daily #1")
}

// faultyPast is a store that fails in some way to give the first daily.
type faultyPast struct {
	storage.Store
	fault func(context.Context, *storage.Puzzle) error
}

func (f faultyPast) Puzzle(ctx context.Context, community storage.CommunityID, id storage.PuzzleID) (storage.Puzzle, error) {
	p, err := f.Store.Puzzle(ctx, community, id)
	if id == daily(1) {
		err = f.fault(ctx, &p)
	}
	return p, err
}

func TestAnUnloadableOldDailyStopsNothing(t *testing.T) {
	for name, fault := range map[string]func(context.Context, *storage.Puzzle) error{
		"unknown kind": func(_ context.Context, p *storage.Puzzle) error { p.Kind = "new"; return nil },
		"damaged":      func(context.Context, *storage.Puzzle) error { return storage.ErrDamaged },
		"panic":        func(context.Context, *storage.Puzzle) error { panic("bad record") },
		"slow": func(ctx context.Context, _ *storage.Puzzle) error {
			if deadline, ok := ctx.Deadline(); !ok || time.Until(deadline) > 2*time.Second {
				t.Error("a recap may take over two seconds")
			}
			return context.DeadlineExceeded
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.user("admin").types("setup 9")
			r.at("2030-01-07 09:00")
			r.user("ann").types("today")
			r.bot = bot.New(faultyPast{r.store, fault}, r.options)
			r.at("2030-01-08 09:00")
			r.wantPosts("general Daily #1", "general Daily #2")
			r.user("ann").types("today").has("Daily #2")
			if rows := len(r.chat.all()[1].View.Buttons); rows != 2 {
				t.Errorf("%d rows of buttons, so a search would not know the post", rows)
			}
		})
	}
}

func TestAPostThatKeepsFailingGoesWithoutItsPicture(t *testing.T) {
	for _, fault := range []bot.Fault{bot.Refused, bot.Unsure} {
		r := newRig(t)
		r.user("admin").types("setup 8")
		r.chat.fault = func(post bot.Post) (bool, error) {
			if post.View.Picture != nil {
				return false, &bot.DeliveryError{Fault: fault}
			}
			return true, nil
		}
		for range 4 {
			r.wait(10 * time.Second)
		}
		r.wantPosts("general Daily #1")
	}
}

// searcher is a chat that notes the bound of each search, and whose pictures are late.
type searcher struct {
	*chat
	bounds []string
}

func (s *searcher) Find(ctx context.Context, post bot.Post, since time.Time) (string, error) {
	s.bounds = append(s.bounds, post.LastTried.Format("15:04"))
	return s.chat.Find(ctx, post, since)
}

func (*searcher) Unfinished(string) bool { return true }

func TestASearchIsBoundedByTheLastAttemptInDoubt(t *testing.T) {
	// After a crash, all that is known is that the attempt had ended by the next claim.
	for want, failure := range map[string]error{"[08:01 08:01]": errors.New("time-out"), "[08:11 08:11]": nil} {
		r := newRig(t)
		s := &searcher{chat: r.chat}
		r.user("admin").types("setup 8")
		r.failOnce(false, failure)
		r.chat.findError = &bot.DeliveryError{Fault: bot.Busy}
		r.deliver(s, 0)
		r.deliver(s, 10*time.Minute)
		r.deliver(s, 10*time.Minute)
		if got := fmt.Sprint(s.bounds); got != want {
			t.Errorf("searched up to %s, want %s", got, want)
		}
	}
}

func TestALatePictureGetsOneEdit(t *testing.T) {
	r := newRig(t)
	r.user("admin").types("setup 8")
	for range 3 {
		r.deliver(&searcher{chat: r.chat}, time.Minute)
	}
	if r.chat.edits != 1 {
		t.Errorf("%d edits", r.chat.edits)
	}
}

func TestEditsAreRationedByChannelsAndByAge(t *testing.T) {
	r := newRig(t)
	for channel := range 10 {
		r.user("admin").in(fmt.Sprint("channel-", channel)).types("setup 8")
	}
	r.wait(0)
	players := 0
	editsInAMinute := func() int {
		before := r.chat.edits
		for range 20 {
			players++
			r.user(fmt.Sprint("player-", players)).solve(1)
			r.wait(3 * time.Second)
		}
		return r.chat.edits - before
	}
	if edits := editsInAMinute(); edits != 40 {
		t.Errorf("%d edits in the first minute", edits)
	}
	r.wait(2 * time.Hour)
	if edits := editsInAMinute(); edits != 0 {
		t.Errorf("%d edits in a minute, two hours on", edits)
	}
	r.wait(2 * time.Minute)
	r.user("ann").post(0).has("40 solvers")
}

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

// inbox is the rig's platform, with direct messages.
type inbox struct {
	*chat
	r        *rig
	mu       sync.Mutex
	received []bot.Direct
	attempts int
	failure  error
}

func (i *inbox) SendDirect(_ context.Context, message bot.Direct) error {
	i.mu.Lock()
	defer i.mu.Unlock()
	i.attempts++
	if i.failure == nil {
		i.received = append(i.received, message)
	}
	return i.failure
}

// at moves the clock, delivers, and checks who is then reminded.
func (i *inbox) at(utc string, want ...string) {
	i.r.Helper()
	i.r.setClock(utc)
	before := len(i.received)
	i.r.ok(i.r.bot.Deliver(i.r.Context(), i))
	var got []string
	for _, message := range i.received[before:] {
		i.r.checkView(message.View)
		got = append(got, strings.TrimPrefix(message.Player, "id-"))
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		i.r.Fatalf("at %s reminded %q, want %q", utc, got, want)
	}
}

// latest is the last reminder, in direct messages that are a community of their own, with their player as admin.
func (i *inbox) latest(u user) answer {
	u.request.Community, u.request.Channel, u.request.Direct = "dm-1", "1", true
	u.request.Access = access{admin: true}
	return answer{u, bot.Reply{View: i.received[len(i.received)-1].View}}
}

func newInbox(t testing.TB) (*rig, *inbox, user) {
	r := newRig(t)
	r.user("admin").types("setup 9am UTC")
	return r, &inbox{chat: r.chat, r: r}, r.user("ann")
}

func TestAReminderPlaysTheCommunitysDaily(t *testing.T) {
	r, in, ann := newInbox(t)
	in.at("2030-01-07 09:00")
	ann.types(ann.right(daily(1))).tap("Remind me").has("Reminders are on")
	in.at("2030-01-07 09:01")
	r.restart()
	in.at("2030-01-08 09:00", "ann")

	reminder := in.latest(ann).has("Daily #2", "Closes")
	reminder.types("stats").has("Solved 1")
	reminder.tap("Play").tap("Hint").has("Daily #2", "worth 9 points")
	reminder.types("pause").lacks("paused")
	reminder.types("explain").tap("Play").has("worth 9 points")
	reminder.types(ann.right(daily(2))).has("streak 2").tap("Stats").has("Current streak 2")
	reminder.types("new easy").tap("Play").has("Practice #1")
	in.latest(r.user("bob")).tap("Play").has("no games or reminders of yours")

	in.at("2030-01-09 09:00", "ann")
	in.latest(ann).tap("Stop").has("Reminders are off")
	in.at("2030-01-10 09:00")
	ann.crawl(in.latest(ann).Reply)
}

func TestATimedReminderComesOnceAndOnlyIfNeeded(t *testing.T) {
	r, in, ann := newInbox(t)
	bob, cy, admin := r.user("bob"), r.user("cy"), r.user("admin")
	ann.request.Zone = func(context.Context) string { return "Asia/Tokyo" }
	ann.types("remind me at 8pm").has("20:00 (Asia/Tokyo)")
	bob.types("remind 11am").has("11:00 (UTC)")
	cy.types("remind 9am")
	in.at("2030-01-07 09:00", "cy")
	bob.types(bob.right(daily(1)))
	in.at("2030-01-07 10:59")
	in.at("2030-01-07 11:00", "ann")
	ann.types("remind off")
	ann.types("remind 9pm")
	in.at("2030-01-07 12:00")

	in.at("2030-01-08 09:00", "cy")
	in.latest(cy).has("Daily #2")
	admin.types("pause")
	in.at("2030-01-08 12:00")
	in.at("2030-01-09 12:00")
	r.setClock("2030-01-10 08:00")
	admin.types("resume")
	in.at("2030-01-10 09:00", "cy")
	in.at("2030-01-10 11:00", "bob")
	in.at("2030-01-10 23:00") // too late for Ann's
	in.at("2030-01-11 12:00", "ann", "bob")
}

func TestRemindAsksWhenUnsure(t *testing.T) {
	r, _, ann := newInbox(t)
	ann.types("remind 7").has("Which do you mean").tap("19:00").has("19:00 (UTC)")
	ann.types("remind 7:30 Paris").tap("07:30").has("07:30 (Europe/Paris)")
	ann.types("remind").has("07:30 (Europe/Paris)").tap("when it's posted").has("when each daily is posted")
	ann.types("remind not at 7pm").has("not sure about “not”")
	ann.types("remind banana").has("nothing has changed")
	ann.types("remind Tokyo").has("with an hour")
	ann.types("remind 10:30 new york").has("10:30 (America/New_York)")
	ann.types("remind me off").has("Reminders are off")
	ann.request.Unreachable = true
	ann.types("remind").has("can't send reminders")
	bob := r.user("bob")
	bob.request.Community = "unset"
	bob.types("remind").has("No channel gets the daily")
}

// eachDay delivers at one hour on each of the days that follow, and checks who is reminded.
func (i *inbox) eachDay(days int, clock string, want ...string) {
	i.r.Helper()
	for range days {
		i.at(i.r.now().Add(day).Format(time.DateOnly)+" "+clock, want...)
	}
}

func TestRemindersEndAfterFourteenMissedDailies(t *testing.T) {
	r, in, ann := newInbox(t)
	bob := r.user("bob")
	ann.types("remind")
	bob.types("remind").has("miss 14 dailies")
	in.at("2030-01-07 09:00", "ann", "bob")
	in.eachDay(6, "09:00", "ann", "bob")
	r.user("admin").types("pause 3 weeks")
	in.eachDay(21, "09:00")
	in.eachDay(7, "09:00", "ann", "bob")
	ann.types("today")
	in.eachDay(1, "09:00", "ann")
	bob.types("today")
	in.eachDay(1, "09:00", "ann")
	bob.types("remind status").has("no reminders", "missed 14 dailies")
}

func TestAFailedReminder(t *testing.T) {
	for fault, want := range map[bot.Fault][2][]string{
		bot.Busy: {{"ann"}, {"ann"}}, bot.Unsure: {nil, {"ann"}}, bot.Blocked: {}, bot.Gone: {},
	} {
		_, in, ann := newInbox(t)
		ann.types("remind")
		in.failure = &bot.DeliveryError{Fault: fault}
		in.at("2030-01-07 09:00")
		in.failure = nil
		in.at("2030-01-07 09:01", want[0]...)
		in.at("2030-01-08 09:00", want[1]...)
	}
}

func TestForgetErasesAQueuedReminder(t *testing.T) {
	r, in, ann := newInbox(t)
	ann.types("remind")
	in.at("2030-01-07 09:00", "ann")
	in.failure = &bot.DeliveryError{Fault: bot.Busy}
	in.at("2030-01-08 09:00")
	in.failure = nil
	ann.post(0).tap("How to play").tap("Privacy").tap("Erase my data").tap("Yes").has("Erased")
	if stored := strings.Join(storedLines(r), "\n"); strings.Contains(stored, "id-ann") {
		t.Errorf("the player is still in:\n%s", stored)
	}
	in.at("2030-01-08 09:01")
}

func addReminders(r *rig, count int) {
	var players sync.WaitGroup
	for i := range count {
		players.Go(func() { r.user(fmt.Sprint("p", i)).types("remind") })
	}
	players.Wait()
}

func TestReplicasSendEachReminderOnce(t *testing.T) {
	const players = 250 // more than are woken at once
	r, in, _ := newInbox(t)
	addReminders(r, players)
	r.setClock("2030-01-07 09:00")
	var replicas sync.WaitGroup
	for range 3 {
		replicas.Go(func() {
			if err := bot.New(r.store, r.options).Deliver(t.Context(), in); err != nil {
				t.Error(err)
			}
		})
	}
	replicas.Wait()
	reminded := map[string]bool{}
	for _, message := range in.received {
		reminded[message.Player] = true
	}
	if len(reminded) != players || in.attempts != players {
		t.Errorf("%d attempts reached %d players, want %d", in.attempts, len(reminded), players)
	}
}

// stuckInbox never finishes a direct message until the test ends.
type stuckInbox struct {
	*chat
	ended   <-chan struct{}
	started chan struct{}
}

func (s stuckInbox) SendDirect(context.Context, bot.Direct) error {
	s.started <- struct{}{}
	<-s.ended
	return nil
}

func TestStuckRemindersHoldUpNoDaily(t *testing.T) {
	const players = 100
	r, _, _ := newInbox(t)
	addReminders(r, players)
	r.setClock("2030-01-07 09:00")
	ctx, stop := context.WithCancel(t.Context())
	platform := stuckInbox{r.chat, ctx.Done(), make(chan struct{}, players)}
	var running sync.WaitGroup
	running.Go(func() { _ = r.bot.Run(ctx, platform) })
	defer running.Wait()
	defer stop()
	<-platform.started
	r.user("admin").in("other").types("setup")
	for len(r.chat.all()) < 2 {
		time.Sleep(time.Millisecond)
	}
	r.wantPosts("general Daily #1", "other Daily #1")
}

// BenchmarkADailyWithReminders reports how long the daily takes to reach its channel, and the last reminder its player.
func BenchmarkADailyWithReminders(b *testing.B) {
	for _, players := range []int{0, 10_000} {
		b.Run(fmt.Sprint(players), func(b *testing.B) {
			r, in, _ := newInbox(b)
			addReminders(r, players)
			r.setClock("2030-01-07 09:00")
			var started time.Time
			r.chat.fault = func(bot.Post) (bool, error) {
				b.ReportMetric(time.Since(started).Seconds()*1000, "ms-to-post")
				return true, nil
			}
			for b.Loop() {
				started = time.Now()
				r.ok(r.bot.Deliver(b.Context(), in))
				r.clock.Add(int64(24 * time.Hour))
			}
			b.ReportMetric(float64(len(in.received))/float64(b.N), "reminders/op")
		})
	}
}

func TestHomeIsNoMove(t *testing.T) {
	r, in, ann := newInbox(t)
	in.at("2030-01-07 09:00")
	home := func() answer {
		u := ann.in("")
		page := r.bot.Home(t.Context(), u.request)
		r.checkView(page)
		return answer{u, bot.Reply{View: page}}
	}
	home().has("Daily #1", "worth 10 points", "Current streak 0", "Leaderboard")
	if player, err := r.store.Player(t.Context(), storage.NewCommunityID("chat", "guild"), "id-ann"); err != nil || len(player.Visits) > 0 {
		t.Errorf("the page made the visits %v (%v)", player.Visits, err)
	}
	if !home().tap("Play").shown(bot.Privately).View.Board {
		t.Error("the board is not marked as one")
	}
	ann.types(ann.right(daily(1)))
	home().has("You have finished", "Current streak 1", "#1 ann", "Next daily")
}

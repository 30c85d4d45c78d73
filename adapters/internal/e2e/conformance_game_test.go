package e2e

import (
	"context"
	"fmt"
	"net/http"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/bot"
	"werewolf/storage/bolt"
)

// quietBot is the real bot without the daily that a terminal opens with, which other platforms lack.
type quietBot struct{ *bot.Bot }

func (quietBot) Greet(context.Context, bot.Request) []bot.Reply { return nil }

// deployment is a platform and a database that outlast the bots serving them.
type deployment struct {
	room
	t       *testing.T
	path    string
	began   time.Time
	skipped atomic.Int64
	bot     *bot.Bot
	store   *bolt.Store
	stop    func()
}

func deploy(t *testing.T, via transport) *deployment { return deployWith(t, via, serverOptions{}) }

func deployWith(t *testing.T, via transport, options serverOptions) *deployment {
	d := &deployment{t: t, path: filepath.Join(t.TempDir(), "werewolf.db"), began: time.Now(), stop: func() {}}
	options.now, options.noncesExpire = d.now, true
	d.room = room{via.open(t, options), 1, 0}
	d.restart(0)
	return d
}

// now runs from noon on Monday 2 June.
func (d *deployment) now() time.Time {
	return time.Date(2025, time.June, 2, 12, 0, 0, 0, time.UTC).Add(time.Since(d.began) + time.Duration(d.skipped.Load()))
}

func (d *deployment) restart(downtime time.Duration) {
	d.stop()
	d.skipped.Add(int64(downtime))
	store, err := bolt.Open(d.path)
	must(d.t, err)
	d.store = store
	d.bot = bot.New(store, bot.Options{Now: d.now, Seed: func() uint64 { return uint64(d.skipped.Load()) + 7 }})
	stop := d.start(quietBot{d.bot})
	d.stop = sync.OnceFunc(func() {
		stop()
		expect(d.t, "Close", store.Close(), nil)
	})
	d.t.Cleanup(d.stop)
}

func TestConformancePracticeIsSolvedAcrossARestart(t *testing.T) {
	each(t, transports, func(t *testing.T, via transport) {
		d := deploy(t, via)
		wantPrivate(t, d.say("Robin", "help"), "accuse")
		if d.isRemote() {
			wantPublic(t, room{d.platform, 1, 1}.say("Sam", "new", "villagers:10", "difficulty:hard"), "Practice")
		}
		wantPublic(t, d.say("Robin", "new", "villagers:4", "difficulty:easy", "facts:0"), "Dorothy")
		if discord, ok := d.platform.(*discordDriver); ok {
			offered := discord.player(d.room, "Robin").Suggest("accuse", "suspects:ali")
			expect(t, "Alice is suggested", strings.Contains(offered[0].Value, "Alice"), true)
		}
		wantPrivate(t, d.say("Robin", "accuse", "suspects:@everyone <@1> **x**"), "cost you nothing")
		wantPrivate(t, d.say("Robin", "accuse", "suspects:Alchemist Alice, Bob, Charles"), "Not quite")

		d.restart(time.Hour)
		var right []string
		for set := 1; set < 15; set++ {
			var suspects []string
			for i, name := range []string{"Alice", "Bob", "Charles", "Dorothy"} {
				if set&(1<<i) != 0 {
					suspects = append(suspects, name)
				}
			}
			guess := "suspects:" + strings.Join(suspects, " & ")
			reply := d.say(fmt.Sprint("Player", set), "accuse", guess)
			if label := "Try it on Practice #2"; slices.Contains(reply.labels, label) {
				reply = reply.tap(fmt.Sprint("Player", set), label)
			}
			wantPrivate(t, reply, "Solved|Not quite")
			if strings.Contains(reply.text, "Solved") {
				right = append(right, guess)
			}
		}
		if len(right) != 1 {
			t.Fatalf("the right accusations are %q", right)
		}
		wantPrivate(t, d.say("Robin", "accuse", right[0]), "Solved", "2 of 3 accusations")
		expect(t, "public messages", len(d.posts()), 1)
		if d.isRemote() {
			reply := room{d.platform, 2, 0}.say("Kim", "accuse", "suspects:Alice")
			if !reply.private || strings.Contains(reply.text, "Practice") {
				t.Errorf("another community got %+v", reply)
			}
		}
	})
}

func TestConformanceDailyIsSetUpByAnAdminAndPostedOnce(t *testing.T) {
	each(t, remotes, func(t *testing.T, via transport) {
		d := deploy(t, via)
		p, schedule := d.remote(), []string{"time:9am", "zone:Europe/Paris"}
		wantPrivate(t, d.say("Robin", "setup", schedule...), "admin")
		p.forbidPosting(d.room)
		advice := "Give me Send Messages"
		if slack, ok := p.(*slackDriver); ok {
			slack.set(d.room, fakeslack.Channel{Private: true, BotAbsent: true})
			advice = "/invite @Werewolf"
		}
		wantPrivate(t, d.say(admin, "setup", schedule...), advice)
		d.deliver()
		expect(t, "posts before setup", p.sends(), 0)

		p.allowPosting(d.room)
		p.inject(d.room, fault{status: http.StatusBadGateway, landed: true})
		wantPrivate(t, d.say(admin, "setup", schedule...), "gets the daily", "Europe/Paris")
		d.deliver()
		first := d.awaitPosts(t, 1)[0]
		wantPublic(t, first, "^.*#1.*Mon 2 Jun")
		title, _, _ := strings.Cut(first.text, "\n")
		wantPrivate(t, d.say("Robin", "today"), regexp.QuoteMeta(title))

		d.restart(time.Hour)
		d.deliver()
		expect(t, "searches for the post in doubt", p.searches(), 1)
		expect(t, "posts", len(d.posts()), 1)

		d.restart(23 * time.Hour)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		ended := make(chan error, 1)
		go func() { ended <- d.bot.Run(ctx, p.adapter()) }()
		wantPublic(t, d.awaitPosts(t, 2)[1], "^.*#2")
		wantPrivate(t, d.say("Robin", "today"), "#2")
		cancel()
		expect(t, "the bot's Run", <-ended, nil)
		expect(t, "posts", len(d.posts()), 2)
	})
}

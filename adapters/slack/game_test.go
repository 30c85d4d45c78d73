package slack

import (
	"context"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/bot"
	"werewolf/storage/bolt"
)

// village is a Slack and a database that outlast the processes serving them.
type village struct {
	*fakeslack.Server
	t    *testing.T
	over transport
	path string
}

func newVillage(t *testing.T, over transport) village {
	return village{fakeslack.New(t, fakeslack.Options{Now: clock(0)}), t, over, filepath.Join(t.TempDir(), "werewolf.db")}
}

// clock runs from so many hours after a noon.
func clock(hours int) func() time.Time {
	opened := time.Now()
	return func() time.Time {
		return time.Date(2026, time.June, 1, 12+hours, 0, 0, 0, time.UTC).Add(time.Since(opened))
	}
}

// serve runs the real bot and store from that hour of the clock, until stop is called.
func (v village) serve(hours int) (stop func()) {
	store, err := bolt.Open(v.path)
	if err != nil {
		v.t.Fatal(err)
	}
	game := bot.New(store, bot.Options{Now: clock(hours), Seed: func() uint64 { return uint64(hours + 1) }})
	r := startOn(v.t, v.Server, v.over, game)
	ctx, cancel := context.WithCancel(v.t.Context())
	ended := make(chan error)
	go func() { ended <- game.Run(ctx, r.adapter) }()
	stop = sync.OnceFunc(func() {
		cancel()
		for _, err := range []error{<-ended, r.stop(), store.Close()} {
			if err != nil {
				v.t.Error(err)
			}
		}
		v.DropSockets()
	})
	v.t.Cleanup(stop)
	return stop
}

// tell types a command, and checks that the reply is private and holds the words.
func (v village) tell(who fakeslack.Person, command, words string) string {
	v.t.Helper()
	reply := v.Type(who, command)
	v.t.Logf("/werewolf %s\n%s", command, reply.Text)
	if !reply.Private || !strings.Contains(reply.Text, words) {
		v.t.Fatalf("want a private reply with %q", words)
	}
	return reply.Text
}

func TestPracticePuzzleIsSolvedAcrossARestart(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		v := newVillage(t, over)
		stop := v.serve(0)
		post := v.Type(ann(), "new villagers:4 easy")
		t.Log(post.Text)
		if post.Private || !strings.Contains(post.Text, "Dorothy") {
			t.Fatalf("got %+v", post)
		}
		stop()
		v.serve(1)

		names, solved := []string{"Alice", "Bob", "Charles", "Dorothy"}, 0
		for set := 1; set < 15; set++ {
			var suspects []string
			for i, name := range names {
				if set&(1<<i) != 0 {
					suspects = append(suspects, name)
				}
			}
			command := "accuse " + strings.Join(suspects, " & ")
			if reply := v.tell(fakeslack.Person{ID: "U" + strings.Join(suspects, "")}, command, ""); strings.Contains(reply, "Solved") {
				solved++
			} else if !strings.Contains(reply, "Not quite") {
				t.Errorf("no verdict on %q", command)
			}
		}
		if solved != 1 || len(v.Messages("C1")) != 1 {
			t.Errorf("%d accusations were right, and the channel has %d messages", solved, len(v.Messages("C1")))
		}
		if reply := v.tell(fakeslack.Person{Team: "T2", Channel: "C2", ID: "U2"}, "accuse Alice", ""); strings.Contains(reply, "Practice") {
			t.Error("another workspace reached the puzzle")
		}
	})
}

func TestDailyIsSetUpByAnAdminAndPostedOnce(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		v := newVillage(t, over)
		stop := v.serve(0)
		admin := fakeslack.Person{ID: "U9", Admin: true}
		v.tell(ann(), "setup time:09:00 zone:UTC", "admin")
		v.SetChannel("C1", fakeslack.Channel{Private: true, BotAbsent: true})
		v.tell(admin, "setup time:09:00 zone:UTC", "/invite @Werewolf")

		v.SetChannel("C1", fakeslack.Channel{Private: true})
		v.Inject("chat.postMessage", fakeslack.Fault{Status: 503, AfterEffect: true})
		v.tell(admin, "setup time:09:00 zone:UTC", "gets the daily")
		v.AwaitMessages("C1", 1)
		stop()
		stop = v.serve(1)
		v.Await("a search for the post in doubt", func() bool { return v.Calls("conversations.history") > 0 })
		stop()
		v.serve(24)
		posts := v.AwaitMessages("C1", 2)
		t.Log(posts[1].Text)
		if len(posts) != 2 || !strings.Contains(posts[0].Text, "#1") || !strings.Contains(posts[1].Text, "#2") {
			t.Errorf("the channel shows %+v", posts)
		}
		v.tell(ann(), "today", "#2")
	})
}

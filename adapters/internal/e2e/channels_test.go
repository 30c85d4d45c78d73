package e2e

import (
	"net/http"
	"strings"
	"testing"
	"time"
)

func testLostChannels(t *testing.T) {
	w := newCluster(t, serverOptions{})
	bot := w.startFirst()
	var lost []room
	for _, p := range w.platforms {
		healthy := w.newRoom(p)
		deleted, forbidden, removed := room{p, healthy.community, 1}, room{p, healthy.community, 2}, room{p, 1000, 0}
		lost = append(lost, deleted, forbidden, removed)
		for _, r := range []room{deleted, forbidden, removed} {
			w.ask(r, "gets the daily", admin, "setup", "time:23:59", w.schedule[1])
		}
		p.deleteChannel(deleted)
		p.forbidPosting(forbidden)
		if told := p.removeApp(removed); !told {
			w.setup(removed)
		}
		w.setup(healthy)
		w.awaitPosts(healthy)

		w.await("two stopped channels", func() bool {
			time.Sleep(500 * time.Millisecond)
			return strings.Count(w.ask(healthy, "Channels", "Robin", "status"), "stopped.") == 2
		})
		if status := w.ask(healthy, "Next post", "Robin", "status"); strings.Contains(status, "(here): ") {
			t.Errorf("the healthy channel is stopped:\n%s", status)
		}
		w.ask(removed, "stopped.", "Robin", "status")
	}
	l := w.drain(bot)
	w.audit(l)
	for _, r := range lost {
		if post := l.posts[r.postKey()]; len(r.posts()) > 0 || !post.Due.IsZero() {
			t.Errorf("%v is still posted to: %+v", r.postKey(), post)
		}
	}
}

func testHungChannel(t *testing.T) {
	w := newCluster(t, serverOptions{sockets: true})
	bot := w.startFirst()
	for _, p := range w.platforms {
		hung, healthy := w.newRoom(p), w.newRoom(p)
		p.inject(hung, fault{delay: time.Hour})
		w.setup(hung)
		w.await("the post to hang", func() bool { return p.sends() > 0 })
		w.setup(healthy)
		w.awaitPosts(healthy)
		if strings.Contains(bot.log.String(), "channel="+hung.postKey().Channel+" error=") {
			t.Errorf("%v got its post only after the hung call had timed out", healthy.postKey())
		}
	}
}

func testRedelivery(t *testing.T) {
	w := newCluster(t, serverOptions{})
	bot := w.startFirst()
	var rooms []room
	var deliveries []delivery
	for _, p := range w.platforms {
		r := room{p, 1, 0}
		rooms = append(rooms, r)
		daily := shownVillage(w.ask(r, "Daily #1", "Robin", "today"))
		for _, command := range [][]string{{"accuse", daily.wrongGuess(0)}, {"hint"}, {"new"}} {
			r.tryText("Robin", command[0], command[1:]...)
			deliveries = append(deliveries, w.balancer.latest())
		}
	}
	// The second round reaches a process that has seen none of them.
	for range 2 {
		for _, d := range deliveries {
			w.await("a redelivery to be taken", func() bool {
				status, _, _ := w.balancer.forward(d)
				return status != http.StatusBadGateway
			})
		}
		bot.terminate()
		l := w.read()
		for _, r := range rooms {
			if play := l.plays[r.playKey("Robin")]; len(play.Guesses) != 1 || play.Hints != 1 {
				t.Errorf("want one accusation and one hint, got %+v", play)
			}
		}
		if l.practices != len(rooms) {
			t.Errorf("%d requests made %d practice puzzles", len(rooms), l.practices)
		}
		bot = w.start()
	}
}

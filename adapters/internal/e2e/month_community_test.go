package e2e

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// setUp subscribes the channel, with a mention where the platform has groups.
func (w *month) setUp() {
	options := []string{"time:9am", "zone:paris"}
	if w.room.isRemote() {
		_, argument := w.room.native().group()
		options = append(options, "mention:"+argument)
	}
	w.wantNextPost(w.say(admin, "setup", options...), "Mon 16 Mar", "in 60 minutes")
}

// wantNextPost looks for nine o'clock on a day. Discord words it for its reader, who is in UTC.
func (w *month) wantNextPost(m message, day, wait string) {
	w.Helper()
	want := "Next post: " + day + " at 09:00, " + wait
	if w.room.place().Platform == "discord" {
		at, err := time.ParseInLocation("Mon 2 Jan 2006 15", day+" 2026 09", w.zone)
		w.ok(err)
		want = at.UTC().Format("Next post: January 2, 2006 at 15:04")
	}
	w.want(m, want)
}

// checkMentions wants each daily to have notified the group, and nothing else to have notified anyone.
func (w *month) checkMentions() {
	for _, m := range w.room.posts() {
		var want string
		if w.room.isRemote() && strings.HasPrefix(m.text, "Werewolf Daily") {
			want, _ = w.room.native().group()
		}
		if m.notified != want {
			w.Fatalf("%q was notified, want %q, by:\n%s", m.notified, want, m.text)
		}
	}
}

// share posts the regular's result, which must go to the daily's thread. A terminal has none, and prints it.
func (w *month) share() {
	title, before := fmt.Sprint("Daily #", w.open().number), len(w.room.posts())
	reply := w.say(regular, "share")
	if !w.room.isRemote() {
		w.want(reply, title, regular)
		return
	}
	thread := w.room.native().thread(w.room, w.latestPost())
	if len(thread) == 0 || len(w.room.posts()) != before {
		w.Fatalf("the share of %s missed its thread, with the reply:\n%s", title, reply.text)
	}
	w.want(thread[len(thread)-1], title, regular)
}

// winners returns the best visible players of the week before the open daily's, if that is its week's first post.
func (m *model) winners() (names []string, points int) {
	_, week := m.open().date.ISOWeek()
	totals := map[string]int{}
	for _, d := range m.dailies[:len(m.dailies)-1] {
		_, of := d.date.ISOWeek()
		if of == week && d.posted {
			return nil, 0
		}
		for _, g := range d.games {
			if of == week-1 && !m.hidden[g.player] {
				totals[g.player] += g.points()
				points = max(points, totals[g.player])
			}
		}
	}
	for player, total := range totals {
		if total == points && points > 0 {
			names = append(names, player)
		}
	}
	return names, points
}

// checkCrown wants leaders on a new post, and winners once the last week's grace is over.
func (w *month) checkCrown(post message, final bool) {
	w.Helper()
	names, points := w.winners()
	_, line, crowned := strings.Cut(post.text, "👑 Last week: ")
	line, _, _ = strings.Cut(line, "\n")
	if crowned != (len(names) > 0) {
		w.Fatalf("want a crown for %q in:\n%s", names, post.text)
	}
	if !crowned {
		return
	}
	for _, player := range []string{admin, regular, lark, shy, forgetful} {
		if strings.Contains(line, player) != slices.Contains(names, player) {
			w.Fatalf("want %q in %q", names, line)
		}
	}
	if !hasPhrase(line, count(points, "point")) || strings.Contains(line, " lead") == final {
		w.Fatalf("want %d points (final: %v) in %q", points, final, line)
	}
	w.crowns++
}

// checkFinalCrown reads the edited post or, on a terminal, a new copy.
func (w *month) checkFinalCrown() {
	if len(w.dailies) == 0 || !w.open().posted {
		return
	}
	if w.postsAreLive() {
		w.checkCrown(w.latestPost(), true)
	} else if names, _ := w.winners(); names != nil {
		w.checkCrown(w.say("Recap reader", "today"), true)
	}
}

package e2e

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"werewolf/bot"
)

// sleeper asks for a reminder at a set time, and never plays.
const sleeper = "Sleeper"

func (l outagePlatform) SendDirect(ctx context.Context, message bot.Direct) error {
	return l.Platform.(bot.Messenger).SendDirect(ctx, message)
}

// checkReminders ends each day. Two players opt in on the first, and then hear once of each daily that is posted.
func (w *month) checkReminders(today time.Time) {
	w.Helper()
	first := w.dailies[0].date
	if !w.room.isRemote() {
		w.want(w.say(regular, "remind"), "can't send reminders")
		return
	}
	if today.Equal(first) {
		w.want(w.say(regular, "remind"), "when each daily is posted")
		w.want(w.say(sleeper, "remind", "time:9:03am", "zone:paris"), "09:03 (Europe/Paris)")
	}
	w.checkInbox(sleeper, 13) // the last of their fourteen dailies is paused before its hour
	inbox := w.checkInbox(regular, len(w.dailies))
	if d := w.open(); len(inbox) > 0 && d.posted && d.gameOf(regular) != nil {
		// The game that was played in the channel is the one that the reminder opens.
		w.want(w.tap(regular, inbox[len(inbox)-1], "Play"), fmt.Sprint("Solved! Daily #", d.number))
	}
}

func (w *month) checkInbox(player string, most int) []message {
	w.Helper()
	var want []string
	for _, d := range w.dailies[1:] {
		if d.posted && len(want) < most {
			want = append(want, fmt.Sprint("Daily #", d.number))
		}
	}
	inbox := w.room.native().directs(w.room, player)
	inbox = slices.DeleteFunc(inbox, func(m message) bool { return strings.Contains(m.text, "will come here") })
	if len(inbox) != len(want) {
		w.Fatalf("%v: %s has %d reminders, want %q", w.now().In(w.zone), player, len(inbox), want)
	}
	for i, title := range want {
		w.want(inbox[i], title, "Test Village")
	}
	return inbox
}

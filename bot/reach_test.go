package bot_test

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

// opener is an inbox that needs a channel for each player, and knows only the last that it opened.
type opener struct {
	*inbox
	opened int
}

func (o *opener) OpenDirect(context.Context, string) (string, error) {
	o.opened++
	return fmt.Sprint("channel-", o.opened), nil
}

func (o *opener) SendDirect(ctx context.Context, message bot.Direct) error {
	if message.Channel != fmt.Sprint("channel-", o.opened) {
		return &bot.DeliveryError{Fault: bot.Gone, Err: errors.New("unknown channel")}
	}
	return o.inbox.SendDirect(ctx, message)
}

func TestADirectChannelIsOpenedOnce(t *testing.T) {
	r, inbox, ann := newInbox(t)
	platform := &opener{inbox: inbox}
	ann.request.Messenger = platform
	want := func(opened, received int) {
		t.Helper()
		r.ok(r.bot.Deliver(t.Context(), platform))
		if platform.opened != opened || len(inbox.received) != received {
			t.Fatalf("opened %d channels for %d messages", platform.opened, len(inbox.received))
		}
	}
	ann.types("remind").has("Reminders are on")
	want(1, 1)
	r.restart()
	r.setClock("2030-01-07 09:00")
	want(1, 2)
	platform.opened++ // which makes the stored one unknown
	r.setClock("2030-01-08 09:00")
	want(3, 3)
	ann.types("forget yes")
	record, err := r.store.Player(t.Context(), storage.DirectMessages("chat"), "id-ann")
	if r.ok(err); record.DirectChannel != "" {
		t.Error("the channel outlived forget")
	}
}

func TestRemindProvesThatItCanReachThePlayer(t *testing.T) {
	_, inbox, ann := newInbox(t)
	ann.request.Messenger = inbox
	inbox.failure = &bot.DeliveryError{Fault: bot.Blocked, Advice: "Allow direct messages."}
	ann.types("remind 7pm").has("not on", "type the command again")
	refusal := ann.types("remind").has("not on", "Allow direct messages.")
	ann.types("remind status").has("no reminders")
	inbox.failure = &bot.DeliveryError{Fault: bot.Busy}
	refusal.tap("Try again").has("couldn't check").lacks("are on")
	inbox.failure = nil
	ann.types("remind off")
	ann.types("remind").has("Reminders are on")
	inbox.latest(ann).has("will come here").tap("Stop reminders").has("Reminders are off")
}

func TestAnEndedReminderSaysWhyAtTheNextVisit(t *testing.T) {
	_, inbox, ann := newInbox(t)
	for _, date := range []string{"2030-01-07", "2030-01-08"} {
		ann.types("remind").lacks("ended")
		inbox.failure = &bot.DeliveryError{Fault: bot.Blocked}
		inbox.at(date + " 09:00")
		ann.types("new").lacks("ended")
		ann.post(0).tap("Play").has("Your reminders ended when a direct message to you was refused")
		ann.post(0).tap("Play").lacks("ended")
	}
}

func TestARestHoldsEveryReminderForItsWholeLength(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, inbox, _ := newInbox(t)
		for i := range 40 {
			r.user(fmt.Sprint("player", i)).types("remind")
		}
		inbox.failure = &bot.DeliveryError{Fault: bot.Busy, RetryAfter: 5 * time.Minute}
		ctx, stop := context.WithCancel(t.Context())
		var running sync.WaitGroup
		running.Go(func() { _ = r.bot.Run(ctx, inbox) })
		defer running.Wait()
		defer stop()
		attemptsBy := func(clock string) int {
			r.setClock("2030-01-07 " + clock)
			time.Sleep(10 * time.Second)
			inbox.mu.Lock()
			defer inbox.mu.Unlock()
			inbox.failure = nil
			return inbox.attempts
		}
		if first, resting, all := attemptsBy("09:00"), attemptsBy("09:04"), attemptsBy("09:06"); resting != first || all != first+40 {
			t.Errorf("there were %d attempts at first, %d by the end of the rest, and %d in all", first, resting, all)
		}
	})
}

package discord

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/time/rate"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

// unpaced lets a test open any number of direct messages at once.
func unpaced(t *testing.T) *fixture {
	r := idleFixture(t, fakediscord.Options{})
	r.adapter.directs.opens.SetLimit(rate.Inf)
	return r
}

func (r *fixture) whisper(channel string) error {
	direct := bot.Direct{Community: guild, Player: r.ann.ID, Channel: channel, Key: "a", View: tasks.Notice("Psst.")}
	return r.adapter.SendDirect(r.t.Context(), direct)
}

func TestSendDirect(t *testing.T) {
	t.Parallel()
	r := unpaced(t)
	r.Inject(fakediscord.Fault{Route: fakediscord.OpenDirect, Status: 502})
	expectFault(t, r.whisper(""), bot.Busy)
	r.Inject(fakediscord.Fault{Route: fakediscord.Post, Status: 502, After: true})
	expectFault(t, r.whisper(""), bot.Unsure)
	expect(t, "a repeat", r.whisper(""), nil)
	if sent := r.Messages(fakediscord.DirectChannel(r.ann.ID)); len(sent) != 1 || sent[0].Text != "Psst." {
		t.Errorf("Ann has %+v", sent)
	}
	for code, cure := range map[int]string{codeCannotMessageUser: "privacy settings", codeNoSharedServer: "share no server"} {
		r.CloseDirect(r.ann.ID, code)
		for range maxUnknownRefusals {
			expectIn(t, expectFault(t, r.whisper(""), bot.Blocked).Advice, cure)
		}
	}
}

func TestAStoredChannelIsNotOpenedAgain(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	stored, err := r.adapter.OpenDirect(t.Context(), r.ann.ID)
	expect(t, "OpenDirect", err, nil)
	expect(t, "SendDirect", r.whisper(stored), nil)
	r.SetPermissions(stored, 0)
	expectFault(t, r.whisper(stored), bot.Gone)
	r.DeleteChannel(stored)
	expectFault(t, r.whisper(stored), bot.Gone)
	expect(t, "opens", r.Calls(fakediscord.OpenDirect), 1)
}

func TestOpensArePaced(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, err := New(Config{Token: "unused", APIURL: "http://127.0.0.1:1"}, script{})
		expect(t, "New", err, nil)
		began, results := time.Now(), make(chan error)
		const maxOpenWait = 15 * time.Second
		ctx, cancel := context.WithTimeout(t.Context(), maxOpenWait+openTime)
		defer cancel()
		for range 60 {
			go func() { results <- a.directs.awaitOpen(ctx) }()
		}
		granted := 0
		for range 60 {
			if err := <-results; err == nil {
				granted++
			} else if wait := expectFault(t, err, bot.Busy).RetryAfter; wait <= maxOpenWait {
				t.Errorf("an open that was %v away was put off", wait)
			}
		}
		expect(t, "granted", granted, openBurst+15)
		expect(t, "longest wait", time.Since(began), maxOpenWait)
	})
}

func TestDirectMessagesRestWhenDiscordObjects(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		fault    fakediscord.Fault
		refusals int
	}{
		"too fast":       {fakediscord.Fault{Route: fakediscord.OpenDirect, Status: 400, Code: codeOpeningTooFast}, 1},
		"unknown code":   {fakediscord.Fault{Route: fakediscord.Post, Status: 403, Code: 987654}, maxUnknownRefusals},
		"no code at all": {fakediscord.Fault{Route: fakediscord.OpenDirect, Status: 403}, maxUnknownRefusals},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := unpaced(t)
			refuse := func(times int) (err error) {
				for range times {
					r.Inject(c.fault)
					err = r.whisper("")
				}
				return err
			}
			_ = refuse(c.refusals - 1)
			expect(t, "after a shorter run", r.whisper(""), nil)
			expect(t, "wait", expectFault(t, refuse(c.refusals), bot.Busy).RetryAfter, unpublishedWait)
			calls := r.Calls(fakediscord.OpenDirect) + r.Calls(fakediscord.Post)
			_, opening := r.adapter.OpenDirect(t.Context(), "5")
			for _, err := range []error{opening, r.whisper(""), r.whisper("5")} {
				left := expectFault(t, err, bot.Busy).RetryAfter
				expect(t, "the rest of the wait", unpublishedWait/2 < left && left <= unpublishedWait, true)
			}
			expect(t, "calls", r.Calls(fakediscord.OpenDirect)+r.Calls(fakediscord.Post), calls)
			r.send(daily(channel, "a"))
			r.adapter.directs.restUntil = time.Now()
			expect(t, "after the rest", r.whisper(""), nil)
		})
	}
}

package e2e

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

// startPoster starts the adapter, and returns the bot.Platform through which the game would post.
func startPoster(r room) bot.Platform {
	game := &script{}
	r.start(game)
	r.deliver()
	return game.poster
}

func wantFault(t *testing.T, r room, err error, want bot.Fault) bot.DeliveryError {
	t.Helper()
	failure, ok := errors.AsType[*bot.DeliveryError](err)
	if !ok || failure.Fault != want || failure.Advice == "" {
		t.Fatalf("got %v (%#v), want fault %d with advice", err, failure, want)
	}
	if r.isRemote() {
		r.remote().wantNoSecret(failure.Error() + failure.Advice)
	}
	return *failure
}

func TestConformanceSendFindEdit(t *testing.T) {
	over(t, transports, func(t *testing.T, r room) {
		poster, since := startPoster(r), time.Now()
		expect(t, "name", poster.Name(), r.place().Platform)
		find := func(post bot.Post) string {
			t.Helper()
			id, err := poster.Find(t.Context(), post, since)
			must(t, err)
			return id
		}
		post := r.post("day1", puzzleView())
		expect(t, "found before sending", find(post), "")

		id, err := poster.Send(t.Context(), post)
		must(t, err)
		sent := r.posts()
		if id == "" || len(sent) != 1 || sent[0].text != post.View.Text() || !slices.Equal(sent[0].labels, []string{"Play"}) {
			t.Fatalf("sent as %q: %+v", id, sent)
		}
		expect(t, "found, though never sent", find(r.post("day2", withButton("Puzzle 2"))), "")

		edit := r.post("day1", tasks.Notice("3 solved"))
		if !r.isRemote() {
			expect(t, "found on a terminal", find(post), "")
			must(t, poster.Edit(t.Context(), edit, id))
			expect(t, "messages after an edit", len(r.posts()), 1)
			return
		}
		expect(t, "found", find(post), id)
		must(t, poster.Edit(t.Context(), edit, id))
		edited := r.posts()
		if len(edited) != 1 || edited[0].text != "3 solved" || edited[0].labels != nil {
			t.Fatalf("after an edit: %+v", edited)
		}
		_, alt := edited[0].picture()
		expect(t, "the picture is kept", alt != "", true)
	})
}

func TestConformanceAFailedSendIsOneAttemptAndNamesItsFault(t *testing.T) {
	over(t, transports, func(t *testing.T, r room) {
		poster := startPoster(r)
		send := func(r room, timeout time.Duration) error {
			ctx, cancel := context.WithTimeout(t.Context(), timeout)
			defer cancel()
			_, err := poster.Send(ctx, r.post(fmt.Sprint("post", r.sends()), withButton("Daily")))
			return err
		}
		failures := []struct {
			fault fault
			want  bot.Fault
		}{
			{fault{status: 429, retryAfter: time.Hour}, bot.Busy},
			{fault{status: 500}, bot.Unsure},
			{fault{status: 502}, bot.Unsure},
			{fault{status: 502, landed: true}, bot.Unsure},
			{fault{drop: true}, bot.Unsure},
			{fault{drop: true, landed: true}, bot.Unsure},
			{fault{delay: time.Minute}, bot.Unsure},
		}
		if !r.isRemote() {
			failures = failures[:1]
			failures[0].fault = fault{}
		}
		for i, c := range failures {
			r := room{r.platform, r.community, i} // a rate limit holds up only its own channel
			must(t, send(r, awaitTimeout))        // a reused connection is the one that Go might retry on
			r.inject(r, c.fault)
			before, timeout := r.sends(), awaitTimeout
			if c.fault.delay > 0 {
				timeout = time.Second
			}
			expect(t, "RetryAfter", wantFault(t, r, send(r, timeout), c.want).RetryAfter, c.fault.retryAfter)
			expect(t, fmt.Sprintf("attempts after %+v", c.fault), r.sends()-before, 1)
		}
	})
}

func TestConformanceALostChannelIsBlockedOrGone(t *testing.T) {
	over(t, remotes, func(t *testing.T, r room) {
		poster, post := startPoster(r), r.post("day1", withButton("Daily"))
		r.remote().forbidPosting(r)
		_, err := poster.Send(t.Context(), post)
		expect(t, "RetryAfter", wantFault(t, r, err, bot.Blocked).RetryAfter, 0)

		lost := bot.Gone
		if r.place().Platform == "slack" {
			lost = bot.Blocked // Slack answers alike for a private channel that may invite the bot back.
		}
		r.remote().deleteChannel(r)
		_, err = poster.Send(t.Context(), post)
		expect(t, "RetryAfter", wantFault(t, r, err, lost).RetryAfter, 0)
		expect(t, "attempts", r.sends(), 2)
		_, err = poster.Find(t.Context(), post, time.Now())
		wantFault(t, r, err, lost)
		wantFault(t, r, poster.Edit(t.Context(), post, "1"), lost)
	})
}

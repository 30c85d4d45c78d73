package discord

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/storage/bolt"
)

func threaded(key string) bot.Post {
	post := daily(channel, key)
	post.Thread = "Daily " + key
	return post
}

func (r *fixture) last() fakediscord.Message {
	all := r.Messages(channel)
	return all[len(all)-1]
}

func TestAThreadSurvivesFaultsAndNeverCostsThePost(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	for key, fault := range map[string]fakediscord.Fault{
		"a": {Status: http.StatusBadGateway},
		"b": {Status: http.StatusBadGateway, After: true},
		"c": {Status: http.StatusTooManyRequests, RetryAfter: 20 * time.Millisecond},
	} {
		fault.Route = fakediscord.StartThread
		r.Inject(fault)
		r.send(threaded(key))
		expect(t, "thread", r.last().Thread, "Daily "+key)
	}

	r.send(daily(channel, "found"))
	for range 2 {
		id, err := r.adapter.Find(t.Context(), threaded("found"), time.Now().Add(-time.Hour))
		expect(t, "Find", err, nil)
		expect(t, "found", id, r.last().ID)
		expect(t, "thread of a post that was found", r.last().Thread, "Daily found")
	}

	r.SetPermissions(channel, fakediscord.Released)
	r.send(threaded("released"))
	expect(t, "thread without the permission", r.last().Thread, "")

	before := r.Calls(fakediscord.StartThread)
	for range maxRefusals / 2 {
		r.adapter.rest.limiter.observe("", nil, &callError{status: http.StatusForbidden})
	}
	r.send(threaded("refused"))
	expect(t, "tries after many refusals", r.Calls(fakediscord.StartThread), before)
	expect(t, "posts", len(r.Messages(channel)), 6)
}

// crowd keeps calls queueing for the global limit, as they do in a rush, until it is stopped.
func crowd(a *Adapter) (stop func()) {
	limiter, stopped := a.rest.limiter, make(chan struct{})
	fill := func() {
		for limiter.waiting() < 4*rushCalls {
			limiter.global.Reserve()
		}
	}
	fill()
	var filling sync.WaitGroup
	filling.Go(func() {
		for ; ; fill() {
			if _, done := tasks.Await(context.Background(), time.Millisecond, stopped); done {
				return
			}
		}
	})
	return func() {
		close(stopped)
		filling.Wait()
		for limiter.waiting() > 0 {
			time.Sleep(time.Millisecond)
		}
	}
}

type admin struct{}

func (admin) IsAdmin(context.Context) (bool, error) { return true, nil }
func (admin) CanPost(context.Context) error         { return nil }

func TestAThreadWaitsForALongRushToEndAndSurvivesARestart(t *testing.T) {
	t.Parallel()
	store, err := bolt.Open(filepath.Join(t.TempDir(), "werewolf.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer store.Close()
	server, now := fakediscord.Start(t, fakediscord.Options{}), time.Date(2030, 1, 7, 12, 0, 0, 0, time.UTC)
	start := func() (*bot.Bot, *fixture) {
		game := bot.New(store, bot.Options{Now: func() time.Time { return now }, Logger: slog.New(slog.DiscardHandler)})
		return game, newFixture(t, server, Config{}, game)
	}
	game, r := start()
	deliver := func(minutes int) {
		for range minutes {
			now = now.Add(time.Minute)
			expect(t, "Deliver", game.Deliver(t.Context(), r.adapter), nil)
		}
	}
	game.Handle(t.Context(), bot.Request{Place: placeOf(guild, channel), Player: "1", Text: "setup 8", Access: admin{}})
	stop := crowd(r.adapter)
	deliver(1)
	stop()
	expect(t, "posts", len(r.Messages(channel)), 1)

	game, r = start()
	r.adapter.threads.sending.Store(rushCalls)
	deliver(60)
	expect(t, "calls during the rush", r.Calls(fakediscord.StartThread)+r.Calls(fakediscord.Edit), 0)

	r.adapter.threads.sending.Store(0)
	r.Inject(fakediscord.Fault{Route: fakediscord.Edit, Status: http.StatusBadGateway})
	deliver(10)
	expect(t, "thread after the rush", r.last().Thread, "Werewolf Daily #1")
	expect(t, "edits", r.last().Edits, 1)
	expect(t, "posts", len(r.Messages(channel)), 1)
}

func TestAThreadThatCannotOpenNowIsLeftToAnEdit(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	expect(t, "unfinished with its thread", r.adapter.Unfinished(r.send(threaded("prompt"))), false)

	found := r.send(daily(channel, "found"))
	stop := crowd(r.adapter)
	id, err := r.adapter.Find(t.Context(), threaded("found"), time.Now().Add(-time.Hour))
	stop()
	expect(t, "Find", err, nil)
	expect(t, "found", id, found)
	expect(t, "unfinished when found in a rush", r.adapter.Unfinished(found), true)
	expect(t, "Edit", r.adapter.Edit(t.Context(), threaded("found"), found), nil)
	expect(t, "thread", r.last().Thread, "Daily found")

	r.Inject(fakediscord.Fault{Route: fakediscord.StartThread, Status: http.StatusBadGateway, Times: 2 * extraAttempts})
	failed := r.send(threaded("failed"))
	expect(t, "unfinished after an outage", r.adapter.Unfinished(failed), true)
	expect(t, "Edit fails in the outage", r.adapter.Edit(t.Context(), threaded("failed"), failed) != nil, true)
	expect(t, "Edit", r.adapter.Edit(t.Context(), threaded("failed"), failed), nil)
	expect(t, "thread", r.last().Thread, "Daily failed")
}

func TestEditsDoNotRepeatAThreadThatWasOpenedOrRefused(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	ids := map[string]string{"opened": r.send(threaded("opened"))}
	r.SetPermissions(channel, fakediscord.Released)
	ids["refused"] = r.send(threaded("refused"))
	triesInEdits := func(a *Adapter) int {
		before := r.Calls(fakediscord.StartThread)
		for range 2 {
			for key, id := range ids {
				expect(t, "Edit", a.Edit(t.Context(), threaded(key), id), nil)
			}
		}
		return r.Calls(fakediscord.StartThread) - before
	}
	expect(t, "tries", triesInEdits(r.adapter), 0)
	expect(t, "tries after a restart", triesInEdits(newFixture(t, r.Server, Config{}, script{}).adapter), 1)
}

func TestAWaitingThreadYieldsToPostsUnderWay(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	id := r.send(daily(channel, "a"))
	r.Inject(fakediscord.Fault{Route: fakediscord.Post, Delay: time.Hour, Times: rushCalls})
	ctx, stop := context.WithCancel(t.Context())
	var sending sync.WaitGroup
	for i := range rushCalls {
		sending.Go(func() { _, _ = r.adapter.Send(ctx, daily(strconv.Itoa(300+i), "slow")) })
	}
	r.Await("the posts to be under way", func() bool { return r.Calls(fakediscord.Post) > rushCalls })
	expect(t, "put off", r.adapter.Edit(t.Context(), threaded("a"), id) != nil, true)
	stop()
	sending.Wait()
	expect(t, "Edit", r.adapter.Edit(t.Context(), threaded("a"), id), nil)
	expect(t, "thread", r.last().Thread, "Daily a")
}

func TestWaitingThreadsLeaveSlotsToPostsAndReturnSpreadOut(t *testing.T) {
	t.Parallel()
	const waiting = 1000
	r := idleFixture(t, fakediscord.Options{})
	id := r.send(daily(channel, "a"))
	r.adapter.threads.editing.TryAcquire(maxThreadEdits)
	var last time.Duration
	for range waiting {
		failure, ok := errors.AsType[*bot.DeliveryError](r.adapter.Edit(t.Context(), threaded("a"), id))
		if !ok || failure.Fault != bot.Busy || failure.RetryAfter < shortestPostponement {
			t.Fatalf("the edit was not put off: %+v", failure)
		}
		last = failure.RetryAfter
	}
	expect(t, "the last waits for the others", last > waiting/retriesPerSecond*time.Second, true)
	expect(t, "edits", r.Calls(fakediscord.Edit), 0)
}

func TestASharesPlaceFollowsThePermissions(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		threads, requests := make(chan bot.Thread, 1), make(chan bot.Request, 1)
		r := build(script{handle: func(request bot.Request) bot.Reply {
			requests <- request
			return bot.Reply{View: tasks.Notice("Solved"), Show: bot.Publicly, Thread: <-threads}
		}}).serve()
		r.send(daily(channel, "bare"))
		bare := r.last().ID
		r.send(threaded("a"))
		thread := r.last().ID
		const see, send, inThreads = fakediscord.ViewChannel, fakediscord.SendMessages, fakediscord.SendInThreads
		for _, c := range []struct {
			about, from, under, lands string
			member, app               fakediscord.Permissions
		}{
			{"usual", channel, thread, thread, send | inThreads, fakediscord.Invited},
			{"read-only channel", channel, thread, thread, inThreads, fakediscord.Invited},
			{"typed in the thread", thread, thread, thread, inThreads, fakediscord.Invited},
			{"member barred from threads", channel, thread, channel, send, fakediscord.Invited},
			{"bot barred from threads", channel, thread, channel, send | inThreads, fakediscord.Released},
			{"no thread", channel, bare, channel, send | inThreads, fakediscord.Invited},
			{"no thread, read-only", channel, bare, "", inThreads, fakediscord.Invited},
			{"another channel", "201", thread, "201", send | inThreads, fakediscord.Invited},
		} {
			r.SetPermissions(channel, c.app)
			player := r.Player("Ann", guild, c.from)
			player.Permissions = see | c.member
			counts := map[string]int{channel: 0, thread: 0, "201": 0}
			for id := range counts {
				counts[id] = len(r.Messages(id))
			}
			threads <- bot.Thread{Channel: channel, Message: c.under}
			reply, request := player.Run("share"), <-requests
			for id, before := range counts {
				expect(t, c.about+": posted in "+id, len(r.Messages(id)) > before, id == c.lands)
			}
			if c.lands == thread && c.from != thread {
				expect(t, c.about, reply.Content, "I posted that in the thread: <#"+thread+">")
			}
			expect(t, c.about+": from the thread", request.Thread == bot.Thread{Channel: channel, Message: thread}, c.from == thread)
			missing := request.Missing != nil && slices.Contains(request.Missing(t.Context()), bot.Threads)
			expect(t, c.about+": threads are missing", missing, c.app == fakediscord.Released)
		}
	})
}

package discord

import (
	"context"
	"net/http"
	"slices"
	"sync"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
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

func TestAThreadWaitsForARushOfPostsToEnd(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	id := r.send(daily(channel, "rush"))
	global := r.adapter.rest.limiter.global
	global.SetLimit(callsPerSecond)
	for r.adapter.rest.limiter.waiting() < 5*rushCalls {
		global.Reserve()
	}
	r.adapter.openThread(t.Context(), threaded("rush"), id)
	expect(t, "threads opened during the rush", r.Calls(fakediscord.StartThread), 0)

	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	var opening sync.WaitGroup
	opening.Go(func() { r.adapter.openLateThreads(ctx) })
	for r.last().Thread == "" && ctx.Err() == nil {
		time.Sleep(10 * time.Millisecond)
	}
	stop()
	opening.Wait()
	expect(t, "thread after the rush", r.last().Thread, "Daily rush")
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

package discord

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

func TestCommandsBecomeRequests(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		requests := make(chan bot.Request, 1)
		r := build(script{handle: func(request bot.Request) bot.Reply {
			requests <- request
			return bot.Reply{View: tasks.Notice("Hello.")}
		}}).serve()

		r.ann.Run("new", "villagers:7", "difficulty:hard")
		got := <-requests
		want := bot.Request{
			ID: got.ID, Place: bot.Place{Platform: "discord", Community: guild, Channel: channel},
			ChannelName: "channel-200", Player: r.ann.ID, PlayerName: "Ann", Command: "new", Forms: true, GroupNoun: "role",
			Options: []bot.Argument{{Name: "villagers", Value: "7"}, {Name: "difficulty", Value: "hard"}},
		}
		if name := got.CommunityName(t.Context()); name != "Test Village" {
			t.Errorf("the server is called %q", name)
		}
		expect(t, "has a messenger", got.Messenger == r.adapter, true)
		got.Access, got.CommunityName, got.Messenger = nil, nil, nil
		if diff := cmp.Diff(want, got); diff != "" || got.ID == "" {
			t.Errorf("request %q: %s", got.ID, diff)
		}

		owner := r.ann
		owner.Permissions = fakediscord.Administrator
		for _, c := range []struct {
			player    fakediscord.Player
			community string
			admin     bool
		}{{r.ann, guild, false}, {r.ann.Admin(), guild, true}, {owner, guild, true}, {r.Player("Ann", "", "300"), "dm-300", true}} {
			c.player.Run("help")
			request := <-requests
			admin, _ := request.Access.IsAdmin(t.Context())
			expect(t, "community", request.Community, c.community)
			expect(t, "admin", admin, c.admin)
			expect(t, "CanPost", request.Access.CanPost(t.Context()), nil)
		}

		r.SetPermissions(channel, fakediscord.ViewChannel)
		r.ann.Run("help")
		err := (<-requests).Access.CanPost(t.Context())
		expectFault(t, err, bot.Blocked)
		expectIn(t, err.Error(), "Give me Send Messages under")
	})
}

func TestDeferredRepliesReachTheirAudience(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		replies, posted := make(chan bot.Reply, 1), make(chan string, 1)
		r := build(script{handle: func(bot.Request) bot.Reply {
			time.Sleep(60 * time.Millisecond)
			return <-replies
		}})
		r.adapter.timing.answer = time.Millisecond
		r.serve()
		answer := func(text string, show bot.Show) {
			replies <- bot.Reply{View: withButton(text, "Go"), Show: show, Posted: func(_ context.Context, id string) { posted <- id }}
		}
		var public, private fakediscord.Message
		for _, command := range []string{"new", "help"} {
			answer("For all", bot.Publicly)
			public = r.ann.Run(command)
			expect(t, "public reply", public.Text, "For all")
			expect(t, "posted id", <-posted, public.ID)

			answer("Secret", bot.Privately)
			private = r.ann.Run(command)
			expect(t, "private reply", private.Text, "Secret")
		}

		answer("Changed", bot.InPlace)
		expect(t, "changed message", r.ann.Click(private, "Go").ID, private.ID)
		expect(t, "changed text", r.Refresh(private).Text, "Changed")

		answer("Board", bot.InPlace)
		expect(t, "a public message's click is private", r.ann.Click(public, "Go").Private, true)

		answer("For all", bot.Publicly)
		expect(t, "shared id", r.ann.Click(private, "Go").ID, <-posted)

		expect(t, "Run", r.stop(), nil)
		var shown []string
		for _, m := range r.Messages(channel) {
			shown = append(shown, m.Text)
		}
		expect(t, "channel", strings.Join(shown, ", "), "For all, For all, For all")
	})
}

func TestASlowGameIsDeferredWithinTwoSeconds(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(script{handle: func(bot.Request) bot.Reply {
			time.Sleep(2100 * time.Millisecond)
			return bot.Reply{View: tasks.Notice("At last.")}
		}}).serve()
		reply := r.ann.Run("help")
		expect(t, "reply", reply.Text, "At last.")
		expect(t, "edits of the placeholder", reply.Edits, 1)
	})
}

func TestPanicsAndHangsGetAnApology(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(script{
			handle: func(request bot.Request) bot.Reply {
				switch request.Command {
				case "help":
					panic("in Handle")
				case "accuse":
					<-t.Context().Done()
				}
				posted := func(context.Context, string) { panic("in Posted") }
				return bot.Reply{View: tasks.Notice("Fine."), Show: bot.Publicly, Posted: posted}
			},
			suggest: func(bot.Request, string) []bot.Suggestion { panic("in Suggest") },
		})
		r.adapter.timing.answer, r.adapter.timing.handle = 200*time.Millisecond, 200*time.Millisecond
		r.serve()
		expectIn(t, r.ann.Run("help").Text, "Something went wrong")
		expectIn(t, r.ann.Run("accuse", "suspects:x").Text, "Something went wrong")
		expect(t, "suggestions", len(r.ann.Suggest("accuse", "suspects:a")), 0)
		expect(t, "reply", r.ann.Run("new").Text, "Fine.")
		r.awaitLog("in Posted")
	})
}

func TestAutocompleteFitsTheLimits(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(script{suggest: func(request bot.Request, option string) []bot.Suggestion {
			list := []bot.Suggestion{{Value: strings.Repeat("x", 101)}, {}}
			for range 30 {
				list = append(list, bot.Suggestion{Label: strings.Repeat("🐺", 60), Value: option + "=" + request.Options[1].Value})
			}
			return list
		}}).serve()
		choices := r.ann.Suggest("accuse", "note:n", "suspects:Al")
		expect(t, "choices", len(choices), 25)
		expect(t, "value", choices[0].Value, "suspects=Al")
	})
}

func TestAReplysPictureFollowsItsText(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		release := make(chan struct{})
		r := build(script{handle: func(request bot.Request) bot.Reply {
			v := withButton("Puzzle", "Next")
			if request.Button != "" {
				return bot.Reply{View: v, Show: bot.InPlace}
			}
			v.Picture = picture()
			v.Picture.PNG = func() ([]byte, error) {
				if request.Command == "new" {
					return nil, errors.New("no font")
				}
				<-release
				return picture().PNG()
			}
			return bot.Reply{View: v}
		}}).serve()

		expect(t, "text with a broken picture", r.ann.Run("new").Text, "Puzzle")
		r.awaitLog("no font")

		reply := r.ann.Run("help")
		close(release)
		r.Await("the picture", func() bool { return r.Refresh(reply).Picture != nil })
		reply = r.Refresh(reply)
		expect(t, "alt text", reply.Picture.Alt, "A village")
		expect(t, "text", reply.Text, "Puzzle")
		expect(t, "picture after a change in place", r.ann.Click(reply, "Next").Picture, nil)
	})
}

func TestAcknowledgementsSurviveFaults(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{}).serve()
	for _, fault := range []fakediscord.Fault{
		{Status: http.StatusBadGateway},
		{Status: http.StatusBadGateway, After: true},
		{Drop: true},
		{Status: http.StatusTooManyRequests, RetryAfter: 20 * time.Millisecond},
	} {
		before := r.Calls(fakediscord.Callback)
		fault.Route = fakediscord.Callback
		r.Inject(fault)
		expect(t, "reply", r.ann.Run("help").Text, "Hello.")
		r.Await("a second try", func() bool { return r.Calls(fakediscord.Callback) == before+2 })
	}
	r.Inject(fakediscord.Fault{Route: fakediscord.Callback, Status: http.StatusBadRequest, Code: codeAutoMod})
	expectIn(t, r.ann.Run("help").Text, "AutoMod")
	expect(t, "Run", r.stop(), nil)
	expect(t, "rate-limit buckets kept", len(r.adapter.rest.limiter.remaining.entries), 0)
}

func TestEachReplyIsCountedOnce(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		game := observe(func(request bot.Request) bot.Reply {
			if request.Command == "accuse" {
				time.Sleep(400 * time.Millisecond)
			}
			return bot.Reply{View: board(1, 1)}
		})
		game.suggest = func(bot.Request, string) []bot.Suggestion { return nil }
		r := build(game).afterALostLayout()
		r.adapter.timing.answer = 300 * time.Millisecond
		r.serve().ann.Suggest("accuse", "suspects:a")
		reader := r.ann
		reader.Permissions = fakediscord.ViewChannel
		reader.Run("new")
		r.expectOutcome(bot.Shown)

		r.Inject(fakediscord.Fault{Route: fakediscord.Callback, Status: http.StatusBadRequest, Code: codeAutoMod})
		expectIn(t, r.ann.Run("help").Text, "AutoMod")
		r.expectOutcome(bot.Lost)

		r.Inject(fakediscord.Fault{Route: fakediscord.EditReply, Status: http.StatusNotFound, Code: 10015, After: true, Times: -1})
		r.ann.Run("accuse", "suspects:x")
		r.expectOutcome(bot.Lost)
		r.expectNoMoreOutcomes()
	})
}

func TestAPrivateReplyNeverFillsAPublicPlaceholder(t *testing.T) {
	t.Parallel()
	server := fakediscord.Start(t, fakediscord.Options{})
	r := newFixture(t, server, Config{}, script{handle: func(bot.Request) bot.Reply {
		time.Sleep(50 * time.Millisecond)
		return bot.Reply{View: tasks.Notice("Secret")}
	}})
	r.adapter.timing.answer = time.Millisecond
	r.serve()
	r.Inject(fakediscord.Fault{Route: fakediscord.EditReply, Drop: true, Times: 2})
	expect(t, "private", r.ann.Run("new").Private, true)
	expect(t, "Run", r.stop(), nil)
	expect(t, "public messages", len(r.Messages(channel)), 0)
}

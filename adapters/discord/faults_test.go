package discord

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

func TestADeletedPostCountsAsSent(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	post := daily(channel, "a")
	r.DeleteMessage(r.send(post))
	expectFault(t, r.adapter.Edit(t.Context(), post, r.send(post)), bot.Gone)
	expect(t, "posts", len(r.Messages(channel)), 0)
}

func TestErrorsKeepDiscordsDetailButNoToken(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.Inject(fakediscord.Fault{Status: 400, Code: 50035, Errors: `{"content": {"_errors":
		[{"code": "TOO_LONG", "message": "` + strings.Repeat(fakediscord.Token, 500) + `"}]}}`})
	_, err := r.adapter.Send(t.Context(), daily(channel, "a"))
	expectIn(t, err.Error(), `(code 50035): {"content":{"_errors":[{"code":"TOO_LONG"`)
	expect(t, "token shown", strings.Contains(err.Error(), "fake."), false)
	expect(t, "too long", length(err.Error()) > maxErrorText, false)
}

func TestTheCapOnEditsIsWaitedOut(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	post := daily(channel, "a")
	id := r.send(post)
	r.Inject(fakediscord.Fault{Route: fakediscord.Edit, Status: http.StatusTooManyRequests, Code: codeOldMessageEdits})
	expect(t, "wait", expectFault(t, r.adapter.Edit(t.Context(), post, id), bot.Busy).RetryAfter, unpublishedWait)
}

func TestCanPostKnowsWhereTheBotIsNoMember(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, script{handle: func(request bot.Request) bot.Reply {
		if failure, ok := errors.AsType[*bot.DeliveryError](request.Access.CanPost(t.Context())); ok {
			return bot.Reply{View: tasks.Notice(failure.Advice)}
		}
		return bot.Reply{View: tasks.Notice("I can post.")}
	}}).serve()
	r.SetPermissions(channel, fakediscord.Invited)
	inThread := r.Player("Ann", guild, r.send(threaded("a")))
	expect(t, "in a daily's thread", inThread.Run("help").Text, "I can post.")
	r.SetPermissions(channel, fakediscord.Invited&^fakediscord.SendMessages)
	expectIn(t, inThread.Run("help").Text, "Give me Send Messages under")
	r.SetKind(channel, fakediscord.PrivateThread)
	expectIn(t, r.ann.Run("help").Text, "Mention me")
	r.SetPermissions(channel, 0)
	r.Leave(guild)
	expectIn(t, r.ann.Run("help").Text, "not a member")
}

// publicGame answers `help` in private with a button, and all else in public.
func publicGame(posted chan<- string) script {
	return script{handle: func(request bot.Request) bot.Reply {
		if request.Command == "help" {
			return bot.Reply{View: withButton("Solved", "Share")}
		}
		return bot.Reply{View: tasks.Notice("For all"), Show: bot.Publicly, Posted: func(_ context.Context, id string) { posted <- id }}
	}}
}

func TestAMemberWhoCannotWriteCannotPost(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(publicGame(make(chan string, 4))).serve()
		r.ann.Permissions = fakediscord.ViewChannel | fakediscord.SendInThreads
		expectIn(t, r.ann.Run("new").Text, "can't send messages")
		expectIn(t, r.ann.Click(r.ann.Run("help"), "Share").Text, "For all\nOnly you")
		expect(t, "public messages", len(r.Messages(channel)), 0)
		r.SetKind(channel, fakediscord.Thread)
		expect(t, "private in a thread", r.ann.Run("new").Private, false)
	})
}

func TestAReplyIsEditedWhereTheBotHasNoAccess(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		posted := make(chan string, 1)
		r := build(publicGame(posted)).serve()
		r.SetPermissions(channel, 0)
		reply, post := r.ann.Run("new"), daily(channel, "a")
		post.View.Picture = picture() // which the reply never got
		expect(t, "Edit", r.adapter.Edit(t.Context(), post, <-posted), nil)
		expect(t, "text", r.Refresh(reply).Text, "1. Daily_a")
	})
}

func TestALateHTTPAnswerKeepsItsID(t *testing.T) {
	t.Parallel()
	server, posted := fakediscord.Start(t, fakediscord.Options{}), make(chan string, 1)
	r := newFixture(t, server, Config{PublicKey: server.PublicKey()}, publicGame(posted))
	r.adapter.timing.retry = 300 * time.Millisecond
	r.serve().DelayAnswers(2 * r.adapter.timing.retry)
	reply := r.ann.Run("new")
	r.Await("the id", func() bool { return len(posted) > 0 })
	expect(t, "id", <-posted, reply.ID)
}

func TestReadyFollowsTheTokenAndTheCommands(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(script{})
		r.adapter.timing.recheck = 20 * time.Millisecond
		says := func(words string) {
			t.Helper()
			r.Await(words, func() bool { return strings.Contains(fmt.Sprint(r.adapter.Ready()), words) })
		}
		r.Inject(fakediscord.Fault{Route: fakediscord.Register, Status: 400, Code: 50035, Errors: `{"0":{"name":{}}}`, Times: 3})
		expectIn(t, fmt.Sprint(r.adapter.Check(t.Context())),
			`could not register /werewolf (Discord answered 400 Invalid Form Body (code 50035): {"0":{"name":{}}})`)
		r.adapter.timing.retry = 200 * time.Millisecond
		r.run()
		says("could not register /werewolf (Discord answered 400")
		says("<nil>")
		r.SetRevoked(true)
		says("discord.token was refused")
		expect(t, "Check", r.adapter.Check(t.Context()), errTokenRefused)
		r.SetRevoked(false)
		says("<nil>")
	})
}

func TestCheckReadsTheInstallSettings(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	for want, portal := range map[string]fakediscord.Portal{
		"tick Guild Install": {UserInstallOnly: true},
		"add the bot scope":  {Scopes: []string{"applications.commands"}},
		"add Create Public Threads and Send Messages in Threads": {Scopes: []string{"bot"}, Permissions: fakediscord.Released},
		"add View Channel, Send Messages, Create":                {Scopes: []string{"bot"}},
		"<nil>": {
			Public: true, Scopes: []string{"applications.commands", "bot"}, Permissions: fakediscord.Invited &^ fakediscord.EmbedLinks,
		},
	} {
		r.SetPortal(portal)
		expectIn(t, fmt.Sprint(r.adapter.Check(t.Context())), want)
	}
	expect(t, "notes on Public Bot", strings.Count(r.log.String(), "Public Bot"), 1)
}

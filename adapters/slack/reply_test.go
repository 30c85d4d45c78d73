package slack

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

func TestPrivateReplyRidesInTheAcknowledgement(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		r := start(t, over, script(func(_ context.Context, q bot.Request) bot.Reply {
			return bot.Reply{View: tasks.Notice(fmt.Sprintln(q.Place, q.ChannelName, q.Player, q.PlayerName, len(q.ID), q.Text))}
		}))
		reply := r.Type(ann(), "accuse “Alice” & <Bob> &lt;")
		if want := "{slack T1 C1} village U1 ann 32 accuse “Alice” & <Bob> &lt;\n"; reply.Text != want || !reply.Private {
			t.Errorf("got %+v, want a private %q", reply, want)
		}
		if r.Calls(fakeslack.ResponseURL) != 0 || len(r.Messages("C1")) != 0 {
			t.Error("the reply did not ride in the acknowledgement alone")
		}
	})
}

func TestSlowReplyFollowsAndSurvivesAShutdown(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		asked := make(chan struct{})
		r := start(t, over, script(func(ctx context.Context, _ bot.Request) bot.Reply {
			close(asked)
			tasks.Sleep(ctx, 300*time.Millisecond)
			return bot.Reply{View: tasks.Notice(fmt.Sprint("Context error: ", ctx.Err()))}
		}), func(w *timing) { w.acknowledge = 10 * time.Millisecond })
		seenAtExit := make(chan int)
		go func() {
			<-asked
			_ = r.stop()
			seenAtExit <- len(r.SeenBy(ann()))
		}()
		if reply := r.Type(ann(), "help"); reply.Text != "Context error: <nil>" || !reply.Private {
			t.Errorf("got %+v", reply)
		}
		if <-seenAtExit != 1 {
			t.Error("Run returned before the reply was delivered")
		}
	})
}

func TestStalledGameIsAcknowledgedInTime(t *testing.T) {
	t.Parallel()
	release := make(chan struct{})
	r := start(t, overSocket, script(func(context.Context, bot.Request) bot.Reply {
		<-release
		return bot.Reply{View: tasks.Notice("Late")}
	}))
	time.AfterFunc(3100*time.Millisecond, func() { close(release) })
	if reply := r.Type(ann(), "help"); reply.Text != "Late" || r.Calls(fakeslack.ResponseURL) != 1 {
		t.Errorf("got %+v", reply)
	}
}

func TestRequestsAfterAShutdownAreTurnedAway(t *testing.T) {
	r := start(t, overHTTP, always(bot.Reply{View: puzzleView(), Show: bot.Publicly}))
	post := r.Type(ann(), "new")
	_ = r.stop()
	for _, reply := range []fakeslack.Message{r.Type(ann(), "new"), r.Click(ann(), post, "Play")} {
		if reply.Text != busyText || !reply.Private {
			t.Errorf("got %+v", reply)
		}
	}
}

func TestPrivatePictureFollowsItsText(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		r := start(t, over, always(bot.Reply{View: puzzleView()}))
		r.Inject(fakeslack.ResponseURL, fakeslack.Fault{Code: "invalid_blocks"})
		r.Type(ann(), "today")
		r.Await("the picture", func() bool {
			return slices.ContainsFunc(r.SeenBy(ann()), func(m fakeslack.Message) bool { return m.Private && m.Alt == "Six villagers" })
		})
	})
}

func TestReplyTooLargeForTheSocketGoesByResponseURL(t *testing.T) {
	text := strings.Repeat("<", view.MaxText) // six bytes each in JSON
	r := start(t, overSocket, always(bot.Reply{View: tasks.Notice(text)}))
	if reply := r.Type(ann(), "help"); reply.Text != text || r.Calls(fakeslack.ResponseURL) != 1 {
		t.Errorf("got %d bytes in %d responses", len(reply.Text), r.Calls(fakeslack.ResponseURL))
	}
}

func TestDroppedResponseIsSentAgain(t *testing.T) {
	r := start(t, overHTTP, always(bot.Reply{View: tasks.Notice("Hello")}))
	r.Inject(fakeslack.ResponseURL, fakeslack.Fault{Drop: true})
	button := fakeslack.Message{Channel: "C1", Buttons: []fakeslack.Button{{ID: "help", Label: "Help"}}}
	if reply := r.Click(ann(), button, "Help"); reply.Text != "Hello" {
		t.Errorf("got %+v", reply)
	}
}

func TestPublicReplyAppearsOnce(t *testing.T) {
	inject := func(f fakeslack.Fault) func(fixture) { return func(r fixture) { r.Inject("chat.postMessage", f) } }
	for name, c := range map[string]struct {
		arrange  func(fixture)
		editable bool
	}{
		"normally":        {func(fixture) {}, true},
		"not joined":      {func(r fixture) { r.SetChannel("C1", fakeslack.Channel{BotAbsent: true}) }, true},
		"private channel": {func(r fixture) { r.SetChannel("C1", fakeslack.Channel{Private: true, BotAbsent: true}) }, false},
		"short limit":     {inject(fakeslack.Fault{Status: 429}), true},
		"long limit":      {inject(fakeslack.Fault{Status: 429, RetryAfter: time.Minute}), false},
		"5xx after":       {inject(fakeslack.Fault{Status: 503, AfterEffect: true}), true},
		"dropped and blind": {func(r fixture) {
			r.Withhold("channels:history")
			r.Inject("chat.postMessage", fakeslack.Fault{Drop: true, AfterEffect: true})
		}, false},
	} {
		t.Run(name, func(t *testing.T) {
			var posted string
			reply := bot.Reply{View: puzzleView(), Show: bot.Publicly, Posted: func(_ context.Context, id string) { posted = id }}
			r := start(t, overHTTP, always(reply))
			c.arrange(r)
			r.Type(ann(), "new")
			_ = r.stop()
			posts := r.Messages("C1")
			if len(posts) != 1 || posts[0].Text != puzzleView().Text() {
				t.Fatalf("the channel shows %+v", posts)
			}
			if strings.HasPrefix(posted, posts[0].ID+"/F") != c.editable {
				t.Errorf("Posted got %q for %s", posted, posts[0].ID)
			}
		})
	}
}

func TestReplyOutlivesItsSocket(t *testing.T) {
	slack := fakeslack.New(t, fakeslack.Options{})
	r := startOn(t, slack, overSocket, script(func(ctx context.Context, _ bot.Request) bot.Reply {
		slack.DropSockets()
		for slack.Connections() < 2 && tasks.Sleep(ctx, time.Millisecond) {
			continue
		}
		return bot.Reply{View: tasks.Notice("Solved")}
	}))
	if _, err := r.TryType(ann(), "accuse Alice"); err == nil {
		t.Error("a dropped socket carried an acknowledgement")
	}
	r.Await("the reply", func() bool { return len(r.SeenBy(ann())) == 1 })
}

func TestAPublicReplyRespectsPostingRestrictions(t *testing.T) {
	r := start(t, overHTTP, always(bot.Reply{View: puzzleView(), Show: bot.Publicly}))
	r.SetChannel("C1", fakeslack.Channel{Restricted: true})
	if reply := r.Type(ann(), "new"); !reply.Private || !strings.HasPrefix(reply.Text, barredText) || len(r.Messages("C1")) != 0 {
		t.Errorf("got %+v", reply)
	}
}

func TestEachReplyIsCountedOnce(t *testing.T) {
	game := &observed{script: boardGame}
	r := start(t, overHTTP, game)
	r.Type(ann(), "help")
	r.Write(ann(), "help")
	board := r.Click(ann(), r.Type(ann(), "new"), "open")
	r.Submit(ann(), r.Click(ann(), board, "form"), map[string]string{"text": "Al"})
	r.Inject("views.open", fakeslack.Fault{Code: "expired_trigger_id"})
	r.Type(ann(), "open")
	r.Inject("chat.postMessage", fakeslack.Fault{Code: "messages_tab_disabled"})
	must(t, r.Deliver(fakeslack.Event{Kind: "message", Team: "T1", User: "U1", Channel: "DU1", Text: "help"}))
	game.want(t, r, append(slices.Repeat([]bot.ReplyOutcome{bot.Shown}, 6), bot.FellBack, bot.Lost)...)
}

package e2e

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// natives are the transports whose drivers implement native.
var natives = []transport{discordGateway, discordHTTP, slackSocket, slackHTTP}

func (r room) native() native { return r.platform.(native) }

func withForm() view.View {
	v := tasks.Notice("Type your answer.")
	v.Form = &view.Form{ID: "form:1", Title: "Your answer", Submit: "Answer", Fields: []view.Field{
		{Name: "text", Label: strings.Repeat("L", view.MaxFieldText), Example: "Alice", Required: true},
		{Name: "zone", Label: "Zone", Value: "Europe/Paris"},
		{Name: "note", Label: "Note"},
	}}
	return v
}

func TestConformanceFormsComeBackAsRequests(t *testing.T) {
	over(t, natives, func(t *testing.T, r room) {
		submissions := make(chan bot.Request, 1)
		r.start(&script{handle: func(_ context.Context, request bot.Request) bot.Reply {
			switch {
			case request.Button == "form:1":
				submissions <- request
				return bot.Reply{View: tasks.Notice("Right."), Show: bot.InPlace}
			case request.Command+request.Text == "help":
				return bot.Reply{View: withButton("Board")}
			}
			return bot.Reply{View: withForm()}
		}})
		const typed = "<@1> & “Bob” 🐺"
		for _, open := range []func() message{
			func() message { return r.say("Robin", "new") },
			func() message { return r.say("Robin", "help").tap("Robin", "Go") },
		} {
			opened := open()
			if opened.form == nil || opened.form.title != "Your answer" || !slices.Equal(opened.form.fields, withForm().Form.Fields) {
				t.Fatalf("got %q and the form %+v", opened.text, opened.form)
			}
			reply := opened.form.submit("Robin", map[string]string{"text": typed})
			expect(t, "reply", reply.text, "Right.")
			expect(t, "private", reply.private, true)
			request := <-submissions
			expect(t, "place", request.Place, r.place())
			for _, want := range []bot.Argument{{Name: "text", Value: typed}, {Name: "zone", Value: "Europe/Paris"}, {Name: "note"}} {
				expect(t, "has "+want.Name, slices.Contains(request.Options, want), true)
			}
		}
		expect(t, "public messages", len(r.posts()), 0)
	})
}

func TestConformanceSharesGoToTheThread(t *testing.T) {
	over(t, natives, func(t *testing.T, r room) {
		replies := make(chan bot.Reply, 1)
		game := &script{handle: func(context.Context, bot.Request) bot.Reply { return <-replies }}
		r.start(game)
		post := r.post("daily", puzzleView())
		post.Thread = "Puzzle 1"
		id, err := r.remote().adapter().Send(t.Context(), post)
		must(t, err)

		replies <- bot.Reply{View: tasks.Notice("Solved."), Show: bot.Publicly, Thread: bot.Thread{Channel: post.Channel, Message: id}}
		receipt := r.posts()[0].tap("Robin", "Play")
		expect(t, "the reply names the thread", receipt.private && strings.Contains(receipt.text, "thread"), true)
		expect(t, "messages in the channel", len(r.posts()), 1)
		if shares := r.native().thread(r, r.posts()[0]); len(shares) == 0 || shares[len(shares)-1].text != "Solved." {
			t.Errorf("the thread holds %+v", shares)
		}
	})
}

func TestConformanceAMentionNotifiesAndIsFound(t *testing.T) {
	over(t, natives, func(t *testing.T, r room) {
		r.start(&script{})
		poster, since := r.remote().adapter(), time.Now().Add(-time.Hour)
		post := r.post("daily", puzzleView())
		post.Mention, _ = r.native().group()
		id, err := poster.Send(t.Context(), post)
		must(t, err)
		expect(t, "notified", r.posts()[0].notified, post.Mention)
		// The local servers fail the test on an edit that would notify.
		must(t, poster.Edit(t.Context(), post, id))
		found, err := poster.Find(t.Context(), post, since)
		must(t, err)
		expect(t, "found", found, id)
	})
}

func TestConformanceDirectMessagesTakeClicks(t *testing.T) {
	over(t, natives, func(t *testing.T, r room) {
		r.start(&script{handle: func(_ context.Context, request bot.Request) bot.Reply {
			return bot.Reply{View: tasks.Notice(request.Player + " pressed " + request.Button)}
		}})
		place, player := r.ids(r, "Robin")
		invitation := withButton("Come and play.")
		direct := bot.Direct{Platform: place.Platform, Community: place.Community, Player: player, Key: "reminder", View: invitation}
		must(t, r.remote().adapter().(bot.Messenger).SendDirect(t.Context(), direct))
		expect(t, "reply", r.native().directs(r, "Robin")[0].tap("Robin", "Go").text, player+" pressed go:1")
	})
}

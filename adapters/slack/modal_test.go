package slack

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// withButtons has a button for each reply of boardGame.
func withButtons(text string, board bool) view.View {
	v := tasks.Notice(text)
	v.Board = board
	for _, id := range []string{"mark", "explain", "form", "share", "result", "open"} {
		v.Buttons = append(v.Buttons, []view.Button{{ID: id, Label: id}})
	}
	return v
}

// boardGame answers each command and button by its name.
func boardGame(_ context.Context, q bot.Request) bot.Reply {
	switch q.Text + q.Button {
	case "new", "share":
		return bot.Reply{View: withButtons("For all", false), Show: bot.Publicly}
	case "open":
		return bot.Reply{View: withButtons("Board", true)}
	case "mark":
		return bot.Reply{View: withButtons(fmt.Sprint("Marked in ", q.Community, q.Channel, q.Thread.Message), true), Show: bot.InPlace}
	case "result":
		return bot.Reply{View: puzzleView(), Show: bot.InPlace}
	case "form":
		v := tasks.Notice("Type it instead.")
		v.Form = &view.Form{ID: "answer", Title: "Your answer", Submit: "Send", Fields: []view.Field{
			{Name: "text", Label: "Who?", Example: strings.Repeat("🐺", 200), Required: true}, {Name: "also", Label: "And?", Value: "Bob"},
		}}
		return bot.Reply{View: v}
	case "answer":
		if q.Options[0].Value == "nobody" {
			return bot.Reply{View: tasks.Notice("Refused")}
		}
		return bot.Reply{View: withButtons(fmt.Sprint(q.Community, q.Channel, q.Options), true), Show: bot.InPlace}
	}
	return bot.Reply{View: withButtons("Explained", false)}
}

// wantShown checks a private reply's text and its depth in a modal, which is -1 for a message.
func wantShown(t *testing.T, m fakeslack.Message, text string, depth int) fakeslack.Message {
	t.Helper()
	got := -1
	if m.View != nil {
		got = m.View.Depth
	}
	if m.Text != text || got != depth || !m.Private {
		t.Fatalf("got %q at depth %d (private: %t), want %q at %d", m.Text, got, m.Private, text, depth)
	}
	return m
}

func TestAGuestPlaysInAModal(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		r := start(t, over, script(boardGame))
		board := wantShown(t, r.Click(ann(), r.Type(ann(), "new"), "open"), "Board", 0)
		guest := ann()
		guest.Team = "T2" // as a view's payload names it
		if marked := wantShown(t, r.Click(guest, board, "mark"), "Marked in T1C1", 0); marked.ID != board.ID {
			t.Error("the board was not updated in place")
		}
		top := board
		for _, depth := range []int{1, 2, 2} {
			top = wantShown(t, r.Click(guest, top, "explain"), "Explained", depth)
		}
		wantShown(t, r.Submit(guest, r.Click(guest, board, "form"), map[string]string{"text": "nobody"}), "Refused", 1)
		form := r.Click(guest, board, "form")
		answered := wantShown(t, r.Submit(guest, form, map[string]string{"text": "<Al> & co"}), "T1C1[{text <Al> & co} {also Bob}]", 0)
		if _, open := r.Current(form); open || answered.ID != board.ID {
			t.Error("the form did not give way to its board")
		}
		r.Click(guest, board, "result")
		r.Await("the picture", func() bool { now, _ := r.Current(board); return now.Alt == "Six villagers" })
		if r.Calls(fakeslack.ResponseURL) != 0 {
			t.Error("a reply went as a message")
		}
	})
}

func TestWithoutAModalTheBoardIsAMessage(t *testing.T) {
	t.Parallel()
	r := start(t, overHTTP, script(boardGame))
	r.Inject("views.open", fakeslack.Fault{Code: "expired_trigger_id"}, fakeslack.Fault{Status: http.StatusTooManyRequests})
	wantShown(t, r.Type(ann(), "form"), "Type it instead.", -1)
	board := wantShown(t, r.Type(ann(), "open"), "Board", -1)
	marked := wantShown(t, r.Click(ann(), board, "mark"), "Marked in T1C1", -1)
	answered := r.Submit(ann(), r.Click(ann(), board, "form"), map[string]string{"text": "Al", "also": ""})
	if wantShown(t, answered, "T1C1[{text Al} {also }]", -1).ID != board.ID || marked.ID != board.ID {
		t.Error("the message was not replaced")
	}

	modal := r.Type(ann(), "open")
	r.Inject("views.update", fakeslack.Fault{Status: http.StatusBadGateway})
	wantShown(t, r.Click(ann(), modal, "mark"), "Marked in T1C1", 0)
	r.Inject("views.update", fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: time.Hour})
	wantShown(t, r.Click(ann(), modal, "mark"), "Marked in T1C1", -1)
}

func TestASlowReplyReachesItsForm(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		r := start(t, over, script(func(ctx context.Context, q bot.Request) bot.Reply {
			if q.Button == "answer" {
				time.Sleep(200 * time.Millisecond)
			}
			return boardGame(ctx, q)
		}), func(w *timing) { w.acknowledge = 10 * time.Millisecond })
		wantShown(t, r.Submit(ann(), r.Type(ann(), "form"), map[string]string{"text": "nobody"}), "Refused", 0)
	})
}

func TestAFormKeepsItsTextThroughARestart(t *testing.T) {
	r := start(t, overHTTP, script(boardGame))
	form := r.Type(ann(), "form")
	_ = r.stop()
	if kept := r.Submit(ann(), form, map[string]string{"text": "Al"}); kept.ID != form.ID || kept.View.Fields[0].Error != busyText {
		t.Errorf("got %+v", kept.View)
	}
}

func TestALatePictureUndoesNoMark(t *testing.T) {
	t.Parallel()
	drawn := make(chan struct{})
	r := start(t, overHTTP, script(func(ctx context.Context, q bot.Request) bot.Reply {
		reply := boardGame(ctx, q)
		if q.Text == "open" {
			reply.View.Picture = &view.Picture{PNG: func() ([]byte, error) { <-drawn; return []byte("pixels"), nil }}
		}
		return reply
	}))
	board := r.Type(ann(), "open")
	r.Click(ann(), board, "mark")
	close(drawn)
	_ = r.stop()
	now, _ := r.Current(board)
	wantShown(t, now, "Marked in T1C1", 0)
}

func TestSharingFromAModal(t *testing.T) {
	const threadedText, postedText = "I've posted it in the puzzle's thread.", "I've posted it in the channel."
	admin := fakeslack.Person{ID: "U2", Admin: true}
	for name, c := range map[string]struct {
		channel        fakeslack.Channel
		who            fakeslack.Person
		threaded       bool
		replies, posts int
		told           string
	}{
		"to the thread":         {fakeslack.Channel{Announcements: true}, ann(), true, 1, 0, threadedText},
		"past a locked thread":  {fakeslack.Channel{ThreadsLocked: true}, ann(), true, 0, 1, postedText},
		"not past a rule":       {fakeslack.Channel{ThreadsLocked: true, Announcements: true}, ann(), true, 0, 0, barredText},
		"where only admins may": {fakeslack.Channel{Announcements: true}, ann(), false, 0, 0, barredText},
		"as an admin":           {fakeslack.Channel{Announcements: true}, admin, false, 0, 1, postedText},
		"without the bot":       {fakeslack.Channel{Private: true, BotAbsent: true}, ann(), false, 0, 1, postedText},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			thread := make(chan bot.Thread, 1)
			r := start(t, overHTTP, script(func(ctx context.Context, q bot.Request) bot.Reply {
				reply := boardGame(ctx, q)
				if q.Button == "share" && c.threaded {
					reply.Thread = <-thread
				}
				return reply
			}))
			id, err := r.adapter.Send(t.Context(), daily())
			must(t, err)
			thread <- bot.Thread{Channel: "C1", Message: id}
			r.SetChannel("C1", c.channel)
			r.Click(c.who, r.Type(c.who, "open"), "share")
			r.Await("a word to the player", func() bool { return strings.Contains(r.TopView(c.who).Text, c.told) })
			replies := r.Replies("C1", timestampOf(id))
			if posts := len(r.Messages("C1")) - 1; len(replies) != c.replies || posts != c.posts {
				t.Fatalf("%d in the thread and %d in the channel", len(replies), posts)
			}
			for _, share := range replies {
				wantShown(t, r.Click(c.who, r.Click(c.who, share, "open"), "mark"), "Marked in T1C1"+id, 0)
			}
		})
	}
}

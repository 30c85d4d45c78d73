package e2e

import (
	"bytes"
	"context"
	"image"
	"image/png"
	"regexp"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// script is a game whose replies a test writes.
type script struct {
	handle func(context.Context, bot.Request) bot.Reply
	// poster is the platform of the last call of Deliver.
	poster bot.Platform
}

func (s *script) Handle(ctx context.Context, r bot.Request) bot.Reply { return s.handle(ctx, r) }

func (s *script) Deliver(_ context.Context, poster bot.Platform) error {
	s.poster = poster
	return nil
}

func (*script) Commands() []bot.Command {
	return []bot.Command{
		{Name: "help", Summary: "Help"},
		{Name: "new", Summary: "Post", Public: true, Options: []bot.Option{{Name: "note", Summary: "Any text"}}},
	}
}

func (*script) Greet(context.Context, bot.Request) []bot.Reply                { return nil }
func (*script) Suggest(context.Context, bot.Request, string) []bot.Suggestion { return nil }
func (*script) Installed(context.Context, string, string, []byte) error       { return nil }
func (*script) Credential(context.Context, string, string) ([]byte, error)    { return nil, nil }
func (*script) Removed(context.Context, string, string) error                 { return nil }

func puzzleView() view.View {
	return view.View{
		Lines:   []view.Line{{{Style: view.Bold, Text: "Puzzle 1"}}, nil, {{Text: "Who howls?"}}},
		Buttons: [][]view.Button{{{ID: "play:1", Label: "Play", Tone: view.Primary}}},
		Picture: &view.Picture{Name: "puzzle.png", Alt: "Six villagers", PNG: func() ([]byte, error) {
			var encoded bytes.Buffer
			err := png.Encode(&encoded, image.NewGray(image.Rect(0, 0, 2, 2)))
			return encoded.Bytes(), err
		}},
	}
}

func withButton(text string) view.View {
	v := tasks.Notice(text)
	v.Buttons = [][]view.Button{{{ID: "go:1", Label: "Go"}}}
	return v
}

func TestConformanceCommandsAndClicksBecomeRequests(t *testing.T) {
	over(t, transports, func(t *testing.T, r room) {
		requests := make(chan bot.Request, 1)
		r.start(&script{handle: func(_ context.Context, request bot.Request) bot.Reply {
			requests <- request
			return bot.Reply{View: withButton("Hello.")}
		}})
		ids := map[string]bool{}
		next := func(player string) bot.Request {
			t.Helper()
			request := <-requests
			place, id := r.ids(r, player)
			expect(t, "place", request.Place, place)
			expect(t, "player", request.Player, id)
			expect(t, "name", request.PlayerName, player)
			mayAdminister, err := request.Access.IsAdmin(t.Context())
			must(t, err)
			expect(t, player+" is an admin", mayAdminister, player == admin || !r.isRemote())
			if r.isRemote() && (request.ID == "" || ids[request.ID]) {
				t.Errorf("the request's id %q is not new", request.ID)
			}
			ids[request.ID] = true
			return request
		}

		const note = "note:“Alice” & <Bob> &lt;"
		reply := r.say("Robin", "new", note)
		command := next("Robin")
		typed := command.Command + command.Text // a request has only one of them
		for _, option := range command.Options {
			typed += " " + option.Name + ":" + option.Value
		}
		expect(t, "command", typed+command.Button, "new "+note)

		reply.tap("Robin", "Go")
		click := next("Robin")
		expect(t, "button", click.Command+click.Text+click.Button, "go:1")

		r.say(admin, "help")
		expect(t, "CanPost", next(admin).Access.CanPost(t.Context()), nil)
		if r.isRemote() {
			r.remote().forbidPosting(r)
			r.say(admin, "help")
			wantFault(t, r, next(admin).Access.CanPost(t.Context()), bot.Blocked)
		}
	})
}

func TestConformanceRepliesReachTheirAudience(t *testing.T) {
	over(t, transports, func(t *testing.T, r room) {
		replies, posted := make(chan bot.Reply, 1), make(chan string, 1)
		stop := r.start(&script{handle: func(context.Context, bot.Request) bot.Reply { return <-replies }})
		answer := func(text string, show bot.Show) {
			reply := bot.Reply{View: withButton(text), Show: show}
			// A terminal calls Posted for any reply that has it, and the bot sets it only on public ones.
			if r.isRemote() || show == bot.Publicly {
				reply.Posted = func(_ context.Context, id string) { posted <- id }
			}
			replies <- reply
		}
		wantPosted := func(m message) {
			t.Helper()
			wantPublic(t, m, "^For all$")
			if id := <-posted; id == "" || r.isRemote() && id != m.id {
				t.Errorf("Posted got %q for message %q", id, m.id)
			}
		}
		var public, private message
		for _, command := range []string{"new", "help"} {
			answer("For all", bot.Publicly)
			public = r.say("Robin", command)
			wantPosted(public)

			answer("Secret", bot.Privately)
			private = r.say("Robin", command)
			wantPrivate(t, private, "^Secret$")
		}

		answer("Changed", bot.InPlace)
		changed := private.tap("Robin", "Go")
		wantPrivate(t, changed, "^Changed$")
		expect(t, "the private message was replaced", changed.id == private.id, r.isRemote())

		answer("Board", bot.InPlace)
		board := public.tap("Robin", "Go")
		wantPrivate(t, board, "^Board$")
		expect(t, "the public message was replaced", board.id == public.id, false)

		answer("For all", bot.Publicly)
		wantPosted(changed.tap("Robin", "Go"))

		stop()
		var shown []string
		for _, m := range r.posts() {
			shown = append(shown, m.text)
		}
		expect(t, "channel", strings.Join(shown, ", "), "For all, For all, For all")
	})
}

// The local servers fail the test on text that would ping, link or format.
func TestConformanceUserTextIsInert(t *testing.T) {
	over(t, transports, func(t *testing.T, r room) {
		const text = "# @everyone <@1> <!channel> **a** _b_ `c` [d](https://a.example) :wolf: &amp;"
		r.start(&script{handle: func(_ context.Context, request bot.Request) bot.Reply {
			reply := bot.Reply{View: view.View{Lines: []view.Line{{{Style: view.UserText, Text: text}}}}}
			if request.Command+request.Text == "new" {
				reply.Show = bot.Publicly
			}
			return reply
		}})
		wantPublic(t, r.say("Robin", "new"), "^"+regexp.QuoteMeta(text)+"$")
		wantPrivate(t, r.say("Robin", "help"), "^"+regexp.QuoteMeta(text)+"$")
	})
}

func TestConformancePanicsEndNothing(t *testing.T) {
	over(t, remotes, func(t *testing.T, r room) {
		r.start(&script{handle: func(_ context.Context, request bot.Request) bot.Reply {
			if request.Command+request.Text == "help" {
				panic("with " + r.remote().token())
			}
			v := puzzleView()
			v.Picture.PNG = func() ([]byte, error) { panic("in PNG") }
			return bot.Reply{View: v, Show: bot.Publicly, Posted: func(context.Context, string) { panic("in Posted") }}
		}})
		reply := r.say("Robin", "new")
		wantPublic(t, reply, "Who howls")
		await(t, "the panic to be logged", func() bool { return strings.Contains(r.remote().logged(), "in Posted") })
		picture, _ := reply.picture()
		expect(t, "bytes of picture", len(picture), 0)
		wantPrivate(t, r.say("Robin", "help"), "^"+regexp.QuoteMeta(tasks.Apology().Text())+"$")
	})
}

func TestConformanceShutdownWaitsForReplies(t *testing.T) {
	over(t, transports, func(t *testing.T, r room) {
		begun := make(chan struct{})
		stop := r.start(&script{handle: func(ctx context.Context, _ bot.Request) bot.Reply {
			close(begun)
			if r.isRemote() {
				// So long that the request is acknowledged first, and the reply follows.
				time.Sleep(2100 * time.Millisecond)
				expect(t, "the game's context", ctx.Err(), nil)
			} else {
				<-ctx.Done()
			}
			return bot.Reply{View: tasks.Notice("Done."), Show: bot.Publicly}
		}})
		answered := make(chan string, 1)
		go func() { answered <- r.tryText("Robin", "new") }()
		<-begun
		stop()
		if posts := r.posts(); len(posts) != 1 || posts[0].text != "Done." {
			t.Errorf("when the adapter stopped, the channel showed %+v", posts)
		}
		expect(t, "the player's reply", <-answered, "Done.")
	})
}

func TestConformanceReadyAndCheck(t *testing.T) {
	over(t, remotes, func(t *testing.T, r room) {
		stop := r.start(&script{})
		a := r.remote().adapter()
		await(t, "readiness", func() bool { return a.Ready() == nil })
		expect(t, "Check", a.Check(t.Context()), nil)
		stop()
		if err := a.Ready(); err == nil || !strings.Contains(err.Error(), "not running") {
			t.Errorf("after stopping, Ready = %v", err)
		}
	})
}

// Package smoketest tries each shape of message that the bot sends in a real channel.
package smoketest

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Sample is one shape of message.
type Sample struct {
	Name string
	View view.View
	// Private marks a form or Home, which cannot be posted.
	Private bool
}

// Samples plays a short game in an empty store, and returns what the bot showed.
func Samples(ctx context.Context, empty storage.Store) ([]Sample, error) {
	s := &script{now: time.Date(2030, time.January, 6, 10, 0, 0, 0, time.UTC)}
	s.game = bot.New(empty, bot.Options{Now: func() time.Time { return s.now }, Unlimited: true, Observe: s.observe})

	s.say(ctx, "setup time:09:00 zone:UTC")
	s.deliver(ctx)
	s.say(ctx, "today")
	s.say(ctx, "giveup confirm:yes")
	proof, share := s.say(ctx, "explain"), s.say(ctx, "share")
	s.now = s.now.AddDate(0, 0, 1)
	daily, inquest, template := s.deliver(ctx), s.say(ctx, "new kind:inquest villagers:8"), s.say(ctx, "new kind:whodunit")
	samples := []Sample{
		{Name: "daily", View: daily},
		{Name: "board", View: s.tap(ctx, daily, "Play")},
		{Name: "proof", View: proof},
		{Name: "share", View: share},
		{Name: "graph", View: s.say(ctx, "new kind:accusations")},
		{Name: "inquest", View: inquest},
		{Name: "inquest board", View: s.tap(ctx, s.tap(ctx, inquest, "Play"), "❔")},
		{Name: "grid", View: s.say(ctx, "new kind:grid")},
		{Name: "template", View: template},
		{Name: "answer form", View: s.tap(ctx, template, "Answer"), Private: true},
		{Name: "setup form", View: s.ask(ctx, bot.Request{Text: "setup", Forms: true}), Private: true},
		{Name: "home", View: s.game.Home(ctx, s.from(bot.Request{})), Private: true},
	}
	// These letters take two bytes each, and some of the platforms' limits count bytes.
	var names []string
	for _, initial := range "БВГДЖЗКЛМН" {
		names = append(names, string(initial)+"анна Константинова")
	}
	s.ask(ctx, bot.Request{Command: "setup", Options: []bot.Argument{{Name: "names", Value: strings.Join(names, ",")}}})
	largest := s.say(ctx, "new difficulty:hard villagers:10")
	samples = append(samples, Sample{Name: "largest board", View: s.tap(ctx, largest, "Play")},
		Sample{Name: "longest post", View: lengthen(largest)})
	return samples, errors.Join(s.err, ctx.Err())
}

// Unposted returns the samples that players see in a window or on Home, with buttons that do nothing.
func Unposted(samples []Sample) (views []view.View) {
	for _, sample := range samples {
		if sample.Private || sample.View.Board {
			views = append(views, stamp(sample.View, "window", "Shown."))
		}
	}
	return views
}

// lengthen repeats a view's lines until it passes the bot's limits. stamp then cuts it to fit.
func lengthen(v view.View) view.View {
	for len(v.Lines) > 0 && fits(v) {
		v.Lines = append(v.Lines, v.Lines...)
	}
	return v
}

// script is one admin's game, and the platform that receives its dailies.
type script struct {
	game *bot.Bot
	now  time.Time

	mu      sync.Mutex
	outcome string
	posts   []view.View
	err     error
}

func (s *script) say(ctx context.Context, text string) view.View {
	return s.ask(ctx, bot.Request{Text: text})
}

// tap presses the first button whose label starts so.
func (s *script) tap(ctx context.Context, v view.View, label string) view.View {
	for _, button := range slices.Concat(v.Buttons...) {
		if strings.HasPrefix(button.Label, label) {
			return s.ask(ctx, bot.Request{Button: button.ID})
		}
	}
	s.err = errors.Join(s.err, fmt.Errorf("there is no button %q", label))
	return v
}

func (s *script) from(request bot.Request) bot.Request {
	request.Place = bot.Place{Platform: s.Name(), Community: "1", Channel: "1"}
	request.Player, request.PlayerName, request.Access = "1", "Test player", s
	return request
}

func (s *script) ask(ctx context.Context, request bot.Request) view.View {
	reply := s.game.Handle(ctx, s.from(request))
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.outcome != "ok" && s.err == nil {
		s.err = fmt.Errorf("%q was answered with: %s", request.Command+request.Text+request.Button, reply.View.Text())
	}
	return reply.View
}

func (s *script) observe(event bot.Event) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if event.Kind == bot.CommandEvent {
		s.outcome = event.Outcome
	}
}

// deliver returns the daily that is due.
func (s *script) deliver(ctx context.Context) view.View {
	before := len(s.posts)
	if err := s.game.Deliver(ctx, s); err != nil || len(s.posts) == before {
		s.err = errors.Join(s.err, errors.New("no daily was made"), err)
		return view.View{}
	}
	return s.posts[len(s.posts)-1]
}

func (s *script) Send(_ context.Context, post bot.Post) (string, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.posts = append(s.posts, post.View)
	return strconv.Itoa(len(s.posts)), nil
}

func (*script) Name() string                                              { return "test" }
func (*script) Find(context.Context, bot.Post, time.Time) (string, error) { return "", nil }
func (*script) Edit(context.Context, bot.Post, string) error              { return nil }
func (*script) IsAdmin(context.Context) (bool, error)                     { return true, nil }
func (*script) CanPost(context.Context) error                             { return nil }

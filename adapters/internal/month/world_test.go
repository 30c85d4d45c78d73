package month

import (
	"context"
	"log/slog"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/storage/bolt"
)

// world is one community on one platform, its bot, and the model that the bot must agree with.
type world struct {
	*testing.T
	model
	chat  chat
	dice  *rand.Rand
	zone  *time.Location
	path  string
	store *bolt.Store
	stop  func()

	clock atomic.Int64
	seeds atomic.Uint64
	// pictures are dropped unless this is set, since drawing them would take most of the time.
	pictures atomic.Bool
	// unreachable makes the platform refuse every post.
	unreachable atomic.Bool
}

func newWorld(t *testing.T, seed uint64, open func(*world) chat) *world {
	w := &world{T: t, dice: rand.New(rand.NewPCG(seed, 0)), path: filepath.Join(t.TempDir(), "werewolf.db")}
	w.hidden = map[string]bool{}
	w.seeds.Store(seed << 16)
	w.chat = open(w)
	t.Cleanup(w.shutDown)
	return w
}

func (w *world) ok(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w *world) now() time.Time { return time.Unix(w.clock.Load(), 0) }

// at sets the clock by the community's own.
func (w *world) at(date time.Time, hour, minute int) {
	w.Helper()
	moment := time.Date(date.Year(), date.Month(), date.Day(), hour, minute, 0, 0, w.zone)
	if moment.Before(w.now()) {
		w.Fatalf("the script runs backwards, from %v to %v", w.now(), moment)
	}
	w.clock.Store(moment.Unix())
}

func (w *world) restart() {
	w.shutDown()
	var err error
	w.store, err = bolt.Open(w.path)
	w.ok(err)
	w.stop = w.chat.start(host{w: w, Bot: bot.New(w.store, bot.Options{
		Now: w.now, Seed: func() uint64 { return w.seeds.Add(1) },
		Logger: w.logger(),
	})})
}

func (w *world) logger() *slog.Logger {
	return slog.New(slog.NewTextHandler(w.Output(), &slog.HandlerOptions{Level: slog.LevelError}))
}

func (w *world) shutDown() {
	if stop := w.stop; stop != nil {
		w.stop = nil
		stop()
		w.ok(w.store.Close())
	}
}

// secondsPerAction is a brisk player's pace.
const secondsPerAction = 2

func (w *world) say(player, command string, options ...string) message {
	w.clock.Add(secondsPerAction)
	return w.chat.say(player, command, options...)
}

// tap presses the button whose label holds the word.
func (w *world) tap(player string, on message, word string) message {
	w.Helper()
	w.clock.Add(secondsPerAction)
	return on.tap(player, w.label(on, word))
}

func (w *world) label(on message, word string) string {
	w.Helper()
	for _, label := range on.labels {
		if strings.Contains(label, word) {
			return label
		}
	}
	w.Fatalf("no button %q among %q on:\n%s", word, on.labels, on.text)
	return ""
}

// host is the real bot, but for its pictures and the platform's outages.
type host struct {
	*bot.Bot
	w *world
}

func (h host) Handle(ctx context.Context, request bot.Request) bot.Reply {
	reply := h.Bot.Handle(ctx, request)
	h.w.prepare(&reply.View)
	return reply
}

// Greet is made private, so that the copy with which each terminal run opens is not counted as a post.
func (h host) Greet(ctx context.Context, request bot.Request) []bot.Reply {
	replies := h.Bot.Greet(ctx, request)
	for i := range replies {
		replies[i].Show = bot.Privately
	}
	return replies
}

func (h host) Deliver(ctx context.Context, platform bot.Platform) error {
	return h.Bot.Deliver(ctx, link{platform, h.w})
}

type link struct {
	bot.Platform
	w *world
}

func (l link) Send(ctx context.Context, post bot.Post) (string, error) {
	if l.w.unreachable.Load() {
		return "", &bot.DeliveryError{Fault: bot.Busy}
	}
	l.w.prepare(&post.View)
	return l.Platform.Send(ctx, post)
}

func (l link) Edit(ctx context.Context, post bot.Post, message string) error {
	l.w.prepare(&post.View)
	return l.Platform.Edit(ctx, post, message)
}

// prepare drops a picture or draws it ahead, since on a slow machine an adapter would not wait for it.
func (w *world) prepare(v *view.View) {
	if !w.pictures.Load() {
		v.Picture = nil
	} else if v.Picture != nil {
		if _, err := v.Picture.PNG(); err != nil {
			w.Error(err)
		}
	}
}

package e2e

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

// month is a simulated month of one community on one platform, its bot, and the model that the bot must agree with.
type month struct {
	*testing.T
	model
	room   room
	random *rand.Rand
	zone   *time.Location
	path   string
	store  *bolt.Store
	stop   func()
	// crowns counts those that were checked.
	crowns int

	clock atomic.Int64
	seeds atomic.Uint64
	// pictures are dropped unless this is set, since drawing them would take most of the time.
	pictures atomic.Bool
	// unreachable makes the platform refuse every post.
	unreachable atomic.Bool
}

func newMonth(t *testing.T, seed uint64, open func(*testing.T, serverOptions) platform) *month {
	w := &month{T: t, random: rand.New(rand.NewPCG(seed, 0)), path: filepath.Join(t.TempDir(), "werewolf.db")}
	w.hidden = map[string]bool{}
	w.seeds.Store(seed << 16)
	w.room = room{open(t, serverOptions{now: w.now}), 1, 0}
	t.Cleanup(w.shutDown)
	return w
}

func (w *month) ok(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w *month) now() time.Time { return time.Unix(w.clock.Load(), 0) }

// at sets the clock by the community's own.
func (w *month) at(date time.Time, hour, minute int) {
	w.Helper()
	moment := time.Date(date.Year(), date.Month(), date.Day(), hour, minute, 0, 0, w.zone)
	if moment.Before(w.now()) {
		w.Fatalf("the script runs backwards, from %v to %v", w.now(), moment)
	}
	w.clock.Store(moment.Unix())
}

func (w *month) restart() {
	w.shutDown()
	var err error
	w.store, err = bolt.Open(w.path)
	w.ok(err)
	w.stop = w.room.start(monthBot{w: w, Bot: bot.New(w.store, bot.Options{
		Now: w.now, Seed: func() uint64 { return w.seeds.Add(1) },
		Logger: w.logger(),
	})})
}

func (w *month) logger() *slog.Logger {
	return slog.New(slog.NewTextHandler(w.Output(), &slog.HandlerOptions{Level: slog.LevelError}))
}

func (w *month) shutDown() {
	if stop := w.stop; stop != nil {
		w.stop = nil
		stop()
		w.ok(w.store.Close())
	}
}

// secondsPerAction is a brisk player's pace.
const secondsPerAction = 2

func (w *month) say(player, command string, options ...string) message {
	w.clock.Add(secondsPerAction)
	return w.room.say(player, command, options...)
}

// tap presses the button whose label holds the word.
func (w *month) tap(player string, on message, word string) message {
	w.Helper()
	w.clock.Add(secondsPerAction)
	return on.tap(player, w.label(on, word))
}

func (w *month) label(on message, word string) string {
	w.Helper()
	for _, label := range on.labels {
		if strings.Contains(label, word) {
			return label
		}
	}
	w.Fatalf("no button %q among %q on:\n%s", word, on.labels, on.text)
	return ""
}

// monthBot is the real bot, but for its pictures and the platform's outages.
type monthBot struct {
	*bot.Bot
	w *month
}

func (h monthBot) Handle(ctx context.Context, request bot.Request) bot.Reply {
	reply := h.Bot.Handle(ctx, request)
	h.w.prepare(&reply.View)
	return reply
}

// Greet is made private, so that the copy with which each terminal run opens is not counted as a post.
func (h monthBot) Greet(ctx context.Context, request bot.Request) []bot.Reply {
	replies := h.Bot.Greet(ctx, request)
	for i := range replies {
		replies[i].Show = bot.Privately
	}
	return replies
}

func (h monthBot) Deliver(ctx context.Context, platform bot.Platform) error {
	return h.Bot.Deliver(ctx, outagePlatform{platform, h.w})
}

type outagePlatform struct {
	bot.Platform
	w *month
}

func (l outagePlatform) Send(ctx context.Context, post bot.Post) (string, error) {
	if l.w.unreachable.Load() {
		return "", &bot.DeliveryError{Fault: bot.Busy}
	}
	l.w.prepare(&post.View)
	return l.Platform.Send(ctx, post)
}

func (l outagePlatform) Edit(ctx context.Context, post bot.Post, message string) error {
	l.w.prepare(&post.View)
	return l.Platform.Edit(ctx, post, message)
}

// prepare drops a picture or draws it ahead, since on a slow machine an adapter would not wait for it.
func (w *month) prepare(v *view.View) {
	if !w.pictures.Load() {
		v.Picture = nil
	} else if v.Picture != nil {
		// The bot gives up waiting for a slow drawing, which goes on and is cached.
		_, err := v.Picture.PNG()
		for try := 0; err != nil && try < 10; try++ {
			_, err = v.Picture.PNG()
		}
		if err != nil {
			w.Error(err)
		}
	}
}

// Package bot is the game: its commands, its play state and its daily schedule. It takes neutral
// requests from an adapter, and answers with neutral views.
package bot

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"runtime/debug"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine/template"
	"werewolf/storage"
)

const (
	handleTimeout = 10 * time.Second
	// maxInput bounds a command's text, in bytes. The longest code that fits a post is far shorter.
	maxInput = 4000
)

// Options adjust a Bot. The zero value is ready for use.
type Options struct {
	// Logger gets the errors that players are not shown. The default discards them.
	Logger *slog.Logger
	// Now is the clock. The default is time.Now.
	Now func() time.Time
	// Seed gives each new puzzle its seed, and is called concurrently. The default cannot be foreseen.
	Seed func() uint64
	// Zone is the time zone of a community until an admin sets one. The default is UTC.
	Zone *time.Location
	// Week gives each time.Weekday its daily, in the words that "/werewolf new" takes, such as
	// "hard 7 shill". An empty day keeps its usual puzzle. Bot.CheckWeek finds mistakes.
	Week [7]string
	// Templates are offered as further kinds of puzzle, beside those that are shipped.
	Templates []*template.Template
	// Unlimited lifts the limits on how fast players may send commands.
	Unlimited bool
	// Observe, if set, is told of each command and each attempt at a post. It must not block.
	Observe func(Event)
}

// Bot plays the game for any number of communities. It is safe for concurrent use.
type Bot struct {
	store    storage.Store
	log      *slog.Logger
	now      func() time.Time
	seed     func() uint64
	zone     *time.Location
	week     [7]string
	zones    calendar.Zones
	shelf    *shelf
	room     *backRoom
	gallery  *gallery
	commands []Command
	throttle *throttle
	observe  func(Event)
	work     signal
}

// New makes a bot that keeps its state in store.
func New(store storage.Store, options Options) *Bot {
	b := &Bot{store: store, log: options.Logger, now: options.Now, seed: options.Seed, zone: options.Zone, week: options.Week, observe: options.Observe}
	if b.log == nil {
		b.log = slog.New(slog.DiscardHandler)
	}
	if b.now == nil {
		b.now = time.Now
	}
	if b.seed == nil {
		b.seed = rand.Uint64
	}
	if b.zone == nil {
		b.zone = time.UTC
	}
	if b.observe == nil {
		b.observe = func(Event) {}
	}
	if !options.Unlimited {
		b.throttle = newThrottle()
	}
	b.room = newBackRoom()
	b.shelf, b.gallery = newShelf(store, b.kindsWith(options.Templates)), newGallery(b.room)
	b.commands = b.commandTable()
	return b
}

// Handle answers a request. It never fails or panics: what goes wrong becomes a private reply.
func (b *Bot) Handle(ctx context.Context, request Request) Reply {
	return b.answer(ctx, request, b.dispatch)
}

func (b *Bot) answer(ctx context.Context, request Request, run func(context.Context, *call) (Reply, error)) Reply {
	ctx, cancel := context.WithTimeout(ctx, handleTimeout)
	defer cancel()
	var reply Reply
	c, started := &call{Request: request}, time.Now()
	err := safely(func() error {
		if err := b.throttle.admitPlayer(request, b.now()); err != nil {
			return err
		}
		if err := b.prepare(ctx, c); err != nil {
			return err
		}
		err := b.rouse(ctx, c)
		if err == nil {
			reply, err = run(ctx, c)
		}
		return err
	})
	event := Event{Kind: CommandEvent, Platform: request.Platform, Name: cmp.Or(c.name, "unknown"), Outcome: "ok"}
	if refusal, refused := errors.AsType[*say.Refusal](err); refused {
		event.Outcome, reply = "refused", Reply{View: refusal.View}
		if errors.Is(err, errTooFast) {
			event.Outcome = "limited"
		} else if errors.Is(err, kind.ErrFaulty) {
			event.Outcome = "failed"
			b.log.Error("a puzzle could not be made", "platform", request.Platform, "community", request.Community, "error", err)
		}
	} else if err != nil {
		b.log.Error("a command failed", "platform", request.Platform, "community", request.Community, "command", event.Name, "error", err)
		event.Outcome, reply = "failed", private(say.Text("Something went wrong on my side. Try again in a moment: repeating an accusation costs nothing."))
	}
	event.Took = time.Since(started)
	b.observe(event)
	return reply
}

func (b *Bot) dispatch(ctx context.Context, c *call) (Reply, error) {
	if c.Button != "" {
		return b.click(ctx, c)
	}
	command, err := b.parse(c)
	if c.name = command.Name; err != nil {
		return Reply{}, err
	}
	if command.Admin {
		if err := c.requireAdmin(ctx); err != nil {
			return Reply{}, err
		}
		if err := b.once(ctx, c); err != nil {
			return Reply{}, err
		}
	}
	return command.run(b, ctx, c)
}

// Ready fails if the bot could not store a guess now.
func (b *Bot) Ready(ctx context.Context) error { return b.store.Ping(ctx) }

// safely turns a panic into an error, so that one bad request or puzzle cannot end the process.
func safely(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return do()
}

func private(lines ...view.Line) Reply { return Reply{View: view.View{Lines: say.Lines(lines...)}} }

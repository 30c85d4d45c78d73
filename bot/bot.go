// Package bot is the game: its commands, its play state and its daily schedule. It takes neutral
// requests from an adapter, and answers with neutral views.
//
// This package is only the API, and the wiring in New. The work is done under bot/internal: handler
// takes a request to play or schedule, compose words the reply, and outbox sends the dailies.
package bot

import (
	"cmp"
	"context"
	"log/slog"
	"math/rand/v2"
	"time"

	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/handler"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/outbox"
	"werewolf/bot/internal/panics"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/engine/template"
	"werewolf/storage"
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
	// Observe, if set, is told of each command, reply, attempt at a post and finished daily. It must not block.
	Observe func(Event)
}

func (o Options) withDefaults() Options {
	o.Logger = cmp.Or(o.Logger, slog.New(slog.DiscardHandler))
	o.Zone = cmp.Or(o.Zone, time.UTC)
	if o.Now == nil {
		o.Now = time.Now
	}
	if o.Seed == nil {
		o.Seed = rand.Uint64
	}
	if o.Observe == nil {
		o.Observe = func(Event) {}
	}
	return o
}

// Bot plays the game for any number of communities. It is safe for concurrent use.
type Bot struct {
	store     storage.Store
	log       *slog.Logger
	now       func() time.Time
	observe   func(Event)
	rate      *limit.Rate
	handler   *handler.Handler
	scheduler *schedule.Scheduler
	outbox    *outbox.Outbox
	// work wakes the loops of Run.
	work signal
}

// New makes a bot that keeps its state in store.
func New(store storage.Store, options Options) *Bot {
	options = options.withDefaults()
	b := &Bot{store: store, log: options.Logger, now: options.Now, observe: options.Observe}
	if !options.Unlimited {
		b.rate = limit.NewRate()
	}
	background := limit.NewBackground()
	loader := puzzles.NewLoader(store, puzzles.Kinds(options.Templates, b.log))
	generator := puzzles.Generator{Loader: loader, Seed: options.Seed}
	planner := &schedule.Planner{DefaultZone: options.Zone}
	posts := compose.Posts{Store: store, Loader: loader, Pictures: compose.NewPictureCache(background), Log: b.log, Now: b.now}
	b.scheduler = &schedule.Scheduler{
		Store: store, Planner: planner, Background: background, Now: b.now, Log: b.log, Wake: b.work.raise,
		Week: schedule.Week{Days: options.Week, Generator: generator, Log: b.log},
	}
	b.outbox = &outbox.Outbox{
		Store: store, Planner: planner, Loader: loader, Compose: posts.Post, ComposeDirect: compose.Direct,
		ComposeReminder: compose.Reminder,
		Now:             b.now, Log: b.log, Observe: b.observePost,
	}
	b.handler = handler.New(handler.Services{
		Store: store, Log: b.log, Loader: loader, Generator: generator, Scheduler: b.scheduler, Posts: posts, Rate: b.rate,
		Game: play.Game{Store: store, Background: background, Finished: b.observeDaily},
	})
	return b
}

// Ready fails if the bot could not store a guess now.
func (b *Bot) Ready(ctx context.Context) error { return b.store.Ping(ctx) }

// CheckWeek makes one puzzle for each day that Options.Week sets, and says what is wrong with the
// first that fails. A day that fails later falls back on its usual puzzle.
func (b *Bot) CheckWeek(ctx context.Context) error { return b.scheduler.Week.Check(ctx) }

// CheckTemplateName says why chat could not offer a template under this name, if it could not.
func CheckTemplateName(name string) error { return puzzles.CheckTemplateName(name) }

// CheckPuzzle says why a stored puzzle could not be played, if it could not. It needs no templates,
// since a puzzle holds all of its own text.
func CheckPuzzle(ctx context.Context, puzzle storage.Puzzle) error {
	return panics.Catch(func() error { return puzzles.Check(ctx, puzzle) })
}

// Event is something that an operator may want to count. Its words come from small fixed sets.
type Event struct {
	Kind     EventKind
	Platform string
	// Name is the command or the button. For a post it is "send", "edit" or "direct". For a daily it is the
	// weekday of its own date, such as "monday", or "first" for a community's first.
	Name string
	// Outcome is ok, refused, limited or failed for a command. For a post it is ok, found, dropped,
	// unsure, busy, blocked, gone, blind or refused. For a reply it is a ReplyOutcome. For a daily it is solved
	// (without help), helped, failed or gave-up.
	Outcome string
	// Took is how long a command ran, or how long a post to send has waited since it was queued.
	Took time.Duration
}

// EventKind says what an Event is about.
type EventKind uint8

// The kinds of event.
const (
	CommandEvent EventKind = iota
	PostEvent
	ReplyEvent
	DailyEvent // a player has finished a daily while it could score
)

// ReplyOutcome says whether a player got a reply.
type ReplyOutcome string

// The outcomes of a reply.
const (
	Shown    ReplyOutcome = "shown"
	FellBack ReplyOutcome = "fallback" // it came in a plainer layout or another place, since the platform refused it
	Lost     ReplyOutcome = "lost"
)

// Replied passes on to Options.Observe what became of a reply, which only its adapter knows.
func (b *Bot) Replied(platform string, outcome ReplyOutcome) {
	b.observe(Event{Kind: ReplyEvent, Platform: platform, Name: "reply", Outcome: string(outcome)})
}

func (b *Bot) observeDaily(platform, day, outcome string) {
	b.observe(Event{Kind: DailyEvent, Platform: platform, Name: day, Outcome: outcome})
}

func (b *Bot) observePost(platform, name, outcome string, waited time.Duration) {
	b.observe(Event{Kind: PostEvent, Platform: platform, Name: name, Outcome: outcome, Took: waited})
}

package load

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"werewolf/bot"
	"werewolf/engine"
	"werewolf/storage"
	"werewolf/storage/bolt"
)

const megabyte = 1e6

// fixture is a bot on a database that was filled by an import.
type fixture struct {
	path     string
	store    *bolt.Store
	game     *bot.Bot
	log      *slog.Logger
	imported time.Duration
	// failedCommands counts the commands that failed, were refused or were rate-limited.
	failedCommands atomic.Int64
}

// newFixture starts the bot's clock at the given moment, once the records are in.
func newFixture(b *testing.B, start time.Time, records iter.Seq[storage.Record]) *fixture {
	return fixtureAt(b, filepath.Join(b.TempDir(), "werewolf.db"), start, records)
}

// fixtureAt imports nothing into a database that an earlier run has filled.
func fixtureAt(b *testing.B, path string, start time.Time, records iter.Seq[storage.Record]) *fixture {
	w := &fixture{path: path}
	w.log = slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelError}))
	w.store = must(bolt.Open(w.path))
	b.Cleanup(func() { check(w.store.Close()) })
	began := time.Now()
	err := w.store.Import(b.Context(), func(yield func(storage.Record, error) bool) {
		records(func(record storage.Record) bool { return yield(record, nil) })
	})
	if !errors.Is(err, storage.ErrNotEmpty) {
		check(err)
		w.imported = time.Since(began)
	}
	shift := time.Until(start)
	w.game = bot.New(w.store, bot.Options{
		Logger: w.log,
		Now:    func() time.Time { return time.Now().Add(shift) },
		Observe: func(event bot.Event) {
			if event.Kind == bot.CommandEvent && event.Outcome != "ok" {
				w.failedCommands.Add(1)
			}
		},
	})
	b.Cleanup(func() {
		if count := w.failedCommands.Load(); count > 0 {
			b.Errorf("%d commands failed or were refused", count)
		}
	})
	return w
}

// openDailies has each player open their community's daily, as most do before they accuse.
func (w *fixture) openDailies(b *testing.B, platform string, players int, communityOf func(player int) int) {
	var group errgroup.Group
	group.SetLimit(256) // so that they share commits
	for player := range players {
		group.Go(func() error {
			click := bot.Request{Place: place(platform, communityOf(player)), Player: playerID(player), Button: "play:d1"}
			w.game.Handle(b.Context(), click)
			return nil
		})
	}
	check(group.Wait())
}

// keepRunning runs something until the benchmark ends.
func keepRunning(b *testing.B, run func(context.Context) error) {
	ended := make(chan error, 1)
	go func() { ended <- run(b.Context()) }()
	b.Cleanup(func() { check(<-ended) })
}

// sample is a real puzzle, with accusations to make on it.
type sample struct {
	record storage.Puzzle
	right  string
	wrong  []string
}

type samples []sample

func newSamples(b *testing.B) samples {
	store := must(bolt.Open(filepath.Join(b.TempDir(), "samples.db")))
	defer func() { check(store.Close()) }()
	var seed atomic.Uint64
	game := bot.New(store, bot.Options{Unlimited: true, Seed: func() uint64 { return seed.Add(1) }})
	made := make(samples, 32)
	for i := range made {
		game.Handle(b.Context(), bot.Request{Place: place("discord", 0), Player: playerID(0), Text: "new medium 6 facts:0"})
		s := &made[i]
		s.record = must(store.Puzzle(b.Context(), communityID("discord", 0), storage.PuzzleID{Series: storage.Practice, Number: i + 1}))
		var body struct{ Puzzle engine.Puzzle }
		check(json.Unmarshal(s.record.Body, &body))
		wolves := must(engine.Verify(b.Context(), body.Puzzle)).Solution().Wolves
		var guilty []string
		for villager, name := range body.Puzzle.Villagers {
			if slices.Contains(wolves, villager) {
				guilty = append(guilty, name)
			}
			if !slices.Equal(wolves, []int{villager}) {
				s.wrong = append(s.wrong, name)
			}
		}
		s.right = strings.Join(guilty, ", ")
	}
	return made
}

func (s samples) of(community int) sample { return s[community%len(s)] }

// daily marks each body as its own, so that the bot's caches gain nothing from there being few samples.
func (s samples) daily(platform string, community, number int, opened time.Time) *storage.Puzzle {
	p := s.of(community).record
	p.Community, p.ID, p.Date, p.Created = communityID(platform, community), dailyID(number), opened.Format(time.DateOnly), opened
	p.Body = fmt.Appendf(nil, `{"copy":"%d/%d",%s`, community, number, p.Body[1:])
	return &p
}

// subscribed yields communities whose first daily was posted at the time that opened gives, and
// whose next is due a day later.
func (s samples) subscribed(platform string, count int, opened func(community int) time.Time) iter.Seq[storage.Record] {
	return func(yield func(storage.Record) bool) {
		for i := range count {
			at, id, channel := opened(i), communityID(platform, i), place(platform, i).Channel
			key := storage.PostKey{Community: id, Puzzle: dailyID(1), Channel: channel}
			for _, record := range []storage.Record{
				{Community: community(platform, i, 1, at)},
				{Channel: &storage.Channel{Community: id, ID: channel, Newest: key.Puzzle}},
				{Puzzle: s.daily(platform, i, 1, at)},
				{Post: &storage.Post{PostKey: key, State: storage.Sent, Queued: at, Message: "1", Claims: 1}},
			} {
				if !yield(record) {
					return
				}
			}
		}
	}
}

func community(platform string, i, daily int, opened time.Time) *storage.Community {
	return &storage.Community{
		ID:            communityID(platform, i),
		Schedule:      storage.Schedule{Minute: opened.Hour()*60 + opened.Minute(), Zone: "UTC"},
		Subscriptions: []storage.Subscription{{Channel: place(platform, i).Channel, Name: "puzzles", Daily: daily}},
		Daily:         storage.Edition{Number: daily, Date: opened.Format(time.DateOnly), Opened: opened, Posted: true},
		Due:           opened.AddDate(0, 0, 1),
	}
}

// morning is nine o'clock on a day of the week that starts on Sunday 20 September 2026.
func morning(day time.Weekday) time.Time {
	return time.Date(2026, 9, 20+int(day), 9, 0, 0, 0, time.UTC)
}

func always(at time.Time) func(int) time.Time { return func(int) time.Time { return at } }

func place(platform string, community int) bot.Place {
	return bot.Place{Platform: platform, Community: snowflake(1, community), Channel: snowflake(2, community)}
}

func communityID(platform string, community int) storage.CommunityID {
	return storage.NewCommunityID(platform, place(platform, community).Community)
}

func playerID(player int) string { return snowflake(3, player) }

// snowflake gives distinct ids in no order, so that the database is not spared any seeking.
func snowflake(kind, n int) string {
	return strconv.FormatUint(uint64(kind)*1e17+uint64(uint32(n)*2654435761), 10)
}

func dailyID(number int) storage.PuzzleID {
	return storage.PuzzleID{Series: storage.Daily, Number: number}
}

func liveHeap() float64 {
	runtime.GC() // pooled buffers outlast one collection
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / megabyte
}

func reportLatency(b *testing.B, took []time.Duration) {
	slices.Sort(took)
	b.ReportMetric(took[len(took)/2].Seconds()*1000, "p50-ms")
	b.ReportMetric(took[len(took)*99/100].Seconds()*1000, "p99-ms")
	b.ReportMetric(took[len(took)-1].Seconds()*1000, "max-ms")
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

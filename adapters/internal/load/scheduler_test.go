package load

import (
	"context"
	"flag"
	"fmt"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/bot"
)

var (
	rushWatch   = flag.Duration("watch", 20*time.Second, "DailyRush: how long to watch; it ends sooner if every post is out, which takes under 5m")
	rushWeekday = flag.Int("weekday", int(time.Sunday), "DailyRush: the day, from 0 for Sunday, whose puzzle is the hardest")
)

// instant is a platform that takes no time, so that a round costs only what the bot and the store do.
type instant struct {
	bot.Platform
	sent atomic.Int64
}

func (*instant) Name() string { return "discord" }

func (p *instant) Send(context.Context, bot.Post) (string, error) {
	p.sent.Add(1)
	return "1", nil
}

// BenchmarkSchedulerRound times a round with nothing due, and one in which five dailies are made,
// stored and handed to the platform.
func BenchmarkSchedulerRound(b *testing.B) {
	const few, rounds = 5, 100
	puzzles, opened := newSamples(b), morning(time.Tuesday)
	for _, count := range []int{1000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			w := newFixture(b, opened, puzzles.subscribed("discord", count, func(community int) time.Time {
				return opened.Add(time.Duration(min(community/few, rounds)) * time.Minute)
			}))
			now, platform := opened, &instant{}
			var seed atomic.Uint64
			options := bot.Options{Logger: w.log, Now: func() time.Time { return now }, Seed: func() uint64 { return seed.Add(1) }}
			game := bot.New(w.store, options)
			timeRounds := func(times int, step time.Duration) float64 {
				began := time.Now()
				for range times {
					check(game.Deliver(b.Context(), platform))
					now = now.Add(step)
				}
				return time.Since(began).Seconds() / float64(times)
			}
			runtime.GC()
			b.ReportMetric(timeRounds(20_000, 0)*1e6, "µs/idle-round")
			now = opened.AddDate(0, 0, 1)
			b.ReportMetric(timeRounds(rounds, time.Minute)*1e3, "ms/round-of-5")
			if sent := platform.sent.Load(); sent != few*rounds {
				b.Errorf("%d posts went out, want %d", sent, few*rounds)
			}
		})
	}
}

// BenchmarkDailyRush has 10,000 of 100,000 communities fall due at once. Meanwhile players accuse,
// each in another community, whose puzzle therefore has to be loaded and checked.
func BenchmarkDailyRush(b *testing.B) {
	const communities, due, commandsPerSecond = 100_000, 10_000, 50
	puzzles, now := newSamples(b), morning(time.Weekday(*rushWeekday))
	w := newFixture(b, now, puzzles.subscribed("discord", communities, func(community int) time.Time {
		if community < due {
			return now.AddDate(0, 0, -1)
		}
		return now.Add(-time.Hour)
	}))
	e := newEndpoint(b, w, "discord")
	b.ReportMetric(liveHeap(), "idle-heap-MB")
	players := commandsPerSecond * int(rushWatch.Seconds()+1)
	w.openDailies(b, "discord", players, func(player int) int { return due + player%(communities-due) })

	b.ResetTimer()
	keepRunning(b, func(ctx context.Context) error { return w.game.Run(ctx, e.Platform) })
	var stats runtime.MemStats
	var peak uint64
	took := e.sendAll(b, func(yield func(signedRequest) bool) {
		for i := 0; b.Elapsed() < *rushWatch && e.count().posts < due; i++ {
			if i%commandsPerSecond == 0 {
				runtime.ReadMemStats(&stats)
				peak = max(peak, stats.HeapInuse)
			}
			community := due + i%(communities-due)
			accusation := command{i, community, i, "accuse", puzzles.of(community).wrong[0]}
			if !yield(signedRequest{request: e.sign(accusation), want: "Not quite"}) {
				return
			}
		}
	}, commandsPerSecond)
	b.StopTimer()

	count := e.count()
	if count.posts < 2 || count.doubled > 0 {
		b.Fatalf("%d posts went out, %d of them doubles", count.posts, count.doubled)
	}
	reportLatency(b, took)
	b.ReportMetric(float64(count.posts), "posts")
	b.ReportMetric(float64(count.posts)/b.Elapsed().Seconds(), "posts/s")
	b.ReportMetric(float64(count.pictures), "pictures")
	b.ReportMetric(float64(count.tooMany), "429s")
	b.ReportMetric(float64(peak)/megabyte, "peak-heap-MB")
	b.ReportMetric(liveHeap(), "live-heap-MB")
}

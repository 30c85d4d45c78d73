package postgres

import (
	"fmt"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/storage"
)

// BenchmarkYear has 10,000 players. Over a year, player 0 solves every daily and the rest one in
// ten. All of them solve the last.
func BenchmarkYear(b *testing.B) {
	const players, days = 10_000, 365
	ctx, store := b.Context(), mustOpen(b, newSchema(b))
	start, records := time.Now(), 0
	check(b, store.Import(ctx, func(yield func(storage.Record, error) bool) {
		more := true
		add := func(record storage.Record) { records++; more = more && yield(record, nil) }
		for player := range players {
			add(storage.Record{Player: &storage.Player{Community: home, ID: strconv.Itoa(player), Name: "Someone"}})
		}
		for day := 1; day <= days; day++ {
			add(storage.Record{Puzzle: &storage.Puzzle{Community: home, ID: daily(day)}})
			periods := []string{"all", fmt.Sprint("month", day/31), fmt.Sprint("week", day/7), fmt.Sprint("day", day)}
			for player := range players {
				if when := at(day*86400 + player); player == 0 || day == days || (player+day)%10 == 0 {
					add(storage.Record{Play: &storage.Play{
						PlayKey: storage.PlayKey{Community: home, Player: strconv.Itoa(player), Puzzle: daily(day)},
						Guesses: []storage.Guess{{Text: "Ann", At: when}}, Outcome: storage.Solved, Counts: true,
						Credit: &storage.Credit{At: when, Points: 1 + player*day%11, Periods: periods},
					}})
				}
			}
		}
	}))
	imported := time.Since(start)

	for _, period := range []string{"all", "month11", "day365"} {
		b.Run("Standings/"+period, func(b *testing.B) {
			for b.Loop() {
				standings, err := store.Standings(ctx, home, period, 10, "5000")
				check(b, err)
				equal(b, standings.Players, players)
			}
		})
	}
	b.Run("DailyPlays", func(b *testing.B) {
		b.Logf("imported %d records in %v", records, imported)
		for b.Loop() {
			plays, err := store.DailyPlays(ctx, home, "0")
			check(b, err)
			equal(b, len(plays), days)
		}
	})
	b.Run("TakeTurn", func(b *testing.B) {
		var next atomic.Int64
		b.SetParallelism(4)
		b.RunParallel(func(pb *testing.PB) {
			for pb.Next() {
				key := storage.PlayKey{Community: home, Player: fmt.Sprint(next.Add(1) % players), Puzzle: daily(days)}
				if _, err := store.TakeTurn(ctx, key, guess); err != nil {
					b.Error(err)
				}
			}
		})
	})
}

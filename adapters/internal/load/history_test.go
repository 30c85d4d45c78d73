package load

import (
	"cmp"
	"flag"
	"fmt"
	"iter"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/storage"
	"werewolf/storage/bolt"
)

const historyPlayers = 10_000

var (
	historyDays = flag.Int("days", 365, "History: how many dailies each of 10,000 players has played; a year takes 3 GB of disk")
	historyFile = flag.String("keep", "", "History: a file in which to keep the database, so that the next run skips the import")
)

// BenchmarkHistory reads the scores of one community in which every player has played every daily.
func BenchmarkHistory(b *testing.B) {
	today := morning(time.Sunday)
	file := cmp.Or(*historyFile, filepath.Join(b.TempDir(), "werewolf.db"))
	w := fixtureAt(b, file, today.Add(3*time.Hour), history(newSamples(b), today))
	everyone := "10000 players"
	for _, query := range []struct{ text, want string }{
		{"stats", fmt.Sprintf("Played %d ", *historyDays)},
		{"leaderboard week", everyone}, {"leaderboard month", everyone}, {"leaderboard all", everyone},
	} {
		b.Run(query.text, func(b *testing.B) {
			var took []time.Duration
			for b.Loop() {
				began := time.Now()
				request := bot.Request{Place: place("discord", 0), Player: playerID(len(took) % historyPlayers), Text: query.text}
				reply := w.game.Handle(b.Context(), request)
				took = append(took, time.Since(began))
				if text := reply.View.Text(); !strings.Contains(strings.ReplaceAll(text, ",", ""), query.want) {
					b.Fatalf("%q is not in:\n%s", query.want, text)
				}
			}
			reportLatency(b, took)
		})
	}
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			check(w.store.Close())
			w.store = must(bolt.Open(w.path))
		}
		b.ReportMetric(float64(historyPlayers**historyDays), "plays")
		b.ReportMetric(float64(must(os.Stat(w.path)).Size())/megabyte, "file-MB")
		if w.imported > 0 {
			b.ReportMetric(w.imported.Seconds(), "import-s")
		}
	})
}

// history yields its records in the order of an export.
func history(puzzles samples, today time.Time) iter.Seq[storage.Record] {
	days, id := *historyDays, communityID("discord", 0)
	opened := func(number int) time.Time { return today.AddDate(0, 0, number-days) }
	records := []storage.Record{{Community: community("discord", 0, days, today)}}
	periods := make([][]string, days+1)
	for number := 1; number <= days; number++ {
		daily := puzzles.daily("discord", 0, number, opened(number))
		daily.Solvers = historyPlayers
		records = append(records, storage.Record{Puzzle: daily})
		year, week := opened(number).ISOWeek()
		month := opened(number).Format("2006-01")
		periods[number] = []string{fmt.Sprint("daily-", number), fmt.Sprintf("%d-W%02d", year, week), month, "all"}
	}
	players := make([]string, historyPlayers)
	for i := range players {
		players[i] = playerID(i)
	}
	slices.Sort(players)
	for i, player := range players {
		records = append(records, storage.Record{Player: &storage.Player{Community: id, ID: player, Name: fmt.Sprint("Player ", i)}})
	}
	return func(yield func(storage.Record) bool) {
		for _, record := range records {
			if !yield(record) {
				return
			}
		}
		random := rand.New(rand.NewPCG(1, 1))
		for _, player := range players {
			for number := 1; number <= days; number++ {
				at, wrong := opened(number).Add(time.Duration(random.Int64N(int64(2*time.Hour)))), random.IntN(3)
				play := &storage.Play{
					PlayKey: storage.PlayKey{Community: id, Player: player, Puzzle: dailyID(number)},
					Guesses: []storage.Guess{{Text: "whhhhh", At: at}, {Text: "hwhhhh", At: at}, {Text: "hhwhwh", At: at}}[2-wrong:],
					Outcome: storage.Solved, Counts: true,
					Credit: &storage.Credit{At: at, Points: 10 - 3*wrong, Streak: number, Periods: periods[number]},
				}
				if !yield(storage.Record{Play: play}) {
					return
				}
			}
		}
	}
}

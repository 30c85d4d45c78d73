package load

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"werewolf/storage"
)

var (
	accusationCount    = flag.Int("accusations", 30_000, "Accusations: how many are made; half are right")
	playingCommunities = flag.Int("playing", 1000, "Accusations: how many communities they come from")
)

// BenchmarkAccusations has each player make none, one or two wrong accusations and then the right
// one, while the bot draws their pictures and edits the posts.
func BenchmarkAccusations(b *testing.B) {
	puzzles := newSamples(b)
	for _, platform := range []string{"discord", "slack"} {
		b.Run(platform+"/saturated", func(b *testing.B) { accuse(b, puzzles, platform, 0) })
		b.Run(platform+"/paced", func(b *testing.B) { accuse(b, puzzles, platform, 2000) })
	}
}

func accuse(b *testing.B, puzzles samples, platform string, rate int) {
	opened, players := morning(time.Wednesday), *accusationCount/2
	w := newFixture(b, opened.Add(time.Hour), puzzles.subscribed(platform, *playingCommunities, always(opened)))
	e := newEndpoint(b, w, platform)
	keepRunning(b, func(ctx context.Context) error { return w.game.Run(ctx, e.Platform) })
	w.openDailies(b, platform, players, func(player int) int { return player % *playingCommunities })
	requests, syncs := accusations(e, puzzles, players), syncsPerSecond(b)

	b.ResetTimer()
	took := e.sendAll(b, slices.Values(requests), rate)
	b.StopTimer()

	b.ReportMetric(float64(len(requests))/b.Elapsed().Seconds(), "accusations/s")
	b.ReportMetric(syncs, "fsyncs/s")
	reportLatency(b, took)
	for player := range players {
		key := storage.PlayKey{Community: communityID(platform, player%*playingCommunities), Player: playerID(player), Puzzle: dailyID(1)}
		if play := must(w.store.Play(b.Context(), key)); len(play.Guesses) != player%3+1 || play.Credit == nil {
			b.Fatalf("player %d made %d accusations, but the store holds %+v", player, player%3+1, play)
		}
	}
	for seen := int64(-1); seen != e.replyPictures.Load(); time.Sleep(time.Second) {
		seen = e.replyPictures.Load()
	}
	b.ReportMetric(100*float64(e.replyPictures.Load())/float64(players), "%-with-picture")
}

// accusations interleaves the players, so that wrong and right ones come in a steady mix.
func accusations(e *endpoint, puzzles samples, players int) []signedRequest {
	const thinking = 500 // other players, between one's tries
	var requests []signedRequest
	last := make([]chan struct{}, players)
	for step := range players + 2*thinking {
		for try := range 3 {
			player := step - try*thinking
			if player < 0 || player >= players || try > player%3 {
				continue
			}
			community := player % *playingCommunities
			suspects, want := puzzles.of(community).wrong[try], "Not quite"
			if try == player%3 {
				suspects, want = puzzles.of(community).right, "Solved"
			}
			accusation := command{len(requests), community, player, "accuse", suspects}
			s := signedRequest{e.sign(accusation), want, last[player], make(chan struct{})}
			requests, last[player] = append(requests, s), s.done
		}
	}
	return requests
}

// syncsPerSecond rewrites one page beside the database, and syncs it, for a second.
func syncsPerSecond(b *testing.B) float64 {
	file := must(os.Create(filepath.Join(b.TempDir(), "page")))
	defer file.Close()
	page, count, began := make([]byte, 4096), 0, time.Now()
	for ; time.Since(began) < time.Second; count++ {
		must(file.WriteAt(page, 0))
		check(file.Sync())
	}
	return float64(count) / time.Since(began).Seconds()
}

package load

import (
	"context"
	"flag"
	"fmt"
	"runtime"
	"testing"
	"time"

	"werewolf/adapters/discord"
)

// gatewayWindow is how many interactions may await their callback.
const gatewayWindow = 48

var interactionCount = flag.Int("interactions", 1_000_000, "Memory: how many interactions are sent")

// BenchmarkMemory compares the heap after a tenth, a half and all of the interactions. They come
// over Discord's gateway and are answered by callback, each with a token of its own and every second
// one from a new player.
func BenchmarkMemory(b *testing.B) {
	const communities = 50
	puzzles, opened := newSamples(b), morning(time.Wednesday)
	w := newFixture(b, opened.Add(time.Hour), puzzles.subscribed("discord", communities, always(opened)))
	platform := newStandIn(b)
	a := must(discord.New(discord.Config{Token: "load", APIURL: platform.url, Logger: w.log}, w.game))
	keepRunning(b, a.Run)
	keepRunning(b, func(ctx context.Context) error { return w.game.Run(ctx, a) })
	socket := receive(b, platform.gateway)
	b.Cleanup(func() { _ = socket.conn.Close() })

	w.openDailies(b, "discord", *interactionCount/2, func(player int) int { return player % communities })

	interact := func(from, to int) {
		for i := from; i < to+gatewayWindow; i++ {
			if i >= from+gatewayWindow {
				receive(b, platform.callbacks)
			}
			if i < to {
				name := []string{"stats", "help", "status", "stats", "accuse"}[i%5]
				c := command{id: i, community: i / 2 % communities, player: i / 2, name: name}
				if sample := puzzles.of(c.community); c.name == "accuse" && i/5%13 == 0 {
					c.suspects = sample.right
				} else if c.name == "accuse" {
					c.suspects = sample.wrong[0]
				}
				check(socket.send(fmt.Appendf(nil, `{"op":0,"s":%d,"t":"INTERACTION_CREATE","d":%s}`, i+2, c.interaction())))
			}
		}
		time.Sleep(time.Second) // for the pictures that follow replies
		b.ReportMetric(liveHeap(), fmt.Sprintf("heap-MB-at-%d", to))
		b.ReportMetric(float64(runtime.NumGoroutine()), fmt.Sprintf("goroutines-at-%d", to))
	}
	b.ResetTimer()
	interact(0, *interactionCount/10)
	interact(*interactionCount/10, *interactionCount/2)
	interact(*interactionCount/2, *interactionCount)
}

func receive[T any](b *testing.B, from <-chan T) (value T) {
	select {
	case value = <-from:
	case <-time.After(30 * time.Second):
		b.Fatal("the adapter has gone quiet")
	}
	return value
}

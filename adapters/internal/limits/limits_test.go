// Package limits_test plays the largest puzzles, with the most awkward names, through the real
// adapters. The local servers fail the test on a broken limit or on live text.
package limits_test

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/storage/bolt"
)

// game is the real bot on a clock that moves with each request. Its pictures are slow to draw, so
// it drops all but the first of a result shown in place.
type game struct {
	*bot.Bot
	seconds  atomic.Int64
	pictured atomic.Bool
	last     atomic.Pointer[view.View]
}

func newGame(t *testing.T) *game {
	store, err := bolt.Open(filepath.Join(t.TempDir(), "werewolf.db"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { store.Close() })
	g := new(game)
	g.Bot = bot.New(store, bot.Options{Now: g.now, Seed: func() uint64 { return 1 }})
	return g
}

func (g *game) now() time.Time {
	return time.Date(2030, 1, 7, 12, 0, int(g.seconds.Load()), 0, time.UTC)
}

func (g *game) Handle(ctx context.Context, request bot.Request) bot.Reply {
	g.seconds.Add(2)
	request.ChannelName = "@here <#1> **x** www.a.b :wolf:"
	reply := g.Bot.Handle(ctx, request)
	if reply.View.Picture != nil && (reply.Show != bot.InPlace || g.pictured.Swap(true)) {
		reply.View.Picture = nil
	}
	g.last.Store(&reply.View)
	return reply
}

// screen is a message as one player sees it on some platform.
type screen struct {
	text       string
	labels     []string
	tap        func(label string) screen
	hasPicture func() bool
}

type platform struct {
	run   func(command string, options ...string) screen
	await func(what string, holds func() bool)
}

const playerName = "<@1>@everyone **שלום** ://🐺`e\u0301||"

func casts() map[string]string {
	var escapes []string
	for i := range 10 {
		escapes = append(escapes, fmt.Sprintf("%c*_~|[]<>\\*_~|[]<>*z", 'A'+i))
	}
	return map[string]string{
		"escapes": strings.Join(escapes, ","),
		"live": "@everyone@here@here1,<@123456789012345>b,<!channel><#C123>cc,https://a.example/dd,[e](discord.gg/eeee)," +
			":wolf::smile::+1:fff,#g**g**__g__~~g~~`gg,שלוםשלוםذئبذئبשלוםשל,𝔚𝔬𝔩𝔣🐺🐺👩‍👧i,1.e\u0301\u0302\u0303www.j.example",
	}
}

func TestTheWorstViewsArriveWholeAndInert(t *testing.T) {
	for name, start := range map[string]func(*testing.T, *game) platform{"discord": onDiscord, "slack": onSlack} {
		for about, cast := range casts() {
			t.Run(name+"/"+about, func(t *testing.T) {
				t.Parallel()
				g := newGame(t)
				g.pictured.Store(about != "live")
				play(t, g, start(t, g), cast)
			})
		}
	}
}

func TestOtherKindsArePlayedOnEachPlatform(t *testing.T) {
	for name, start := range map[string]func(*testing.T, *game) platform{"discord": onDiscord, "slack": onSlack} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g := newGame(t)
			g.pictured.Store(true)
			p, see := start(t, g), seer(t, g)
			board := see(see(p.run("new", "kind:grid"), "Clue 1").tap("Play"), "Tap a place")
			see(see(board.tap("centre"), "What hangs").tap("🟢 green key"), "empty | green key | empty")
			see(p.run("answer", "text:rm rk rs gm gk gs bm bk bs"), "That breaks clue")

			board = see(see(p.run("new", "kind:gossip"), "one try").tap("Play"), "Choose a letter")
			see(board.tap("B").tap("Answer"), "The answer was")
			see(p.run("new", "kind:market"), "Type /werewolf answer")
			see(p.run("answer", "text:999"), "Not quite")
		})
	}
}

// seer checks that a screen shows exactly the bot's last view, with the given words in it.
func seer(t *testing.T, g *game) func(s screen, words string) screen {
	return func(s screen, words string) screen {
		t.Helper()
		if want := g.last.Load().Text(); s.text != want || !strings.Contains(s.text, words) {
			t.Fatalf("got:\n%s\nwant %q, in exactly:\n%s", s.text, words, want)
		}
		return s
	}
}

func play(t *testing.T, g *game, p platform, cast string) {
	see := seer(t, g)
	see(p.run("setup", "names:"+cast), "New puzzles star")
	see(p.run("status"), "@here")
	see(p.run("accuse", "suspects:"+playerName), "cost you nothing")
	post := see(p.run("new", "difficulty:fiendish", "villagers:10", "variant:shill", "facts:2"), cast[:10])
	board := see(post.tap("Play"), "Tap a name")
	board = see(board.tap(board.labels[0]), "human")
	see(see(post.tap("Hint"), "Hint 1").tap("Hint: tell me more"), "Hint 2")
	wantsPicture := !g.pictured.Load()
	result := see(see(board.tap("Give up"), "Give up on").tap("Yes, give up"), "You gave up")
	if wantsPicture {
		p.await("the picture of a result shown in place", result.hasPicture)
	}
	see(result.tap("Share"), "@everyone")
	for page := see(result.tap("Explain"), "Step 1"); slices.Contains(page.labels, "Read on"); {
		page = see(page.tap("Read on"), "explained")
	}
}

package e2e

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"
	"unicode"
	"unicode/utf16"

	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/storage"
	"werewolf/storage/bolt"
)

// recordingBot is the real bot on a clock that moves with each request. Its pictures are slow to draw, so
// it drops all but the first of a result shown in place.
type recordingBot struct {
	quietBot
	store    *bolt.Store
	seconds  atomic.Int64
	pictured atomic.Bool
	last     atomic.Pointer[view.View]
}

func newRecordingBot(t *testing.T) *recordingBot {
	store, err := bolt.Open(filepath.Join(t.TempDir(), "werewolf.db"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { store.Close() })
	g := &recordingBot{store: store}
	g.Bot = bot.New(store, bot.Options{Now: g.now, Seed: func() uint64 { return 1 }})
	return g
}

func (g *recordingBot) now() time.Time {
	return time.Date(2030, 1, 7, 12, 0, int(g.seconds.Load()), 0, time.UTC)
}

func (g *recordingBot) Handle(ctx context.Context, request bot.Request) bot.Reply {
	g.seconds.Add(2)
	request.ChannelName = "@here <#1> **x** www.a.b :wolf:"
	reply := g.Bot.Handle(ctx, request)
	if reply.View.Picture != nil && (reply.Show != bot.InPlace || g.pictured.Swap(true)) {
		reply.View.Picture = nil
	}
	if reply.View.Picture != nil {
		// Drawn ahead, since on a slow machine an adapter would not wait for it.
		picture := *reply.View.Picture
		png, err := picture.PNG()
		picture.PNG = func() ([]byte, error) { return png, err }
		reply.View.Picture = &picture
	}
	g.last.Store(&reply.View)
	return reply
}

func (g *recordingBot) startOn(t *testing.T, via transport) room {
	r := room{via.open(t, serverOptions{now: g.now}), 1, 0}
	r.start(g)
	return r
}

// practice is the room's first practice puzzle.
func (g *recordingBot) practice(t *testing.T, r room) village { return firstPractice(t, g.store, r) }

func firstPractice(t *testing.T, store storage.Store, r room) village {
	return storedVillage(t, store, r.communityID(), storage.PuzzleID{Series: storage.Practice, Number: 1})
}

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

// The local servers fail the test on a broken limit, and on text that would ping, link or format.
func TestConformanceWorstViewsArriveWholeAndInert(t *testing.T) {
	t.Parallel()
	for _, via := range []transport{discordGateway, slackSocket} {
		for about, cast := range casts() {
			t.Run(via.name+"/"+about, func(t *testing.T) {
				t.Parallel()
				g := newRecordingBot(t)
				g.pictured.Store(about != "live")
				playLargest(t, g, g.startOn(t, via), cast)
			})
		}
	}
}

func TestConformanceTheLargestInquestArrivesWholeAndInert(t *testing.T) {
	playLargestInquest(t, "difficulty:fiendish")
}

func TestConformanceTheLargestStreetInquestArrivesWholeAndInert(t *testing.T) {
	playLargestInquest(t, "difficulty:medium", "clues:street")
}

func playLargestInquest(t *testing.T, options ...string) {
	each(t, []transport{discordGateway, slackSocket}, func(t *testing.T, via transport) {
		for about, cast := range casts() {
			t.Run(about, func(t *testing.T) {
				g := newRecordingBot(t)
				g.pictured.Store(true)
				r, see := g.startOn(t, via), viewChecker(t, g)
				// A community names at most ten, and default villagers make up the rest.
				see(r.say(awkwardName, "setup", "names:"+cast), "New puzzles star")
				post := see(r.say(awkwardName, "new", append([]string{"kind:inquest", "villagers:12"}, options...)...), "12 villagers")
				board, v := see(post.tap(awkwardName, "Play"), "Tap a villager"), g.practice(t, r)
				expect(t, "verdicts", len(v.chain), 11)
				expect(t, "the community's names star", strings.Contains(post.text, cast[:10]), true)
				for _, next := range v.chain {
					// The keys of the unheard follow those of the heard, and Slack swaps a label's angle brackets.
					key := slices.Concat(g.last.Load().Buttons...)[slices.Index(v.names, next.name)]
					at := slices.IndexFunc(board.labels, func(label string) bool { return letters(label) == letters(key.Label) })
					board = see(board.tap(awkwardName, board.labels[at]), "human or a werewolf?")
					board = see(board.tap(awkwardName, next.button()), "")
				}
				see(see(board, "Solved").tap(awkwardName, "Share"), "@everyone")
				for page := see(board.tap(awkwardName, "Explain"), "Step 1"); slices.Contains(page.labels, "Read on"); {
					page = see(page.tap(awkwardName, "Read on"), "explained")
				}
			})
		}
	})
}

func letters(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }), "")
}

func TestConformanceOtherKinds(t *testing.T) {
	t.Parallel()
	for _, via := range []transport{discordGateway, slackSocket, terminalPipe} {
		t.Run(via.name, func(t *testing.T) {
			t.Parallel()
			g := newRecordingBot(t)
			g.pictured.Store(true)
			r, see := g.startOn(t, via), viewChecker(t, g)
			board := see(see(r.say(awkwardName, "new", "kind:grid"), "Clue 1").tap(awkwardName, "Play"), "Tap a place")
			see(see(board.tap(awkwardName, "centre"), "What hangs").tap(awkwardName, "🟢 green key"), "empty | green key | empty")
			see(r.say(awkwardName, "answer", "text:rm rk rs gm gk gs bm bk bs"), "That breaks clue")

			board = see(see(r.say(awkwardName, "new", "kind:gossip"), "one try").tap(awkwardName, "Play"), "Choose a letter")
			see(board.tap(awkwardName, "B").tap(awkwardName, "Answer"), "The answer was")
			// The first bundle can be named, and is wrong, since every answer has at least three.
			_, bundles, _ := strings.Cut(see(r.say(awkwardName, "new", "kind:market"), "Type /werewolf answer").text, "• ")
			bundle, _, _ := strings.Cut(bundles, ":")
			see(r.say(awkwardName, "answer", "text:"+bundle), "Not quite")
		})
	}
}

// viewChecker checks that a message shows exactly the bot's last view, with the given words in it.
func viewChecker(t *testing.T, g *recordingBot) func(s message, words string) message {
	return func(s message, words string) message {
		t.Helper()
		if want := g.last.Load(); !s.shows(*want) || !strings.Contains(s.text, words) {
			t.Fatalf("got:\n%s\nwant %q, in exactly:\n%s", s.text, words, want.Text())
		}
		return s
	}
}

func playLargest(t *testing.T, g *recordingBot, r room, cast string) {
	see := viewChecker(t, g)
	see(r.say(awkwardName, "setup", "names:"+cast), "New puzzles star")
	see(r.say(awkwardName, "status"), "(here)")
	see(r.say(awkwardName, "accuse", "suspects:"+awkwardName), "cost you nothing")
	post := see(r.say(awkwardName, "new", "difficulty:fiendish", "villagers:10", "variant:shill", "facts:2"), cast[:10])
	board := see(post.tap(awkwardName, "Play"), "Tap a name")
	board = see(board.tap(awkwardName, board.labels[0]), "human")
	see(see(post.tap(awkwardName, "Hint"), "Hint 1").tap(awkwardName, "Hint: tell me more"), "Hint 2")
	wantsPicture := !g.pictured.Load()
	result := see(see(board.tap(awkwardName, "Give up"), "Give up on").tap(awkwardName, "Yes, give up"), "You gave up")
	if wantsPicture {
		result.awaitPicture(t)
	}
	see(result.tap(awkwardName, "Share"), "@everyone")
	for page := see(result.tap(awkwardName, "Explain"), "Step 1"); slices.Contains(page.labels, "Read on"); {
		page = see(page.tap(awkwardName, "Read on"), "explained")
	}
}

// awkwardView is as large as a view may be, and made of everything that a platform might act on.
func awkwardView(random *rand.Rand) view.View {
	pieces := []string{
		"<!channel>", "<@U1>", "<#C1>", "<https://example.com|x>", "@here", "@everyone", "https://example.com", "www.example.com",
		":wolf:", ":a:b:", "*bold*", "_x_", "~x~", "&amp;", "&", "<", "!here>", ">", `"`, `\`, "🐺", "狼", " ", "Alice",
	}
	text := func(limit int) (s string) {
		for {
			next := s + pieces[random.IntN(len(pieces))]
			if len(utf16.Encode([]rune(next))) > limit {
				return s
			}
			s = next
		}
	}
	v := puzzleView()
	v.Lines, v.Buttons, v.Picture.Alt = nil, nil, text(view.MaxAlt)
	lines, runs := 1+random.IntN(view.MaxLines), 1+random.IntN(3)
	for range lines {
		var line view.Line
		for range runs {
			line = append(line, view.Run{Style: view.Style(random.IntN(4)), Text: text((view.MaxText/lines - 1) / runs)})
		}
		v.Lines = append(v.Lines, line)
	}
	for row := range random.IntN(view.MaxRows + 1) {
		var buttons []view.Button
		for i := range view.MaxButtonsPerRow {
			id := fmt.Sprintf("%0*d", view.MaxID, 10*row+i)
			buttons = append(buttons, view.Button{ID: id, Label: text(view.MaxLabel), Tone: view.Tone(i % 3)})
		}
		v.Buttons = append(v.Buttons, buttons)
	}
	return v
}

func TestConformanceLargestViewsFitAndStayInert(t *testing.T) {
	over(t, []transport{discordHTTP, slackHTTP, terminalPipe}, func(t *testing.T, r room) {
		poster := startPoster(r)
		// Slack shows every space. The others drop those at the end of a line or a message.
		normalize := func(text string) string { return strings.Join(strings.Fields(text), " ") }
		if poster.Name() == "slack" {
			normalize = strings.Clone
		}
		random := rand.New(rand.NewPCG(1, 2))
		for i := range 30 {
			post := r.post(fmt.Sprint("view", i), awkwardView(random))
			_, err := poster.Send(t.Context(), post)
			must(t, err)
			m := r.posts()[i]
			if normalize(m.text) != normalize(post.View.Text()) || len(m.labels) != view.MaxButtonsPerRow*len(post.View.Buttons) {
				t.Fatalf("view %d has %d buttons and shows as %q, want %q", i, len(m.labels), m.text, post.View.Text())
			}
		}
	})
}

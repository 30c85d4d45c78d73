package discord

import (
	"context"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/bot"
	"werewolf/engine"
	"werewolf/storage/bolt"
)

// openGame returns the real bot on a real store, on a clock that starts at noon.
func openGame(t *testing.T, path string, skipped time.Duration) (*bot.Bot, *bolt.Store) {
	t.Helper()
	store, err := bolt.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { store.Close() })
	noon, began := time.Date(2025, 6, 2, 12, 0, 0, 0, time.UTC), time.Now()
	now := func() time.Time { return noon.Add(skipped + time.Since(began)) }
	return bot.New(store, bot.Options{Now: now, Seed: func() uint64 { return 7 }}), store
}

// werewolvesOf solves a practice puzzle from the code in its post.
func werewolvesOf(t *testing.T, post string) string {
	t.Helper()
	code := regexp.MustCompile(`Code:? (\S+)`).FindStringSubmatch(post)
	if code == nil {
		t.Fatalf("no code in:\n%s", post)
	}
	puzzle, err := engine.ParseCode(code[1])
	if err != nil {
		t.Fatal(err)
	}
	solutions, err := engine.Solve(t.Context(), puzzle, engine.SolveOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, wolf := range solutions[0].Wolves {
		names = append(names, engine.DefaultNames(len(puzzle.Statements))[wolf])
	}
	return strings.Join(names, ", ")
}

func TestAPracticePuzzleAcrossARestart(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		path := filepath.Join(t.TempDir(), "werewolf.db")
		game, store := openGame(t, path, 0)
		r := build(game).serve()
		expect(t, "help is private", r.ann.Run("help").Private, true)
		r.Player("Bo", guild, "201").Run("new", "villagers:10", "difficulty:hard")

		post := r.ann.Run("new", "villagers:5")
		expect(t, "the puzzle is private", post.Private, false)
		right, wrong := werewolvesOf(t, post.Text), "Alchemist Alice"
		if right == wrong {
			wrong = "Bob"
		}
		expectIn(t, r.ann.Suggest("accuse", "suspects:ali")[0].Value, "Alice")
		expectIn(t, r.ann.Run("accuse", "suspects:@everyone <@1> **x**").Text, "cost you nothing")
		miss := r.ann.Run("accuse", "suspects:"+wrong)
		expectIn(t, miss.Text, "Not quite")
		expect(t, "the verdict is private", miss.Private, true)

		expect(t, "Run", r.stop(), nil)
		expect(t, "Close", store.Close(), nil)
		r.DropGateway()
		game, _ = openGame(t, path, time.Minute)
		r = build(game).serve()
		hit := r.ann.Run("accuse", "suspects:"+right)
		expectIn(t, hit.Text, "Solved")
		expectIn(t, hit.Text, "2 of 3 accusations")
		expect(t, "public messages", len(r.Messages(channel)), 1)
	})
}

func TestSetupAndTheDaily(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		game, _ := openGame(t, filepath.Join(t.TempDir(), "werewolf.db"), 0)
		r := build(game).serve()
		ctx, cancel := context.WithCancel(t.Context())
		ended := make(chan error)
		go func() { ended <- game.Run(ctx, r.adapter) }()
		defer func() {
			cancel()
			expect(t, "the bot's Run", <-ended, nil)
		}()

		expectIn(t, strings.ToLower(r.ann.Run("setup", "time:9am").Text), "admin")
		r.SetPermissions(channel, fakediscord.Invited&^fakediscord.SendMessages)
		expectIn(t, r.ann.Admin().Run("setup", "time:9am").Text, "Give me Send Messages")
		expect(t, "posts before setup", r.Calls(fakediscord.Post), 0)

		r.SetPermissions(channel, fakediscord.Invited)
		expectIn(t, r.ann.Admin().Run("setup", "time:9am", "zone:Europe/Paris").Text, "Europe/Paris")
		post := r.AwaitMessages(channel, 1)[0]
		title, _, _ := strings.Cut(post.Text, "\n")
		expectIn(t, title, "Mon 2 Jun")
		expectIn(t, r.ann.Run("today").Text, title)
	})
}

func TestADailyWhoseAnswerIsLostIsPostedOnce(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "werewolf.db")
	game, store := openGame(t, path, 0)
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{NoncesExpire: true}), Config{}, game).serve()
	r.Inject(fakediscord.Fault{Route: fakediscord.Post, Status: http.StatusBadGateway, After: true})
	r.ann.Admin().Run("setup", "time:9am")
	expect(t, "Deliver", game.Deliver(t.Context(), r.adapter), nil)
	expect(t, "Close", store.Close(), nil)

	game, _ = openGame(t, path, time.Hour)
	expect(t, "Deliver", game.Deliver(t.Context(), r.adapter), nil)
	expect(t, "searches", r.Calls(fakediscord.History), 1)
	expect(t, "posts", len(r.Messages(channel)), 1)
}

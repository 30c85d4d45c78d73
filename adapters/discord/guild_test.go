package discord

import (
	"context"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

var _ tasks.Welcomer = (*bot.Bot)(nil)

// greeter welcomes every server but 103.
type greeter struct{ script }

func (greeter) Welcome(_ context.Context, place bot.Place) (view.View, bool) {
	return tasks.Notice("Hello, " + place.Community), place.Community != "103"
}

func (greeter) NotWelcomed(context.Context, bot.Place) error { return nil }

// forgetter notes the servers whose welcome is due again.
type forgetter struct {
	greeter
	due chan string
}

func (f forgetter) NotWelcomed(_ context.Context, place bot.Place) error {
	f.due <- place.Community
	return nil
}

func TestAWelcomeOutlastsARateLimitOrIsDueAgain(t *testing.T) {
	t.Parallel()
	game := forgetter{due: make(chan string, 2)}
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, game)
	r.adapter.timing.extra = time.Millisecond
	r.serve().Inject(fakediscord.Fault{Route: fakediscord.Post, Status: 429, RetryAfter: 20 * time.Millisecond})
	r.Join(guild, "", time.Now())
	r.AwaitMessages(channel, 1)

	r.Player("Ann", "101", "1011")
	r.SetPermissions("1011", 0)
	r.Join("101", "", time.Now())
	r.awaitLog("could not greet")
	expect(t, "due again", <-game.due, "101")
	expect(t, "others", len(game.due), 0)
}

func TestANewServerIsGreetedWhereTheBotMayWrite(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(greeter{}).serve()
		want := map[string]int{"1011": 0, "1012": 1, "1021": 0, "1022": 0, "1023": 1, "1024": 0, "1031": 0, "1041": 0}
		want[fakediscord.RulesChannel("102")] = 0
		for id := range want {
			r.Player("Ann", id[:3], id)
		}
		r.SetKind("1021", fakediscord.Voice)
		r.SetPermissions("1022", fakediscord.ViewChannel)
		r.Join("103", "", time.Now())
		if r.adapter.usesGateway() {
			r.Join("104", "", time.Now().Add(-time.Hour))
		}
		r.Join("101", "1012", time.Now())
		r.Join("102", "1022", time.Now())
		expect(t, "greeting", r.AwaitMessages("1023", 1)[0].Text, "Hello, 102")
		expect(t, "Run", r.stop(), nil)
		for id, count := range want {
			expect(t, "messages in "+id, len(r.Messages(id)), count)
		}
	})
}

package discord

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"werewolf/adapters/internal/fakediscord"
)

func TestReadyNeedsEveryShard(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{Shards: 2})
	says := func(words string) {
		r.Await(words, func() bool { return strings.Contains(fmt.Sprint(r.adapter.Ready()), words) })
	}
	says("not running")
	r.serve()
	says("<nil>")
	r.FailLogins(fakediscord.Stall)
	r.EndSessions()
	r.Await("both shards to log in again", func() bool { return r.Logins() == 4 })
	says("1 of 2")
	expect(t, "Run", r.stop(), nil)
	says("not running")
}

func TestCheckNamesTheCure(t *testing.T) {
	t.Parallel()
	server := fakediscord.Start(t, fakediscord.Options{})
	check := func(config Config, want string) {
		t.Helper()
		expectIn(t, fmt.Sprint(newFixture(t, server, config, nil).adapter.Check(t.Context())), want)
	}
	check(Config{}, "<nil>")
	check(Config{Token: "hush"}, "Reset Token")
	check(Config{ApplicationID: "7"}, "set it to "+fakediscord.ApplicationID)
	check(Config{PublicKey: server.PublicKey()}, "Interactions Endpoint URL")
	server.Inject(fakediscord.Fault{Route: fakediscord.Application, Status: http.StatusServiceUnavailable, Times: 1})
	check(Config{}, "network")
	server.SetLoginsLeft(loginReserve)
	check(Config{}, "nearly spent")
	expect(t, "logins", server.Logins(), 0)
}

type removals struct {
	script
	guilds chan string
}

func (r removals) Removed(_ context.Context, platform, community string) error {
	r.guilds <- platform + " " + community
	return nil
}

func TestARemovalIsToldButAnOutageIsNot(t *testing.T) {
	t.Parallel()
	game := removals{guilds: make(chan string, 2)}
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{}, game).serve()
	r.SendGuildEvent("1", "GUILD_DELETE", `{"id":"1","unavailable":true}`)
	r.SendGuildEvent("2", "GUILD_DELETE", `{"id":"2"}`)
	r.awaitLog("removed the bot")
	expect(t, "Run", r.stop(), nil)
	expect(t, "removals", len(game.guilds), 1)
	expect(t, "removed", <-game.guilds, "discord 2")
}

// BenchmarkGuilds reports the heap that is left behind by servers of 50 channels each.
func BenchmarkGuilds(b *testing.B) {
	server, game := fakediscord.Start(b, fakediscord.Options{}), removals{guilds: make(chan string)}
	adapter, err := New(Config{Token: fakediscord.Token, APIURL: server.URL, Logger: slog.New(slog.DiscardHandler)}, game)
	if err != nil {
		b.Fatal(err)
	}
	go func() { _ = adapter.Run(b.Context()) }()
	server.AwaitGateway()
	settledHeap := func() float64 {
		server.SendGuildEvent("1", "GUILD_DELETE", `{"id":"1"}`)
		<-game.guilds
		runtime.GC()
		runtime.GC()
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		return float64(memory.HeapAlloc)
	}
	channels := strings.Repeat(`,{"id":"3","name":"general","topic":"Chat"}`, 50)[1:]
	before := settledHeap()
	for i := 0; b.Loop(); i++ {
		id := strconv.Itoa(i)
		server.SendGuildEvent(id, "GUILD_CREATE", `{"id":"`+id+`","channels":[`+channels+`]}`)
	}
	b.ReportMetric((settledHeap()-before)/1024, "KiB-kept")
}

func TestAnOverlongAnswerIsCutOff(t *testing.T) {
	t.Parallel()
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write(make([]byte, maxAnswer+1))
	}))
	defer proxy.Close()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{APIURL: proxy.URL}, nil)
	expectIn(t, fmt.Sprint(r.adapter.Check(t.Context())), "too large")
}

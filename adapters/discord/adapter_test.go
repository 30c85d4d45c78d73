package discord

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"werewolf/adapters/internal/fakediscord"
)

func TestNewNamesTheKeyToChange(t *testing.T) {
	for config, key := range map[Config]string{
		{}:                                     "discord.token",
		{Token: "hush\nhush"}:                  "discord.token",
		{Token: "hush", PublicKey: "abcd"}:     "discord.public_key",
		{Token: "hush", PublicKey: "hush"}:     "discord.public_key",
		{Token: "hush", ApplicationID: "hush"}: "discord.application_id",
		{Token: "hush", APIURL: "hush"}:        "discord.api_url",
	} {
		_, err := New(config, script{})
		if err == nil || !strings.HasPrefix(err.Error(), key) || strings.Contains(err.Error(), "hush") {
			t.Errorf("%+v: got %v, want a line on %s", config, err, key)
		}
	}
}

func TestConnectLearnsTheApplication(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{Token: " Bot " + fakediscord.Token + "\r\n"}, script{})
	expect(t, "link before", r.adapter.InviteURL(), "")
	expect(t, "Connect", r.adapter.Connect(t.Context()), nil)
	expect(t, "link", r.adapter.InviteURL(),
		"https://discord.com/oauth2/authorize?client_id="+fakediscord.ApplicationID+
			"&scope=bot+applications.commands&permissions=309237763072")
	expect(t, "log", r.log.String(), "")
}

func TestConnectToleratesAMinimalProxy(t *testing.T) {
	t.Parallel()
	mux := http.NewServeMux()
	mux.HandleFunc("/discord/api/v9/users/@me", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, `{"id":"42"}`) })
	proxy := httptest.NewServer(mux)
	defer proxy.Close()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{APIURL: proxy.URL + "/discord/"}, script{})
	expect(t, "Connect", r.adapter.Connect(t.Context()), nil)
	expect(t, "link", r.adapter.InviteURL(), InviteURL("42"))
}

func TestARefusedTokenIsFatal(t *testing.T) {
	t.Parallel()
	r := newFixture(t, fakediscord.Start(t, fakediscord.Options{}), Config{Token: "hush"}, script{})
	expect(t, "Connect", errors.Is(r.adapter.Connect(t.Context()), errTokenRefused), true)
	expect(t, "Run", errors.Is(r.adapter.Run(t.Context()), errTokenRefused), true)
}

func TestAnOutageAtStartIsRetried(t *testing.T) {
	overBoth(t, func(t *testing.T, build func(Game) *fixture) {
		r := build(script{})
		for _, route := range []fakediscord.Route{fakediscord.Application, fakediscord.Register, fakediscord.GatewayPlan} {
			r.Inject(fakediscord.Fault{Route: route, Status: http.StatusServiceUnavailable, Times: 2})
		}
		expect(t, "Connect", r.adapter.Connect(t.Context()), nil)
		expect(t, "reply", r.serve().ann.Run("help").Text, "Hello.")
	})
}

func TestMismatchesAreLoggedOnce(t *testing.T) {
	t.Parallel()
	server := fakediscord.Start(t, fakediscord.Options{})
	check := func(config Config, want string) {
		r := newFixture(t, server, config, script{})
		for range 2 {
			expect(t, "Connect", r.adapter.Connect(t.Context()), nil)
		}
		expectIn(t, r.log.String(), want)
		expect(t, "lines", strings.Count(r.log.String(), "\n"), 1)
	}
	check(Config{ApplicationID: "7"}, "discord.application_id is not")
	check(Config{PublicKey: strings.Repeat("ab", 32)}, "discord.public_key is not")
	check(Config{PublicKey: server.PublicKey()}, "clear discord.public_key")
	newFixture(t, server, Config{PublicKey: server.PublicKey()}, script{}).serve()
	check(Config{}, "clear it there, or set discord.public_key")
}

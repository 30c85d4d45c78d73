package slack

import (
	"context"
	"encoding/json"
	"strings"
	"testing"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

func wantLine(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) || strings.Contains(err.Error(), "\n") {
		t.Fatalf("got %v, want one line with %q", err, words)
	}
	noSecrets(t, err.Error())
}

func TestBadConfigurationNamesItsKey(t *testing.T) {
	const botToken, appToken = fakeslack.BotToken, fakeslack.AppToken
	for words, config := range map[string]Config{
		"set slack.bot_token":  {AppToken: appToken},
		"slack.client_secret":  {AppToken: appToken, ClientID: "1.2"},
		"slack.encryption_key": {AppToken: appToken, ClientID: "1.2", ClientSecret: "s", EncryptionKey: "short"},
		"slack.public_url": {
			AppToken: appToken, ClientID: "1.2", ClientSecret: "s", EncryptionKey: testKey, PublicURL: "http://example.com",
		},
		"swapped":                    {BotToken: appToken, AppToken: botToken},
		"another kind":               {BotToken: "xoxp-1", AppToken: appToken},
		"set slack.app_token to":     {BotToken: botToken, AppToken: botToken},
		"or slack.signing_secret":    {BotToken: botToken},
		"slack.signing_secret holds": {BotToken: botToken, SigningSecret: appToken},
		"slack.api_url":              {BotToken: botToken, AppToken: appToken, APIURL: "localhost:80"},
	} {
		_, err := New(config, nil)
		wantLine(t, err, words)
	}
}

func TestOnlyARefusalIsFatalAtStartUp(t *testing.T) {
	slack := fakeslack.New(t, fakeslack.Options{})
	wrongBot := Config{BotToken: "xoxb-wrong", AppToken: fakeslack.AppToken}
	wantLine(t, newAdapter(t, slack, wrongBot, nil).Connect(t.Context()), "slack.bot_token")
	wrongApp := Config{BotToken: fakeslack.BotToken, AppToken: "xapp-wrong"}
	wantLine(t, newAdapter(t, slack, wrongApp, nil).Connect(t.Context()), "slack.app_token")
	a := newAdapter(t, slack, Config{BotToken: " " + fakeslack.BotToken + "\r\n", AppToken: fakeslack.AppToken}, nil)
	for _, fault := range []fakeslack.Fault{{}, {Status: 503}, {Status: 404}, {Drop: true}, {Code: "unknown_method"}} {
		slack.Inject("auth.test", fault)
		slack.Inject("apps.connections.open", fault)
		if err := a.Connect(t.Context()); err != nil {
			t.Errorf("%+v: %v", fault, err)
		}
	}
}

func TestRefusedSocketEndsRun(t *testing.T) {
	for _, arrange := range []func(*fakeslack.Server){
		func(s *fakeslack.Server) { s.Revoke(fakeslack.AppToken) },
		func(s *fakeslack.Server) { s.Withhold("connections:write") },
	} {
		slack := fakeslack.New(t, fakeslack.Options{})
		arrange(slack)
		config := Config{BotToken: fakeslack.BotToken, AppToken: fakeslack.AppToken}
		wantLine(t, newAdapter(t, slack, config, nil).Run(t.Context()), "slack.app_token")
	}
}

func TestWatchdogReplacesTheSocket(t *testing.T) {
	for name, disturb := range map[string]func(*fakeslack.Server){
		"dropped":   (*fakeslack.Server).DropSockets,
		"refreshed": (*fakeslack.Server).RefreshSockets,
		"silent":    (*fakeslack.Server).SilenceSockets,
		"never greeted": func(s *fakeslack.Server) {
			s.Inject(fakeslack.Greeting, fakeslack.Fault{Delay: time.Hour})
			s.DropSockets()
		},
		"outage": func(s *fakeslack.Server) {
			s.Inject("apps.connections.open", fakeslack.Fault{Status: 503}, fakeslack.Fault{Status: 404}, fakeslack.Fault{Delay: time.Hour})
			s.DropSockets()
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			impatient := func(w *timing) { w.hello, w.silence = 700*time.Millisecond, 700*time.Millisecond }
			r := start(t, overSocket, always(bot.Reply{View: tasks.Notice("Hello")}), impatient)
			r.Type(ann(), "help")
			disturb(r.Server)
			if reply := r.Type(ann(), "help"); reply.Text != "Hello" || r.Connections() < 2 {
				t.Errorf("got %q on connection %d", reply.Text, r.Connections())
			}
		})
	}
}

func TestEveryEventIsAcknowledged(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		r := start(t, over, always(bot.Reply{}))
		for _, kind := range []string{"app_uninstalled", "tokens_revoked", "not_invented_yet"} {
			if err := r.SendEvent("T1", kind); err != nil {
				t.Errorf("%s: %v", kind, err)
			}
		}
	})
}

func TestManifest(t *testing.T) {
	for address, base := range map[string]string{"": "", "https://example.com/game/": "https://example.com/game"} {
		text, err := Manifest(address)
		var m slackapi.Manifest
		if err != nil || json.Unmarshal([]byte(text), &m) != nil {
			t.Fatalf("got %s, %v", text, err)
		}
		takesMessages := m.Features.AppHome.MessagesTabEnabled && strings.Contains(text, `"messages_tab_read_only_enabled": false`)
		if !takesMessages || !m.Features.SlashCommands[0].ShouldEscape {
			t.Errorf("players cannot write to the app, or mention each other: %s", text)
		}
		if got := strings.Join(m.OAuthConfig.RedirectUrls, " "); (base == "" && got != "") || (base != "" && got != base+"/slack/oauth") {
			t.Errorf("%q: redirects go to %q", address, got)
		}
		for path, got := range map[string]string{
			"/slack/commands":     m.Features.SlashCommands[0].Url,
			"/slack/interactions": m.Settings.Interactivity.RequestUrl,
			"/slack/events":       m.Settings.EventSubscriptions.RequestUrl,
		} {
			if (base == "") != m.Settings.SocketModeEnabled || (base == "" && got != "") || (base != "" && got != base+path) {
				t.Errorf("%q: %s is at %q", address, path, got)
			}
		}
	}
	for _, address := range []string{"example.com", "http://example.com", "https://", "https://example.com?a=b", " "} {
		_, err := Manifest(address)
		wantLine(t, err, "https")
	}
}

func TestARefreshLosesNoCommand(t *testing.T) {
	t.Parallel()
	slack := fakeslack.New(t, fakeslack.Options{})
	r := startOn(t, slack, overSocket, script(func(_ context.Context, q bot.Request) bot.Reply {
		if q.Text == "under way" {
			slack.WarnSockets()
			time.Sleep(100 * time.Millisecond)
		}
		return bot.Reply{View: tasks.Notice(q.Text)}
	}), func(w *timing) { w.linger = 50 * time.Millisecond })
	r.Type(ann(), "first")
	r.Inject("apps.connections.open", fakeslack.Fault{Status: 503}, fakeslack.Fault{Delay: 400 * time.Millisecond})
	r.Type(ann(), "under way")
	for r.Connections() < 2 {
		r.Type(ann(), "in the gap")
		must(t, r.adapter.Ready())
		time.Sleep(10 * time.Millisecond)
	}
	r.Await("the old socket to close", func() bool { return r.OpenSockets() == 1 })
	r.Type(ann(), "after")
	if calls := r.Calls(fakeslack.ResponseURL); calls != 0 {
		t.Errorf("%d replies missed their acknowledgement", calls)
	}
}

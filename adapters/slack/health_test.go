package slack

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/bot"
)

func TestReadyFollowsTheConnection(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		r := start(t, over, nil)
		r.Await("readiness", func() bool { return r.adapter.Ready() == nil })
		if over == overSocket {
			// The old client may use up one fault before it is replaced.
			r.Inject("apps.connections.open", fakeslack.Fault{Delay: time.Hour}, fakeslack.Fault{Delay: time.Hour})
			r.DropSockets()
			r.Await("the loss to show", func() bool { return r.adapter.Ready() != nil })
		}
		must(t, r.stop())
		wantLine(t, r.adapter.Ready(), "not running")
	})
}

func TestCheckNamesTheCure(t *testing.T) {
	t.Parallel()
	slack := fakeslack.New(t, fakeslack.Options{})
	config := oauthConfig()
	config.BotToken, config.AppToken = fakeslack.BotToken, fakeslack.AppToken
	check := func() error { return newAdapter(t, slack, config, nil).Check(t.Context()) }
	must(t, check())
	for _, method := range []string{"auth.test", "oauth.v2.access", "apps.connections.open"} {
		slack.Inject(method, fakeslack.Fault{Status: http.StatusServiceUnavailable})
		wantLine(t, check(), "network")
	}
	slack.Revoke(fakeslack.AppToken)
	wantLine(t, check(), "set slack.app_token")
	config.ClientSecret = "another"
	wantLine(t, check(), "slack.client_secret")
	slack.Withhold("users:read", "groups:history")
	wantLine(t, check(), "lacks users:read, groups:history")
	slack.Revoke(fakeslack.BotToken)
	wantLine(t, check(), "set slack.bot_token")
}

type removals struct {
	script
	count atomic.Int64
}

func (r *removals) Removed(context.Context, string, string) error {
	r.count.Add(1)
	return nil
}

func TestARemovalCountsOnceWithASingleWorkspace(t *testing.T) {
	onBothTransports(t, func(t *testing.T, over transport) {
		game := new(removals)
		r := start(t, over, game)
		after, before := time.Now().Add(time.Minute), time.Now().Add(-time.Minute)
		for _, step := range []struct {
			event fakeslack.Event
			want  int64
		}{
			{fakeslack.Event{Kind: "tokens_revoked", At: after, UserTokens: true}, 0},
			{fakeslack.Event{Kind: "app_uninstalled", At: before}, 0},
			{fakeslack.Event{Kind: "app_uninstalled", At: after, ID: "Ev"}, 1},
			{fakeslack.Event{Kind: "app_uninstalled", At: after, ID: "Ev"}, 1},
			{fakeslack.Event{Kind: "tokens_revoked", At: after}, 2},
		} {
			step.event.Team = "T1"
			must(t, r.Deliver(step.event))
			if got := game.count.Load(); got != step.want {
				t.Fatalf("%d removals after %+v", got, step.event)
			}
		}
	})
}

func TestAnOverlongAnswerIsCutOff(t *testing.T) {
	t.Parallel()
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write(make([]byte, maxAnswer+1))
	}))
	defer proxy.Close()
	a, err := New(Config{BotToken: fakeslack.BotToken, AppToken: fakeslack.AppToken, APIURL: proxy.URL}, nil)
	must(t, err)
	answer, err := a.http.Get(proxy.URL)
	must(t, err)
	defer answer.Body.Close()
	_, err = io.Copy(io.Discard, answer.Body)
	wantLine(t, err, "too large")
}

func TestReadyFollowsTheTokenWhileIdle(t *testing.T) {
	t.Parallel()
	r := start(t, overHTTP, nil, func(w *timing) { w.probe = time.Millisecond })
	for _, barred := range []bool{false, true, false} {
		r.BarAddress(barred)
		r.Await("readiness to follow", func() bool { return (r.adapter.Ready() != nil) == barred })
	}
	r.Revoke(fakeslack.BotToken)
	r.Await("the revocation to show", func() bool { return r.adapter.Ready() != nil })
	wantLine(t, r.adapter.Ready(), "token_revoked")
}

func TestHealthWithManyWorkspaces(t *testing.T) {
	d, config := deploy(t), oauthConfig()
	ready := func(r replica) error {
		r.health.started.Store(true)
		r.probeTokens(t.Context())
		return r.Ready()
	}
	right := d.replica(config)
	d.install(right, "T1")
	d.install(right, "T2")
	d.Uninstall("T1")
	must(t, errors.Join(ready(right), right.Check(t.Context())))

	config.EncryptionKey += "!"
	wrong := d.replica(config)
	wantLine(t, ready(wrong), "slack.encryption_key")
	d.install(wrong, "T1")
	must(t, ready(wrong))
	wantLine(t, wrong.Check(t.Context()), "1 of 2")
	d.install(wrong, "T2")
	must(t, wrong.Check(t.Context()))

	d.BarAddress(true)
	wantLine(t, ready(wrong), "IP addresses")
	d.BarAddress(false)
	must(t, ready(wrong))
}

// reinstalling stores a new credential just after each read of the old one.
type reinstalling struct{ *bot.Bot }

func (g reinstalling) Credential(ctx context.Context, platform, community string) ([]byte, error) {
	old, err := g.Bot.Credential(ctx, platform, community)
	return old, errors.Join(err, g.Installed(ctx, platform, community, []byte("new")))
}

func TestAReinstallDuringARemovalIsKept(t *testing.T) {
	d := deploy(t)
	r := d.replica(oauthConfig())
	d.install(r, "T1")
	r.game = reinstalling{d.game}
	must(t, r.remove(t.Context(), "T1", 0))
	if got := d.credential("T1"); string(got) != "new" {
		t.Errorf("the credential is %q", got)
	}
}

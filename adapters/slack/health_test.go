package slack

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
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

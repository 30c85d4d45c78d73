package server

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"werewolf/bot"
	"werewolf/cmd/werewolf/internal/config"
)

func get(handler http.Handler, path string) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, httptest.NewRequest(http.MethodGet, path, nil))
	return response
}

func TestReadinessPingsSeldomAndKeepsItsReasons(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var pings atomic.Int32
		unhang := make(chan struct{})
		mux := http.NewServeMux()
		newHealth(func(context.Context) error {
			switch pings.Add(1) {
			case 2:
				return errors.New("/srv/secret.db is full")
			case 3:
				<-unhang
			}
			return nil
		}, nil, slog.New(slog.DiscardHandler)).routes(mux)
		expect := func(status int, body string, wantPings int32) {
			t.Helper()
			for range 50 {
				if got := get(mux, "/readyz"); got.Code != status || got.Body.String() != body {
					t.Fatalf("got %d %q", got.Code, got.Body)
				}
			}
			if pings.Load() != wantPings || get(mux, "/healthz").Code != http.StatusOK {
				t.Fatalf("want %d pings and a live process, got %d", wantPings, pings.Load())
			}
			time.Sleep(pingEvery)
		}
		expect(200, "ok\n", 1)
		expect(503, "not ready: store\nstore: a write failed, and the log says why\n", 2)
		expect(503, "not ready: store\nstore: the store does not answer\n", 3)
		expect(503, "not ready: store\nstore: the store does not answer\n", 3)
		close(unhang)
		synctest.Wait()
		expect(200, "ok\n", 4)
	})
}

func TestATakenPortStopsOnlyABotThatNeedsIt(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	logger := slog.New(slog.DiscardHandler)
	for name, test := range map[string]struct {
		listen string
		slack  config.Slack
		runs   bool
	}{
		"Socket Mode":      {config.DefaultListen, config.Slack{BotToken: "xoxb-1", AppToken: "xapp-1"}, true},
		"a chosen address": {taken.Addr().String(), config.Slack{BotToken: "xoxb-1", AppToken: "xapp-1"}, false},
		"signed endpoints": {config.DefaultListen, config.Slack{BotToken: "xoxb-1", SigningSecret: "1"}, false},
	} {
		test.slack.APIURL = "http://" + taken.Addr().String()
		settings := config.Config{HTTP: config.HTTP{Listen: test.listen}, Slack: test.slack}
		adapters, err := newAdapters(settings, nil, logger)
		if err != nil {
			t.Fatal(err)
		}
		ports := planEndpoints(settings, adapters, &health{}, nil)
		ports[0].address = taken.Addr().String()
		if _, err := listen(ports, logger); (err == nil) != test.runs {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMetricsCountEvents(t *testing.T) {
	m := newMetrics()
	m.observe(bot.Event{Kind: bot.CommandEvent, Platform: "slack", Name: "accuse", Outcome: "ok", Took: time.Second})
	m.observe(bot.Event{Kind: bot.PostEvent, Platform: "slack", Name: "send", Outcome: "busy", Took: time.Second})
	m.observe(bot.Event{Kind: bot.PostEvent, Platform: "slack", Name: "send", Outcome: "found", Took: time.Minute})
	m.observe(bot.Event{Kind: bot.DailyEvent, Platform: "slack", Name: "friday", Outcome: "helped"})
	page := get(m.handler(), "/metrics").Body.String()
	for _, want := range []string{
		`werewolf_commands_total{command="accuse",outcome="ok",platform="slack"} 1`,
		`werewolf_command_duration_seconds_sum{platform="slack"} 1`,
		`werewolf_posts_total{action="send",outcome="busy",platform="slack"} 1`,
		`werewolf_dailies_finished_total{outcome="helped",platform="slack",weekday="friday"} 1`,
		`werewolf_post_delay_seconds_sum{platform="slack"} 60`,
	} {
		if !strings.Contains(page, want+"\n") {
			t.Errorf("the page lacks %s", want)
		}
	}
}

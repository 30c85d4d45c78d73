package slack

import (
	"context"
	"flag"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/testlog"
	"werewolf/bot"
	"werewolf/bot/view"
)

func TestMain(m *testing.M) {
	// These tests mostly wait on timers, so more of them can run at once than there are cores.
	if err := flag.Set("test.parallel", "6"); err != nil {
		panic(err)
	}
	goleak.VerifyTestMain(m)
}

type script func(context.Context, bot.Request) bot.Reply

func (s script) Handle(ctx context.Context, r bot.Request) bot.Reply { return s(ctx, r) }

func (script) Installed(context.Context, string, string, []byte) error    { return nil }
func (script) Credential(context.Context, string, string) ([]byte, error) { return nil, nil }
func (script) Removed(context.Context, string, string) error              { return nil }

func always(reply bot.Reply) script {
	return func(context.Context, bot.Request) bot.Reply { return reply }
}

// observed is a script that notes what became of its replies.
type observed struct {
	script
	mu       sync.Mutex
	outcomes []bot.ReplyOutcome
}

func (o *observed) Replied(_ string, outcome bot.ReplyOutcome) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.outcomes = append(o.outcomes, outcome)
}

// tally gives the outcomes so far, in the order of their names.
func (o *observed) tally() []bot.ReplyOutcome {
	o.mu.Lock()
	defer o.mu.Unlock()
	return slices.Sorted(slices.Values(o.outcomes))
}

// want stops the adapter, so that every reply has ended.
func (o *observed) want(t *testing.T, r fixture, outcomes ...bot.ReplyOutcome) {
	t.Helper()
	must(t, r.stop())
	if slices.Sort(outcomes); !slices.Equal(o.tally(), outcomes) {
		t.Errorf("the replies ended as %v, want %v", o.tally(), outcomes)
	}
}

func noSecrets(t *testing.T, text string) {
	t.Helper()
	for _, secret := range []string{
		fakeslack.BotToken, fakeslack.AppToken, fakeslack.SigningSecret, fakeslack.ClientSecret, testKey,
		"/respond/", "/upload/", "ticket=",
	} {
		if strings.Contains(text, secret) {
			t.Errorf("%q leaks in: %s", secret, text)
		}
	}
}

// newAdapter returns an adapter with short pauses, whose log must hold no secret when the test ends.
func newAdapter(t *testing.T, slack *fakeslack.Server, config Config, game Game) *Adapter {
	t.Helper()
	a, _ := newLoggedAdapter(t, slack, config, game)
	return a
}

func newLoggedAdapter(t *testing.T, slack *fakeslack.Server, config Config, game Game) (*Adapter, *testlog.Buffer) {
	t.Helper()
	log := new(testlog.Buffer)
	config.APIURL, config.Logger = strings.TrimSuffix(slack.URL, "/"), slog.New(slog.NewTextHandler(log, nil))
	a, err := New(config, game)
	if err != nil {
		t.Fatal(err)
	}
	a.timing.retry = 20 * time.Millisecond
	t.Cleanup(func() { noSecrets(t, log.String()) })
	return a, log
}

type transport string

const (
	overSocket transport = "socket"
	overHTTP   transport = "http"
)

func onBothTransports(t *testing.T, test func(*testing.T, transport)) {
	t.Parallel()
	for _, over := range []transport{overSocket, overHTTP} {
		t.Run(string(over), func(t *testing.T) {
			t.Parallel()
			test(t, over)
		})
	}
}

// fixture is a running adapter and its Slack.
type fixture struct {
	*fakeslack.Server
	adapter *Adapter
	log     *testlog.Buffer
	appURL  string
	stop    func() error
}

func start(t *testing.T, over transport, game Game, tune ...func(*timing)) fixture {
	t.Helper()
	return startOn(t, fakeslack.New(t, fakeslack.Options{}), over, game, tune...)
}

func startOn(t *testing.T, slack *fakeslack.Server, over transport, game Game, tune ...func(*timing)) fixture {
	t.Helper()
	config := Config{BotToken: fakeslack.BotToken, AppToken: fakeslack.AppToken}
	if over == overHTTP {
		config.AppToken, config.SigningSecret = "", fakeslack.SigningSecret
	}
	r := fixture{Server: slack}
	r.adapter, r.log = newLoggedAdapter(t, slack, config, game)
	for _, change := range tune {
		change(&r.adapter.timing)
	}
	if mux := http.NewServeMux(); r.adapter.Routes(mux) {
		app := httptest.NewServer(mux)
		t.Cleanup(app.Close)
		r.appURL = app.URL
		slack.DeliverTo(app.URL)
	}
	if err := r.adapter.Connect(t.Context()); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan error, 1)
	go func() { ended <- r.adapter.Run(ctx) }()
	r.stop = sync.OnceValue(func() error { cancel(); return <-ended })
	t.Cleanup(func() {
		if err := r.stop(); err != nil {
			t.Error(err)
		}
	})
	return r
}

func ann() fakeslack.Person {
	return fakeslack.Person{Team: "T1", Channel: "C1", ID: "U1", Name: "ann"}
}

func puzzleView() view.View {
	return view.View{
		Lines:   []view.Line{{{Style: view.Bold, Text: "Puzzle 1"}}, nil, {{Text: "Who howls?"}}},
		Buttons: [][]view.Button{{{ID: "play:1", Label: "Play", Tone: view.Primary}}},
		Picture: &view.Picture{Name: "puzzle.png", Alt: "Six villagers", PNG: func() ([]byte, error) { return []byte("pixels"), nil }},
	}
}

func daily() bot.Post {
	return bot.Post{Place: bot.Place{Platform: "slack", Community: "T1", Channel: "C1"}, Key: "day1", View: puzzleView()}
}

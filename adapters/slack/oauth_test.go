package slack

import (
	"bytes"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/storage/bolt"
)

const testKey = "0123456789abcdef0123456789abcdef"

// deployment is a Slack and a database that several replicas share.
type deployment struct {
	*fakeslack.Server
	t    *testing.T
	game *bot.Bot
	path string
	// days sets the bot's clock ahead.
	days *atomic.Int64
}

func deploy(t *testing.T) deployment {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "werewolf.db")
	store, err := bolt.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { store.Close() })
	days := new(atomic.Int64)
	now := func() time.Time { return time.Now().AddDate(0, 0, int(days.Load())) }
	return deployment{fakeslack.New(t, fakeslack.Options{}), t, bot.New(store, bot.Options{Now: now}), path, days}
}

func oauthConfig() Config {
	return Config{
		SigningSecret: fakeslack.SigningSecret, ClientID: fakeslack.ClientID, ClientSecret: fakeslack.ClientSecret,
		EncryptionKey: testKey, PublicURL: "https://werewolf.example.com/",
	}
}

type replica struct {
	*Adapter
	mux *http.ServeMux
}

// replica starts one more, which takes Slack's requests from then on.
func (d deployment) replica(config Config) replica {
	r := replica{newAdapter(d.t, d.Server, config, d.game), http.NewServeMux()}
	if err := r.Connect(d.t.Context()); err != nil || !r.Routes(r.mux) {
		d.t.Fatalf("no routes, or %v", err)
	}
	app := httptest.NewServer(r.mux)
	d.t.Cleanup(func() { app.Close(); r.tasks.Drain(); r.http.CloseIdleConnections() })
	d.DeliverTo(app.URL)
	return r
}

// visit calls the handler itself, so the address is never dialled.
func (r replica) visit(address string, cookie *http.Cookie) *httptest.ResponseRecorder {
	request, answer := httptest.NewRequest(http.MethodGet, address, nil), httptest.NewRecorder()
	if cookie != nil {
		request.AddCookie(cookie)
	}
	r.mux.ServeHTTP(answer, request)
	return answer
}

func (d deployment) approve(r replica, where fakeslack.Workspace) (back string, cookie *http.Cookie) {
	header := r.visit(installPath, nil).Header()
	cookie, err := http.ParseSetCookie(header.Get("Set-Cookie"))
	if err != nil || !cookie.Secure || !cookie.HttpOnly {
		d.t.Fatalf("got the cookie %v, %v", cookie, err)
	}
	return d.Approve(header.Get("Location"), where), cookie
}

func (d deployment) install(r replica, team string) {
	d.t.Helper()
	wantPage(d.t, r.visit(d.approve(r, fakeslack.Workspace{ID: team})), http.StatusOK, "/werewolf setup")
}

func (d deployment) credential(team string) []byte {
	sealed, err := d.game.Credential(d.t.Context(), "slack", team)
	if err != nil {
		d.t.Fatal(err)
	}
	return sealed
}

func (d deployment) post(r replica, team string) error {
	post := bot.Post{Place: bot.Place{Community: team, Channel: "C" + team}, Key: "k", View: tasks.Notice("Hello.")}
	_, err := r.Send(d.t.Context(), post)
	return err
}

func wantPage(t *testing.T, page *httptest.ResponseRecorder, status int, words string) {
	t.Helper()
	if page.Code != status || !strings.Contains(page.Body.String(), words) {
		t.Errorf("got %d %s, want %d with %q", page.Code, page.Body, status, words)
	}
	noSecrets(t, page.Body.String())
}

func wantDelivery(t *testing.T, err error, fault bot.Fault, words string) {
	t.Helper()
	if failure, ok := errors.AsType[*bot.DeliveryError](err); !ok || failure.Fault != fault || !strings.Contains(failure.Advice, words) {
		t.Errorf("got %v, want fault %d with %q", err, fault, words)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAnInstallSpansReplicasAndStoresNoPlainToken(t *testing.T) {
	d := deploy(t)
	first, second := d.replica(oauthConfig()), d.replica(oauthConfig())
	back, cookie := d.approve(first, fakeslack.Workspace{ID: "T1", Name: "<b>Acme</b>"})
	wantPage(t, second.visit(back, cookie), http.StatusOK, "Werewolf is in &lt;b&gt;Acme")
	wantPage(t, second.visit(back, cookie), http.StatusBadRequest, "already used")
	d.install(first, "T2")
	for _, team := range []string{"T1", "T2"} {
		admin := fakeslack.Person{Team: team, Channel: "C" + team, ID: "U" + team, Admin: true}
		if reply := d.Type(admin, "setup time:9am zone:UTC"); !strings.Contains(reply.Text, "gets the daily") {
			t.Errorf("%s: %s", team, reply.Text)
		}
		must(t, d.post(first, team))
	}
	wantDelivery(t, d.post(first, "T3"), bot.Refused, "https://werewolf.example.com/slack/install")

	file, err := os.ReadFile(d.path)
	must(t, err)
	if !bytes.Contains(file, []byte("T1")) || bytes.Contains(file, []byte("xoxb-")) {
		t.Error("the database lacks the workspace, or shows a token")
	}
	// The store encodes bytes, which would hide a plain token from the search above.
	if sealed := d.credential("T1"); len(sealed) == 0 || bytes.Contains(sealed, []byte("xoxb-")) {
		t.Errorf("the credential is %q", sealed)
	}
}

func TestABadReturnInstallsNothing(t *testing.T) {
	d := deploy(t)
	r := d.replica(oauthConfig())
	back, cookie := d.approve(r, fakeslack.Workspace{ID: "T1"})
	_, otherBrowser := d.approve(r, fakeslack.Workspace{ID: "T2"})
	stateless, _, _ := strings.Cut(back, "&state=")
	expired := stateless + "&state=" + r.oauthKeys.state(cookie.Value, time.Now().Add(-time.Second))
	for _, page := range []*httptest.ResponseRecorder{
		r.visit(back, nil), r.visit(back, otherBrowser), r.visit(stateless, cookie), r.visit(expired, cookie),
		r.visit(strings.Replace(back, "state=", "state=9", 1), cookie),
	} {
		wantPage(t, page, http.StatusBadRequest, "Start again")
	}
	wantPage(t, r.visit(back+"&error=access_denied", cookie), http.StatusOK, "cancelled")
	if calls := d.Calls("oauth.v2.access"); calls != 0 {
		t.Errorf("%d codes were exchanged", calls)
	}
	d.Inject("oauth.v2.access", fakeslack.Fault{Status: http.StatusServiceUnavailable})
	wantPage(t, r.visit(back, cookie), http.StatusBadGateway, "did not confirm")
	if d.credential("T1") != nil {
		t.Error("a token was stored")
	}
}

func TestATokenOpensOnlyWithItsKeyInItsWorkspace(t *testing.T) {
	d := deploy(t)
	right, config := d.replica(oauthConfig()), oauthConfig()
	d.install(right, "T1")
	config.EncryptionKey += "!"
	wantDelivery(t, d.post(d.replica(config), "T1"), bot.Busy, "slack.encryption_key")
	must(t, d.game.Installed(t.Context(), "slack", "T2", d.credential("T1")))
	wantDelivery(t, d.post(right, "T2"), bot.Busy, "decrypt")
	must(t, d.post(right, "T1"))
}

func TestALateEventLeavesANewerInstall(t *testing.T) {
	d := deploy(t)
	first, second := d.replica(oauthConfig()), d.replica(oauthConfig())
	d.install(first, "T1")
	must(t, d.post(first, "T1"))
	d.Uninstall("T1")
	late := fakeslack.Event{Kind: "app_uninstalled", Team: "T1", At: time.Now()}
	d.install(second, "T1")
	must(t, d.Deliver(late))
	must(t, d.post(first, "T1"))

	d.Inject("auth.test", fakeslack.Fault{Status: http.StatusServiceUnavailable})
	if d.Deliver(late) == nil {
		t.Error("an event that could not be judged was acknowledged")
	}
	d.Uninstall("T1")
	must(t, d.Deliver(late))
	if d.credential("T1") != nil {
		t.Error("a revoked token was kept")
	}
	wantDelivery(t, d.post(first, "T1"), bot.Refused, "not installed")
}

func TestAnOrganisationInstallsAndLeavesAsOne(t *testing.T) {
	d := deploy(t)
	r := d.replica(oauthConfig())
	wantPage(t, r.visit(d.approve(r, fakeslack.Workspace{ID: "E1", Name: "Acme", OrgWide: true})), http.StatusOK, "Integrations")
	ofOneWorkspace := fakeslack.Event{Kind: "app_uninstalled", Team: "T1", Enterprise: "E1", At: time.Now().Add(time.Minute)}
	must(t, d.Deliver(ofOneWorkspace))
	must(t, d.post(r, "E1"))
	must(t, d.Deliver(fakeslack.Event{Kind: "app_uninstalled", Enterprise: "E1", At: ofOneWorkspace.At}))
	wantDelivery(t, d.post(r, "E1"), bot.Refused, "not installed")
}

func TestTheBotTokenServesOnlyItsOwnWorkspaceBesideOAuth(t *testing.T) {
	d, config := deploy(t), oauthConfig()
	config.BotToken = fakeslack.BotToken
	r := d.replica(config)
	must(t, d.post(r, "T1"))
	wantDelivery(t, d.post(r, "T2"), bot.Refused, "not installed")
	d.Revoke(fakeslack.BotToken)
	must(t, r.Connect(t.Context()))
}

func TestAWorkspaceInTroubleHoldsUpNoOther(t *testing.T) {
	d := deploy(t)
	r := d.replica(oauthConfig())
	for _, team := range []string{"hung", "limited", "dead", "well"} {
		d.install(r, team)
	}
	d.Uninstall("dead")
	limited := fakeslack.Fault{Status: http.StatusTooManyRequests, RetryAfter: time.Hour}
	d.Inject("chat.postMessage", fakeslack.Fault{Delay: time.Hour}, limited)
	hung := make(chan error, 1)
	go func() { hung <- d.post(r, "hung") }()
	d.Await("the call that hangs", func() bool { return d.Calls("chat.postMessage") == 1 })
	wantDelivery(t, d.post(r, "limited"), bot.Busy, "slow down")
	wantDelivery(t, d.post(r, "dead"), bot.Refused, "/slack/install")
	must(t, d.post(r, "well"))
	if len(hung) > 0 {
		t.Error("the others waited for the call that hung")
	}
}

func FuzzState(f *testing.F) {
	v, _ := deriveKeys(testKey)
	now := time.Unix(1000, 0)
	issued := v.state("browser", now.Add(stateTTL))
	f.Add(issued, "browser")
	f.Add("+"+issued, "browser")
	f.Add(issued, "")
	f.Fuzz(func(t *testing.T, state, browser string) {
		if got := v.validState(state, browser, now); got != (state == issued && browser == "browser") {
			t.Errorf("%q in %q: valid is %v", state, browser, got)
		}
	})
}

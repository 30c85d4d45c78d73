package main

import (
	"bufio"
	"crypto/rand"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5"
)

const exportFixture = "testdata/export-format-1.jsonl"

// host runs werewolf on one database, with a Slack that accepts any token.
type host struct {
	*testing.T
	folder, database, fixture string
	environ                   []string
}

func newHost(t *testing.T, subfolder string) *host {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no SIGTERM or file modes")
	}
	slack := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		if r.URL.Path == "/oauth.v2.access" {
			_, _ = w.Write([]byte(`{"ok":false,"error":"invalid_code"}`))
			return
		}
		_, _ = w.Write([]byte(`{"ok":true,"team":"Test","team_id":"T1"}`))
	}))
	t.Cleanup(slack.Close)
	h := &host{T: t, folder: filepath.Join(t.TempDir(), subfolder)}
	h.check(os.MkdirAll(h.folder, 0o700))
	h.database = filepath.Join(h.folder, "game.db")
	h.environ = []string{
		"GORACE=atexit_sleep_ms=0", "WEREWOLF_STORAGE_PATH=" + h.database,
		"WEREWOLF_HTTP_LISTEN=127.0.0.1:0", "WEREWOLF_METRICS_LISTEN=127.0.0.1:0",
		"WEREWOLF_SLACK_API_URL=" + slack.URL, "WEREWOLF_SLACK_BOT_TOKEN=xoxb-1", "WEREWOLF_SLACK_SIGNING_SECRET=1",
	}
	data, err := os.ReadFile(exportFixture)
	h.check(err)
	// serve would prune the practice puzzle once it is old.
	h.fixture = strings.ReplaceAll(string(data), `"created":"20`, `"created":"21`)
	h.check(os.WriteFile(filepath.Join(h.folder, "game.jsonl"), []byte(h.fixture), 0o600))
	h.fixture = strings.Replace(h.fixture, `"version":1`, `"version":3`, 1)
	return h
}

func (h *host) check(err error) {
	h.Helper()
	if err != nil {
		h.Fatal(err)
	}
}

func (h *host) command(args ...string) *exec.Cmd {
	command := exec.Command("werewolf", args...)
	command.Dir, command.Env = h.folder, h.environ
	return command
}

func (h *host) run(args ...string) string {
	h.Helper()
	output, err := h.command(args...).CombinedOutput()
	if err != nil {
		h.Fatalf("%s: %v: %s", args[0], err, output)
	}
	return string(output)
}

func (h *host) refuses(want string, args ...string) {
	h.Helper()
	if output, err := h.command(args...).CombinedOutput(); err == nil || !strings.Contains(string(output), want) {
		h.Fatalf("%s: want a refusal with %q, got %v: %s", args[0], want, err, output)
	}
}

// serve returns the log up to the moment when both listeners answer.
func (h *host) serve(flags ...string) (log string, stop func(os.Signal)) {
	h.Helper()
	command := h.command(append([]string{"serve"}, flags...)...)
	stderr, err := command.StderrPipe()
	h.check(err)
	h.check(command.Start())
	stop = func(signal os.Signal) {
		_ = command.Process.Signal(signal)
		_ = command.Wait()
	}
	h.Cleanup(func() { stop(os.Kill) })
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if log += lines.Text() + "\n"; strings.Count(log, " address=") == 2 {
			return log, stop
		}
	}
	h.Fatalf("serve stopped: %s", log)
	return "", nil
}

func (h *host) get(log, listener, path string) (status int, body string) {
	h.Helper()
	response, err := http.Get("http://" + regexp.MustCompile("msg=" + listener + ` address=(\S+)`).FindStringSubmatch(log)[1] + path)
	h.check(err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	h.check(err)
	return response.StatusCode, string(data)
}

func (h *host) hasMode(name string, want fs.FileMode) {
	h.Helper()
	info, err := os.Stat(filepath.Join(h.folder, name))
	h.check(err)
	if info.Mode() != want {
		h.Errorf("%s has mode %v", name, info.Mode())
	}
}

// holdsFixture allows any order within a kind of record, which is each store's own.
func (h *host) holdsFixture(args ...string) {
	h.Helper()
	got := h.run(append([]string{"export"}, args...)...)
	if !slices.Equal(slices.Sorted(strings.Lines(got)), slices.Sorted(strings.Lines(h.fixture))) {
		h.Fatalf("the export differs from the fixture:\n%s", got)
	}
}

func TestBackupWhileServing(t *testing.T) {
	for name, subfolder := range map[string]string{"short path": "", "long path": strings.Repeat("long ", 40)} {
		t.Run(name, func(t *testing.T) {
			h := newHost(t, subfolder)
			h.run("import", "game.jsonl")
			_, stop := h.serve()
			stop(os.Kill)
			h.hasMode("game.db.sock", fs.ModeSocket|0o600)
			h.holdsFixture()

			_, stop = h.serve()
			h.run("backup", "copy.db")
			h.hasMode("copy.db", 0o600)
			h.holdsFixture()
			if report := h.run("doctor"); !strings.Contains(report, "records, all readable") || !strings.Contains(report, "ok   slack") {
				t.Errorf("doctor says:\n%s", report)
			}
			h.refuses("stop werewolf, then restore", "restore", "copy.db")
			h.refuses("in use", "backup", "--db", "copy.db", "game.db")
			stop(syscall.SIGTERM)
			if left, _ := filepath.Glob(filepath.Join(h.folder, "*")); len(left) != 3 {
				t.Errorf("want only the export, the database and its copy, got %q", left)
			}

			h.check(os.WriteFile(h.database, []byte("ruined"), 0o600))
			_, kept, _ := strings.Cut(strings.TrimSpace(h.run("restore", "copy.db")), "kept as ")
			if old, err := os.ReadFile(kept); string(old) != "ruined" {
				t.Errorf("the old file holds %q: %v", old, err)
			}
			h.holdsFixture()
		})
	}
}

func TestServesWithoutItsSocket(t *testing.T) {
	h := newHost(t, "")
	h.check(os.WriteFile(h.database+".sock", nil, 0o600))
	log, _ := h.serve()
	if !strings.Contains(log, "game.db.sock is in the way") {
		t.Errorf("no warning in:\n%s", log)
	}
	h.refuses("does not answer", "backup", "copy.db")
}

func TestMetricsAreNotPublic(t *testing.T) {
	h := newHost(t, "")
	log, _ := h.serve()
	for path, want := range map[string]int{"/healthz": 200, "/readyz": 200, "/metrics": 404} {
		if status, body := h.get(log, "listening", path); status != want {
			t.Errorf("%s: got %d %s", path, status, body)
		}
	}
	_, page := h.get(log, "metrics", "/metrics")
	for _, want := range []string{
		`werewolf_ready{part="store"} 1`, `werewolf_schedule_lag_seconds{platform="slack"} 0`, "werewolf_build_info{", "go_goroutines ",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

func TestMoveToPostgresAndBack(t *testing.T) {
	server := os.Getenv("WEREWOLF_TEST_POSTGRES")
	if server == "" {
		t.Skip("WEREWOLF_TEST_POSTGRES is not set: run .ci/postgres go test ./...")
	}
	h := newHost(t, "")
	conn, err := pgx.Connect(t.Context(), server)
	h.check(err)
	defer conn.Close(t.Context())
	schema := "test_" + strings.ToLower(rand.Text())
	_, err = conn.Exec(t.Context(), "CREATE SCHEMA "+schema)
	h.check(err)
	defer func() {
		_, err := conn.Exec(t.Context(), "DROP SCHEMA "+schema+" CASCADE")
		h.check(err)
	}()
	address, err := url.Parse(server)
	h.check(err)
	options := address.Query()
	options.Set("search_path", schema)
	address.RawQuery = options.Encode()
	h.environ = append(h.environ, "WEREWOLF_STORAGE_URL="+address.String())

	if report := h.run("doctor"); !strings.Contains(report, "PostgreSQL holds no game yet") {
		t.Errorf("doctor says:\n%s", report)
	}
	h.refuses("no game is stored there", "export")
	h.run("import", "--db", "game.db", "game.jsonl")
	h.run("restore", "game.db")
	h.holdsFixture()
	h.refuses("already holds a game", "import", "game.jsonl")

	log, _ := h.serve()
	if log += h.run("backup", "backup.jsonl") + h.run("doctor"); strings.Contains(log, "postgres://") {
		t.Errorf("the URL shows in:\n%s", log)
	}
	h.run("restore", "--db", "back.db", "backup.jsonl")
	h.holdsFixture("--db", "back.db")
}

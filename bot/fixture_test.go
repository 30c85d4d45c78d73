package bot_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/jackc/pgx/v5"

	"werewolf/bot"
	"werewolf/storage"
	"werewolf/storage/postgres"
)

// Each format has three fixtures of one game. They are never written again: a new format adds its own.
const (
	boltFixture     = "testdata/bolt-format-%d.db.gz"
	postgresFixture = "testdata/postgres-format-%d.sql"
	exportFixture   = "testdata/export-format-%d.jsonl"
)

func TestEveryFormatPlaysOn(t *testing.T) {
	exports, err := filepath.Glob("testdata/export-format-*.jsonl")
	if err != nil || len(exports) == 0 {
		t.Fatalf("found no fixtures (%v)", err)
	}
	for format := 1; format <= len(exports); format++ {
		for name, load := range map[string]func(*rig, int){"bolt": loadBolt, "postgres": loadPostgres, "export": loadExport} {
			t.Run(fmt.Sprint(name, format), func(t *testing.T) {
				r := newRig(t)
				load(r, format)
				want := slices.Sorted(slices.Values(exportedLines(r, format)))
				if diff := cmp.Diff(want, slices.Sorted(slices.Values(storedLines(r)))); diff != "" {
					t.Fatalf("(-want +got):\n%s", diff)
				}
				subscribers, err := r.store.ChannelCommunities(r.Context(), "chat", "general")
				if err != nil || !slices.Contains(subscribers, "chat:guild") {
					t.Errorf("the channel's communities are %v (%v)", subscribers, err)
				}
				if playOn(r); format >= 3 {
					playCaseOn(r)
				}
			})
		}
	}
}

func readFixture(r *rig, name string, format int) []byte {
	data, err := os.ReadFile(fmt.Sprintf(name, format))
	r.ok(err)
	return data
}

// exportedLines leaves out the header and the closing count.
func exportedLines(r *rig, format int) []string {
	text := strings.ReplaceAll(string(readFixture(r, exportFixture, format)), "\r\n", "\n")
	lines := strings.Split(strings.TrimSpace(text), "\n")
	return lines[1 : len(lines)-1]
}

func storedLines(r *rig) (lines []string) {
	for record, err := range r.store.Export(r.Context()) {
		r.ok(err)
		line, err := json.Marshal(record)
		r.ok(err)
		lines = append(lines, string(line))
	}
	return lines
}

func loadBolt(r *rig, format int) {
	unpacked, err := gzip.NewReader(bytes.NewReader(readFixture(r, boltFixture, format)))
	r.ok(err)
	data, err := io.ReadAll(unpacked)
	r.ok(err)
	r.ok(r.store.Close())
	r.ok(os.WriteFile(r.path, data, 0o600))
	r.start()
}

func loadExport(r *rig, format int) {
	r.ok(r.store.Import(r.Context(), func(yield func(storage.Record, error) bool) {
		for _, line := range exportedLines(r, format) {
			var record storage.Record
			err := json.Unmarshal([]byte(line), &record)
			if !yield(record, err) {
				return
			}
		}
	}))
}

func loadPostgres(r *rig, format int) {
	usePostgres(r, string(readFixture(r, postgresFixture, format)))
}

// usePostgres moves the rig to a new schema, in which it first runs dump.
func usePostgres(r *rig, dump string) (server, schema string) {
	server, schema = os.Getenv("WEREWOLF_TEST_POSTGRES"), "test_"+strings.ToLower(rand.Text())
	if server == "" {
		r.Skip("WEREWOLF_TEST_POSTGRES is not set: run .ci/postgres go test ./...")
	}
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, server)
	r.ok(err)
	r.Cleanup(func() {
		defer conn.Close(ctx)
		_, err := conn.Exec(ctx, "DROP SCHEMA IF EXISTS "+schema+" CASCADE")
		r.ok(err)
	})
	_, err = conn.Exec(ctx, "CREATE SCHEMA "+schema+"; SET search_path = "+schema+";\n"+dump)
	r.ok(err)
	address, err := url.Parse(server)
	r.ok(err)
	query := address.Query()
	query.Set("search_path", schema)
	address.RawQuery = query.Encode()
	store, err := postgres.Open(ctx, address.String())
	r.ok(err)
	r.ok(r.store.Close())
	r.store, r.bot = store, bot.New(store, r.options)
	return server, schema
}

func playOn(r *rig) {
	r.setClock("2030-01-08 10:00")
	ann, bob := r.user("ann"), r.user("bob")
	press := func(u user, id string) answer {
		u.request.Button = id
		return u.send()
	}
	ann.types("stats").has("Played 2 · Solved 2 · 17 points", "Current streak 2")
	ann.types("leaderboard").has("1 player", "#1 ann · 17 points")
	ann.types("status").has("on weekdays at 09:00 (Europe/Paris)", "Zoë and Old Tom", "Slow down.")
	press(bob, "play:d2").has("Middle: empty | red moon | empty", "worth 8 points")
	for id, answer := range map[string]string{
		"p1": "Alice Bob Charles shill:Tom", "p2": "Tom Charles Dorothy", "p3": "Zoe Tom Charles", "p4": "a", "p5": "Mary Grace",
	} {
		press(ann, "play:"+id)
		ann.types("answer " + answer).has("Solved")
	}

	r.chat.posts = make([]bot.Post, 7) // those that the fixture's message ids stand for
	r.wait(time.Minute)
	ann.post(7).has("Daily #2")
	ann.types("remind").has("Reminders are on")
	(&inbox{chat: r.chat, r: r}).at("2030-01-09 08:00", "ann")
	ann.post(8).has("Daily #3", "ann (10)", "Community streak: 2")
}

// caseUser is in the thread of the fixtures' shared case, in a community of its own. playOn edits no other post with that id.
func caseUser(r *rig, name string) user {
	u := r.user(name)
	u.request.Community, u.request.Thread = "circle", bot.Thread{Channel: "general", Message: "0"}
	return u
}

// playCaseOn follows playOn, within a day of the case's last move.
func playCaseOn(r *rig) {
	bob := caseUser(r, "bob")
	bob.post(0).has("Practice #1", "proved by ann", "Nudge:")
	q := bob.inquest(practice(1))
	q.next()
	bob.types(q.typed(q.Verdicts(q.heard)[0], false)).has("already tried")
	for !q.isOver() {
		r.wait(time.Minute)
		bob.types(q.typed(q.next(), true))
	}
	r.wait(time.Minute)
	bob.post(0).has("Solved together", "proved by ann", "proved by bob")
}

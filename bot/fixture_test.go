package bot_test

import (
	"compress/gzip"
	"encoding/json"
	"io"
	"os"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"werewolf/bot"
	"werewolf/storage"
)

// openFixture starts the bot on a database as a release wrote it. Fixtures are never written again:
// a new format adds one.
func openFixture(t *testing.T, name string) *rig {
	r := newRig(t)
	r.ok(r.store.Close())
	packed, err := os.Open("testdata/" + name + ".db.gz")
	r.ok(err)
	defer packed.Close()
	unpacked, err := gzip.NewReader(packed)
	r.ok(err)
	data, err := io.ReadAll(unpacked)
	r.ok(err)
	r.ok(os.WriteFile(r.path, data, 0o600))
	r.start()

	listing, err := os.Open("testdata/" + name + ".jsonl")
	r.ok(err)
	defer listing.Close()
	lines := json.NewDecoder(listing)
	lines.DisallowUnknownFields()
	for got, err := range r.store.Export(t.Context()) {
		var want storage.Record
		r.ok(err)
		r.ok(lines.Decode(&want))
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("(-want +got):\n%s", diff)
		}
	}
	if lines.More() {
		t.Fatal("records are missing")
	}
	return r
}

func TestAFormat1DatabasePlaysOn(t *testing.T) {
	r := openFixture(t, "bolt-format-1")
	r.setClock("2030-01-08 10:00")
	ann, bob := r.user("ann"), r.user("bob")
	press := func(u user, id string) answer {
		u.request.Button = id
		return u.send()
	}
	ann.say("stats").has("Played 2 · Solved 2 · 17 points", "Current streak 2")
	ann.say("leaderboard").has("1 player", "#1 ann · 17 points")
	ann.say("status").has("on weekdays at 09:00 (Europe/Paris)", "Zoë and Old Tom", "Slow down.")
	press(bob, "play:d2").has("Middle: empty | red moon | empty", "worth 8 points")
	for id, answer := range map[string]string{
		"p1": "Alice Bob Charles shill:Tom", "p2": "Tom Charles Dorothy", "p3": "Zoe Tom Charles", "p4": "a", "p5": "Mary Grace",
	} {
		press(ann, "play:"+id)
		ann.say("answer " + answer).has("Solved")
	}

	r.chat.posts = make([]bot.Post, 7) // those that the fixture's message ids stand for
	r.wait(time.Minute)
	ann.post(7).has("Daily #2")
	r.at("2030-01-09 08:00")
	ann.post(8).has("Daily #3", "ann (10)", "Community streak: 2")
}

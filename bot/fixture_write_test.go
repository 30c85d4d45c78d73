package bot_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"werewolf/storage"
)

var writeFormat = flag.Int("write-format", 0, "write the fixtures of the current storage format, which has this `number`")

// addNewData stores some of everything that the current format adds, and must leave playOn true.
func addNewData(r *rig) {
	_, err := r.store.ChangeCommunity(r.Context(), "chat:guild", func(change *storage.Change) error {
		gone := storage.Subscription{Channel: "deleted", Stopped: "The channel was deleted.", Gone: true, Admin: "id-admin"}
		gone.NoThreads, gone.Mention = true, storage.Group{ID: "42", Name: "Puzzlers"}
		change.Community.Welcomed, change.Community.Messages = true, []storage.DailyMessage{{Daily: 1, Channel: "deleted", Message: "7"}}
		change.Community.Subscriptions = append(change.Community.Subscriptions, gone)
		opened := change.Community.Daily.Opened
		change.Posts = []storage.Post{{
			PostKey: storage.PostKey{Community: "chat:guild", Puzzle: daily(1), Channel: "stopped:deleted"},
			Direct:  storage.Direct{Topic: storage.ChannelStopped, Subject: "deleted"},
			Queued:  opened, Due: opened, Claims: 1, Settled: 1, LastTried: opened, TextOnly: true, Expires: opened,
		}}
		return nil
	})
	r.ok(err)
	_, err = r.store.ChangePlayer(r.Context(), "chat:guild", "id-cy", func(p *storage.Player) error {
		p.Taught, p.PlainBoard, p.Regular = true, true, true
		p.EarlierRun = storage.Run{Length: 1, Last: 1}
		p.Visits = []storage.Visit{{Puzzle: daily(1), At: r.now(), Channel: "general", Practice: 1, Greeted: true}}
		p.Question = &storage.Question{ID: "0123456789ab", Asked: p.Visits[0].At, Choices: []storage.Choice{
			{Command: "accuse", Options: []storage.Option{{Name: "suspects", Value: "Alice?"}}, Puzzle: p.Visits[0].Puzzle},
		}}
		return nil
	})
	r.ok(err)
	_, err = r.store.ChangePlayer(r.Context(), "chat:guild", "id-excluded", func(p *storage.Player) error {
		p.Excluded, p.Manager, p.Draft = true, true, []storage.Option{{Name: "time", Value: "teatime"}}
		return nil
	})
	r.ok(err)
	_, err = r.store.TakeTurn(r.Context(), storage.PlayKey{Community: "chat:guild", Player: "id-excluded", Puzzle: daily(1)},
		func(turn *storage.Turn) error {
			turn.Play.Hints, turn.Play.HintCost, turn.Play.Checks = 2, 5, storage.ChecksBought
			turn.Play.MayFinishLate, turn.Play.GraceEnds, turn.Play.Shared = true, r.now(), r.now()
			return nil
		})
	r.ok(err)
	r.user("excluded").types("remind 3am Tokyo").has("Reminders are on")
	_, err = r.store.ChangePlayer(r.Context(), "chat:guild", "id-excluded", func(p *storage.Player) error {
		p.Reminded = storage.Reminded{Daily: 2, At: r.now()}
		return nil
	})
	r.ok(err)
	_, err = r.store.ChangePlayer(r.Context(), storage.DirectMessages("chat"), "id-excluded", func(p *storage.Player) error {
		p.Follows = "chat:guild"
		return nil
	})
	r.ok(err)
	_, err = r.store.ChangeCommunity(r.Context(), "chat:idle", func(change *storage.Change) error {
		idle := &change.Community
		idle.Schedule = storage.Schedule{Zone: "UTC", Paused: true, Until: "2031-01-01", Changed: true}
		idle.Daily.Announced = true
		idle.Practice, idle.Daily.Queued, idle.Daily.Barred = 1, r.now(), []string{"0123456789ab"}
		return nil
	})
	r.ok(err)
}

func TestTheNewDataPlaysOn(t *testing.T) {
	r := newRig(t)
	loadBolt(r, 1)
	addNewData(r)
	playOn(r)
}

func TestWriteFixtures(t *testing.T) {
	format := *writeFormat
	if format == 0 {
		t.Skip("runs only with -write-format")
	}
	r := newRig(t)
	loadBolt(r, format-1)
	addNewData(r)
	lines := storedLines(r)
	export := fmt.Sprintf("{\"format\":\"werewolf-export\",\"version\":%d}\n%s\n{\"end\":{\"records\":%d}}\n", format, strings.Join(lines, "\n"), len(lines))

	dump := dumpAsPostgres(r)
	if !strings.Contains(dump, fmt.Sprintf("INSERT INTO werewolf_format VALUES (%d);", format)) {
		t.Fatalf("%d is not the current format", format)
	}

	data, err := os.ReadFile(r.path)
	r.ok(err)
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(data)
	r.ok(errors.Join(err, packer.Close()))

	for name, text := range map[string]string{boltFixture: packed.String(), postgresFixture: dump, exportFixture: export} {
		r.ok(os.WriteFile(fmt.Sprintf(name, format), []byte(text), 0o600))
	}
}

// dumpAsPostgres returns the rig's game from pg_dump, less its settings, comments and schema name.
func dumpAsPostgres(source *rig) string {
	r := newRig(source.TB)
	server, schema := usePostgres(r, "")
	r.ok(r.store.Import(r.Context(), source.store.Export(r.Context())))
	dump, err := exec.CommandContext(r.Context(), "pg_dump", "--inserts", "--no-owner", "--schema", schema, server).Output()
	r.ok(err)
	extras := regexp.MustCompile(`(?m)^((--|SET |SELECT pg_catalog|CREATE SCHEMA|\\).*)?\n|` + schema + `\.`)
	return extras.ReplaceAllString(string(dump), "")
}

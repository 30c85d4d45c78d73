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
	changePlayer := func(community storage.CommunityID, id string, change func(*storage.Player)) {
		_, err := r.store.ChangePlayer(r.Context(), community, id, func(p *storage.Player) error { change(p); return nil })
		r.ok(err)
	}
	_, err := r.store.ChangeCommunity(r.Context(), "chat:idle", func(change *storage.Change) error {
		idle := &change.Community
		idle.Name = "Idlers"
		idle.Practices = []storage.PracticePost{{Number: 1, Channel: "quiet", At: r.now()}}
		idle.Schedule.SkipFrom, idle.Schedule.SkipUntil = "2031-02-01", "2031-02-15"
		idle.Daily.Arrived, idle.Daily.BarredBefore = r.now(), []string{"ba9876543210"}
		return nil
	})
	r.ok(err)
	_, err = r.store.ChangeCommunity(r.Context(), "chat:guild", func(change *storage.Change) error {
		change.Community.UnpostedRuns = []storage.Run{{Length: 1, Last: 1}}
		return nil
	})
	r.ok(err)
	changePlayer("chat:guild", "id-cy", func(p *storage.Player) {
		p.Games, p.Regular, p.ReminderEnded, p.EndingTold = 4, true, storage.Idle, true
		p.MetStreet = true
		p.Lesson = storage.LessonPlace{Position: "1", Channel: "general", At: r.now()}
		p.Question.Channel, p.Question.Input = "general", "0123456789ab"
		p.Question.Choices[0].Community, p.Question.Choices[0].AsTyped = "chat:guild", true
	})
	changePlayer("chat:guild", "id-excluded", func(p *storage.Player) { p.Reminder.IdleFrom = 1 })
	changePlayer(storage.DirectMessages("chat"), "id-excluded", func(p *storage.Player) {
		p.AlsoFollows, p.DirectChannel = []storage.CommunityID{"chat:idle"}, "direct"
	})
	_, err = r.store.TakeTurn(r.Context(), storage.PlayKey{Community: "chat:guild", Player: "id-excluded", Puzzle: daily(1)},
		func(turn *storage.Turn) error {
			turn.Play.Checks = storage.ChecksBought
			return nil
		})
	r.ok(err)
	addCase(r)
}

// addCase leaves a shared case with a verdict by Ann, a mistake by Bob and a nudge.
func addCase(r *rig) {
	r.setClock("2030-01-08 09:50")
	ann, bob := caseUser(r, "ann"), caseUser(r, "bob")
	ann.types("new together easy 8")
	q := ann.inquest(practice(1))
	ann.types(q.typed(q.next(), true))
	bob.types(q.typed(q.Verdicts(q.heard)[0], false))
	r.setClock("2030-01-08 09:55")
	ann.types("hint")
}

func TestTheNewDataPlaysOn(t *testing.T) {
	r := newRig(t)
	loadBolt(r, 2)
	addNewData(r)
	playOn(r)
	playCaseOn(r)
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

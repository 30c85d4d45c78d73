package postgres

import (
	"encoding/json"
	"errors"
	"net"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"werewolf/storage"
)

func TestSimultaneousFirstStarts(t *testing.T) {
	address := withOption(t, newSchema(t), "default_transaction_isolation", "serializable")
	var group errgroup.Group
	for range 8 {
		group.Go(func() error {
			store, err := Open(t.Context(), address)
			if err != nil {
				return err
			}
			return store.Close()
		})
	}
	check(t, group.Wait())
	equal(t, count(t, mustOpen(t, address), `SELECT count(*) FROM werewolf_format`), 1)
}

func count(t testing.TB, store *Store, sql string) (n int) {
	t.Helper()
	check(t, store.pool.QueryRow(t.Context(), sql).Scan(&n))
	return n
}

func TestRefusedSchemasAreUntouched(t *testing.T) {
	for spoil, want := range map[string]error{
		`UPDATE werewolf_format SET version = 99; DROP TABLE scores`: storage.ErrNewer,
		`DELETE FROM werewolf_format`:                                storage.ErrDamaged,
		`DROP TABLE werewolf_format`:                                 storage.ErrDamaged,
		`DROP TABLE plays`:                                           storage.ErrDamaged,
	} {
		address := newSchema(t)
		witness := mustOpen(t, address)
		execute(t, address, spoil)
		const tables = `SELECT count(*) FROM pg_tables WHERE schemaname = current_schema()`
		before := count(t, witness, tables)
		for range 2 {
			if _, err := Open(t.Context(), address); !errors.Is(err, want) {
				t.Errorf("after %s: got %v, want %v", spoil, err, want)
			}
		}
		equal(t, count(t, witness, tables), before)
	}
}

func wantCure(t *testing.T, err error, advice string, secrets ...string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), advice) || strings.Contains(err.Error(), "\n") {
		t.Fatalf("got %q, want one line with %q", err, advice)
	}
	for _, secret := range secrets {
		if strings.Contains(err.Error(), secret) {
			t.Errorf("the password is in %q", err)
		}
	}
	t.Log(err)
}

func TestBadURLs(t *testing.T) {
	for _, address := range []string{
		"", "postgres://u:hunter@two@127.0.0.1/db", "postgres://u:1/hunter@127.0.0.1/db", "postgres://u:1?hunter@127.0.0.1/db",
		"postgres://u:hunter%zz@127.0.0.1/db", "postgres://u:hunter@127.0.0.1:x/db", "postgres://127.0.0.1/db?password=hunter&sslmode=x",
	} {
		_, err := parseURL(address)
		wantCure(t, err, "write it as", "hunter")
	}
}

func FuzzParseURL(f *testing.F) {
	f.Add("p@ss/w?rd#%")
	f.Add("plain")
	f.Fuzz(func(t *testing.T, password string) {
		address := url.URL{
			Scheme: "postgres", User: url.UserPassword("u", password), Host: "127.0.0.1", Path: "db", RawQuery: "sslmode=disable",
		}
		if password == "" || strings.Contains(password, "\x00") {
			return
		}
		config, err := parseURL(address.String())
		check(t, err)
		equal(t, config.ConnConfig.Password, password)
	})
}

func TestErrorsNameTheCure(t *testing.T) {
	address := newSchema(t)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer listener.Close()
	config, err := parseURL(address)
	check(t, err)
	secrets := []string{"hunter"}
	if password := config.ConnConfig.Password; len(password) > 12 {
		secrets = append(secrets, password)
	}
	silent := editURL(t, address, func(u *url.URL) { u.Host = listener.Addr().String() })
	for advice, spoilt := range map[string]string{
		"check the user and password": editURL(t, address, func(u *url.URL) { u.User = url.UserPassword("nobody", "hunter") }),
		"CREATE DATABASE":             editURL(t, address, func(u *url.URL) { u.Path = "absent" }),
		"CREATE SCHEMA":               withOption(t, address, "search_path", "absent"),
		"accepts writes":              withOption(t, address, "default_transaction_read_only", "on"),
		"check the options":           withOption(t, address, "colour", "red"),
		"check that the server":       withOption(t, silent, "connect_timeout", "1"),
	} {
		_, err := Open(t.Context(), spoilt)
		wantCure(t, err, advice, secrets...)
	}
	check(t, mustOpen(t, address).Ping(t.Context()))
	wantCure(t, mustOpen(t, withOption(t, address, "default_transaction_read_only", "on")).Ping(t.Context()), "accepts writes")
}

// sample has every kind of record, in the order of an export.
func sample(text string) []storage.Record {
	id, practice := storage.NewCommunityID("chat", text), storage.PuzzleID{Series: storage.Practice, Number: 3}
	return []storage.Record{
		{Community: &storage.Community{
			ID: id, Schedule: storage.Schedule{Minute: 540, Zone: "Asia/Kolkata", DaysOff: 1}, Names: []string{text},
			Subscriptions: []storage.Subscription{{Channel: text, Name: text, Daily: 1}}, Due: at(9), Credential: []byte{0, 255},
			Daily: storage.Edition{Number: 1, Date: "2030-01-01", Opened: at(0), Posted: true},
		}},
		{Counter: &storage.Counter{Community: id, Practice: 3}},
		{Channel: &storage.Channel{Community: id, ID: text, Newest: practice}},
		{Puzzle: &storage.Puzzle{
			Community: id, ID: daily(1), Date: "2030-01-01", Created: at(0).Add(1), Kind: "test", Streak: 2, Solvers: 1, FirstSolver: text,
			Body: json.RawMessage("{ \"z\": \"<é\\u0000>\",\n\"a\": 1.0 }"),
		}},
		{
			Player: &storage.Player{
				Community: id, ID: text, Name: text, Visits: []storage.Visit{{Puzzle: daily(1), At: at(1), Request: text}},
			},
		},
		{Play: &storage.Play{
			PlayKey: storage.PlayKey{Community: id, Player: text, Puzzle: daily(1)}, Guesses: []storage.Guess{{Text: text, At: at(1)}},
			Outcome: storage.Solved, Counts: true, Credit: &storage.Credit{At: at(1), Points: 7, Periods: []string{text}},
		}},
		{Post: &storage.Post{
			PostKey: storage.PostKey{Community: id, Puzzle: daily(1), Channel: text}, State: storage.Sent, Message: text, Due: at(5),
			Claims: 1,
		}},
	}
}

const plainText, oddText = "ann", "a\x00\xff\xc3'\\ufffd\ufffd"

func load(t testing.TB, store *Store, records []storage.Record) error {
	return store.Import(t.Context(), func(yield func(storage.Record, error) bool) {
		for _, record := range records {
			if !yield(record, nil) {
				return
			}
		}
	})
}

func export(t testing.TB, store *Store) (records []storage.Record) {
	for record, err := range store.Export(t.Context()) {
		check(t, err)
		records = append(records, record)
	}
	return records
}

func TestFormat1(t *testing.T) {
	store := mustOpen(t, newFormat1(t))

	var want []storage.Record
	for i, record := range sample(plainText) {
		want = append(want, record, sample(oddText)[i])
	}
	equal(t, export(t, store), want)
	for _, text := range []string{plainText, oddText} {
		standings, err := store.Standings(t.Context(), storage.NewCommunityID("chat", text), text, 1, text)
		check(t, err)
		equal(t, standings.First, []storage.Standing{{Rank: 1, Player: text, Name: text, Points: 7}})
	}
	claimed, err := store.ClaimPosts(t.Context(), "chat", at(5), time.Minute, 5)
	check(t, err)
	equal(t, len(claimed), 2)
}

func TestAnyTextSurvives(t *testing.T) {
	for _, text := range []string{"", "\x00", oddText} {
		store, want := mustOpen(t, newSchema(t)), sample(text)
		wantCure(t, load(t, store, slices.Concat(want, want)), "holds twice")
		check(t, load(t, store, want))
		equal(t, export(t, store), want)
		key := want[5].Play.PlayKey
		for range 2 {
			turn, err := store.TakeTurn(t.Context(), key, func(*storage.Turn) error { return nil })
			check(t, err)
			equal(t, turn, storage.Turn{
				Community: *want[0].Community, Puzzle: *want[3].Puzzle, Player: *want[4].Player, Play: *want[5].Play,
			})
		}
		check(t, store.Forget(t.Context(), key.Community, text))
		equal(t, len(export(t, store)), len(want)-2)
	}
}

func TestExportIsOneSnapshot(t *testing.T) {
	store, want := mustOpen(t, newSchema(t)), sample(plainText)
	check(t, load(t, store, want))
	var got []storage.Record
	for record, err := range store.Export(t.Context()) {
		check(t, err)
		check(t, store.Forget(t.Context(), want[0].Community.ID, plainText))
		got = append(got, record)
	}
	equal(t, got, want)
}

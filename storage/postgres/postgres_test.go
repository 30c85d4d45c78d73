package postgres

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/jackc/pgx/v5"

	"werewolf/storage"
	"werewolf/storage/internal/conformance"
)

const home storage.CommunityID = "chat:1"

func at(seconds int) time.Time { return time.Date(2030, 1, 1, 0, 0, seconds, 0, time.UTC) }

func daily(number int) storage.PuzzleID {
	return storage.PuzzleID{Series: storage.Daily, Number: number}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t testing.TB, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
}

func serverURL(t testing.TB) string {
	t.Helper()
	server := os.Getenv("WEREWOLF_TEST_POSTGRES")
	if server == "" {
		t.Skip("skipped the PostgreSQL store, as WEREWOLF_TEST_POSTGRES is not set: run .ci/postgres go test ./...")
	}
	return server
}

func editURL(t testing.TB, address string, edit func(*url.URL)) string {
	t.Helper()
	parsed, err := url.Parse(address)
	check(t, err)
	edit(parsed)
	return parsed.String()
}

func withOption(t testing.TB, address, name, value string) string {
	return editURL(t, address, func(u *url.URL) {
		query := u.Query()
		query.Set(name, value)
		u.RawQuery = query.Encode()
	})
}

// newSchema returns the URL of an empty schema that lasts as long as the test.
func newSchema(t testing.TB) string {
	t.Helper()
	server, name := serverURL(t), "test_"+strings.ToLower(rand.Text())
	execute(t, server, "CREATE SCHEMA "+name)
	t.Cleanup(func() { execute(t, server, "DROP SCHEMA "+name+" CASCADE") })
	return withOption(t, server, "search_path", name)
}

func execute(t testing.TB, address, sql string) {
	t.Helper()
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, address)
	check(t, err)
	defer conn.Close(ctx)
	_, err = conn.Exec(ctx, sql)
	check(t, err)
}

func mustOpen(t testing.TB, address string) *Store {
	t.Helper()
	store, err := Open(t.Context(), address)
	check(t, err)
	t.Cleanup(func() { check(t, store.Close()) })
	return store
}

func TestConformance(t *testing.T) {
	serverURL(t)
	conformance.Run(t, func(t *testing.T) func() storage.Store {
		address := newSchema(t)
		return func() storage.Store { return mustOpen(t, address) }
	})
}

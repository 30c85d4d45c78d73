package postgres

import (
	"os"
	"testing"

	"github.com/jackc/pgx/v5"
	"golang.org/x/sync/errgroup"
)

func newFormat1(t *testing.T) (address string) {
	t.Helper()
	address = newSchema(t)
	dump, err := os.ReadFile("testdata/format-1.sql")
	check(t, err)
	execute(t, address, string(dump))
	return address
}

func openReadOnly(t *testing.T, address string) *Store {
	t.Helper()
	return mustOpen(t, withOption(t, address, "default_transaction_read_only", "on"))
}

func TestSimultaneousMigrations(t *testing.T) {
	address := newFormat1(t)
	reader := openReadOnly(t, address)
	before := export(t, reader)
	equal(t, len(before), 2*len(sample(plainText)))
	equal(t, count(t, reader, selectFormat), 1)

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
	equal(t, count(t, reader, `SELECT sum(version) FROM werewolf_format`), format)
	equal(t, export(t, reader), before)
}

func TestAFailedMigrationChangesNothing(t *testing.T) {
	address := newFormat1(t)
	execute(t, address, `ALTER TABLE werewolf_format ADD CHECK (version = 1)`)
	if _, err := Open(t.Context(), address); err == nil {
		t.Fatal("the last step did not fail")
	}
	execute(t, address, `UPDATE players SET hidden = hidden`)
	equal(t, count(t, openReadOnly(t, address), selectFormat), 1)
}

func TestAnOlderReplicaCannotWriteAfterAMigration(t *testing.T) {
	address := newFormat1(t)
	older, err := pgx.Connect(t.Context(), address)
	check(t, err)
	defer older.Close(t.Context())
	mustOpen(t, address)
	for _, table := range []string{"communities", "puzzles", "players", "plays", "posts"} {
		_, err := older.Exec(t.Context(), `UPDATE `+table+` SET record = record`)
		wantCure(t, err, "stop this replica")
	}
}

package postgres

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"werewolf/storage"
)

// fullDiskMemory is how long Ping repeats that a write found the disk full. The server does not
// tell its free space, and a ping fits in pages that it already has.
const fullDiskMemory = time.Minute

// failure is an error and when it happened.
type failure struct {
	err error
	at  time.Time
}

// Ping implements storage.Store.
func (s *Store) Ping(ctx context.Context) error {
	if full := s.diskFull.Load(); full != nil && time.Since(full.at) < fullDiskMemory {
		return full.err
	}
	return s.call(ctx, tryWrite)
}

// CheckWritable fails if a store opened at url could not write, or could not create or migrate its
// tables. It changes nothing.
func CheckWritable(ctx context.Context, url string) error {
	s, err := open(ctx, url, false, func(t *tx) error {
		version, readOnly, err := findSchema(t)
		if err != nil {
			return err
		} else if readOnly {
			return errReadOnly
		}
		if version < format {
			var mayMigrate bool
			t.scan(`SELECT has_schema_privilege(current_schema(), 'CREATE') AND NOT EXISTS (SELECT FROM pg_tables
				WHERE schemaname = current_schema() AND tablename = ANY($1) AND NOT pg_has_role(tableowner, 'USAGE'))`,
				tableNames(version)).into(&mayMigrate)
			if err := t.send(); err != nil || mayMigrate {
				return err
			}
			return notPermitted("create or upgrade the tables")
		}
		t.queue(`ROLLBACK`)
		return tryWrite(t)
	})
	if err != nil {
		return err
	}
	return s.Close()
}

// tryWrite makes one write and rolls it back, and checks the right to make all the others.
func tryWrite(t *tx) error {
	var version int
	var closed []string
	t.begin()
	t.scan(`UPDATE werewolf_format SET version = version RETURNING version`).into(&version)
	t.scan(`SELECT ARRAY(SELECT DISTINCT name FROM unnest($1::text[]) name, unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) privilege
		WHERE NOT has_table_privilege(to_regclass(name), privilege) ORDER BY name)`, tableNames(format)).into(&closed)
	t.queue(`ROLLBACK`)
	switch err := t.send(); {
	case errors.Is(err, pgx.ErrNoRows):
		return fmt.Errorf("%w: its format number is missing; restore a backup", storage.ErrDamaged)
	case err != nil:
		return err
	case version > format:
		return newerFormat(version)
	case len(closed) > 0:
		return notPermitted("change " + strings.Join(closed, ", "))
	}
	return nil
}

package database

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"werewolf/storage"
	"werewolf/storage/postgres"
)

// readOnlyViolation is PostgreSQL's code for a write in a read-only transaction.
const readOnlyViolation = "25006"

// readPostgres has the server forbid writes, since opening the store would create or migrate its tables.
func readPostgres(ctx context.Context, url string, use func(storage.Store) error) error {
	separator := "?"
	if strings.Contains(url, "?") {
		separator = "&"
	}
	store, err := postgres.Open(ctx, url+separator+"default_transaction_read_only=on")
	if pgErr, ok := errors.AsType[*pgconn.PgError](err); ok && pgErr.Code == readOnlyViolation {
		return fmt.Errorf("PostgreSQL: %w: name the right one with --db or --config", ErrMissing)
	} else if err != nil {
		return err
	}
	return errors.Join(use(store), store.Close())
}

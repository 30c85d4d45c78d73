package database

import (
	"context"
	"errors"
	"fmt"

	"werewolf/storage"
	"werewolf/storage/postgres"
)

func readPostgres(ctx context.Context, url string, use func(storage.Store) error) error {
	store, err := postgres.OpenReadOnly(ctx, url)
	if errors.Is(err, storage.ErrNotFound) {
		return fmt.Errorf("PostgreSQL: %w: name the right one with --db or --config", ErrMissing)
	} else if err != nil {
		return err
	}
	return errors.Join(use(store), store.Close())
}

// Package postgres is the store that any number of replicas can share.
package postgres

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"werewolf/storage"
	"werewolf/storage/internal/sealed"
)

const (
	format      = 1
	callTimeout = 10 * time.Second
	// connectTimeout leaves a call the time to try a second host.
	connectTimeout = 4 * time.Second
)

// sessionSettings make the server free the locks of a replica that hangs or is cut off, and keep
// commits durable where its default is not to.
const sessionSettings = `SET idle_in_transaction_session_timeout = '15s'; SET lock_timeout = '15s'; SET jit = off;
	SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`

//go:embed schema.sql
var schema string

// Store is a storage.Store in a PostgreSQL schema.
type Store struct {
	sealed.Seal
	pool    *pgxpool.Pool
	timeout time.Duration
}

var _ storage.Store = (*Store)(nil)

// Open connects to the database at url, and creates the tables in the first schema of its
// search_path if they are not there. Tables that are damaged or from a newer release are refused
// untouched. No error holds the password.
func Open(ctx context.Context, url string) (*Store, error) {
	config, err := parseURL(url)
	if err != nil {
		return nil, err
	}
	// The pool outlives this call.
	pool, err := pgxpool.NewWithConfig(context.WithoutCancel(ctx), config)
	if err != nil {
		return nil, withAdvice(err)
	}
	s := &Store{pool: pool, timeout: callTimeout}
	if err := s.call(ctx, prepareSchema); err != nil {
		pool.Close()
		return nil, err
	}
	return s, nil
}

func parseURL(url string) (*pgxpool.Config, error) {
	// The parser's own errors quote the URL, and it takes what follows a stray @ or / in a password
	// for a host or a database, which later errors name.
	_, rest, _ := strings.Cut(url, "://")
	user, address, found := strings.Cut(rest, "@")
	if url == "" || found && (strings.ContainsAny(user, "/?#") || strings.Contains(address, "@")) {
		return nil, errBadURL
	}
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, errBadURL
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = 10
	}
	if config.ConnConfig.ConnectTimeout == 0 {
		config.ConnConfig.ConnectTimeout = connectTimeout
	}
	if params := config.ConnConfig.RuntimeParams; params["application_name"] == "" {
		params["application_name"] = "werewolf"
	}
	config.AfterConnect = func(ctx context.Context, conn *pgx.Conn) error {
		ctx, cancel := context.WithTimeout(ctx, callTimeout)
		defer cancel()
		_, err := conn.Exec(ctx, sessionSettings)
		return err
	}
	return config, nil
}

func tableNames() []string {
	return []string{"werewolf_format", "communities", "counters", "channels", "puzzles", "players", "plays", "posts", "scores"}
}

func prepareSchema(t *tx) error {
	var hasSchema, hasFormat bool
	var tables int
	t.queue(begin)
	t.lock(exclusive, "schema")
	t.scan(`SELECT current_schema() IS NOT NULL, count(*), count(*) FILTER (WHERE tablename = 'werewolf_format') > 0
		FROM pg_tables WHERE schemaname = current_schema() AND tablename = ANY($1)`, tableNames()).into(&hasSchema, &tables, &hasFormat)
	switch err := t.send(); {
	case err != nil:
		return err
	case !hasSchema:
		return errNoSchema
	case tables == 0:
		if _, err := t.conn.Exec(t.ctx, schema); err != nil {
			return err
		}
		t.queue(`INSERT INTO werewolf_format VALUES ($1)`, format)
		return t.commit()
	case !hasFormat:
		return fmt.Errorf("%w: its schema holds other tables with the same names; use an empty database, or name an empty schema with search_path in the URL", storage.ErrDamaged)
	}
	var version int
	t.scan(`SELECT coalesce(max(version), 0) FROM werewolf_format`).into(&version)
	switch err := t.send(); {
	case err != nil:
		return err
	case version > format:
		return newerFormat(version)
	case version < 1 || tables < len(tableNames()):
		return fmt.Errorf("%w: a table or its format number is missing; restore a backup into an empty database", storage.ErrDamaged)
	}
	return nil
}

func newerFormat(version int) error {
	return fmt.Errorf("%w (format %d, and this one reads %d): upgrade werewolf", storage.ErrNewer, version, format)
}

// Ping implements storage.Store.
func (s *Store) Ping(ctx context.Context) error {
	return s.call(ctx, func(t *tx) error {
		var version int
		t.queue(begin)
		t.scan(`UPDATE werewolf_format SET version = version RETURNING version`).into(&version)
		t.queue(`ROLLBACK`)
		if err := t.send(); errors.Is(err, pgx.ErrNoRows) {
			return fmt.Errorf("%w: its format number is missing; restore a backup", storage.ErrDamaged)
		} else if err != nil || version <= format {
			return err
		}
		return newerFormat(version)
	})
}

// Close implements storage.Store.
func (s *Store) Close() error {
	s.pool.Close()
	return nil
}

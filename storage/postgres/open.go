// Package postgres is the store that any number of replicas can share.
package postgres

import (
	"context"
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
	callTimeout = 10 * time.Second
	// connectTimeout leaves a call the time to try a second host.
	connectTimeout = 4 * time.Second
)

// sessionSettings make the server free the locks of a replica that hangs or is cut off, and keep
// commits durable where its default is not to.
const sessionSettings = `SET idle_in_transaction_session_timeout = '15s'; SET lock_timeout = '15s'; SET jit = off;
	SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`

// Store is a storage.Store in a PostgreSQL schema.
type Store struct {
	sealed.Seal
	pool    *pgxpool.Pool
	timeout time.Duration
}

var _ storage.Store = (*Store)(nil)

// Open connects to the database at url, and creates the tables in the first schema of its
// search_path if they are not there. Tables of an older format are migrated, unless the session is
// read-only. Those that are damaged or from a newer release are refused untouched.
// No error holds the password.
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
		// The tables refuse writes from a session that does not name their format.
		_, err := conn.Exec(ctx, fmt.Sprintf("%s; SET werewolf.format = %d", sessionSettings, format))
		return err
	}
	return config, nil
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

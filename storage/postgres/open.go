// Package postgres is the store that any number of replicas can share.
//
// One player's turns run one at a time, and different players' side by side. Each due post is leased
// to one replica, so replicas can start and stop in any order.
package postgres

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"werewolf/storage"
	"werewolf/storage/internal/sealed"
)

const (
	callTimeout = 10 * time.Second
	// migrationTimeout lets a large or distant store be migrated, which a call's limit would refuse at every start.
	migrationTimeout = 10 * time.Minute
	// connectTimeout leaves a call the time to try a second host.
	connectTimeout = 4 * time.Second
)

// Store is a storage.Store in a PostgreSQL schema.
type Store struct {
	sealed.Seal
	pool    *pgxpool.Pool
	timeout time.Duration
	// pooled is set behind a pooler, such as PgBouncer.
	pooled   bool
	readOnly bool
	diskFull atomic.Pointer[failure]
}

var _ storage.Store = (*Store)(nil)

// Open connects to the database at url, and creates the tables in the first schema of its
// search_path if they are not there. Tables of an older format are migrated, unless the session is
// read-only. Those that are damaged or from a newer release are refused untouched.
// No error holds the password.
func Open(ctx context.Context, url string) (*Store, error) {
	return open(ctx, url, false, prepareSchema)
}

// OpenReadOnly opens an existing database for reading, and leaves it as it is, in its own format.
// It fails with storage.ErrNotFound if there are no tables.
func OpenReadOnly(ctx context.Context, url string) (*Store, error) {
	return open(ctx, url, true, func(t *tx) error {
		version, _, err := findSchema(t)
		if err == nil && version == 0 {
			return storage.ErrNotFound
		}
		return err
	})
}

func open(ctx context.Context, url string, readOnly bool, prepare func(*tx) error) (*Store, error) {
	config, err := parseURL(url)
	if err != nil {
		return nil, err
	}
	pooled, err := behindPooler(ctx, config.ConnConfig)
	if err != nil {
		return nil, withAdvice(err)
	}
	configureSessions(config, pooled)
	// The pool outlives this call.
	pool, err := pgxpool.NewWithConfig(context.WithoutCancel(ctx), config)
	if err != nil {
		return nil, withAdvice(err)
	}
	s := &Store{pool: pool, timeout: callTimeout, pooled: pooled, readOnly: readOnly}
	limit := migrationTimeout
	if readOnly {
		limit = callTimeout
	}
	if err := s.callWithin(ctx, limit, prepare); err != nil {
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
	return config, nil
}

// Close implements storage.Store.
func (s *Store) Close() error {
	s.pool.Close()
	return nil
}

// settings make the server free the locks of a replica that hangs or is cut off, and keep commits
// durable where its default is not to. The tables refuse writes that do not name their format.
// If local, they last for one transaction.
func settings(local bool) string {
	return fmt.Sprintf(`SELECT set_config('idle_in_transaction_session_timeout', '15s', %[1]t), set_config('lock_timeout', '15s', %[1]t),
		set_config('jit', 'off', %[1]t), set_config('werewolf.format', '%[2]d', %[1]t),
		CASE WHEN current_setting('synchronous_commit') = 'off' THEN set_config('synchronous_commit', 'on', %[1]t) END`, local, format)
}

// behindPooler tells a pooler by the process id that it makes up for each client.
func behindPooler(ctx context.Context, config *pgx.ConnConfig) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	conn, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		return false, err
	}
	defer conn.Close(ctx)
	var pid int64
	err = conn.QueryRow(ctx, `SELECT pg_backend_pid()`, pgx.QueryExecModeSimpleProtocol).Scan(&pid)
	return pid != int64(conn.PgConn().PID()), err
}

// configureSessions keeps no setting or prepared statement in a pooler's session, since each
// transaction may get another one.
func configureSessions(config *pgxpool.Config, pooled bool) {
	// The modes that do not ask for the parameters' types cannot encode our records.
	if pooled || config.ConnConfig.DefaultQueryExecMode != pgx.QueryExecModeCacheStatement {
		config.ConnConfig.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
	}
	if pooled {
		return
	}
	config.AfterConnect = func(ctx context.Context, conn *pgx.Conn) error {
		ctx, cancel := context.WithTimeout(ctx, callTimeout)
		defer cancel()
		_, err := conn.Exec(ctx, settings(false))
		return err
	}
}

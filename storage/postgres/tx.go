package postgres

import (
	"context"
	"hash/fnv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"werewolf/storage"
)

// tx gathers statements, and sends them in one round trip. What is not committed is rolled back.
type tx struct {
	ctx   context.Context
	conn  *pgx.Conn
	batch *pgx.Batch
	// noRetry is set once running the transaction again could do its work twice.
	noRetry bool
	// pooled and readOnly are the store's.
	pooled, readOnly bool
}

// begin lets a read see what the last holder of a lock wrote, whatever the server's default isolation.
func (t *tx) begin() { t.beginWith(`READ COMMITTED`) }

func (t *tx) beginSnapshot() { t.beginWith(`REPEATABLE READ READ ONLY`) }

func (t *tx) beginWith(mode string) {
	if t.readOnly {
		mode += ` READ ONLY`
	}
	t.queue(`BEGIN ISOLATION LEVEL ` + mode)
	if t.pooled {
		t.queue(settings(true))
	}
}

// call runs one transaction within the time-out.
func (s *Store) call(ctx context.Context, work func(*tx) error) error {
	return s.callWithin(ctx, s.timeout, work)
}

// read sends the queries that queue adds, in one round trip.
func (s *Store) read(ctx context.Context, queue func(*tx)) error {
	return s.call(ctx, func(t *tx) error {
		queue(t)
		return t.send()
	})
}

func (s *Store) callWithin(ctx context.Context, timeout time.Duration, work func(*tx) error) error {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	retry, err := s.attempt(ctx, work)
	if retry {
		// The server has probably restarted, which leaves every pooled connection dead.
		s.pool.Reset()
		_, err = s.attempt(ctx, work)
	}
	switch sqlState(err) {
	case readOnlyTransaction:
		// After a failover, new connections find the new primary.
		s.pool.Reset()
	case diskFull:
		s.diskFull.Store(&failure{withAdvice(err), time.Now()})
	}
	return withAdvice(err)
}

func (s *Store) attempt(ctx context.Context, work func(*tx) error) (retry bool, err error) {
	acquireCtx, cancel := context.WithTimeout(ctx, s.timeout)
	defer cancel()
	conn, err := s.pool.Acquire(acquireCtx)
	if err != nil {
		return false, err
	}
	defer conn.Release()
	t := &tx{ctx: ctx, conn: conn.Conn(), batch: &pgx.Batch{}, pooled: s.pooled, readOnly: s.readOnly}
	err = work(t)
	retry = err != nil && t.conn.IsClosed() && !t.noRetry && ctx.Err() == nil
	if t.conn.PgConn().TxStatus() != 'I' {
		// If this fails the pool closes the connection, to the same effect.
		ctx, cancel := context.WithTimeout(ctx, s.timeout)
		defer cancel()
		_, _ = t.conn.Exec(ctx, `ROLLBACK`)
	}
	return retry, err
}

func (t *tx) queue(sql string, args ...any) *pgx.QueuedQuery { return t.batch.Queue(sql, args...) }

func (t *tx) send() error {
	batch := t.batch
	t.batch = &pgx.Batch{}
	return t.conn.SendBatch(t.ctx, batch).Close()
}

// commit ignores a cancellation, which would leave the outcome unknown. Only the deadline ends it.
func (t *tx) commit() error {
	if err := t.ctx.Err(); err != nil {
		return err
	}
	deadline, _ := t.ctx.Deadline()
	ctx, cancel := context.WithDeadline(context.WithoutCancel(t.ctx), deadline)
	defer cancel()
	t.ctx, t.noRetry = ctx, true
	t.queue(`COMMIT`)
	return t.send()
}

// oneRow is a query that returns exactly one row.
type oneRow struct{ query *pgx.QueuedQuery }

func (t *tx) scan(sql string, args ...any) oneRow { return oneRow{t.queue(sql, args...)} }

func (r oneRow) into(targets ...any) {
	r.query.QueryRow(func(row pgx.Row) error { return row.Scan(targets...) })
}

// one leaves target as it is if the query finds nothing.
func one[T any](query *pgx.QueuedQuery, read pgx.RowToFunc[T], target *T) {
	query.Query(func(rows pgx.Rows) error {
		found, err := pgx.CollectRows(rows, read)
		if len(found) > 0 {
			*target = found[0]
		}
		return err
	})
}

func all[T any](query *pgx.QueuedQuery, read pgx.RowToFunc[T], target *[]T) {
	query.Query(func(rows pgx.Rows) (err error) {
		*target, err = pgx.AppendRows([]T(nil), rows, read)
		return err
	})
}

// Every transaction takes its locks in this order, so none can deadlock:
//
//  1. the store: exclusive for an import, shared for other writes
//  2. communities, sorted: shared for a player's own writes, exclusive for the rest
//  3. one player
//  4. a puzzle's row, for a solve or a Case
//  5. posts' rows. A claim takes only these, and skips those that are locked.
//
// The first three are advisory locks. Unlike row locks they also cover a record that does not exist
// yet, and a stream of shared holders cannot starve an exclusive one.
type lockMode string

const (
	shared    lockMode = "pg_advisory_xact_lock_shared"
	exclusive lockMode = "pg_advisory_xact_lock"
)

// lock mixes the schema into the key, since advisory locks span the database.
func (t *tx) lock(mode lockMode, name ...string) {
	hash := fnv.New64a()
	hash.Write([]byte(strings.Join(name, "\x00")))
	t.queue(`SELECT `+string(mode)+`(hashtextextended(current_schema(), $1))`, int64(hash.Sum64()))
}

func (t *tx) beginForCommunities(mode lockMode, communities ...storage.CommunityID) {
	t.begin()
	t.lock(shared, "store")
	for _, id := range communities {
		t.lock(mode, "community", string(id))
	}
}

func (t *tx) beginForPlayer(community storage.CommunityID, player string) {
	t.beginForCommunities(shared, community)
	t.lock(exclusive, "player", string(community), player)
}

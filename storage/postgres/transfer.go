package postgres

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"werewolf/storage"
)

const (
	// transferTimeout bounds a whole export or import, which goes at the pace of its caller's file.
	transferTimeout = 6 * time.Hour
	transferBatch   = 5000
	allowPauses     = `SET LOCAL idle_in_transaction_session_timeout = '1h'`
)

var errStopped = errors.New("the reader stopped")

// Export implements storage.Store.
func (s *Store) Export(ctx context.Context) iter.Seq2[storage.Record, error] {
	return func(yield func(storage.Record, error) bool) {
		err := s.callWithin(ctx, transferTimeout, func(t *tx) error {
			var version int
			t.beginSnapshot()
			t.queue(allowPauses)
			t.scan(selectFormat).into(&version)
			if err := s.sendWithTimeout(t); err != nil {
				return err
			}
			if version > format {
				return newerFormat(version)
			}
			t.noRetry = true
			for _, source := range exportSources() {
				if !slices.Contains(tableNames(version), source.table) {
					continue // A read-only session has not migrated.
				}
				if err := s.export(t, source, yield); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil && !errors.Is(err, errStopped) {
			yield(storage.Record{}, err)
		}
	}
}

// source is a table to export.
type source struct {
	table, columns string
	read           pgx.RowToFunc[storage.Record]
}

func exportSources() []source {
	return []source{
		{"communities", "record", wrap(readRecord, func(r *storage.Community) storage.Record { return storage.Record{Community: r} })},
		{
			"counters", "community, practice",
			wrap(readCounter, func(r *storage.Counter) storage.Record { return storage.Record{Counter: r} }),
		},
		{"channels", channelColumns, wrap(readChannel, func(r *storage.Channel) storage.Record { return storage.Record{Channel: r} })},
		{"puzzles", puzzleColumns, wrap(readPuzzle, func(r *storage.Puzzle) storage.Record { return storage.Record{Puzzle: r} })},
		{"players", "record", wrap(readRecord, func(r *storage.Player) storage.Record { return storage.Record{Player: r} })},
		{"plays", "record", wrap(readRecord, func(r *storage.Play) storage.Record { return storage.Record{Play: r} })},
		{"posts", "record", wrap(readRecord, func(r *storage.Post) storage.Record { return storage.Record{Post: r} })},
	}
}

func wrap[T any](read pgx.RowToFunc[T], place func(*T) storage.Record) pgx.RowToFunc[storage.Record] {
	return func(row pgx.CollectableRow) (storage.Record, error) {
		value, err := read(row)
		return place(&value), err
	}
}

func (s *Store) export(t *tx, from source, yield func(storage.Record, error) bool) error {
	// The cursor has to exist before a fetch from it is prepared.
	t.queue(`DECLARE ` + from.table + ` NO SCROLL CURSOR FOR SELECT ` + from.columns + ` FROM ` + from.table)
	if err := s.sendWithTimeout(t); err != nil {
		return err
	}
	for {
		var records []storage.Record
		all(t.queue(`FETCH `+strconv.Itoa(transferBatch)+` FROM `+from.table), from.read, &records)
		if err := s.sendWithTimeout(t); err != nil {
			return err
		}
		for _, record := range records {
			if !yield(record, nil) {
				return callerError{errStopped}
			}
		}
		if len(records) < transferBatch {
			return nil
		}
	}
}

// sendWithTimeout holds one step of a transfer to the time-out of an ordinary call.
func (s *Store) sendWithTimeout(t *tx) error {
	whole := t.ctx
	step, cancel := context.WithTimeout(whole, s.timeout)
	defer cancel()
	t.ctx = step
	err := t.send()
	t.ctx = whole
	return err
}

// Import implements storage.Store.
func (s *Store) Import(ctx context.Context, records iter.Seq2[storage.Record, error]) error {
	return s.callWithin(ctx, transferTimeout, func(t *tx) error {
		var hasRecords bool
		t.begin()
		t.queue(allowPauses)
		t.lock(exclusive, "store")
		t.scan(`SELECT EXISTS (SELECT FROM ` + strings.Join(tableNames(format), ` UNION ALL SELECT FROM `) + `)`).into(&hasRecords)
		t.queue(`CREATE TEMPORARY TABLE credits
			(community bytea, player bytea, period bytea, points bigint, reached timestamptz) ON COMMIT DROP`)
		if err := s.sendWithTimeout(t); err != nil {
			return err
		}
		if hasRecords {
			return storage.ErrNotEmpty
		}
		t.noRetry = true
		if err := s.copyRecords(t, records); err != nil {
			return err
		}
		// Without statistics the queries that follow would be planned for empty tables.
		t.queue(`ANALYZE credits, players`)
		t.queue(`INSERT INTO scores SELECT community, player, period, sum(points), max(reached), coalesce(bool_or(hidden), false)
			FROM credits LEFT JOIN players USING (community, player) GROUP BY community, period, player ORDER BY community, period, player`)
		t.queue(`ANALYZE ` + strings.Join(tableNames(format), ", "))
		return t.commit()
	})
}

func (s *Store) copyRecords(t *tx, records iter.Seq2[storage.Record, error]) error {
	waiting := map[string][]row{}
	for record, err := range records {
		if err != nil {
			return callerError{err}
		}
		rows := rowsOf(record)
		if rows == nil {
			return callerError{errors.New("an empty record")}
		}
		for _, r := range rows {
			waiting[r.table] = append(waiting[r.table], r)
			if len(waiting[r.table]) == transferBatch {
				if err := s.copyRows(t, waiting[r.table]); err != nil {
					return err
				}
				delete(waiting, r.table)
			}
		}
	}
	for _, rows := range waiting {
		if err := s.copyRows(t, rows); err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) copyRows(t *tx, rows []row) error {
	ctx, cancel := context.WithTimeout(t.ctx, s.timeout)
	defer cancel()
	return t.copyRows(ctx, rows)
}

func (t *tx) copyRows(ctx context.Context, rows []row) error {
	values := pgx.CopyFromSlice(len(rows), func(i int) ([]any, error) { return rows[i].values, nil })
	_, err := t.conn.CopyFrom(ctx, pgx.Identifier{rows[0].table}, rows[0].columns(), values)
	return err
}

func rowsOf(r storage.Record) []row {
	switch {
	case r.Community != nil:
		return append(subscriptionRows(*r.Community, nil), communityRow(*r.Community))
	case r.Counter != nil:
		return []row{counterRow(*r.Counter)}
	case r.Channel != nil:
		return []row{channelRow(r.Channel.Community, r.Channel.ID, r.Channel.Newest)}
	case r.Puzzle != nil:
		return []row{puzzleRow(*r.Puzzle)}
	case r.Player != nil:
		return []row{playerRow(*r.Player)}
	case r.Post != nil:
		return []row{postRow(*r.Post)}
	case r.Play == nil:
		return nil
	}
	rows := []row{playRow(*r.Play)}
	if credit := r.Play.Credit; credit != nil {
		for _, period := range credit.Periods {
			rows = append(rows, row{"credits", "community,player,period", "points,reached",
				[]any{[]byte(r.Play.Community), []byte(r.Play.Player), []byte(period), credit.Points, credit.At}})
		}
	}
	return rows
}
